#include "core/point_index.hpp"

#include <algorithm>
#include <cmath>

#include "core/globe.hpp"
#include "core/ids.hpp"

namespace fairfront {

namespace {

using Spot = std::array<double, 3>;

constexpr std::size_t points_in_a_leaf = 16;

/// On a sphere of radius 1.
Spot spot_of(Position place) {
  const double north = place.y * radians_per_degree;
  const double east = place.x * radians_per_degree;
  return {std::cos(north) * std::cos(east), std::cos(north) * std::sin(east), std::sin(north)};
}

double squared_length(const Spot& line) {
  return line[0] * line[0] + line[1] * line[1] + line[2] * line[2];
}

}  // namespace

struct PointIndex::Search {
  Spot spot;
  const Fits& fits;
  double squared_chord;
  NodeId node = no_node;

  void offer(const Point& point) {
    const double squared =
        squared_length({point.spot[0] - spot[0], point.spot[1] - spot[1], point.spot[2] - spot[2]});
    if (std::pair(squared, point.node) >= std::pair(squared_chord, node) ||
        (fits && !fits(point.node)))
      return;
    squared_chord = squared;
    node = point.node;
  }

  /// Along each axis, the points are at least `gaps` away.
  void visit(std::span<const Point> points, Spot gaps) {  // NOLINT(misc-no-recursion)
    if (points.size() <= points_in_a_leaf) {
      for (const Point& point : points) offer(point);
      return;
    }
    const std::size_t half = points.size() / 2;
    const Point& middle = points[half];
    const double gap = spot[middle.axis] - middle.spot[middle.axis];
    visit(gap < 0 ? points.first(half) : points.subspan(half + 1), gaps);
    offer(middle);
    gaps[middle.axis] = gap;
    if (squared_length(gaps) > squared_chord) return;
    visit(gap < 0 ? points.subspan(half + 1) : points.first(half), gaps);
  }
};

PointIndex::PointIndex(const std::vector<std::pair<NodeId, Position>>& points) {
  points_.reserve(points.size());
  for (const auto& [node, place] : points) points_.push_back({spot_of(place), node});
  arrange(points_);
}

void PointIndex::arrange(std::span<Point> points) {  // NOLINT(misc-no-recursion)
  if (points.size() <= points_in_a_leaf) return;
  // A sample shows well enough along which axis they spread most.
  Spot low = points.back().spot;
  Spot high = low;
  for (std::size_t at = 0; at < points.size(); at += 1 + points.size() / 32) {
    for (std::size_t axis = 0; axis < low.size(); ++axis) {
      low[axis] = std::min(low[axis], points[at].spot[axis]);
      high[axis] = std::max(high[axis], points[at].spot[axis]);
    }
  }
  const auto axis = std::ranges::max(std::array<std::uint8_t, 3>{0, 1, 2}, {},
                                     [&](std::uint8_t one) { return high[one] - low[one]; });
  const std::size_t half = points.size() / 2;
  std::ranges::nth_element(points, points.begin() + static_cast<std::ptrdiff_t>(half), {},
                           [axis](const Point& point) { return point.spot[axis]; });
  points[half].axis = axis;
  arrange(points.first(half));
  arrange(points.subspan(half + 1));
}

std::optional<NearestNode> PointIndex::nearest(Position place, double most_metres,
                                               const Fits& fits) const {
  if (most_metres < 0) return std::nullopt;
  const double half_angle = most_metres / earth_radius_metres / 2;
  const double chord = half_angle < std::numbers::pi / 2 ? 2 * std::sin(half_angle) : HUGE_VAL;
  Search search{spot_of(place), fits, chord * chord};
  search.visit(points_, {});
  if (search.node == no_node) return std::nullopt;
  return NearestNode{search.node,
                     great_circle(std::sqrt(search.squared_chord) / 2, earth_radius_metres)};
}

}  // namespace fairfront
