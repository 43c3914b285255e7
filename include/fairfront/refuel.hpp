#pragma once

#include <cstddef>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "fairfront/path.hpp"

namespace fairfront {

/// A list of nodes, such as `{"Market", "Bridge"}`. `{}` is no list; an empty vector is no station.
struct StationList : std::optional<std::vector<std::string>> {
  StationList() = default;
  StationList(std::vector<std::string> names) : optional(std::move(names)) {}
  StationList(std::initializer_list<std::string> names) : optional(std::in_place, names) {}
};

struct RefuelOptions {
  /// The column to minimise. Entries are non-negative, and an infinite one closes its arc.
  std::string by{};
  /// What a full tank holds, in the units of `use`. It may be infinite.
  Number range{};
  /// Without a list, the nodes that `station_column` marks.
  StationList stations{};
  /// The column that burns fuel, if it is not `by`.
  std::string use{};
  /// A node is marked by a number but 0, or a word for yes. An unknown word is an `Error`.
  std::string station_column = "station";
};

/// A drive on one tank from a station to the next.
struct Hop {
  NodeId from{};
  NodeId to{};
  Number length;
};

struct FuelStop {
  std::size_t position = 0;  ///< In the route's `nodes`.
  Number travelled;          ///< The sum of `by` since the start.
  Number left;               ///< The fuel on arrival.
};

struct FuelledWalk {
  /// It may repeat nodes and arcs.
  Route route;
  /// The fewest stops that this route needs; the tank is filled at each.
  std::vector<FuelStop> stops;
  /// The fuel at the destination.
  Number left;
  /// The stations on the way at which it never stops, each once.
  std::vector<NodeId> passed{};
};

struct RefuelResult : Result<FuelledWalk> {
  /// The least range with which there is a walk; absent if no range will do.
  std::optional<Number> least_range;
  /// When infeasible: the origin and the stations that can be reached. Every other station, and the
  /// destination, is out of range of them all.
  std::vector<NodeId> reached;
  /// When infeasible: the stretch that needs `least_range`.
  std::optional<Hop> gap;
};

/// The shortest walk on which a vehicle, full at the start and at each station, never runs dry.
///
/// Without `use`, this costs a few shortest-path searches on road networks, and at worst a few for
/// each station. With `use` the problem is NP-hard, and time and memory grow with the number of
/// non-dominated partial walks.
RefuelResult refuel(const Network& network, std::string_view from, std::string_view to,
                    const RefuelOptions& options, const RunOptions& run = {});

}  // namespace fairfront
