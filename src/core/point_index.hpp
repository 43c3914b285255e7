#pragma once

#include <array>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "fairfront/coordinates.hpp"

namespace fairfront {

/// Finds the nearest of many places on the earth. It is a k-d tree in space, where the poles and
/// the date line are like anywhere else.
class PointIndex {
 public:
  using Fits = std::function<bool(NodeId)>;

  /// In time n log n.
  explicit PointIndex(const std::vector<std::pair<NodeId, Position>>& points);

  /// The nearest that fits and is at most so far, and of several the first. It takes logarithmic
  /// time, and more for each nearer point that does not fit.
  [[nodiscard]] std::optional<NearestNode> nearest(Position place, double most_metres,
                                                   const Fits& fits = {}) const;

 private:
  struct Point {
    std::array<double, 3> spot;
    NodeId node;
    std::uint8_t axis = 0;  // by which it parts the points before it from those after
  };
  struct Search;

  static void arrange(std::span<Point> points);

  std::vector<Point> points_;
};

}  // namespace fairfront
