#pragma once

// The inside of a `Network`: readers fill it, solvers read it.

#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "core/adjacency.hpp"
#include "core/ids.hpp"
#include "core/name_index.hpp"
#include "core/turns/turn_rules.hpp"
#include "core/watch.hpp"
#include "fairfront/network.hpp"

namespace fairfront {

namespace detail {

struct Expansion;
class PlaceFinder;

/// Built when a place is first looked up.
struct KeptPlaceFinder {
  std::mutex mutex;
  std::shared_ptr<const PlaceFinder> finder;
};

struct NetworkData {
  NameIndex names;
  ArcVector<NodeId> from;
  ArcVector<NodeId> to;
  std::vector<bool> two_way;  ///< By arc; empty if none is.
  std::vector<bool> zones;    ///< By node; empty if none is.
  Table arcs;
  Table nodes;
  std::map<std::string, std::string> properties;
  std::vector<Source> sources;
  TurnRules turns;
  std::optional<double> snap_metres;  ///< As `ReadOptions::snap`.

  /// The ways out of and into each node, in row order, set by `make_network`. A two-way arc is
  /// listed both ways, unless it is a loop.
  Adjacency out;
  Adjacency in;
  /// Set by `make_network` too. Null without turn rules; solvers use it through `LegalNetwork`.
  std::shared_ptr<const Expansion> expansion;
  std::shared_ptr<KeptPlaceFinder> places;

  [[nodiscard]] bool is_two_way(ArcId arc) const { return !two_way.empty() && two_way[index(arc)]; }
  [[nodiscard]] bool is_zone(NodeId node) const { return !zones.empty() && zones[index(node)]; }
  [[nodiscard]] NodeId other_end(ArcId arc, NodeId end) const {
    return from[arc] == end ? to[arc] : from[arc];
  }
};

}  // namespace detail

/// Checks the sizes of the tables, pads the flags and builds the adjacency and the expansion.
Network make_network(detail::NetworkData data, Watch& watch);
Network make_network(detail::NetworkData data);

}  // namespace fairfront
