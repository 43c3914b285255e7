#include <algorithm>
#include <map>

#include "verify/distances.hpp"
#include "verify/stations.hpp"

namespace fairfront::checker {

namespace {

std::set<NodeId> with(std::set<NodeId> nodes, NodeId one_more) {
  nodes.insert(one_more);
  return nodes;
}

class MinRangeChecker {
 public:
  explicit MinRangeChecker(const Audit& audit)
      : audit_(audit),
        network_(audit.inputs.network()),
        graph_(network_.data()),
        depot_(node_named(network_, audit.options["depot"])),
        fuel_(entries_of(network_.arcs().column(audit.options["by"].text()))),
        marked_(stations_of(audit, network_)),
        positions_(network_, audit.watch, {}, with(marked_, depot_)),
        out_(positions_, audit.watch),
        back_(positions_, audit.watch) {}

  void check() {
    require(audit_.result["depot"] == audit_.options["depot"],
            "the result names another depot than its question");
    require(audit_.status != Status::unbounded, "a range cannot be unbounded");
    const bool has_range = audit_.has_values();
    if (!has_range && audit_.status == Status::stopped) return;
    check_unreachable();
    require(has_range == (served_.size() == network_.node_count() ||
                          audit_.options["skip_unreachable"].flag()),
            has_range ? "some nodes cannot be served" : "a range that serves the nodes exists");
    if (!has_range) return;

    const Number range = audit_.result["exact"]["range"].number();
    require_values(audit_.result, {{"range", range}});
    check_hops(audit_.result["outward"], "from", "to", range);
    check_hops(audit_.result["homeward"], "to", "from", range);
    check_services(range);
    audit_.checked("with that range, every station and node is served from the depot and back");
    check_proof(audit_.result["proof"], range);
    audit_.checked("no shorter range would do");
    if (!audit_.options.has("serve")) return;
    if (!audit_.options["serve"].is_null()) check_tour(range);
    if (audit_.options["all_tours"].flag()) check_tour_arcs(range);
  }

 private:
  [[nodiscard]] NodeId station_named(const Claim& name) const {
    const NodeId node = node_named(network_, name);
    require(std::ranges::binary_search(stations_, node), name, " is no station that can be used");
    return node;
  }

  void check_unreachable() {
    out_.search(graph_.out, {depot_}, fuel_);
    back_.search(graph_.in, {depot_}, fuel_);
    std::vector<std::string> unreachable;
    for (const NodeId node : IdRange<NodeId>(network_.node_count())) {
      if (!(out_[node] + back_[node]).is_finite()) {
        unreachable.emplace_back(network_.name(node));
        continue;
      }
      served_.push_back(node);
      if (node == depot_ || (marked_.contains(node) && network_.is_passable(node))) {
        stations_.push_back(node);
      }
    }
    require(audit_.result.has("unreachable") ? audit_.result["unreachable"].texts() == unreachable
                                             : unreachable.empty(),
            "the nodes without a round trip are not those listed");
    if (!unreachable.empty()) audit_.checked("no round trip leads to the unreachable nodes");
  }

  /// Each hop has one end that is joined to the depot already, and joins the other.
  void check_hops(const Claim& hops, const char* old_end, const char* new_end,
                  const Number& range) {
    std::map<NodeId, std::vector<Claim>> joined = {{depot_, {}}};  // with the hops that hang on it
    for (const Claim& hop : hops.items()) {
      const auto old = joined.find(station_named(hop[old_end]));
      require(old != joined.end(), hop, " is not joined to the depot");
      require(hop["length"].number() <= range, hop, " is longer than the range");
      old->second.push_back(hop);
      joined.try_emplace(station_named(hop[new_end]));
    }
    for (const auto& [station, own] : joined) {
      if (own.empty()) continue;
      Number longest;
      for (const Claim& hop : own) longest = std::max(longest, hop["length"].number());
      out_.search(old_end == std::string_view("from") ? graph_.out : graph_.in, {station}, fuel_,
                  longest);
      for (const Claim& hop : own) {
        require(out_[station_named(hop[new_end])] == hop["length"].number(), hop,
                " is not of that length");
      }
    }
    require(joined.size() == stations_.size(), hops, " leaves out a station");
  }

  /// A zone that is a station fills the tank between the way out and the way back.
  [[nodiscard]] Number need_of(NodeId node) const {
    return marked_.contains(node) ? std::max(out_[node], back_[node]) : out_[node] + back_[node];
  }

  /// Under turn rules, the way from a station may pass the nodes that another one serves.
  void require_nearest(Distances& nearest, const Adjacency& links,
                       const NodeVector<NodeId>& named) {
    nearest.search(links, stations_, fuel_);
    std::map<NodeId, std::vector<NodeId>> clients;
    for (const NodeId node : served_) clients[named[node]].push_back(node);
    Distances own(positions_, audit_.watch);
    for (const auto& [station, nodes] : clients) {
      const NodeId farthest = std::ranges::max(nodes, {}, [&](NodeId one) { return nearest[one]; });
      own.search(links, {station}, fuel_, nearest[farthest]);
      for (const NodeId node : nodes) {
        require(own[node] == nearest[node], "'", network_.name(node), "' has a nearer station");
      }
    }
  }

  void check_services(const Number& range) {
    const std::vector<Claim> services = audit_.result["services"].items();
    require(services.size() == served_.size(), "there must be one service for each node");
    const auto search = [&](Distances& distances, const Adjacency& links, const char* end) {
      NodeVector<NodeId> named(network_.node_count(), no_node);
      for (std::size_t at = 0; at < served_.size(); ++at) {
        named[served_[at]] = station_named(services[at][end]);
      }
      for (const NodeId station : stations_) {
        require(named[station] == station, "'", network_.name(station), "' must serve itself");
      }
      if (positions_.has_rules()) {
        require_nearest(distances, links, named);
        return;
      }
      // Each station's search keeps to the nodes that name it.
      distances.search(links, stations_, [&](NodeId tail, Link link) {
        return named[tail] == named[link.node] ? fuel_(tail, link) : Number::infinity();
      });
    };
    search(out_, graph_.out, "from");
    search(back_, graph_.in, "to");
    for (std::size_t at = 0; at < served_.size(); ++at) {
      const Claim& service = services[at];
      const NodeId node = served_[at];
      require(
          service["node"].text() == network_.name(node) && service["out"].number() == out_[node] &&
              service["back"].number() == back_[node] && service["need"].number() == need_of(node),
          service, " does not give the drives to and from '", network_.name(node), "'");
      require(need_of(node) <= range, service, " needs more than the range");
    }
  }

  void check_tour(const Number& range) const {
    const NodeId served = node_named(network_, audit_.options["serve"]);
    NodeId here = depot_;
    bool has_served = here == served;
    Number left = range;
    for (const Claim& drive : audit_.result["tour"].items()) {
      const NodeId end = node_named(network_, drive["to"]);
      require(node_named(network_, drive["from"]) == here, drive,
              " starts where the vehicle is not");
      const Walk walk = require_walk(network_, drive, here, end);
      positions_.require_legal(walk, drive);
      Number length;
      for (std::size_t at = 0; at < walk.arcs.size(); ++at)
        length += fuel_(walk.nodes[at], {walk.nodes[at + 1], walk.arcs[at]});
      require(drive["length"].number() == length, drive, " is not of that length");
      require(length <= left, drive, " runs dry");
      const bool refills = end == depot_ || marked_.contains(end);
      require(end == served || end == depot_ || (refills && network_.is_passable(end)), drive,
              " ends at no station");
      left = refills ? range : left - length;
      has_served |= end == served;
      here = end;
    }
    require(has_served && here == depot_, "the tour does not lead to its node and back");
    audit_.checked("the tour serves its node within the range");
  }

  /// The same drives, with all other arcs closed.
  void check_tour_arcs(const Number& range) {
    ArcVector<bool> is_open(network_.arc_count());
    for (const Claim& row : audit_.result["tour_arc_rows"].items())
      is_open[arc_in_row(network_, row)] = true;
    fuel_ = [is_open, all = fuel_](NodeId tail, Link link) {
      return is_open[link.arc] ? all(tail, link) : Number::infinity();
    };
    check_hops(audit_.result["outward"], "from", "to", range);
    check_hops(audit_.result["homeward"], "to", "from", range);
    check_services(range);
    audit_.checked("the arcs of the tours are enough to serve every node");
  }

  void check_proof(const Claim& proof, const Number& range) {
    if (proof.has("remote")) {
      const NodeId remote = node_named(network_, proof["remote"]);
      out_.search(graph_.out, stations_, fuel_);
      back_.search(graph_.in, stations_, fuel_);
      require(std::ranges::binary_search(served_, remote) && need_of(remote) == range,
              "the remote node does not need that range");
      return;
    }
    std::set<NodeId> side;
    for (const Claim& name : proof["side"].items()) side.insert(station_named(name));
    const NodeId from = station_named(proof["gap"]["from"]);
    const NodeId to = station_named(proof["gap"]["to"]);
    require(side.contains(depot_) && side.contains(from) != side.contains(to),
            "the gap does not part the depot's side from another");
    out_.search(side.contains(from) ? graph_.out : graph_.in, {side.begin(), side.end()}, fuel_,
                range);
    for (const NodeId station : stations_) {
      require(side.contains(station) || out_[station] >= range, "the gap is shorter at '",
              network_.name(station), "'");
    }
  }

  const Audit& audit_;
  Network network_;
  const detail::NetworkData& graph_;
  NodeId depot_;
  LengthOf fuel_;
  std::set<NodeId> marked_;
  Positions positions_;
  Distances out_;
  Distances back_;
  std::vector<NodeId> served_;    // sorted
  std::vector<NodeId> stations_;  // those of them that a trip may go on from
};

}  // namespace

void check_min_range(const Audit& audit) { MinRangeChecker(audit).check(); }

}  // namespace fairfront::checker
