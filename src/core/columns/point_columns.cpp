#include "core/columns/point_columns.hpp"

#include <cmath>
#include <numbers>

#include "core/columns/column_data.hpp"
#include "core/globe.hpp"

namespace fairfront {

PointColumns find_point_columns(const Table& points) {
  const auto find = [&](const auto& names) -> const Column* {
    for (const std::string_view name : names) {
      if (const Column* column = points.find(name)) return column;
    }
    return nullptr;
  };
  PointColumns found{find(std::array{"name", "node", "id", "node_id", "site"}),
                     find(latitude_names), find(longitude_names)};
  // A first column of words names the points, whatever it is called.
  if (found.name == nullptr && points.row_count() > 0 &&
      points.columns().front().kind(0) == CellKind::text) {
    found.name = points.columns().data();
  }
  if (found.latitude == nullptr || found.longitude == nullptr) return {found.name};
  return found;
}

std::vector<GlobeSpot> globe_spots(const PointColumns& columns) {
  require_within(*columns.latitude, -90, 90, "a latitude must be from -90 to 90 degrees");
  require_within(*columns.longitude, -180, 360, "a longitude must be from -180 to 360 degrees");
  std::vector<GlobeSpot> spots;
  for (std::size_t row = 0; row < columns.latitude->size(); ++row) {
    const double north = columns.latitude->number(row).to_double() * std::numbers::pi / 180;
    const double east = columns.longitude->number(row).to_double() * std::numbers::pi / 180;
    spots.push_back(
        {std::cos(north) * std::cos(east), std::cos(north) * std::sin(east), std::sin(north)});
  }
  return spots;
}

std::int64_t millimetres_between(const GlobeSpot& from, const GlobeSpot& to) {
  const auto square = [&](int axis) { return (from[axis] - to[axis]) * (from[axis] - to[axis]); };
  const double chord = std::sqrt(square(0) + square(1) + square(2));
  return std::llround(great_circle(chord / 2, unrounded_earth_radius_millimetres));
}

}  // namespace fairfront
