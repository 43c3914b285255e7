#pragma once

// A timetable as a plain list of the vehicles that run within some time.

#include <map>
#include <vector>

#include "core/timetable_data.hpp"
#include "core/watch.hpp"

namespace fairfront::checker {

struct Vehicle {
  std::size_t number;  ///< Of its trip, or its row from 0.
  Day day;             ///< A trip's service day.
  std::uint32_t pattern;
  Seconds start;
  const timetable::Passing* times;  ///< At each call; null for a row.
  Seconds length;
  /// The vehicles into which one may stay seated at its end.
  std::vector<std::size_t> goes_on_as{};

  [[nodiscard]] Seconds arrive(std::size_t at) const {
    if (times != nullptr) return start + times[at].arrive;
    return start + (at == 0 ? 0 : length);
  }
  [[nodiscard]] Seconds depart(std::size_t at) const {
    return times != nullptr ? start + times[at].depart : arrive(at);
  }
};

/// All that are under way at any time from `after` to `before`.
std::vector<Vehicle> vehicles_between(const detail::TimetableData& data, Seconds after,
                                      Seconds before, Watch& watch);

/// Fills `goes_on_as`, by transfers.txt and perhaps by blocks.
void link_vehicles(const detail::TimetableData& data, bool by_blocks,
                   std::vector<Vehicle>& vehicles, Watch& watch);

}  // namespace fairfront::checker
