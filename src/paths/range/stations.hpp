#pragma once

// What `refuel` and `min_range` share.

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "core/network_data.hpp"
#include "core/watch.hpp"
#include "fairfront/refuel.hpp"

namespace fairfront::paths {

/// A column of arcs, checked to be non-negative.
const Column& length_column(const Network& network, const std::string& name);

/// 1 at each node that is named, or without names at each that the node column marks.
NodeVector<std::uint8_t> mark_stations(const Network& network,
                                       const std::optional<std::vector<std::string>>& names,
                                       const std::string& column_name);

/// The marked nodes that a route may cross, and `also`.
std::vector<NodeId> stations_with(const Network& network, const NodeVector<std::uint8_t>& marks,
                                  NodeId also);

/// Prim's algorithm on the stations, without their distances: from `start`, each hop is a shortest
/// one along `links` from the stations joined so far to another. It ends at the station `goal`, or
/// when no more can be joined. An arc that is infinite in `fuel` or `other` is closed.
std::vector<Hop> join_stations(const Network& network, const Adjacency& links, const Column& fuel,
                               const Column& other, const std::vector<NodeId>& stations,
                               NodeId start, NodeId goal, Watch& watch);

}  // namespace fairfront::paths
