#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "core/network_data.hpp"
#include "core/text.hpp"
#include "flows/fair/min_cut.hpp"
#include "kernels/max_flow.hpp"
#include "search/doubts.hpp"

namespace fairfront {

namespace fair {

namespace {

struct Stops {
  NodeId source;
  NodeId via;
  NodeId sink;
};

void check_question(const Network& network, const Stops& stops, const Number& gain) {
  if (gain.sign() <= 0 || !gain.is_finite()) {
    throw Error("the gain must be positive and finite, but it is " + gain.to_string());
  }
  if (stops.source == stops.sink) {
    throw Error(fmt::format("the source {} is also the sink; name two different nodes",
                            quote(network.name(stops.source))));
  }
  if (stops.via == stops.source || stops.via == stops.sink) {
    throw Error(fmt::format("the check vertex {} is also the {}; name three different nodes",
                            quote(network.name(stops.via)),
                            stops.via == stops.source ? "source" : "sink"));
  }
  for (const ArcId arc : network.data().from.ids()) {
    if (network.is_two_way(arc) || network.from(arc) == network.to(arc)) continue;
    throw Error(
        fmt::format("via-flow needs two-way edges, since its cuts give the optimum only for those, "
                    "but {} -> {} "
                    "is directed; add --undirected",
                    quote(network.name(network.from(arc))), quote(network.name(network.to(arc)))));
  }
}

/// The flows before and after the check vertex, doubled, by edge.
///
/// They are first routed one after the other, which gives plain routes but may not fit. What is
/// left is sent by Hu's change of variables: two flows fit an edge together exactly if their sum
/// and their difference each fit it, and those are ordinary flows.
template <class Int>
std::array<std::vector<Int>, 2> doubled_flows(const MaxFlowGraph& graph,
                                              const std::vector<Int>& capacities,
                                              const Stops& stops, const Int& sent,
                                              const Int& gained, Watch& watch) {
  // Adds to `flows`, within `rooms`, until so much goes to the check vertex and so much on from it.
  const auto complete = [&](std::vector<Int> flows, const std::vector<Int>& rooms,
                            const Int& inward, const Int& onward) {
    std::vector<Int> supplies(graph.node_count());
    supplies[node_of(stops.source)] = inward;
    supplies[node_of(stops.via)] = onward - inward;
    supplies[node_of(stops.sink)] = -onward;
    for (Edge edge = 0; edge < flows.size(); ++edge) supplies[graph.head(edge)] += flows[edge];
    std::vector<Node> nodes = graph.nodes();
    MaxFlow<Int> more(graph, watch);
    more.pose(
        nodes, [&](Edge edge) -> Int { return rooms[edge] - flows[edge]; },
        [&](Node node) { return supplies[node]; });
    more.solve();
    for (Edge edge = 0; edge < flows.size(); ++edge) flows[edge] += more.flow(edge);
    return flows;
  };
  // Turns two flows into their sum and their difference; twice over, that doubles them.
  const auto mix = [](std::array<std::vector<Int>, 2>& pair) {
    for (std::size_t edge = 0; edge < pair[0].size(); ++edge) {
      pair[0][edge] += pair[1][edge];
      pair[1][edge] = pair[0][edge] - 2 * pair[1][edge];
    }
  };

  const std::vector<Int> idle(graph.edge_count());
  std::array<std::vector<Int>, 2> pair = {complete(idle, capacities, sent, 0)};
  std::vector<Int> spare = capacities;
  for (Edge edge = 0; edge < spare.size(); ++edge)
    spare[edge] -= std::max<Int>(pair[0][edge], -pair[0][edge]);
  pair[1] = complete(idle, spare, 0, gained);
  mix(pair);
  pair[0] = complete(std::move(pair[0]), capacities, sent, gained);
  pair[1] = complete(std::move(pair[1]), capacities, sent, -gained);
  mix(pair);
  return pair;
}

/// `sent` and `gained` are in `1 / scale` units, and no edge needs more than `most` units.
template <class Int>
ViaFlow route(const Pipes& pipes, const Stops& stops, const Int& sent, const Int& gained,
              const Int& scale, const Int& most, Watch& watch) {
  const MaxFlowGraph& graph = pipes.graph();
  std::vector<Int> capacities = pipes.edge_units(most);
  for (Int& capacity : capacities) capacity *= scale;
  auto doubled = doubled_flows(graph, capacities, stops, sent, gained, watch);

  const BigInt denominator = 2 * to_big(scale) * pipes.unit();
  const auto deal = [&](std::vector<Int>& flows, const FlowOnArcs& taken) {
    cancel_cycles(graph, flows, watch);
    const auto flow_on = [&](Edge edge) {
      return flows[edge] > 0 ? to_number(flows[edge], denominator) : Number();
    };
    const auto room = [&](Pipe pipe) {
      const auto found = std::ranges::lower_bound(taken, pipes.arc(pipe), {}, &FlowOnArc::arc);
      if (found == taken.end() || found->arc != pipes.arc(pipe)) return pipes.capacity(pipe);
      return pipes.capacity(pipe) - std::max(found->amount, -found->amount);
    };
    return pipes.deal(flow_on, room, watch);
  };
  ViaFlow flows{.before = deal(doubled[0], {})};
  flows.after = deal(doubled[1], flows.before);
  return flows;
}

ViaFlow route(const Pipes& pipes, const Stops& stops, const Number& flow, const Number& gain,
              Watch& watch) {
  watch.set_progress("routing the flows");
  const Rational sent = to_rational(flow) * pipes.unit();
  const Rational gained = sent * to_rational(gain);
  const BigInt scale = lcm(sent.get_den(), gained.get_den());
  const BigInt most = ceil_of(sent + gained);
  const BigInt bound = 4 * (pipes.total_units(most) + most + 1) * scale;
  return with_width(width_for(bound), [&]<class Int>(std::type_identity<Int>) {
    return route(pipes, stops, narrow<Int>(floor_of(sent * scale)),
                 narrow<Int>(floor_of(gained * scale)), narrow<Int>(scale), narrow<Int>(most),
                 watch);
  });
}

/// One of the three cuts around the check vertex.
struct Limit {
  std::vector<Node> ends;
  /// How much crosses it for each unit that leaves the source.
  Number load;
  std::string crossing;
};

void solve(const Pipes& pipes, const Stops& stops, const Number& gain, bool values_only,
           Watch& watch, ViaFlowResult& result) {
  const Network& network = pipes.network();
  const std::string via = quote(network.name(stops.via));
  const Node source = node_of(stops.source);
  const Node sink = node_of(stops.sink);
  const std::array<Limit, 3> limits = {
      Limit{{source}, 1, "the flow to " + via}, Limit{{sink}, gain, "the flow on from " + via},
      Limit{{source, sink}, 1 + gain, "the flows to and from " + via}};
  Number flow = Number::infinity();
  std::vector<Pipe> tightest;
  std::vector<Pipe> unlimited;
  for (const Limit& limit : limits) {
    const MinCut cut = min_cut(pipes, limit.ends, node_of(stops.via), watch);
    if (!cut.capacity.is_finite() && limit.ends.size() == 1) {
      unlimited.insert(unlimited.end(), cut.pipes.begin(), cut.pipes.end());
    }
    if (cut.capacity / limit.load >= flow) continue;
    flow = cut.capacity / limit.load;
    tightest = cut.pipes;
    result.bound = {};
    result.bound.add("flow", flow);
    result.reason =
        tightest.empty()
            ? fmt::format("no way joins {} and {}", quote(network.name(NodeId{limit.ends[0]})), via)
            : fmt::format("{} must cross {}, which can carry {}", limit.crossing,
                          pipes.names_of(tightest, "--"), cut.capacity.to_string());
  }
  if (!flow.is_finite()) {
    std::ranges::sort(unlimited);
    unlimited.erase(std::ranges::unique(unlimited).begin(), unlimited.end());
    result.status = Status::unbounded;
    result.reason = "nothing limits the flow along " + pipes.names_of(unlimited, "--");
    if (!values_only) result.unlimited_arcs = pipes.arcs_of(unlimited);
    return;
  }
  if (!values_only) {
    result.solution = route(pipes, stops, flow, gain, watch);
    result.solution->flow_cut = pipes.arcs_of(tightest);
  }
  result.values = std::exchange(result.bound, {});
}

}  // namespace
}  // namespace fair

ViaFlowResult via_flow(const Network& network, std::string_view from, std::string_view via,
                       std::string_view to, const ViaFlowOptions& options, const RunOptions& run) {
  Watch watch(run);
  const fair::Stops stops{fair::terminal(network, from, "source"), network.node(via),
                          fair::terminal(network, to, "sink")};
  const Column& capacity = fair::capacity_column(network, options.capacity);
  fair::check_question(network, stops, options.gain);
  doubt_flows(network, {options.capacity}, watch);
  ViaFlowResult result;
  const auto stop = run_until_stopped([&] {
    watch.check();
    const std::vector<NodeId> open = {stops.source, stops.via, stops.sink};
    const fair::Pipes pipes(network, capacity, {.starts = open, .ends = open}, watch);
    fair::solve(pipes, stops, options.gain, run.values_only, watch, result);
  });
  conclude(result, stop, watch);
  return result;
}

}  // namespace fairfront
