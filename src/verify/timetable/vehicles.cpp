#include "verify/timetable/vehicles.hpp"

#include <algorithm>

#include "core/globe.hpp"

namespace fairfront::checker {

namespace {

/// The trip that follows in the block on that day, if one may stay seated.
std::vector<std::uint32_t> next_in_block(const detail::TimetableData& data, const Vehicle& vehicle,
                                         const std::vector<std::uint32_t>& block) {
  const auto rank = [&](std::size_t trip) {
    return std::pair(data.trips[trip].departures[0].first, trip);
  };
  std::optional<std::uint32_t> next;
  for (const std::uint32_t other : block) {
    if (rank(other) > rank(vehicle.number) && (!next || rank(other) < rank(*next)) &&
        data.services[data.trips[other].service].runs_on(vehicle.day)) {
      next = other;
    }
  }
  if (!next || std::ranges::count(data.trips[vehicle.number].is_emptied_for, *next) > 0) return {};
  const auto& end =
      data.stops[data.stop_of_berth[data.patterns[vehicle.pattern].calls.back().berth]];
  const auto& start =
      data.stops[data.stop_of_berth[data.patterns[data.trips[*next].pattern].calls[0].berth]];
  const bool is_close =
      is_on_globe(end.position()) && is_on_globe(start.position()) &&
      metres_between(end.position(), start.position()) <= timetable::longest_block_gap;
  return is_close || end.station == start.station ? std::vector{*next}
                                                  : std::vector<std::uint32_t>{};
}

}  // namespace

std::vector<Vehicle> vehicles_between(const detail::TimetableData& data, Seconds after,
                                      Seconds before, Watch& watch) {
  std::vector<Vehicle> vehicles;
  for (std::size_t number = 0; number < data.trips.size(); ++number) {
    const timetable::Trip& trip = data.trips[number];
    const timetable::Service& service = data.services[trip.service];
    const std::vector<timetable::Passing>& profile = data.profiles[trip.profile];
    for (const auto [first, end, headway] : trip.departures) {
      const Seconds length = profile.back().arrive;
      for (Day day = day_of(after - end - length) - 1; day <= day_of(before) + 1; ++day) {
        if (!service.runs_on(day)) continue;
        const Seconds base = data.service_start(day, service.zone);
        for (Seconds start = base + first; start < base + end; start += headway) {
          watch.tick();
          if (start > before || start + length < after) continue;
          vehicles.push_back({number, day, trip.pattern, start, profile.data(), length});
        }
      }
    }
  }
  for (std::size_t row = 0; row < data.legs.size(); ++row) {
    const timetable::TableLeg& leg = data.legs[row];
    const timetable::Pattern& pattern = data.patterns[leg.pattern];
    const auto add = [&](Seconds depart, Seconds arrive) {
      watch.tick();
      if (depart > before || arrive < after || arrive < depart) return;
      vehicles.push_back({row, 0, leg.pattern, depart, nullptr, arrive - depart});
    };
    if (leg.weekdays == 0) {
      add(leg.depart, leg.arrive);
      continue;
    }
    for (Day day = day_of(after - leg.depart) - 1; day <= day_of(before) + 1; ++day) {
      if ((leg.weekdays & 1U << weekday_of(day)) == 0) continue;
      const Seconds depart =
          data.zone_of(pattern.calls[0].berth).instant(start_of(day) + leg.depart);
      add(depart, leg.arrival_after(depart, day, data.zone_of(pattern.calls[1].berth)));
    }
  }
  return vehicles;
}

void link_vehicles(const detail::TimetableData& data, bool by_blocks,
                   std::vector<Vehicle>& vehicles, Watch& watch) {
  if (!data.is_feed) return;
  std::map<std::uint32_t, std::vector<std::uint32_t>> blocks;
  for (std::uint32_t trip = 0; by_blocks && trip < data.trips.size(); ++trip) {
    if (data.trips[trip].block != timetable::blank) blocks[data.trips[trip].block].push_back(trip);
  }
  std::vector<std::vector<std::size_t>> of_trip(data.trips.size());
  for (std::size_t at = 0; at < vehicles.size(); ++at) of_trip[vehicles[at].number].push_back(at);
  for (Vehicle& vehicle : vehicles) {
    const timetable::Trip& trip = data.trips[vehicle.number];
    const bool is_by_block = trip.goes_on_as.empty() && blocks.contains(trip.block);
    const Seconds arrival = vehicle.start + vehicle.length;
    for (const std::uint32_t next :
         is_by_block ? next_in_block(data, vehicle, blocks[trip.block]) : trip.goes_on_as) {
      const std::vector<timetable::Departures>& starts = data.trips[next].departures;
      const Seconds base = data.service_start(vehicle.day, data.services[trip.service].zone);
      const bool is_tomorrow = !is_by_block && starts.size() == 1 &&
                               starts[0].first + starts[0].headway >= starts[0].end &&
                               base + starts[0].first < arrival;
      std::optional<std::size_t> first;
      for (const std::size_t other : of_trip[next]) {
        watch.tick();
        if (vehicles[other].day == vehicle.day + (is_tomorrow ? 1 : 0) &&
            vehicles[other].start >= arrival &&
            (!first || vehicles[other].start < vehicles[*first].start)) {
          first = other;
        }
      }
      if (first) vehicle.goes_on_as.push_back(*first);
    }
  }
}

}  // namespace fairfront::checker
