#include "core/tsplib_distance.hpp"

#include <string>

#include "core/columns/column_data.hpp"

namespace fairfront::tsplib {

namespace {

/// From degrees and minutes as DDD.MM.
double radians(double angle) {
  constexpr double their_pi = 3.141592;  // NOLINT(modernize-use-std-numbers)
  return their_pi * (std::trunc(angle) + 5 * (angle - std::trunc(angle)) / 3) / 180;
}

}  // namespace

std::optional<Metric> metric_of(std::string_view type) {
  if (type == "EUC_2D" || type == "EUC_3D") return Metric::euclidean;
  if (type == "MAN_2D" || type == "MAN_3D") return Metric::manhattan;
  if (type == "MAX_2D" || type == "MAX_3D") return Metric::maximum;
  if (type == "CEIL_2D") return Metric::ceiling;
  if (type == "ATT") return Metric::att;
  if (type == "GEO") return Metric::geographical;
  return std::nullopt;
}

std::vector<Spot> spots_of(const Table& nodes, std::string_view type) {
  std::vector<Spot> spots(nodes.row_count());
  for (std::size_t axis = 0; axis < (type.ends_with("3D") ? 3U : 2U); ++axis) {
    const Column& column = nodes.column(std::string(1, "xyz"[axis]));
    require_within(column, -1e15, 1e15, "a TSPLIB coordinate must be from -1e15 to 1e15");
    for (std::size_t row = 0; row < spots.size(); ++row) {
      spots[row][axis] = column.number(row).to_double();
    }
  }
  for (std::size_t row = 0; type == "GEO" && row < spots.size(); ++row) {
    spots[row] = {radians(spots[row][0]), radians(spots[row][1]), static_cast<double>(row)};
  }
  return spots;
}

std::int64_t geographical_distance(const Spot& from, const Spot& to) {
  if (from[2] == to[2]) return 0;  // the same node, where the formula gives 1
  const double east = std::cos(from[1] - to[1]);
  const double cosine =
      ((1 + east) * std::cos(from[0] - to[0]) - (1 - east) * std::cos(from[0] + to[0])) / 2;
  return static_cast<std::int64_t>(6378.388 * std::acos(std::clamp(cosine, -1.0, 1.0)) + 1);
}

}  // namespace fairfront::tsplib
