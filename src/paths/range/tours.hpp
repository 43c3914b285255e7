#pragma once

// The arcs behind the hops and the services of `min_range`.

#include <algorithm>
#include <map>
#include <vector>

#include "core/turns/legal_network.hpp"
#include "fairfront/min_range.hpp"
#include "paths/range/lengths.hpp"
#include "paths/route.hpp"

namespace fairfront::paths {

template <class Int>
class Tours {
 public:
  /// `out` and `back` are the same object just if the network is symmetric.
  Tours(const LegalNetwork& roads, const Lengths<Int>& fuel, const std::vector<NodeId>& stations,
        const Nearest<Int>& out, const Nearest<Int>& back, Watch& watch)
      : roads_(roads),
        graph_(roads.network().data()),
        fuel_(fuel),
        out_(out),
        is_symmetric_(&out == &back),
        watch_(watch),
        from_station_(forest(graph_.out, out, stations)),
        to_station_(is_symmetric_ ? from_station_ : forest(graph_.in, back, stations)) {}

  std::vector<Drive> tour(const Coverage& coverage, NodeId node) {
    std::map<NodeId, NodeId> before;
    std::map<NodeId, NodeId> after;
    for (const Hop& hop : coverage.outward) before[hop.to] = hop.from;
    for (const Hop& hop : coverage.homeward) after[hop.from] = hop.to;
    std::vector<Drive> drives;
    NodeId station = node;
    std::vector<ArcId> arcs = climb(from_station_, station);
    std::ranges::reverse(arcs);
    add_drive(station, std::move(arcs), drives);
    for (; before.contains(station); station = before[station]) {
      add_drive(before[station], hop_arcs(before[station], station), drives);
    }
    std::ranges::reverse(drives);
    station = node;
    add_drive(node, climb(to_station_, station), drives);
    for (; after.contains(station); station = after[station]) {
      add_drive(station, hop_arcs(station, after[station]), drives);
    }
    return drives;
  }

  std::vector<ArcId> all_arcs(const Coverage& coverage) {
    ArcVector<bool> is_used(roads_.users().arc_count());
    for (const NodeVector<Link>* parents : {&from_station_, &to_station_}) {
      NodeVector<bool> is_done(parents->size());
      for (const NodeService& service : coverage.services) {
        for (NodeId node = service.node; !is_done[node] && (*parents)[node].arc != no_arc;
             node = (*parents)[node].node) {
          is_done[node] = true;
          is_used[roads_.original((*parents)[node].arc)] = true;
        }
      }
    }
    for (const std::vector<Hop>* hops : {&coverage.outward, &coverage.homeward}) {
      for (const Hop& hop : *hops) {
        for (const ArcId arc : hop_arcs(hop.from, hop.to)) is_used[roads_.original(arc)] = true;
      }
      if (is_symmetric_) break;
    }
    std::vector<ArcId> arcs;
    for (const ArcId arc : is_used.ids()) {
      if (is_used[arc]) arcs.push_back(arc);
    }
    return arcs;
  }

 private:
  /// For each node, the step towards its nearest station.
  NodeVector<Link> forest(const Adjacency& links, const Nearest<Int>& nearest,
                          std::vector<NodeId> reached) const {
    NodeVector<Link> parents(links.node_count(), {no_node, no_arc});
    for (std::size_t at = 0; at < reached.size(); ++at) {
      watch_.tick();
      const NodeId node = reached[at];
      const NodeId station = nearest.source(node);
      if (graph_.is_zone(node) && node != station) continue;
      for (const auto [next, arc] : links[node]) {
        if (!fuel_.is_open(arc) || next == station || parents[next].arc != no_arc ||
            nearest.source(next) != station || nearest[next] != nearest[node] + fuel_[arc]) {
          continue;
        }
        parents[next] = {node, arc};
        reached.push_back(next);
      }
    }
    return parents;
  }

  /// Moves `node` to its station.
  static std::vector<ArcId> climb(const NodeVector<Link>& parents, NodeId& node) {
    std::vector<ArcId> arcs;
    for (; parents[node].arc != no_arc; node = parents[node].node)
      arcs.push_back(parents[node].arc);
    return arcs;
  }

  /// On a symmetric network a hop leaves the forest by one edge only, so that all routes together
  /// are a tree (Corollary 4.4 of Ichimori's thesis). It is the same edge in both directions.
  std::vector<ArcId> hop_arcs(NodeId from, NodeId to) {
    const bool is_turned = is_symmetric_ && to < from;
    if (is_turned) std::swap(from, to);
    const auto may_take = [&](NodeId node, Link link) {
      if (!is_symmetric_) return !graph_.is_zone(node) || node == from;
      return (out_.source(node) == from && out_.source(link.node) == to) ||
             from_station_[node].arc == link.arc || from_station_[link.node].arc == link.arc;
    };
    search_.restart(graph_.out.node_count());
    search_.reach(from, Int(0), {no_node, no_arc});
    for (NodeId node{}; (node = search_.settle_next()) != to;) {
      watch_.tick(1 + graph_.out[node].size() / 16);
      for (const Link link : graph_.out[node]) {
        if (!fuel_.is_open(link.arc) || !may_take(node, link)) continue;
        search_.reach(link.node, search_.cost(node) + fuel_[link.arc], {node, link.arc});
      }
    }
    std::vector<ArcId> arcs;
    for (NodeId node = to; node != from; node = search_.via(node).node)
      arcs.push_back(search_.via(node).arc);
    if (!is_turned) std::ranges::reverse(arcs);
    return arcs;
  }

  void add_drive(NodeId start, std::vector<ArcId> arcs, std::vector<Drive>& drives) const {
    if (arcs.empty()) return;
    Int length(0);
    for (ArcId& arc : arcs) {
      length += fuel_[arc];
      arc = roads_.original(arc);
    }
    drives.push_back(
        {route_along(roads_.users().data(), start, std::move(arcs)), fuel_.number(length)});
  }

  const LegalNetwork& roads_;
  const detail::NetworkData& graph_;
  const Lengths<Int>& fuel_;
  const Nearest<Int>& out_;
  bool is_symmetric_;
  Watch& watch_;
  NodeVector<Link> from_station_;
  NodeVector<Link> to_station_;
  Dijkstra<Int, Link> search_;
};

}  // namespace fairfront::paths
