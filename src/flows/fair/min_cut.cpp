#include "flows/fair/min_cut.hpp"

#include <algorithm>
#include <optional>

#include "kernels/max_flow.hpp"

namespace fairfront::fair {

namespace {

constexpr std::uint32_t none = MaxFlowGraph::none;

/// With the fewest pipes; empty if there is none.
std::vector<Pipe> unlimited_way(const Pipes& pipes, const std::vector<Node>& sources, Node sink,
                                Watch& watch) {
  const MaxFlowGraph& graph = pipes.graph();
  std::vector<Pipe> unlimited;
  for (Pipe pipe = 0; pipe < pipes.size(); ++pipe) {
    if (!pipes.is_unlimited(pipe)) continue;
    watch.tick();
    unlimited.resize(graph.edge_count(), none);
    unlimited[pipes.edge(pipe)] = pipe;
  }
  if (unlimited.empty()) return {};

  std::vector<Pipe> arrival(graph.node_count(), none);
  std::vector<bool> seen(graph.node_count());
  for (const Node source : sources) seen[source] = true;
  std::vector<Node> queue = sources;
  for (std::size_t at = 0; at < queue.size(); ++at) {
    watch.tick();
    for (Edge edge = graph.first(queue[at]); edge < graph.end(queue[at]); ++edge) {
      const Node head = graph.head(edge);
      if (unlimited[edge] == none || seen[head]) continue;
      seen[head] = true;
      arrival[head] = unlimited[edge];
      queue.push_back(head);
    }
  }
  std::vector<Pipe> way;
  for (Node node = sink; arrival[node] != none; node = pipes.from(arrival[node])) {
    way.push_back(arrival[node]);
  }
  std::ranges::reverse(way);
  return way;
}

/// With no capacity above `most`; nothing if that may have made a difference.
template <class Int>
std::optional<MinCut> capped_cut(const Pipes& pipes, const std::vector<Node>& sources, Node sink,
                                 const Int& most, Watch& watch) {
  const MaxFlowGraph& graph = pipes.graph();
  std::vector<Int> capacities = pipes.edge_units(most);
  std::vector<Int> forced(graph.node_count());
  pipes.send_floors(capacities, forced, Int(1));
  // Each end gets more than its edges can take.
  const auto supply_of = [&](Node node) -> Int {
    if (node != sink && std::ranges::count(sources, node) == 0) return forced[node];
    Int plenty = 1;
    for (Edge edge = graph.first(node); edge < graph.end(node); ++edge) {
      plenty += capacities[node == sink ? graph.reverse(edge) : edge];
    }
    return node == sink ? Int(-plenty) : plenty;
  };
  std::vector<Node> nodes = graph.nodes();
  MaxFlow<Int> flow(graph, watch);
  flow.pose(
      nodes, [&](Edge edge) { return capacities[edge]; }, supply_of);
  flow.solve();
  nodes.resize(flow.cut());
  std::vector<Pipe> cut = pipes.leaving(nodes);
  Int units = 0;
  for (const Pipe pipe : cut) units += pipes.units(pipe, most);
  if (units >= most) return std::nullopt;
  const BigInt net = to_big(units) - pipes.forced_into(nodes);
  return MinCut{to_number(net, pipes.unit()), std::move(cut), std::move(nodes)};
}

/// Huge capacities are seldom in the cut, so they are capped until one is.
MinCut finite_cut(const Pipes& pipes, const std::vector<Node>& sources, Node sink, Watch& watch) {
  for (unsigned bits = 60;; bits *= 2) {
    const BigInt bound = BigInt(1) << bits;
    const BigInt most = bound / (pipes.size() + 1);
    if (most < pipes.most_units(0)) continue;
    auto cut = with_width(width_for(2 * bound), [&]<class Int>(std::type_identity<Int>) {
      return capped_cut(pipes, sources, sink, narrow<Int>(most), watch);
    });
    if (cut) return std::move(*cut);
  }
}

}  // namespace

MinCut min_cut(const Pipes& pipes, const std::vector<Node>& sources, Node sink, Watch& watch) {
  watch.set_progress("finding the maximum flow");
  std::vector<Pipe> way = unlimited_way(pipes, sources, sink, watch);
  if (!way.empty()) return {Number::infinity(), std::move(way)};
  return finite_cut(pipes, sources, sink, watch);
}

std::vector<Node> overloaded_nodes(const Pipes& pipes, Watch& watch) {
  watch.set_progress("meeting the lower bounds");
  return finite_cut(pipes, {}, none, watch).side;
}

}  // namespace fairfront::fair
