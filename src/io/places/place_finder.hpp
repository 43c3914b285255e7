#pragma once

#include <optional>
#include <string_view>
#include <utility>

#include "core/point_index.hpp"
#include "core/turns/main_parts.hpp"
#include "fairfront/places.hpp"

namespace fairfront {

/// Empty unless the text is two numbers, `LAT,LON`.
std::optional<Position> parse_place(std::string_view text);

/// For a table with that role, such as `origins`.
inline PlaceUse use_of_places(std::string_view role) {
  if (role == "origins") return PlaceUse::origin;
  return role == "destinations" ? PlaceUse::destination : PlaceUse::stop;
}

/// A node as it was given: by name, or as a place that is still to be found.
struct GivenPlace {
  NodeId node = no_node;
  std::optional<Position> position{};
};

GivenPlace given_place(const Network& network, std::string_view text);
PlacedNode find_place(const Network& network, const GivenPlace& place, PlaceUse use);
std::pair<PlacedNode, PlacedNode> find_ends(const Network& network, const GivenPlace& from,
                                            const GivenPlace& to);

/// What a network keeps for finding places.
class detail::PlaceFinder {
 public:
  /// An `Error` if the nodes have no coordinates that can be degrees.
  static const PlaceFinder& of(const Network& network);

  PlaceFinder(const Network& network, const Coordinates& coordinates, Watch& watch);

  PointIndex index;
  MainParts parts;
  /// How far a place may lie from its node.
  double most_metres;
};

/// The coordinates of the nodes, if they are degrees or can be; else an `Error`.
Coordinates coordinates_in_degrees(const Network& network);

}  // namespace fairfront
