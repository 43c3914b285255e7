#include "fairfront/min_range.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/text.hpp"
#include "core/turns/legal_network.hpp"
#include "paths/range/lengths.hpp"
#include "paths/range/stations.hpp"
#include "paths/range/tours.hpp"
#include "search/doubts.hpp"

namespace fairfront {

namespace {

using namespace paths;

struct Region {
  Network network;  // the one that is searched
  NodeId depot;
  Column by;
  NodeVector<std::uint8_t> is_station;  // by the user's nodes, which are those to serve
  std::optional<NodeId> toured{};
  bool all_tours = false;
  const LegalNetwork* roads = nullptr;
};

bool is_symmetric(const detail::NetworkData& network) {
  return network.zones.empty() &&
         static_cast<std::size_t>(std::ranges::count(network.two_way, true)) == network.from.size();
}

template <class Int>
std::vector<NodeId> unreachable_nodes(const Region& region, const Lengths<Int>& fuel,
                                      Watch& watch) {
  const detail::NetworkData& network = region.network.data();
  const Nearest<Int> out(network, network.out, fuel, {region.depot}, watch);
  const Nearest<Int> back(network, network.in, fuel, {region.depot}, watch);
  std::vector<NodeId> nodes;
  for (const NodeId node : region.is_station.ids()) {
    if (!out.has(node) || !back.has(node)) nodes.push_back(node);
  }
  return nodes;
}

/// As `join_stations` on an undirected network, where some minimum spanning tree of the stations
/// uses only the edges whose ends have different nearest stations (Mehlhorn).
template <class Int>
std::vector<Hop> join_neighbours(const Region& region, const Lengths<Int>& fuel,
                                 const Nearest<Int>& nearest, Watch& watch) {
  struct Crossing {
    Int length{};
    NodeId from{};
    NodeId to{};
    [[nodiscard]] const Int& key() const { return length; }
  };

  const detail::NetworkData& network = region.network.data();
  std::vector<Crossing> crossings;
  for (const ArcId arc : network.from.ids()) {
    watch.tick();
    const NodeId from = network.from[arc];
    const NodeId to = network.to[arc];
    if (fuel.is_open(arc) && nearest.has(from) && nearest.source(from) != nearest.source(to)) {
      crossings.push_back(
          {nearest[from] + fuel[arc] + nearest[to], nearest.source(from), nearest.source(to)});
    }
  }
  const NodeLists<Crossing> around(region.network.node_count(), [&](const auto& add) {
    for (const Crossing& crossing : crossings) {
      add(crossing.from, crossing);
      add(crossing.to, Crossing{crossing.length, crossing.to, crossing.from});
    }
  });

  std::vector<Hop> hops;
  NodeVector<std::uint8_t> is_joined(region.network.node_count());
  ComparingHeap<Crossing> queue;
  queue.push({Int(0), no_node, region.depot});
  while (!queue.empty()) {
    watch.tick();
    const Crossing next = queue.pop();
    if (is_joined[next.to] != 0) continue;
    is_joined[next.to] = 1;
    if (next.from != no_node) hops.push_back({next.from, next.to, fuel.number(next.length)});
    for (const Crossing& crossing : around[next.to]) {
      if (is_joined[crossing.to] == 0) queue.push(crossing);
    }
  }
  return hops;
}

/// Raises `range` to the longest of `hops`, which are in the order of joining, and notes the proof.
void note_gap(const std::vector<Hop>& hops, NodeId Hop::*joined, NodeId depot, Number& range,
              Coverage& coverage) {
  const auto longest = std::ranges::max_element(hops, {}, &Hop::length);
  if (longest == hops.end() || longest->length <= range) return;
  range = longest->length;
  coverage.remote.reset();
  coverage.gap = *longest;
  coverage.side = {depot};
  for (auto hop = hops.begin(); hop != longest; ++hop) coverage.side.push_back((*hop).*joined);
}

/// Every station has to be served too, so all must be joined to the depot both ways; any node is
/// then best served from its nearest ones. False unless all but `skipped` nodes can be served.
template <class Int>
bool cover(const Region& region, const Lengths<Int>& fuel, std::size_t skipped, bool with_services,
           Watch& watch, MinRangeResult& result) {
  const Network& network = region.network;
  const detail::NetworkData& graph = network.data();
  const std::vector<NodeId> stations = stations_with(network, region.is_station, region.depot);
  const Nearest<Int> out(graph, graph.out, fuel, stations, watch);
  std::optional<Nearest<Int>> reverse;
  Coverage coverage;
  if (is_symmetric(graph)) {
    coverage.outward = coverage.homeward = join_neighbours(region, fuel, out, watch);
  } else {
    reverse.emplace(graph, graph.in, fuel, stations, watch);
    const auto join = [&](const Adjacency& links) {
      return join_stations(network, links, region.by, region.by, stations, region.depot, no_node,
                           watch);
    };
    coverage.outward = join(graph.out);
    coverage.homeward = join(graph.in);
  }
  for (Hop& hop : coverage.homeward) std::swap(hop.from, hop.to);
  if (std::min(coverage.outward.size(), coverage.homeward.size()) + 1 < stations.size()) {
    return false;
  }

  const Nearest<Int>& back = reverse ? *reverse : out;
  if (with_services) {
    watch.expect_memory(region.is_station.size() * sizeof(NodeService));
    coverage.services.reserve(region.is_station.size());
  }
  Int greatest(0);
  coverage.remote = region.depot;
  for (const NodeId node : region.is_station.ids()) {
    watch.tick();
    if (!out.has(node) || !back.has(node)) {
      if (skipped-- == 0) return false;
      continue;
    }
    const Int need = region.is_station[node] != 0 ? std::max(out[node], back[node])
                                                  : Int(out[node] + back[node]);
    if (need > greatest) {
      greatest = need;
      coverage.remote = node;
    }
    if (!with_services) continue;
    coverage.services.push_back({node, out.source(node), back.source(node), fuel.number(out[node]),
                                 fuel.number(back[node]), fuel.number(need)});
  }

  Number range = fuel.number(greatest);
  note_gap(coverage.outward, &Hop::to, region.depot, range, coverage);
  note_gap(coverage.homeward, &Hop::from, region.depot, range, coverage);
  const auto name = [&](NodeId node) { return quote(network.name(node)); };
  if (with_services && (region.toured || region.all_tours)) {
    Tours<Int> tours(*region.roads, fuel, stations, out, back, watch);
    if (region.toured) coverage.tour = tours.tour(coverage, *region.toured);
    if (region.all_tours) coverage.tour_arcs = tours.all_arcs(coverage);
  }
  if (coverage.gap) {
    result.reason =
        fmt::format("the gap of {} from station {} to station {} has no shorter way round",
                    range.to_string(), name(coverage.gap->from), name(coverage.gap->to));
  } else if (const NodeId node = *coverage.remote; range > 0) {
    // A station is remote only if it is a zone, where the tank is filled between the two drives.
    const bool refills = region.is_station[node] != 0;
    result.reason = fmt::format(
        "the remote {} {} is {} from the nearest {}station, {}, and then{} {} to {}",
        refills ? "station" : "node", name(node), fuel.number(out[node]).to_string(),
        refills ? "other " : "", name(out.source(node)), refills ? ", on a fresh tank," : "",
        fuel.number(back[node]).to_string(), name(back.source(node)));
  }
  result.values.add("range", range);
  result.solution = std::move(coverage);
  return true;
}

std::string list_nodes(const Network& network, const std::vector<NodeId>& nodes) {
  std::vector<std::string> names;
  names.reserve(nodes.size());
  for (const NodeId node : nodes) names.emplace_back(network.name(node));
  return list_names(names);
}

}  // namespace

MinRangeResult min_range(const Network& network, std::string_view depot,
                         const MinRangeOptions& options, const RunOptions& run) {
  Watch watch(run);
  Region region{network, network.node(depot), length_column(network, options.by),
                mark_stations(network, options.stations, options.station_column)};
  doubt_routes(network, {options.by}, watch);
  if (!options.serve.empty()) region.toured = network.node(options.serve);
  region.all_tours = options.all_tours;
  MinRangeResult result;
  const auto solve = [&]<class Int>(std::type_identity<Int>) {
    const Lengths<Int> fuel(region.by, region.by);
    if (options.skip_unreachable) result.unreachable = unreachable_nodes(region, fuel, watch);
    for (const NodeId node : result.unreachable) {
      region.is_station[node] = 0;
      if (node != region.toured) continue;
      throw Error(fmt::format(
          "no round trip from {} leads to {}, whatever the range; give --serve another node",
          quote(depot), quote(options.serve)));
    }
    if (cover(region, fuel, result.unreachable.size(), !run.values_only, watch, result)) return;
    result.unreachable = unreachable_nodes(region, fuel, watch);
    result.status = Status::infeasible;
    result.reason = fmt::format(
        "no round trip from {} leads to {}, whatever the range; --skip-unreachable serves the rest",
        quote(network.name(region.depot)), list_nodes(network, result.unreachable));
  };
  const auto stop = run_until_stopped([&] {
    watch.check();
    const LegalNetwork roads(
        network, {.afresh = stations_with(network, region.is_station, region.depot)}, watch);
    region.roads = &roads;
    region.network = roads.network();
    region.by = roads.column(region.by);
    with_width(width_for(2 * region.by.data().magnitude_sum), solve);
  });
  conclude(result, stop, watch, result.solution);
  return result;
}

}  // namespace fairfront
