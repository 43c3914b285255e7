#pragma once

// The earth as a sphere. A `Position` is in degrees here.

#include <algorithm>
#include <cmath>
#include <numbers>

#include "fairfront/coordinates.hpp"

namespace fairfront {

inline constexpr double earth_radius_metres = 6'371'009;
/// `centers` measures between points on the same mean radius before rounding. Saved results hold
/// those distances to the millimetre, so the two must stay apart.
inline constexpr double unrounded_earth_radius_millimetres = 6'371'008'800;
inline constexpr double radians_per_degree = std::numbers::pi / 180;

inline bool is_on_globe(Position place) {
  return std::abs(place.x) <= 180 && std::abs(place.y) <= 90;
}

/// The great circle over a chord, half of which is so long on a sphere of radius 1.
inline double great_circle(double half_chord, double radius) {
  return 2 * radius * std::asin(std::min(1.0, half_chord));
}

/// The haversine formula, which stays accurate over short distances.
inline double metres_between(Position one, Position other) {
  const double north = std::sin((other.y - one.y) * radians_per_degree / 2);
  const double east = std::sin((other.x - one.x) * radians_per_degree / 2);
  const double shrink =
      std::cos(one.y * radians_per_degree) * std::cos(other.y * radians_per_degree);
  return great_circle(std::sqrt(north * north + shrink * east * east), earth_radius_metres);
}

}  // namespace fairfront
