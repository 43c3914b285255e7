#include "kernels/set_cover/matrix.hpp"

#include <algorithm>
#include <bit>
#include <numeric>
#include <ranges>
#include <utility>

namespace fairfront::cover {

namespace {

constexpr std::size_t word_bits = 64;

/// Holds sets as bits, 64 to a block, to find those that contain a given one.
class Supersets {
 public:
  explicit Supersets(std::size_t universe) : universe_(universe) {}

  void add(Index name, std::span<const Index> set) {
    const std::size_t bit = names_.size() % word_bits;
    if (bit == 0) blocks_.emplace_back(universe_);
    for (const Index item : set) blocks_.back()[item] |= std::uint64_t{1} << bit;
    names_.push_back(name);
  }

  /// Calls `visit(name)` until it returns true, and says whether it did. `set` is not empty.
  template <class Visit>
  bool any_of(std::span<const Index> set, const Visit& visit) const {
    for (std::size_t block = blocks_.size(); block-- > 0;) {
      const std::uint64_t* holders = blocks_[block].data();
      std::uint64_t word = holders[set.back()] & holders[set[set.size() / 2]];
      for (std::size_t at = 0; word != 0 && at < set.size(); ++at) word &= holders[set[at]];
      for (; word != 0; word &= word - 1) {
        if (visit(names_[block * word_bits + std::countr_zero(word)])) return true;
      }
    }
    return false;
  }

 private:
  std::size_t universe_;
  std::vector<std::vector<std::uint64_t>> blocks_;
  Indices names_;
};

Flags maximal_columns(const Matrix& matrix, Indices* successor, Watch& watch) {
  Flags keep(matrix.columns.size());
  Supersets kept(matrix.rows.size());
  const Indices order = by_length(matrix.columns);
  for (const Index column : std::views::reverse(order)) {
    const auto rows = matrix.columns[column];
    watch.tick();
    const bool dominated = rows.empty() || kept.any_of(rows, [&](Index better) {
      if (successor != nullptr) (*successor)[matrix.ids[column]] = matrix.ids[better];
      return true;
    });
    if (dominated) continue;
    keep[column] = 1;
    kept.add(column, rows);
  }
  return keep;
}

/// A row that has all the columns of another is covered whenever that one is, and so hands its
/// price over.
Flags minimal_rows(Matrix& matrix, Watch& watch) {
  const std::size_t count = matrix.rows.size();
  watch.expect_memory(count * matrix.columns.size() / 8);
  Flags keep(count, 1);
  Supersets all(matrix.columns.size());
  for (Index row = 0; row < count; ++row) all.add(row, matrix.rows[row]);
  for (Index row = 0; row < count; ++row) {
    watch.tick();
    if (keep[row] == 0) continue;
    all.any_of(matrix.rows[row], [&](Index looser) {
      if (looser == row || keep[looser] == 0) return false;
      keep[looser] = 0;
      if (!matrix.prices.empty()) matrix.prices[row] += matrix.prices[looser];
      return false;
    });
  }
  return keep;
}

}  // namespace

Indices by_length(const Lists& lists) {
  std::size_t longest = 0;
  Lists lengths;
  for (std::size_t list = 0; list < lists.size(); ++list) {
    longest = std::max(longest, lists[list].size());
    lengths.push(static_cast<Index>(lists[list].size()));
    lengths.close();
  }
  const Lists buckets = lengths.transposed(longest + 1);
  return {buckets[0].data(), buckets[0].data() + buckets.item_count()};
}

Matrix::Matrix(const Lists& row_lists, std::size_t column_count)
    : rows(row_lists), columns(row_lists.transposed(column_count)), ids(column_count) {
  std::iota(ids.begin(), ids.end(), 0);
}

Matrix Matrix::part(const Flags& keep_row, Flags keep_column) const {
  Matrix kept;
  for (std::size_t row = 0; row < prices.size(); ++row) {
    if (keep_row[row] != 0) kept.prices.push_back(prices[row]);
  }
  for (std::size_t column = 0; column < columns.size(); ++column) {
    if (std::ranges::none_of(columns[column], [&](Index row) { return keep_row[row] != 0; })) {
      keep_column[column] = 0;
    }
    if (keep_column[column] != 0) kept.ids.push_back(ids[column]);
  }
  kept.rows = rows.part(keep_row, keep_column);
  kept.columns = columns.part(keep_column, keep_row);
  return kept;
}

std::vector<Matrix> Matrix::components() const {
  std::vector<Matrix> found;
  Flags seen(rows.size());
  for (Index start = 0; start < rows.size(); ++start) {
    if (seen[start] != 0) continue;
    Flags has_row(rows.size());
    Flags has_column(columns.size());
    Indices queue = {start};
    has_row[start] = 1;
    for (std::size_t at = 0; at < queue.size() && queue.size() < rows.size(); ++at) {
      seen[queue[at]] = 1;
      for (const Index column : rows[queue[at]]) {
        if (std::exchange(has_column[column], 1) != 0) continue;
        for (const Index row : columns[column]) {
          if (std::exchange(has_row[row], 1) == 0) queue.push_back(row);
        }
      }
    }
    if (queue.size() == rows.size()) break;
    found.push_back(part(has_row, has_column));
  }
  std::ranges::stable_sort(found, {}, [](const Matrix& one) { return one.rows.size(); });
  return found;
}

bool reduce(Matrix& matrix, Indices& chosen, Watch& watch, Indices* successor) {
  for (std::size_t row = 0; row < matrix.rows.size(); ++row) {
    if (matrix.rows[row].empty()) return false;
  }
  while (matrix.rows.size() > 0) {
    const std::size_t before = matrix.rows.item_count();
    const Flags keep_column = maximal_columns(matrix, successor, watch);
    if (std::ranges::count(keep_column, 0) > 0) {
      matrix = matrix.part(Flags(matrix.rows.size(), 1), keep_column);
    }
    Flags keep_row = minimal_rows(matrix, watch);
    for (Index row = 0; row < matrix.rows.size(); ++row) {
      if (keep_row[row] == 0 || matrix.rows[row].size() > 1) continue;
      const Index needed = matrix.rows[row][0];
      chosen.push_back(matrix.ids[needed]);
      for (const Index covered : matrix.columns[needed]) keep_row[covered] = 0;
    }
    if (std::ranges::count(keep_row, 0) == 0) break;
    matrix = matrix.part(keep_row, Flags(matrix.columns.size(), 1));
    // Another round costs more than it saves once they remove so little.
    if (100 * (before - matrix.rows.item_count()) < before) break;
  }
  return true;
}

Indices disjoint_rows(const Lists& rows, std::size_t column_count) {
  Indices found;
  Flags used(column_count);
  for (const Index row : by_length(rows)) {
    if (std::ranges::any_of(rows[row], [&](Index column) { return used[column] != 0; })) continue;
    for (const Index column : rows[row]) used[column] = 1;
    found.push_back(row);
  }
  return found;
}

}  // namespace fairfront::cover
