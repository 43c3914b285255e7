#include "fairfront/coordinates.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <initializer_list>

#include "core/columns/column_data.hpp"
#include "core/columns/column_names.hpp"
#include "core/globe.hpp"
#include "core/text.hpp"
#include "io/places/place_finder.hpp"

namespace fairfront {

namespace {

using Spellings = std::initializer_list<std::string_view>;

const Column* first_named(const Table& nodes, Spellings spellings) {
  for (const std::string_view spelling : spellings) {
    for (const Column& column : nodes.columns()) {
      if (is_same_heading(column.name(), spelling)) return &column;
    }
  }
  return nullptr;
}

double cell(const Column& column, std::size_t row) {
  const detail::ColumnData& data = column.data();
  if (data.is_wide() || !data.denominator.fits_slong_p()) return column.number(row).to_double();
  return static_cast<double>(data.narrow_units[row]) / data.denominator.get_d();
}

std::optional<Coordinates> from_columns(const Table& nodes, Spellings x_names, Spellings y_names) {
  const Column* x = first_named(nodes, x_names);
  const Column* y = first_named(nodes, y_names);
  if (x == nullptr || y == nullptr) return std::nullopt;
  Coordinates found{.x_column = x->name(), .y_column = y->name()};
  found.positions.resize(x->size());
  bool any = false;
  for (std::size_t node = 0; node < x->size(); ++node) {
    if (!x->data().is_finite(node) || !y->data().is_finite(node)) continue;
    const Position position{cell(*x, node), cell(*y, node)};
    if (!std::isfinite(position.x) || !std::isfinite(position.y)) continue;
    found.positions[node] = position;
    any = true;
  }
  if (!any) return std::nullopt;
  return found;
}

bool fit_globe(const Coordinates& found) {
  return std::ranges::all_of(found.positions, [](const std::optional<Position>& position) {
    return !position || is_on_globe(*position);
  });
}

/// A drawing has round numbers or lies around the origin; a map does neither.
bool look_like_map(const Coordinates& found) {
  double nearest = HUGE_VAL;
  double farthest = 0;
  bool fine = false;
  for (const std::optional<Position>& position : found.positions) {
    if (!position) continue;
    const double reach = std::max(std::abs(position->x), std::abs(position->y));
    nearest = std::min(nearest, reach);
    farthest = std::max(farthest, reach);
    fine = fine || std::abs(std::remainder(position->y, 0.01)) > 1e-9;
  }
  return fine && nearest > 1 && 3 * nearest > farthest;
}

/// Empty if the network names no reference system.
std::optional<bool> crs_is_degrees(const Network& network) {
  const auto crs = network.properties().find("crs");
  if (crs == network.properties().end() || crs->second.empty()) return std::nullopt;
  const std::string name = lower_case(crs->second);
  const auto has = [&](std::string_view part) { return name.find(part) != std::string::npos; };
  if (has("proj=")) return has("proj=longlat") || has("proj=latlong");
  if (has("projcs") || has("projcrs")) return false;
  // WGS 84, NAD83 and ETRS89, by code and by name.
  return std::ranges::any_of(
      Spellings{"4326", "4269", "4258", "crs84", "wgs84", "wgs 84"},
      [&](std::string_view end) { return name.ends_with(end) || (has("geogc") && has(end)); });
}

}  // namespace

std::optional<Coordinates> coordinates(const Network& network) {
  const Table& nodes = network.nodes();
  auto found = from_columns(nodes, {"lon", "lng", "long", "longitude"}, {"lat", "latitude"});
  if (found) {
    found->is_geographic = fit_globe(*found);
    return found;
  }
  found = from_columns(nodes, {"x"}, {"y"});
  if (!found) found = from_columns(nodes, {"x_coord"}, {"y_coord"});
  if (found && fit_globe(*found)) {
    found->is_geographic = crs_is_degrees(network).value_or(look_like_map(*found));
  }
  return found;
}

Coordinates coordinates_in_degrees(const Network& network) {
  std::optional<Coordinates> found = coordinates(network);
  // Whoever asks by latitude says that an x and y of unknown kind are degrees.
  if (!found || (!found->is_geographic && (crs_is_degrees(network) || !fit_globe(*found)))) {
    throw Error(fmt::format(
        "the nodes have {}, so LAT,LON cannot pick one; name a node, or give --nodes a table "
        "node,lat,lon",
        found ? "coordinates that are not degrees" : "no coordinates"));
  }
  return std::move(*found);
}

}  // namespace fairfront
