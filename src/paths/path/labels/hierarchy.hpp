#pragma once

#include <cstdint>
#include <vector>

#include "paths/path/labels/edge_lists.hpp"
#include "paths/path/problem.hpp"

namespace fairfront::paths {

/// A network with most of its low-degree nodes replaced by shortcuts. The nodes that remain are
/// its core. Between any two nodes, every non-dominated cost is that of a walk which climbs into
/// the core, crosses it and climbs down, or which turns below it.
template <class Space>
struct Hierarchy {
  using Vector = typename Space::Vector;

  struct Edge {
    Vector costs;
    NodeId head;
    /// The two edges of a shortcut. For an arc, `first` holds its id and `second` is `no_id`.
    EdgeId first;
    EdgeId second;
  };

  struct CoreLink {
    Vector costs;
    NodeId node;  ///< By its number in the core.
    EdgeId edge;
  };

  explicit Hierarchy(const detail::NetworkData& network) : out(network.out), in(network.in) {}

  IdVector<EdgeId, Edge> edges;
  /// The edges that each node had when it was removed, so they all lead upwards. Zones count as
  /// removed before all other nodes.
  EdgeLists out;
  EdgeLists in;

  NodeVector<NodeId> core_number;  ///< `no_node` outside the core.
  NodeVector<NodeId> core_nodes;   ///< The way back.
  NodeLists<CoreLink> core_out;
  NodeLists<CoreLink> core_in;
};

}  // namespace fairfront::paths
