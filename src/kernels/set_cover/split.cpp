#include "kernels/set_cover/split.hpp"

#include <algorithm>
#include <iterator>
#include <limits>
#include <numeric>
#include <optional>
#include <utility>

namespace fairfront::cover {

namespace {

/// The row whose columns leave the least room under the bound, in all.
Index branching_row(const Matrix& matrix, const Bound& bound, std::int64_t room) {
  constexpr double lift = 0.1;
  std::vector<double> promise;
  for (const std::int64_t cost : bound.reduced_costs) {
    const double left =
        std::clamp(1 - static_cast<double>(cost) / static_cast<double>(room + 1), 0.0, 1.0);
    promise.push_back(left * left);
  }
  std::pair<double, Index> best{std::numeric_limits<double>::max(), 0};
  for (Index row = 0; row < matrix.rows.size(); ++row) {
    double sum = 0;
    for (const Index column : matrix.rows[row]) sum += promise[column];
    best = std::min(best, {sum / (matrix.prices[row] + lift), row});
  }
  return best.second;
}

/// Each column of one row in turn is taken, and the earlier ones are not.
std::vector<Subproblem> split_by_column(Matrix whole, const Indices& chosen, const Bound& bound,
                                        std::int64_t room) {
  const auto matrix = std::make_shared<const Matrix>(std::move(whole));
  const auto row = matrix->rows[branching_row(*matrix, bound, room)];
  Indices order(row.begin(), row.end());
  std::ranges::stable_sort(order, {}, [&](Index column) { return bound.reduced_costs[column]; });
  std::vector<Subproblem> parts;
  for (const Index column : order) {
    const std::int64_t cost = bound.reduced_costs[column];
    const std::int64_t room_left = room - std::max<std::int64_t>(cost, 0);
    if (room_left < 0) break;
    parts.push_back(
        {matrix, Flags(matrix->rows.size(), 1), affordable_columns(bound, room_left), chosen});
    Subproblem& part = parts.back();
    for (const Index covered : matrix->columns[column]) part.keep_row[covered] = 0;
    for (std::size_t at = 0; at < parts.size(); ++at) part.keep_column[order[at]] = 0;
    part.chosen.push_back(matrix->ids[column]);
    room += std::min<std::int64_t>(cost, 0);
  }
  return parts;
}

using RowPair = std::pair<Index, Index>;

/// For each row, the shares of those of `columns` that cover it.
std::vector<float> shares_by_row(const Matrix& matrix, const Bound& bound,
                                 std::span<const Index> columns) {
  std::vector<float> sums(matrix.rows.size());
  for (const Index column : columns) {
    if (bound.shares[column] == 0) continue;
    for (const Index row : matrix.columns[column]) sums[row] += bound.shares[column];
  }
  return sums;
}

/// Two dear rows that the fractional cover serves together about half of the time.
std::optional<RowPair> branching_pair(const Matrix& matrix, const Bound& bound) {
  constexpr std::size_t rows_tried = 20;
  constexpr float lift = 0.02F;
  const auto all_below = [](std::size_t count) {
    Indices all(count);
    std::iota(all.begin(), all.end(), 0);
    return all;
  };
  const std::vector<float> served = shares_by_row(matrix, bound, all_below(matrix.columns.size()));
  Indices dearest = all_below(matrix.rows.size());
  std::ranges::stable_sort(dearest, {}, [&](Index row) { return -matrix.prices[row]; });
  dearest.resize(std::min(dearest.size(), rows_tried));
  std::optional<RowPair> best;
  float best_score = 0;
  for (const Index row : dearest) {
    const std::vector<float> together = shares_by_row(matrix, bound, matrix.rows[row]);
    for (Index other = 0; other < together.size(); ++other) {
      // This also makes sure that the first row has columns in both branches.
      if (together[other] >= 0.999F * together[row]) continue;
      const float part = together[other] / std::max(1.0F, std::min(served[row], served[other]));
      const float score =
          std::min(part, 1 - part) * (matrix.prices[row] + lift) * (matrix.prices[other] + lift);
      if (score <= best_score) continue;
      best_score = score;
      best = {row, other};
    }
  }
  return best;
}

/// After Ryan and Foster: either one column covers both rows, or none does.
std::vector<Subproblem> split_by_pair(Matrix matrix, const Indices& chosen, RowPair rows,
                                      const Flags& affordable) {
  Indices common;
  std::ranges::copy_if(matrix.rows[rows.first], std::back_inserter(common), [&](Index column) {
    return std::ranges::binary_search(matrix.columns[column], rows.second);
  });
  Matrix joined{};
  joined.rows = matrix.rows;
  joined.rows.add(common);
  joined.columns = joined.rows.transposed(matrix.columns.size());
  joined.ids = matrix.ids;
  joined.prices = matrix.prices;
  joined.prices.push_back(matrix.prices[rows.first] + matrix.prices[rows.second]);

  std::vector<Subproblem> parts;
  parts.push_back(Subproblem::whole(std::move(joined), chosen));
  parts.push_back(Subproblem::whole(std::move(matrix), chosen));
  for (Subproblem& part : parts) part.keep_column = affordable;
  parts[0].keep_row[rows.first] = parts[0].keep_row[rows.second] = 0;
  for (const Index column : common) parts[1].keep_column[column] = 0;
  return parts;
}

}  // namespace

Subproblem Subproblem::whole(Matrix matrix, Indices chosen) {
  auto shared = std::make_shared<const Matrix>(std::move(matrix));
  return {shared, Flags(shared->rows.size(), 1), Flags(shared->columns.size(), 1),
          std::move(chosen)};
}

Flags affordable_columns(const Bound& bound, std::int64_t room) {
  Flags flags(bound.reduced_costs.size());
  std::ranges::transform(bound.reduced_costs, flags.begin(),
                         [room](std::int64_t cost) { return cost <= room ? 1 : 0; });
  return flags;
}

std::vector<Subproblem> split(Matrix matrix, const Indices& chosen, const Bound& bound,
                              std::size_t most) {
  // With few columns left to choose, to fix one of them settles more than a pair does.
  constexpr std::size_t least_for_pairs = 13;
  const std::int64_t room = bound.room(most);
  if (most >= least_for_pairs) {
    if (const std::optional<RowPair> rows = branching_pair(matrix, bound)) {
      return split_by_pair(std::move(matrix), chosen, *rows, affordable_columns(bound, room));
    }
  }
  return split_by_column(std::move(matrix), chosen, bound, room);
}

}  // namespace fairfront::cover
