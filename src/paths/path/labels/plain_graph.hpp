#pragma once

#include <algorithm>
#include <vector>

#include "paths/path/problem.hpp"

namespace fairfront::paths {

/// The network as a label search sees it, with nothing prepared or copied. `ContractedGraph` has
/// the same members.
template <class Space>
class PlainGraph {
 public:
  using Edge = ArcId;
  using Cost = typename Space::Cost;
  using Vector = typename Space::Vector;

  PlainGraph(const Problem& problem, const Space& space)
      : problem_(problem), network_(problem.graph()), space_(space), costs_(space.zero()) {}

  /// Prepares a query, and returns its ends as this graph numbers them.
  Ends aim(Ends ends) { return ends_ = ends; }
  [[nodiscard]] std::size_t node_count() const { return network_.names.size(); }
  static NodeId network_node(NodeId node) { return node; }

  /// Calls `visit(head, edge, costs)`.
  template <class Visit>
  void for_each_out(NodeId tail, const Visit& visit) {
    for (const auto [head, arc] : network_.out[tail]) {
      if (!problem_.is_open(arc) || (network_.is_zone(head) && head != ends_.target)) continue;
      space_.load(arc, costs_);
      visit(head, arc, costs_);
    }
  }

  /// Calls `visit(tail, edge, cost)` with the cost in one dimension.
  template <class Visit>
  void for_each_in(NodeId head, std::size_t dimension, const Visit& visit) const {
    if (network_.is_zone(head) && head != ends_.target) return;
    const Measure& measure = space_.measure(dimension);
    for (const auto [tail, arc] : network_.in[head]) {
      __builtin_prefetch(network_.in[tail].data());
      if (problem_.is_open(arc)) visit(tail, arc, measure.cost<Cost>(arc));
    }
  }

  [[nodiscard]] NodeId head(Edge edge, NodeId tail) const { return network_.other_end(edge, tail); }

  const Vector& costs(Edge edge) {
    space_.load(edge, costs_);
    return costs_;
  }

  /// The arcs of a walk whose edges are given last first.
  static std::vector<ArcId> unpack(std::vector<Edge> edges) {
    std::ranges::reverse(edges);
    return edges;
  }

 private:
  const Problem& problem_;
  const detail::NetworkData& network_;
  const Space& space_;
  Ends ends_{};
  Vector costs_;
};

}  // namespace fairfront::paths
