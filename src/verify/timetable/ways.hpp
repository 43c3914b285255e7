#pragma once

// The changes and walks of a timetable, as the manual defines them.

#include <optional>
#include <string_view>
#include <vector>

#include "core/timetable_data.hpp"
#include "core/watch.hpp"

namespace fairfront::checker {

struct Walking {
  std::optional<double> metres{};
  double speed = 1.2;
  Seconds least_connection = 0;
  /// The first release knew no pathways, timed transfers or staying seated, and gave no time to a
  /// rule that states none. Its results are checked by its rules.
  bool is_as_first_released = false;

  [[nodiscard]] Seconds seconds_for(double length) const;
  friend bool operator==(const Walking&, const Walking&) = default;
};

struct FootWay {
  NodeId from = no_node;
  NodeId to = no_node;
  Seconds alone = 0;  ///< At an end of a journey.
  std::string_view basis = "straight line";
  /// Between two vehicles: the time to be left, and how much of it is a walk.
  Seconds change = 0;
  std::optional<Seconds> walk{};
  bool is_timed = false;
};

/// From berth to berth.
std::vector<FootWay> foot_ways(const detail::TimetableData& data, const Walking& walking,
                               Watch& watch);

}  // namespace fairfront::checker
