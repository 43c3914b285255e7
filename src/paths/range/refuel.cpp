#include "fairfront/refuel.hpp"

#include <fmt/core.h>

#include <set>
#include <tuple>

#include "core/text.hpp"
#include "core/turns/legal_network.hpp"
#include "paths/range/lengths.hpp"
#include "paths/range/stations.hpp"
#include "paths/range/trails.hpp"
#include "paths/route.hpp"
#include "search/doubts.hpp"

namespace fairfront {

namespace {

using namespace paths;

/// On the network that is searched, in which each copy of a station is one too.
struct Trip {
  const LegalNetwork& roads;
  const Network& network;
  NodeId source;
  NodeId target;
  const Column& by;
  const Column& use;
  Number range;
  NodeVector<std::uint8_t> is_station;
  std::vector<NodeId> refills;  // the stations and the target
};

/// Finds the least range, and says why if the trip's own is less.
bool is_feasible(const Trip& trip, Watch& watch, RefuelResult& result) {
  const Network& network = trip.network;
  const std::vector<Hop> hops = join_stations(network, network.data().out, trip.use, trip.by,
                                              trip.refills, trip.source, trip.target, watch);
  Hop gap{trip.source, trip.target, 0};
  NodeId node = trip.target;
  for (std::size_t at = hops.size(); at-- > 0;) {
    if (hops[at].to != node) continue;
    if (hops[at].length >= gap.length) gap = hops[at];
    node = hops[at].from;
  }
  if (node == trip.source) result.least_range = gap.length;
  if (result.least_range && gap.length <= trip.range) return true;

  result.status = Status::infeasible;
  gap = {trip.roads.original(gap.from), trip.roads.original(gap.to), gap.length};
  if (result.least_range) result.gap = gap;
  result.reached = {trip.source};
  std::set<NodeId> seen = {trip.source};
  for (std::size_t at = 0; at < hops.size() && hops[at].length <= trip.range; ++at) {
    const NodeId station = trip.roads.original(hops[at].to);
    if (station != trip.target && seen.insert(station).second) result.reached.push_back(station);
  }
  const auto name = [&](NodeId of) { return quote(network.name(of)); };
  result.reason =
      result.least_range
          ? fmt::format(
                "a range of {} is too short from {} to {}: the least that would do is {}, for the "
                "stretch from {} to {}",
                trip.range.to_string(), name(trip.source), name(trip.target),
                gap.length.to_string(), name(gap.from), name(gap.to))
          : fmt::format("there is no route from {} to {}, whatever the range", name(trip.source),
                        name(trip.target));
  return false;
}

/// A* over labels (length, fuel used since the last station). Those of a node come up by length, so
/// one is of use only if it has used less than all before it. The trip must be feasible.
template <class Int>
std::vector<ArcId> shortest_walk(const Trip& trip, const Int& tank, Watch& watch, Int& estimate) {
  struct Label {
    Int estimate;
    Int used;
    NodeId node;
    ArcId arc;
    Trails::Id before;
    [[nodiscard]] auto key() const { return std::tie(estimate, used); }
  };

  const detail::NetworkData& network = trip.network.data();
  const Lengths<Int> length(trip.by, trip.use);
  const Lengths<Int> fuel(trip.use, trip.by);
  const Nearest<Int> to_target(network, network.in, length, {trip.target}, watch);
  const Nearest<Int> to_refill(network, network.in, fuel, trip.refills, watch);
  // A label must use less than this: to get on to a station, and later to beat the earlier labels.
  NodeVector<Int> limit(trip.network.node_count());
  for (const NodeId node : limit.ids()) {
    const bool is_barred = network.is_zone(node) && node != trip.target;
    if (to_target.has(node) && !is_barred) limit[node] = tank - to_refill[node] + 1;
  }
  limit[trip.source] = 1;

  Trails trails;
  ComparingHeap<Label> queue;
  queue.push({to_target[trip.source], Int(0), trip.source, no_arc, Trails::empty});
  constexpr std::size_t labels_between_reports = 1 << 16;
  for (std::size_t count = 1;; ++count) {
    watch.tick();
    if (count % labels_between_reports == 0) {
      watch.set_standing(std::nullopt, to_number(estimate, trip.by.data().denominator).to_double());
    }
    Label label = queue.pop();
    if (label.used >= limit[label.node]) {
      trails.release(label.before);
      continue;
    }
    estimate = label.estimate;
    const Trails::Id walk =
        label.arc == no_arc ? Trails::empty : trails.extend(label.before, label.arc);
    if (label.node == trip.target) return trails.arcs(walk);
    if (trip.is_station[label.node] != 0) label.used = 0;
    limit[label.node] = label.used;
    for (const auto [next, arc] : network.out[label.node]) {
      if (!fuel.is_open(arc)) continue;
      Int used = label.used + fuel[arc];
      if (used >= limit[next]) continue;
      trails.hold(walk);
      queue.push({estimate - to_target[label.node] + length[arc] + to_target[next], std::move(used),
                  next, arc, walk});
    }
    trails.release(walk);
  }
}

/// Fills up as late as it can, which makes the fewest stops.
FuelledWalk with_stops(const Trip& trip, std::vector<ArcId> arcs) {
  for (ArcId& arc : arcs) arc = trip.roads.original(arc);
  FuelledWalk walk{.route = route_along(trip.network.data(), trip.source, std::move(arcs))};
  Number travelled;
  Number used;
  Number used_at_station;
  FuelStop station;
  for (std::size_t at = 0; at < walk.route.arcs.size(); ++at) {
    if (trip.is_station[walk.route.nodes[at]] != 0) {
      station = {at, travelled, trip.range - used};
      used_at_station = used;
    }
    travelled += trip.by.number(index(walk.route.arcs[at]));
    used += trip.use.number(index(walk.route.arcs[at]));
    if (used > trip.range) {
      walk.stops.push_back(station);
      used -= used_at_station;
    }
  }
  walk.left = trip.range - used;
  std::set<NodeId> seen = {trip.source, trip.target};
  for (const FuelStop& stop : walk.stops) seen.insert(walk.route.nodes[stop.position]);
  for (const NodeId node : walk.route.nodes) {
    if (trip.is_station[node] != 0 && seen.insert(node).second) walk.passed.push_back(node);
  }
  return walk;
}

RefuelResult solve_trip(Trip trip, const std::string& by_name, Watch& watch) {
  const Network& network = trip.network;
  trip.is_station.resize(network.node_count());
  for (const NodeId node : trip.is_station.ids()) {
    trip.is_station[node] = trip.is_station[trip.roads.original(node)];
  }
  trip.refills = stations_with(network, trip.is_station, trip.target);

  // No label comes to a station twice, or to any node twice between two stations.
  const detail::ColumnData& by = trip.by.data();
  const detail::ColumnData& use = trip.use.data();
  const BigInt longest = by.magnitude_sum * (trip.refills.size() + 2);
  const BigInt tank = trip.range < to_number(use.magnitude_sum, use.denominator)
                          ? floor_of(to_rational(trip.range) * use.denominator)
                          : use.magnitude_sum;

  RefuelResult result;
  with_width(width_for(longest + use.magnitude_sum + 1), [&]<class Int>(std::type_identity<Int>) {
    Int estimate(0);
    const auto stop = run_until_stopped([&] {
      watch.check();
      if (!is_feasible(trip, watch, result)) return;
      std::vector<ArcId> arcs = shortest_walk(trip, narrow<Int>(tank), watch, estimate);
      if (!watch.values_only()) result.solution = with_stops(trip, std::move(arcs));
      result.values.add(by_name, to_number(estimate, by.denominator));
    });
    if (stop) result.bound.add(by_name, to_number(estimate, by.denominator));
    conclude(result, stop, watch, result.reached);
  });
  return result;
}

}  // namespace

RefuelResult refuel(const Network& network, std::string_view from, std::string_view to,
                    const RefuelOptions& options, const RunOptions& run) {
  Watch watch(run);
  if (options.range < 0) {
    throw Error(fmt::format("the range is {}, but cannot be negative", options.range.to_string()));
  }
  const NodeId source = network.node(from);
  const NodeId target = network.node(to);
  const Column& by = length_column(network, options.by);
  const Column& use = length_column(network, options.use.empty() ? options.by : options.use);
  const auto is_station = mark_stations(network, options.stations, options.station_column);
  doubt_routes(network, {options.by, options.use}, watch);
  RefuelResult result;
  const auto stop = run_until_stopped([&] {
    const LegalNetwork roads(network, {.turning = stations_with(network, is_station, no_node)},
                             watch);
    result = solve_trip({roads, roads.network(), source, target, roads.column(by),
                         roads.column(use), options.range, is_station},
                        options.by, watch);
  });
  if (stop) conclude(result, stop, watch);
  return result;
}

}  // namespace fairfront
