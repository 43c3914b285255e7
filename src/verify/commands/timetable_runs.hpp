#pragma once

// A timetable as a plain list of the vehicles that run within some time.

#include <string>
#include <vector>

#include "core/timetable_data.hpp"
#include "core/watch.hpp"

namespace fairfront::checker {

struct Vehicle {
  struct Times {
    Seconds arrive;
    Seconds depart;
  };

  std::size_t number;  ///< Of its trip, or its row from 0.
  Day day;             ///< A trip's service day.
  const timetable::Pattern* pattern;
  std::vector<Times> times;  ///< At each call.
};

/// All that are under way at any time from `after` to `before`.
std::vector<Vehicle> vehicles_between(const detail::TimetableData& data, Seconds after,
                                      Seconds before, Watch& watch);

/// Seconds, or such as `1h30m`.
Number seconds_in(const std::string& text);

/// For each line, whether one of `names` stands for it.
std::vector<bool> lines_named(const detail::TimetableData& data,
                              const std::vector<std::string>& names);

}  // namespace fairfront::checker
