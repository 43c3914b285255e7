#include "paths/journey/near_stops.hpp"

#include <algorithm>
#include <span>

#include "core/globe.hpp"

namespace fairfront::journeys {

namespace {

/// With cubes of at least `least_side` metres, each of the three numbers of one fits in these.
constexpr int bits_a_side = 21;
constexpr double least_side = 10;

}  // namespace

NearStops::NearStops(const detail::TimetableData& data, double metres)
    : data_(data),
      metres_(metres),
      // A chord is no longer than its arc; the metre more is for rounding.
      side_(std::clamp(metres + 1, least_side, 3 * earth_radius_metres) / earth_radius_metres) {
  for (const NodeId id : data.stops.ids()) {
    const timetable::Stop& stop = data.stops[id];
    if (!stop.is_spot() || !is_on_globe(stop.position())) continue;
    const Point point = point_of(stop.position());
    entries_.push_back({cube_of(point), point, id});
  }
  std::ranges::stable_sort(entries_, {}, &Entry::cube);
  for (const Entry& entry : entries_) cubes_.push_back(entry.cube);
}

NearStops::Point NearStops::point_of(Position place) {
  const double north = place.y * radians_per_degree;
  const double east = place.x * radians_per_degree;
  return {std::cos(north) * std::cos(east), std::cos(north) * std::sin(east), std::sin(north)};
}

std::uint64_t NearStops::cube_of(Point point) const {
  const auto number = [&](double along) {
    return static_cast<std::uint64_t>((along + 1) / side_ + 1);
  };
  return (number(point.x) << bits_a_side | number(point.y)) << bits_a_side | number(point.z);
}

/// The 27 cubes about a point are nine rows of three.
template <class Visit>
void NearStops::visit_rows(Point point, const Visit& visit) const {
  constexpr std::uint64_t y_step = std::uint64_t{1} << bits_a_side;
  constexpr std::uint64_t x_step = y_step << bits_a_side;
  const std::uint64_t corner = cube_of(point) - x_step - y_step - 1;
  auto end = cubes_.begin();
  for (std::uint64_t row = 0; row < 9; ++row) {
    const std::uint64_t cube = corner + row / 3 * x_step + row % 3 * y_step;
    const auto first = std::lower_bound(end, cubes_.end(), cube);
    end = first == cubes_.end() || *first > cube + 2
              ? first
              : std::upper_bound(first, cubes_.end(), cube + 2);
    visit(std::span(entries_.begin() + (first - cubes_.begin()),
                    entries_.begin() + (end - cubes_.begin())));
  }
}

std::size_t NearStops::effort() const {
  std::size_t total = 0;
  std::size_t count = 0;
  for (std::size_t at = 0; at < entries_.size(); ++at) {
    if (at == 0 || cubes_[at] != cubes_[at - 1]) {
      count = 0;
      visit_rows(entries_[at].point, [&](std::span<const Entry> row) { count += row.size(); });
    }
    total += count;
  }
  return total;
}

void NearStops::around(Position place, std::vector<std::pair<NodeId, double>>& found) const {
  found.clear();
  if (!is_on_globe(place)) return;
  const Point middle = point_of(place);
  visit_rows(middle, [&](std::span<const Entry> row) {
    for (const auto& [cube, point, stop] : row) {
      const Point gap{point.x - middle.x, point.y - middle.y, point.z - middle.z};
      if (gap.x * gap.x + gap.y * gap.y + gap.z * gap.z > side_ * side_) continue;
      const double metres = metres_between(place, data_.stops[stop].position());
      if (metres <= metres_) found.emplace_back(stop, metres);
    }
  });
}

}  // namespace fairfront::journeys
