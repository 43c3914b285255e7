#pragma once

// The columns of a table of points, under any of their usual names, and distances on the earth.

#include <array>
#include <cstdint>
#include <string_view>
#include <vector>

#include "fairfront/table.hpp"

namespace fairfront {

inline constexpr std::array<std::string_view, 2> latitude_names = {"lat", "latitude"};
inline constexpr std::array<std::string_view, 4> longitude_names = {"lon", "lng", "long",
                                                                    "longitude"};

/// Null where there is none. The last two are found together or not at all.
struct PointColumns {
  const Column* name = nullptr;
  const Column* latitude = nullptr;
  const Column* longitude = nullptr;
};

PointColumns find_point_columns(const Table& points);

/// On a sphere of radius 1.
using GlobeSpot = std::array<double, 3>;

/// An angle out of range is an `Error`.
std::vector<GlobeSpot> globe_spots(const PointColumns& columns);
/// Along a great circle of the Earth's mean radius.
std::int64_t millimetres_between(const GlobeSpot& from, const GlobeSpot& to);

}  // namespace fairfront
