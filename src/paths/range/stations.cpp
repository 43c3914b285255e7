#include "paths/range/stations.hpp"

#include "core/columns/cell_words.hpp"
#include "core/text.hpp"
#include "paths/range/lengths.hpp"

namespace fairfront::paths {

namespace {

/// One search, in which a station that is reached becomes a source. Only the nodes that it brings
/// nearer are scanned again.
template <class Int>
std::vector<Hop> join(const detail::NetworkData& network, const Adjacency& links,
                      const Lengths<Int>& fuel, const std::vector<NodeId>& stations, NodeId start,
                      NodeId goal, Watch& watch) {
  struct Reach {
    Int used{};
    NodeId station = no_node;
    bool waits = false;
  };
  struct Entry {
    Int used;
    NodeId node;
    [[nodiscard]] const Int& key() const { return used; }
  };

  NodeVector<Reach> reach(links.node_count());
  for (const NodeId station : stations) reach[station].waits = true;
  std::size_t waiting = stations.size() - (reach[start].waits ? 1 : 0);
  reach[start] = {Int(0), start};
  ComparingHeap<Entry> queue;
  queue.push({Int(0), start});
  std::vector<Hop> hops;
  while (waiting > 0 && start != goal && !queue.empty()) {
    watch.tick();
    const Entry entry = queue.pop();
    Reach& here = reach[entry.node];
    if (entry.used != here.used) continue;
    if (here.waits) {
      hops.push_back({here.station, entry.node, fuel.number(here.used)});
      if (entry.node == goal) break;
      here = {Int(0), entry.node};
      --waiting;
    }
    if (network.is_zone(entry.node) && entry.node != start) continue;
    for (const auto [next, arc] : links[entry.node]) {
      if (!fuel.is_open(arc)) continue;
      Int used = here.used + fuel[arc];
      if (reach[next].station != no_node && reach[next].used <= used) continue;
      reach[next].used = used;
      reach[next].station = here.station;
      queue.push({std::move(used), next});
    }
  }
  return hops;
}

}  // namespace

const Column& length_column(const Network& network, const std::string& name) {
  const Column& column = network.arcs().column(name);
  require_within(column, 0, Number::infinity(), "a length cannot be negative");
  return column;
}

NodeVector<std::uint8_t> mark_stations(const Network& network,
                                       const std::optional<std::vector<std::string>>& names,
                                       const std::string& column_name) {
  NodeVector<std::uint8_t> marks(network.node_count());
  if (names) {
    for (const std::string& name : *names) marks[network.node(name)] = 1;
    return marks;
  }
  const Column* column = network.nodes().find(column_name);
  if (column == nullptr) {
    throw Error("no stations are given; list them with --stations, or mark them in a column " +
                quote(column_name) + " of the --nodes table");
  }
  for (const NodeId node : marks.ids()) marks[node] = says_yes(*column, index(node)) ? 1 : 0;
  return marks;
}

std::vector<NodeId> stations_with(const Network& network, const NodeVector<std::uint8_t>& marks,
                                  NodeId also) {
  std::vector<NodeId> stations;
  for (const NodeId node : marks.ids()) {
    if (node == also || (marks[node] != 0 && network.is_passable(node))) stations.push_back(node);
  }
  return stations;
}

std::vector<Hop> join_stations(const Network& network, const Adjacency& links, const Column& fuel,
                               const Column& other, const std::vector<NodeId>& stations,
                               NodeId start, NodeId goal, Watch& watch) {
  return with_width(width_for(fuel.data().magnitude_sum), [&]<class Int>(std::type_identity<Int>) {
    return join(network.data(), links, Lengths<Int>(fuel, other), stations, start, goal, watch);
  });
}

}  // namespace fairfront::paths
