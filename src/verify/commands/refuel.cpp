// A shortest walk has no short proof, so a plain search looks for a shorter one.

#include <optional>
#include <queue>
#include <tuple>

#include "verify/distances.hpp"
#include "verify/stations.hpp"

namespace fairfront::checker {

namespace {

class RefuelChecker {
 public:
  explicit RefuelChecker(const Audit& audit)
      : audit_(audit),
        network_(audit.inputs.network()),
        from_(node_named(network_, audit.options["from"])),
        to_(node_named(network_, audit.options["to"])),
        length_(entries_of(network_.arcs().column(audit.options["by"].text()))),
        use_(entries_of(network_.arcs().column(audit.options["use"].text()))),
        range_(audit.options["range"].number()),
        stations_(stations_of(audit, network_)),
        positions_(network_, audit.watch, stations_),
        distances_(positions_, audit.watch) {}

  void check() {
    require(audit_.result["from"] == audit_.options["from"] &&
                audit_.result["to"] == audit_.options["to"],
            "the result names other ends than its question");
    require(audit_.status != Status::unbounded, "a walk cannot be unbounded");
    const Number length = audit_.has_values() ? check_walk() : 0;
    if (audit_.status == Status::stopped) return;
    if (audit_.status == Status::optimal) {
      const Fits fits = [&](const Number& used) { return used <= range_; };
      expect(false, finds_walk(length_, length, fits), "no walk is shorter");
    } else {
      check_none();
    }
    check_least_range();
  }

 private:
  using Fits = std::function<bool(const Number& used)>;

  [[nodiscard]] Number fuel(NodeId tail, Link link) const {
    return length_(tail, link).is_finite() ? use_(tail, link) : Number::infinity();
  }

  Number check_walk() {
    const Walk walk = require_walk(network_, audit_.result["route"], from_, to_);
    positions_.require_legal(walk, audit_.result["route"]);
    const std::vector<Claim> stops = audit_.result["stops"].items();
    auto stop = stops.begin();
    Number travelled;
    Number left = range_;
    for (std::size_t at = 0; at < walk.arcs.size(); ++at) {
      const NodeId node = walk.nodes[at];
      if (stop != stops.end() && (*stop)["position"].count() == at) {
        require(node_named(network_, (*stop)["node"]) == node && stations_.contains(node), *stop,
                " is no station on the route");
        require((*stop)["travelled"].number() == travelled && (*stop)["left"].number() == left,
                *stop, " is wrong: the route gives ", travelled, " travelled and ", left, " left");
        left = range_;
        ++stop;
      }
      const Link link{walk.nodes[at + 1], walk.arcs[at]};
      require(fuel(node, link).is_finite(), "row ", index(link.arc) + 1, " is closed");
      travelled += length_(node, link);
      left -= fuel(node, link);
      require(left >= 0, "the vehicle runs dry before '", network_.name(link.node), "'");
    }
    require(stop == stops.end(), "the stops do not follow the route");
    require(audit_.result["left"].number() == left, "the fuel left at the end is ", left);
    require_values(audit_.result, {{audit_.options["by"].text(), travelled}});
    audit_.checked("the walk follows the network, never runs dry and has the values given");
    return travelled;
  }

  /// Whether some walk is shorter than `most`; empty if that takes too long to find out. Walks come
  /// up by their least possible length, so one goes on only if it is the fullest yet at its
  /// position.
  std::optional<bool> finds_walk(const LengthOf& length_of, const Number& most, const Fits& fits) {
    distances_.search(network_.data().in, {to_}, length_of, most);
    NodeVector<Number> least_used(positions_.size(), Number::infinity());
    using Label = std::tuple<Number, Number, NodeId>;
    std::priority_queue<Label, std::vector<Label>, std::greater<>> queue;
    if (distances_[from_] < most && fits(0)) queue.emplace(distances_[from_], 0, from_);
    for (std::size_t steps = 0; !queue.empty();) {
      auto [estimate, used, position] = queue.top();
      queue.pop();
      const NodeId node = positions_.node(position);
      if (node == to_) return true;
      if (stations_.contains(node)) used = 0;
      if (used >= least_used[position] || (position != from_ && !network_.is_passable(node)))
        continue;
      least_used[position] = used;
      for (const auto [next, arc] : positions_.out()[position]) {
        const Link link{positions_.node(next), arc};
        audit_.watch.tick();
        if (!Distances::is_affordable(network_, ++steps, audit_.watch)) return std::nullopt;
        const Number more_used = used + fuel(node, link);
        if (more_used >= least_used[next] || !fits(more_used)) continue;
        const Number longer = estimate - distances_.at_position(position) + length_of(node, link) +
                              distances_.at_position(next);
        if (longer < most) queue.emplace(longer, more_used, next);
      }
    }
    return false;
  }

  std::optional<bool> finds_any(const Fits& fits) {
    return finds_walk([](NodeId, Link) { return Number(); }, 1, fits);
  }

  void expect(bool wanted, std::optional<bool> found, const std::string& claim) const {
    require(found.value_or(wanted) == wanted, "it is not true that ", claim);
    found ? audit_.checked(claim) : audit_.unchecked(claim);
  }

  void check_none() {
    std::set<NodeId> reached;
    for (const Claim& name : audit_.result["proof"]["reached"].items()) {
      reached.insert(node_named(network_, name));
    }
    require(reached.contains(from_) && !reached.contains(to_),
            "the places reached must include the start and not the end");
    if (positions_.has_rules()) {  // where a station leads then depends on the way to it
      expect(false, finds_any([&](const Number& used) { return used <= range_; }),
             "there is no walk");
      return;
    }
    const LengthOf burnt = [this](NodeId tail, Link link) { return fuel(tail, link); };
    distances_.search(network_.data().out, {reached.begin(), reached.end()}, burnt, range_);
    require(!distances_[to_].is_finite(), "the end is within range of the places reached");
    for (const NodeId station : stations_) {
      require(reached.contains(station) || !network_.is_passable(station) ||
                  !distances_[station].is_finite(),
              "the station '", network_.name(station), "' is within range of the places reached");
    }
    audit_.checked("there is no walk");
  }

  void check_least_range() {
    const bool has_least = audit_.result.has("least_range");
    const Number least = has_least ? audit_.result["least_range"].number() : Number::infinity();
    expect(false, finds_any([&](const Number& used) { return used < least; }),
           has_least ? "no range below the least would do" : "no range would do");
    if (!has_least) return;
    expect(true, finds_any([&](const Number& used) { return used <= least; }),
           "the least range would do");
  }

  const Audit& audit_;
  Network network_;
  NodeId from_;
  NodeId to_;
  LengthOf length_;
  LengthOf use_;
  Number range_;
  std::set<NodeId> stations_;
  Positions positions_;
  Distances distances_;
};

}  // namespace

void check_refuel(const Audit& audit) { RefuelChecker(audit).check(); }

}  // namespace fairfront::checker
