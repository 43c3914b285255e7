#pragma once

#include <cstdint>
#include <vector>

#include "core/watch.hpp"
#include "kernels/dijkstra.hpp"
#include "paths/path/problem.hpp"

namespace fairfront::paths {

/// The least cost from a node to the target in each dimension. One backward search for each runs
/// only as far as the questions asked so far require.
template <class Space, class Graph>
class TargetBounds {
 public:
  using Cost = typename Space::Cost;
  using Vector = typename Space::Vector;
  using Edge = typename Graph::Edge;

  TargetBounds(const Space& space, Graph& graph)
      : space_(space), graph_(graph), searches_(space.size()) {}

  void restart(Ends ends) {
    ends_ = ends;
    for (auto& search : searches_) {
      search.restart(graph_.node_count());
      search.reach(ends.target, Cost{}, no_id<Edge>);
    }
  }

  /// Sets `least` for the node. Returns false, perhaps sooner, if a route that has `spent` there
  /// cannot arrive within `most`.
  bool find(NodeId node, const Vector& spent, const Vector& most, Vector& least, Watch& watch) {
    for (std::size_t at = 0; at < space_.size(); ++at) {
      auto& search = searches_[at];
      while (!search.is_settled(node)) {
        if (most[at] < space_.combine(at, spent[at], search.radius())) return false;
        if (!advance(at, watch)) return false;
      }
      least[at] = search.cost(node);
      if (space_.allowance()[at] < least[at]) return false;
    }
    return true;
  }

  /// The edges of the best route from the source in one dimension, once `find` has succeeded there.
  [[nodiscard]] std::vector<Edge> best_route(std::size_t dimension) const {
    std::vector<Edge> edges;
    for (NodeId node = ends_.source; node != ends_.target; node = graph_.head(edges.back(), node)) {
      edges.push_back(searches_[dimension].via(node));
    }
    return edges;
  }

 private:
  bool advance(std::size_t at, Watch& watch) {
    auto& search = searches_[at];
    const NodeId node = search.settle_next();
    if (node == no_node) return false;
    // No useful route passes the source, or goes on from beyond its allowance.
    if (node == ends_.source || space_.allowance()[at] < search.radius()) return true;
    const Cost cost = search.cost(node);
    std::size_t steps = 1;
    graph_.for_each_in(node, at, [&](NodeId tail, Edge edge, const Cost& step) {
      search.reach(tail, space_.combine(at, cost, step), edge);
      ++steps;
    });
    watch.tick(steps);
    return true;
  }

  const Space& space_;
  Graph& graph_;
  Ends ends_{};
  std::vector<Dijkstra<Cost, Edge>> searches_;
};

}  // namespace fairfront::paths
