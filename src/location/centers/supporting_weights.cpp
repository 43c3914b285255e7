#include "location/centers/supporting_weights.hpp"

#include <numeric>
#include <utility>

namespace fairfront::location {

namespace {

/// Makes the variable of row `leaving` the free one in place of that of `column`.
void pivot(std::vector<Amounts>& rows, std::size_t leaving, std::size_t column, Watch& watch) {
  const Amounts old = rows[leaving];
  for (Amounts& row : rows) {
    watch.tick(old.size());
    const Rational factor = row[column] / old[column];
    for (std::size_t at = 0; at < old.size(); ++at) row[at] -= factor * old[at];
    row[column] = factor;
  }
}

/// Weights of at least 1 that put every other point at least `margin` above the chosen one.
///
/// Each row is a variable that may not be negative, as a linear function of the free variables with
/// the constant last. With nothing to minimise, Bland's rule of the least index ends the pivoting.
Amounts weights_with_margin(const std::vector<Amounts>& points, std::size_t chosen, int margin,
                            Watch& watch) {
  const std::size_t count = points[chosen].size();
  std::vector<Amounts> rows(count, Amounts(count + 1));  // first each weight less 1
  for (std::size_t at = 0; at < count; ++at) rows[at][at] = 1;
  for (std::size_t other = 0; other < points.size(); ++other) {
    if (other == chosen) continue;
    Amounts& row = rows.emplace_back(count + 1);
    row[count] = -margin;
    for (std::size_t at = 0; at < count; ++at) {
      row[at] = points[other][at] - points[chosen][at];
      row[count] += row[at];
    }
  }
  std::vector<std::size_t> free_row(count);
  std::iota(free_row.begin(), free_row.end(), 0);
  for (std::size_t leaving = 0; leaving < rows.size();) {
    if (rows[leaving][count] >= 0) {
      ++leaving;
      continue;
    }
    std::size_t column = count;
    for (std::size_t at = 0; at < count; ++at) {
      if (rows[leaving][at] > 0 && (column == count || free_row[at] < free_row[column]))
        column = at;
    }
    if (column == count) return {};
    pivot(rows, leaving, column, watch);
    free_row[column] = std::exchange(leaving, 0);
  }
  Amounts weights;
  for (std::size_t at = 0; at < count; ++at) weights.emplace_back(1 + rows[at][count]);
  return weights;
}

Amounts weights_of(const std::vector<Amounts>& points, std::size_t chosen, Watch& watch) {
  Amounts weights = weights_with_margin(points, chosen, 0, watch);
  if (weights.empty()) return weights;
  if (Amounts strict = weights_with_margin(points, chosen, 1, watch); !strict.empty()) {
    weights = std::move(strict);
  }
  const Rational sum = std::accumulate(weights.begin(), weights.end(), Rational());
  for (Rational& weight : weights) weight /= sum;
  return weights;
}

/// The positions on the lower convex hull of points in the plane, those within its edges included.
std::vector<std::size_t> lower_hull(const std::vector<Amounts>& points) {
  std::vector<std::size_t> hull;
  for (std::size_t next = 0; next < points.size(); hull.push_back(next++)) {
    for (; hull.size() > 1; hull.pop_back()) {
      const Amounts& first = points[hull[hull.size() - 2]];
      const Amounts& last = points[hull.back()];
      if ((last[1] - first[1]) * (points[next][0] - first[0]) <=
          (points[next][1] - first[1]) * (last[0] - first[0]))
        break;
    }
  }
  return hull;
}

}  // namespace

std::vector<Amounts> supporting_weights(const std::vector<Amounts>& points, Watch& watch) {
  std::vector<Amounts> weights(points.size());
  if (points.empty() || points[0].size() != 2) {
    for (std::size_t at = 0; at < points.size(); ++at) weights[at] = weights_of(points, at, watch);
    return weights;
  }
  // In the plane, a point's neighbours on the hull stand for all others.
  const std::vector<std::size_t> hull = lower_hull(points);
  for (std::size_t at = 0; at < hull.size(); ++at) {
    std::vector<Amounts> near = {points[hull[at]]};
    if (at > 0) near.push_back(points[hull[at - 1]]);
    if (at + 1 < hull.size()) near.push_back(points[hull[at + 1]]);
    weights[hull[at]] = weights_of(near, 0, watch);
  }
  return weights;
}

}  // namespace fairfront::location
