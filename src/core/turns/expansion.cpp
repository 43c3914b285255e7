// A node is split where the ways on depend on how a route came. It gets a copy for each such
// arrival, and one for all arrivals that leave the route free.
//
// The rule on U-turns would split every node of a two-way road. But a route gains by a U-turn only
// if it thus comes back to a junction that forbade it something, and that takes two-way roads all
// the way from the junction. Elsewhere a U-turn can be cut out of the route, so no copy is made.

#include "core/turns/expansion.hpp"

#include <algorithm>
#include <span>

#include "core/turns/ban_matcher.hpp"

namespace fairfront::detail {

namespace {

/// What matters of the way by which a route came to a node. By default, nothing does.
struct Arrival {
  BanMatcher::Match match = BanMatcher::none;
  NodeId previous = no_node;

  auto operator<=>(const Arrival&) const = default;
};

class Expander {
 public:
  Expander(const NetworkData& network, const TurnStops* stops, Watch& watch)
      : network_(network),
        watch_(watch),
        node_count_(network.names.size()),
        bans_(network.turns.banned, node_count_, watch),
        marks_(node_count_) {
    for (const NodeId node : network.turns.barriers) marks_[node].is_barrier = true;
    if (stops == nullptr) {
      if (network.turns.limits_u_turns) mark_roads_from_bans();
      return;
    }
    for (Marks& marks : marks_) marks.limits_u_turns = network.turns.limits_u_turns;
    for (const NodeId node : stops->turning) marks_[node].limits_u_turns = false;
    for (const NodeId node : stops->afresh) marks_[node].is_afresh = true;
  }

  std::shared_ptr<const Expansion> build() {
    make_copies();
    make_arcs();
    data_.names = network_.names;
    data_.names.add_unnamed(arrivals_.size());
    data_.two_way = network_.two_way;
    made_->network = make_network(std::move(data_), watch_);
    return made_;
  }

 private:
  struct Marks {
    bool is_barrier : 1 = false;
    bool limits_u_turns : 1 = false;
    bool is_afresh : 1 = false;
  };

  [[nodiscard]] bool leads(NodeId tail, NodeId head) const {
    return std::ranges::count(network_.out[tail], head, &Link::node) > 0;
  }

  [[nodiscard]] bool is_banned(BanMatcher::Match match, NodeId tail, NodeId head) const {
    return bans_.runs()[bans_.after(match, tail, head)].is_banned;
  }

  /// Marks the two-way roads by which a route under some ban could leave and come back.
  void mark_roads_from_bans() {
    std::vector<NodeId> pending;
    const auto mark = [&](NodeId node) {
      if (!marks_[node].limits_u_turns) pending.push_back(node);
      marks_[node].limits_u_turns = true;
    };
    for (BanMatcher::Match match = 0; match < bans_.runs().size(); ++match) {
      const BanMatcher::Run& run = bans_.runs()[match];
      if (run.size < 2 || run.is_banned) continue;
      if (run.size > 2) mark(run.last);
      for (const Link link : network_.out[run.last]) {
        if (!is_banned(match, run.last, link.node) && leads(link.node, run.last)) mark(run.last);
      }
    }
    while (!pending.empty()) {
      watch_.tick();
      const NodeId node = pending.back();
      pending.pop_back();
      for (const Link link : network_.out[node]) {
        if (!marks_[link.node].limits_u_turns && leads(link.node, node)) mark(link.node);
      }
    }
    for (const Marks marks : marks_) made_->is_lax.push_back(!marks.limits_u_turns);
  }

  [[nodiscard]] Arrival arrival(BanMatcher::Match match, NodeId tail, NodeId head) const {
    const BanMatcher::Match next = bans_.after(match, tail, head);
    const bool matters = next != BanMatcher::none || marks_[head].is_barrier ||
                         (marks_[head].limits_u_turns && leads(head, tail));
    return {next, matters ? tail : no_node};
  }

  [[nodiscard]] bool may_go(Arrival came, NodeId node, NodeId next) const {
    if (came.previous == no_node) return true;
    if (is_banned(came.match, node, next)) return false;
    if (marks_[node].is_barrier) return next == came.previous;
    if (next != came.previous || !marks_[node].limits_u_turns) return true;
    const BanMatcher::Match last_arc = bans_.after(BanMatcher::none, came.previous, node);
    return std::ranges::all_of(network_.out[node], [&](Link link) {
      return link.node == next || is_banned(last_arc, node, link.node);
    });
  }

  void make_copies() {
    const NodeLists<Arrival> within_bans(node_count_, [&](const auto& add) {
      for (BanMatcher::Match match = 0; match < bans_.runs().size(); ++match) {
        const BanMatcher::Run& run = bans_.runs()[match];
        if (run.size > 2 && !run.is_banned) add(run.last, Arrival{match, run.before});
      }
    });
    data_.zones = network_.zones;
    data_.zones.resize(node_count_);
    std::vector<Arrival> own;
    for (const NodeId node : marks_.ids()) {
      watch_.tick();
      made_->first_copy.push_back(static_cast<std::uint32_t>(node_count_ + arrivals_.size()));
      if (network_.is_zone(node) || marks_[node].is_afresh) continue;
      own.assign(within_bans[node].begin(), within_bans[node].end());
      for (const Link link : network_.in[node]) {
        own.push_back(arrival(BanMatcher::none, link.node, node));
      }
      if (std::ranges::all_of(own, [](Arrival one) { return one == Arrival{}; })) continue;
      std::ranges::sort(own);
      arrivals_.insert(arrivals_.end(), own.begin(), std::ranges::unique(own).begin());
      made_->copied_nodes.resize(arrivals_.size(), node);
      data_.zones[index(node)] = true;
    }
    made_->first_copy.push_back(static_cast<std::uint32_t>(node_count_ + arrivals_.size()));
  }

  /// Those of a node's copies, in order.
  [[nodiscard]] std::span<const Arrival> arrivals_at(NodeId node) const {
    const std::size_t first = made_->first_copy[index(node)];
    return {arrivals_.data() + (first - node_count_), made_->first_copy[index(node) + 1] - first};
  }

  [[nodiscard]] NodeId copy_for(const Arrival& listed) const {
    return make_id<NodeId>(node_count_ + static_cast<std::size_t>(&listed - arrivals_.data()));
  }

  void add_arc(NodeId from, NodeId to, ArcId arc) {
    data_.from.push_back(from);
    data_.to.push_back(to);
    made_->copied_arcs.push_back(arc);
  }

  /// Lets a route at `from`, which is `node` or a copy of it, go on beyond the end of `link`.
  void pass_on(NodeId from, Arrival came, NodeId node, Link link) {
    const std::span<const Arrival> listed = arrivals_at(link.node);
    if (listed.empty()) return;
    const Arrival next = listed.size() == 1 ? listed[0] : arrival(came.match, node, link.node);
    add_arc(from, copy_for(*std::ranges::lower_bound(listed, next)), link.arc);
  }

  void make_arcs() {
    std::size_t most = 0;
    for (const NodeId node : marks_.ids()) {
      const std::size_t copies = arrivals_at(node).size();
      most += 2 * copies * network_.out[node].size() + (copies > 0 ? network_.in[node].size() : 0);
    }
    watch_.expect_memory((network_.from.size() + most) * (3 * sizeof(ArcId) + 2 * sizeof(Link)));
    made_->copied_arcs.reserve(most);
    for (auto [ends, own] : {std::pair{&data_.from, &network_.from}, {&data_.to, &network_.to}}) {
      reserve_large(*ends, own->size() + most);
      ends->assign(own->begin(), own->end());
    }
    for (const NodeId node : marks_.ids()) {
      const std::span<const Link> links = network_.out[node];
      watch_.tick(links.size() * (1 + arrivals_at(node).size()));
      for (const Link link : links) pass_on(node, {}, node, link);
      for (const Arrival& came : arrivals_at(node)) {
        for (const Link link : links) {
          if (!may_go(came, node, link.node)) continue;
          add_arc(copy_for(came), link.node, link.arc);
          pass_on(copy_for(came), came, node, link);
        }
      }
    }
  }

  const NetworkData& network_;
  Watch& watch_;
  std::size_t node_count_;
  BanMatcher bans_;
  NodeVector<Marks> marks_;
  std::vector<Arrival> arrivals_;  // by copy
  NetworkData data_;
  std::shared_ptr<Expansion> made_ = std::make_shared<Expansion>();
};

}  // namespace

std::shared_ptr<const Expansion> expand(const NetworkData& network, const TurnStops* stops,
                                        Watch& watch) {
  return Expander(network, stops, watch).build();
}

}  // namespace fairfront::detail
