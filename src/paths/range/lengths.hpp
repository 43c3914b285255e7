#pragma once

// One column as the lengths of arcs, and plain shortest paths by it.

#include <vector>

#include "core/columns/column_data.hpp"
#include "core/network_data.hpp"
#include "core/watch.hpp"
#include "kernels/dijkstra.hpp"

namespace fairfront::paths {

/// The units of a column, on the arcs where both it and `other` are finite.
template <class Int>
class Lengths {
 public:
  Lengths(const Column& column, const Column& other) : own_(column.data()), other_(other.data()) {}

  [[nodiscard]] bool is_open(ArcId arc) const {
    return own_.is_finite(index(arc)) && other_.is_finite(index(arc));
  }
  Int operator[](ArcId arc) const { return own_.units<Int>(index(arc)); }
  [[nodiscard]] Number number(const Int& units) const { return to_number(units, own_.denominator); }

 private:
  const detail::ColumnData& own_;
  const detail::ColumnData& other_;
};

/// Each node's distance from the nearest of some sources along `links`, crossing no zone.
template <class Int>
struct Nearest {
  Dijkstra<Int, NodeId> search;  ///< Its `via` is that source.

  Nearest(const detail::NetworkData& network, const Adjacency& links, const Lengths<Int>& lengths,
          const std::vector<NodeId>& sources, Watch& watch) {
    search.restart(links.node_count());
    for (const NodeId source : sources) search.reach(source, Int(0), source);
    for (NodeId node{}; (node = search.settle_next()) != no_node;) {
      watch.tick();
      const NodeId origin = search.via(node);
      if (network.is_zone(node) && origin != node) continue;
      for (const auto [next, arc] : links[node]) {
        if (lengths.is_open(arc)) search.reach(next, search.cost(node) + lengths[arc], origin);
      }
    }
  }

  [[nodiscard]] bool has(NodeId node) const { return search.is_reached(node); }
  [[nodiscard]] NodeId source(NodeId node) const { return search.via(node); }
  const Int& operator[](NodeId node) const { return search.cost(node); }
};

}  // namespace fairfront::paths
