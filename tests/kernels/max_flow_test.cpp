#include "kernels/max_flow.hpp"

#include <gtest/gtest.h>

#include "support/random.hpp"

namespace fairfront {
namespace {

using Node = MaxFlowGraph::Node;
using Edge = MaxFlowGraph::Edge;
using Amounts = std::vector<std::int64_t>;

/// Arcs join nodes at most `reach` apart, so that a large graph is long and thin.
MaxFlowGraph random_graph(Random& random, int nodes, int reach, Watch& watch) {
  std::vector<MaxFlowGraph::Arc> arcs;
  for (int count = random.between(0, 4 * nodes); count > 0; --count) {
    const int from = random.between(0, nodes - 1);
    const int to = random.between(std::max(0, from - reach), std::min(nodes - 1, from + reach));
    if (from != to) arcs.push_back({static_cast<Node>(from), static_cast<Node>(to)});
  }
  std::vector<Edge> edges;
  MaxFlowGraph graph(static_cast<std::size_t>(nodes), arcs, edges, watch);
  for (std::size_t at = 0; at < arcs.size(); ++at) {
    EXPECT_EQ(graph.tail(edges[at]), arcs[at].from);
    EXPECT_EQ(graph.head(edges[at]), arcs[at].to);
  }
  return graph;
}

/// The supply of a set of nodes that cannot leave it.
std::int64_t stranded(const MaxFlowGraph& graph, const Amounts& capacities, const Amounts& supplies,
                      const std::vector<bool>& inside) {
  std::int64_t sum = 0;
  for (Node node = 0; node < graph.node_count(); ++node) sum += inside[node] ? supplies[node] : 0;
  for (Edge edge = 0; edge < graph.edge_count(); ++edge) {
    if (inside[graph.tail(edge)] && !inside[graph.head(edge)]) sum -= capacities[edge];
  }
  return sum;
}

/// The first of the best sets is the smallest, since they are closed under intersection.
std::vector<bool> best_side(const MaxFlowGraph& graph, const Amounts& capacities,
                            const Amounts& supplies) {
  std::vector<bool> best(graph.node_count());
  for (unsigned set = 1; set < 1U << graph.node_count(); ++set) {
    std::vector<bool> inside(graph.node_count());
    for (Node node = 0; node < inside.size(); ++node) inside[node] = (set >> node & 1U) != 0;
    if (stranded(graph, capacities, supplies, inside) >
        stranded(graph, capacities, supplies, best)) {
      best = inside;
    }
  }
  return best;
}

/// Solves several problems in a row, each warm from the last.
template <class Int>
void expect_maximum_flows(Random& random, int node_count) {
  Watch watch;
  const MaxFlowGraph graph = random_graph(random, node_count, 9, watch);
  MaxFlow<Int> flow(graph, watch);
  std::vector<Node> nodes = graph.nodes();
  for (int round = 0; round < 4; ++round) {
    Amounts capacities(graph.edge_count());
    Amounts supplies(graph.node_count());
    for (auto& capacity : capacities) capacity = std::max(0, random.between(-2, 9));
    const int rarity = random.between(1, node_count / 2);
    for (auto& supply : supplies) supply = random.one_in(rarity) ? random.between(-12, 12) : 0;
    flow.pose(
        nodes, [&](Edge edge) { return Int(capacities[edge]); },
        [&](Node node) { return Int(supplies[node]); });
    const bool all =
        flow.solve(random.one_in(2) ? FlowForest::new_forest : FlowForest::kept_forest);

    Int left_over = 0;
    for (Node node = 0; node < graph.node_count(); ++node) {
      Int held = supplies[node];
      for (Edge edge = graph.first(node); edge < graph.end(node); ++edge) {
        ASSERT_TRUE(flow.flow(edge) <= capacities[edge]);
        ASSERT_TRUE(flow.flow(edge) == -flow.flow(graph.reverse(edge)));
        held -= flow.flow(edge);
      }
      ASSERT_TRUE(held == flow.excess(node));
      if (held > 0) left_over += held;
    }
    std::vector<bool> side(graph.node_count());
    for (const Node node : std::span(nodes).first(flow.cut())) side[node] = true;
    ASSERT_TRUE(left_over == stranded(graph, capacities, supplies, side));
    ASSERT_EQ(all, left_over == 0);
    if (node_count <= 6) {
      ASSERT_EQ(side, best_side(graph, capacities, supplies));
    }
  }
}

TEST(MaxFlow, FindsTheSmallestBestCutOfAll) {
  Random random(1);
  for (int trial = 0; trial < 60; ++trial) {
    expect_maximum_flows<std::int64_t>(random, random.between(2, 6));
    expect_maximum_flows<Int128>(random, random.between(2, 6));
    expect_maximum_flows<BigInt>(random, random.between(2, 6));
  }
}

TEST(MaxFlow, LeavesOverJustWhatItsCutHoldsBack) {
  Random random(2);
  for (int trial = 0; trial < 40; ++trial) {
    expect_maximum_flows<std::int64_t>(random, random.between(20, 400));
  }
}

TEST(MaxFlow, CancelsCyclesAndNothingElse) {
  Watch watch;
  std::vector<Edge> edges;
  const MaxFlowGraph graph(5, {{0, 1}, {1, 2}, {2, 3}, {3, 1}, {2, 4}, {4, 1}}, edges, watch);
  Amounts flows(graph.edge_count());
  const Amounts given = {2, 9, 4, 4, 5, 3};
  for (std::size_t at = 0; at < edges.size(); ++at) flows[edges[at]] = given[at];
  cancel_cycles(graph, flows, watch);
  const Amounts expected = {2, 2, 0, 0, 2, 0};
  for (std::size_t at = 0; at < edges.size(); ++at) EXPECT_EQ(flows[edges[at]], expected[at]);
}

}  // namespace
}  // namespace fairfront
