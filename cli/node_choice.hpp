#pragma once

// What an option's NODE may be besides a name.

#include <optional>
#include <string>

#include "fairfront/network.hpp"
#include "fairfront/places.hpp"

namespace fairfront {
class Timetable;
}

namespace fairfront::cli {

struct NodeChoice {
  std::string name;
  /// What to tell the user.
  std::string note;
  /// For `LAT,LON`, how far off the node is.
  std::optional<double> metres{};
};

struct NodeRole {
  PlaceUse use = PlaceUse::stop;
  /// For one end of a route, the other as it was typed, if there is one.
  std::string other_end{};
};

/// The node that `LAT,LON` picks, or the one with that label. Empty if `typed` is the name of a
/// node, or neither of those.
std::optional<NodeChoice> choose_node(const Network& network, const std::string& typed,
                                      const NodeRole& role);
/// The stop with trips that is nearest to `LAT,LON`, or its station if it has one.
std::optional<NodeChoice> choose_node(const Timetable& timetable, const std::string& typed);

}  // namespace fairfront::cli
