// A route is checked against a plain search: storing a potential for each node would cost more.

#include <algorithm>
#include <functional>
#include <queue>
#include <set>

#include "core/columns/cell_choice.hpp"
#include "core/network_data.hpp"
#include "verify/criteria.hpp"

namespace fairfront::checker {

namespace {

/// A criterion on the arcs of the network.
struct Measure {
  Measure(const Network& network, Criterion named) : criterion(std::move(named)) {
    if (criterion.kind != Criterion::Kind::hops) column = &network.arcs().column(criterion.column);
  }

  [[nodiscard]] Number extend(const Number& score, ArcId arc) const {
    const Number longer = criterion.extend(score, column ? column->number(index(arc)) : 1);
    require(longer >= score, "row ", index(arc) + 1, " has no valid ", criterion.name);
    return longer;
  }

  [[nodiscard]] Number score(const Walk& walk) const {
    Number total = criterion.start();
    for (const ArcId arc : walk.arcs) total = extend(total, arc);
    return total;
  }

  [[nodiscard]] bool closes(ArcId arc) const {
    return criterion.kind == Criterion::Kind::sum && column->kind(index(arc)) == CellKind::infinite;
  }

  Criterion criterion;
  const Column* column = nullptr;
};

struct Cap {
  Measure measure;
  Number most;
  std::string text;
};

/// Which ways out of a position may be taken.
using Open = std::function<bool(NodeId tail, Link link)>;

class PathChecker {
 public:
  explicit PathChecker(const Audit& audit)
      : audit_(audit),
        network_(audit.inputs.network()),
        positions_(audit.inputs.positions(audit.watch)),
        from_(node_named(network_, audit.options["from"])),
        to_(node_named(network_, audit.options["to"])) {
    require(
        audit.result["from"] == audit.options["from"] && audit.result["to"] == audit.options["to"],
        "the result names other ends than its question");
    for (const std::string& text : audit.options["by"].texts()) {
      by_.emplace_back(network_, Criterion(text));
    }
    require(!by_.empty(), "the question has no criterion");
    for (const std::string& text : audit.options["limit"].texts()) {
      const Limit limit(text);
      caps_.push_back({{network_, limit.criterion}, limit.most(), text});
    }
    for (const Claim& name : audit.options["avoid"].items()) {
      avoided_.insert(node_named(network_, name));
    }
    if (!audit.options.has("without")) return;
    for (const std::string& text : audit.options["without"].texts()) {
      const CellChoice choice(network_.arcs(), text);
      closed_rows_.insert(choice.rows.begin(), choice.rows.end());
    }
  }

  void check() {
    require(audit_.status != Status::unbounded, "a route cannot be unbounded");
    const bool pareto = audit_.options["pareto"].flag();
    require(pareto == audit_.result.has("front"), "only a question for a front has one");
    std::vector<Scores> points;
    if (audit_.has_values()) points.push_back(check_route(audit_.result));
    for (const Claim& point : pareto ? audit_.result["front"].items() : std::vector<Claim>{}) {
      points.push_back(check_route(point));
    }
    if (audit_.status == Status::infeasible) {
      require(points.empty(), "the result is infeasible, but has routes");
      check_none();
      return;
    }
    if (pareto) {
      require_front(points, audit_.watch);
      audit_.checked("no point of the front beats another");
    }
    if (audit_.status == Status::stopped) return;
    require(!points.empty(), "the result is optimal, but has no route");
    if (pareto) {
      check_ends_of_front(points);
    } else {
      check_best(points[0]);
    }
  }

 private:
  Scores check_route(const Claim& holder) {
    const Claim route = holder["route"];
    const Walk walk = require_walk(network_, route, from_, to_);
    audit_.watch.tick(walk.nodes.size());
    positions_.require_legal(walk, route);
    if (positions_.has_rules()) audit_.checked("each route keeps the rules on turns and barriers");
    require(positions_.has_rules() ||
                std::set(walk.nodes.begin(), walk.nodes.end()).size() == walk.nodes.size(),
            route, " repeats a node");
    for (const NodeId node : walk.nodes) {
      require(!avoided_.contains(node), route, " does not avoid '", network_.name(node), "'");
    }
    for (const Cap& cap : caps_) {
      require(cap.measure.score(walk) <= cap.most, route, " breaks the limit '", cap.text, "'");
    }
    for (const ArcId arc : walk.arcs) {
      require(is_usable(arc), route, " uses row ", index(arc) + 1, ", which is closed");
    }
    Scores scores;
    NamedValues values;
    for (const Measure& measure : by_) {
      const Criterion& criterion = measure.criterion;
      scores.push_back(measure.score(walk));
      const bool is_null = walk.arcs.empty() && criterion.is_bottleneck();
      values.emplace_back(criterion.name, is_null ? Value() : criterion.turn(scores.back()));
    }
    require_values(holder, values);
    audit_.checked("each route follows the network, keeps the limits and has the values given");
    return scores;
  }

  /// An arc that breaks a limit by itself is of no use to any route.
  [[nodiscard]] bool is_usable(ArcId arc) const {
    const auto allows = [arc](const Cap& cap) {
      const Measure& measure = cap.measure;
      return !measure.closes(arc) && measure.extend(measure.criterion.start(), arc) <= cap.most;
    };
    return !closed_rows_.contains(index(arc)) && std::ranges::all_of(caps_, allows) &&
           std::ranges::none_of(by_, [arc](const Measure& measure) { return measure.closes(arc); });
  }

  [[nodiscard]] Open usable() const {
    return [this](NodeId tail, Link link) {
      return (tail == from_ || network_.is_passable(positions_.node(tail))) &&
             !avoided_.contains(positions_.node(link.node)) && is_usable(link.arc);
    };
  }

  /// Dijkstra's method: the least score of each position that is no farther than the end.
  std::vector<std::optional<Number>> search(const Measure& measure, const Open& open) {
    std::vector<std::optional<Number>> least(positions_.size());
    using Entry = std::pair<Number, NodeId>;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
    if (!avoided_.contains(from_)) queue.emplace(measure.criterion.start(), from_);
    while (!queue.empty()) {
      const auto [score, node] = queue.top();
      queue.pop();
      audit_.watch.tick();
      if (least[index(to_)] && score > *least[index(to_)]) break;
      if (least[index(node)]) continue;
      least[index(node)] = score;
      for (Link link : positions_.out()[node]) {
        if (positions_.node(link.node) == to_) link.node = to_;  // however a route ends
        if (least[index(link.node)] || !open(node, link)) continue;
        queue.emplace(measure.extend(score, link.arc), link.node);
      }
    }
    return least;
  }

  /// The lexicographic optimum, with limits on sums and products set aside; empty without a route.
  /// After each criterion, only the arcs that a best route may use stay open.
  Scores best_scores(const std::vector<Measure>& measures) {
    Scores best;
    Open open = usable();
    for (const Measure& measure : measures) {
      std::vector<std::optional<Number>> least = search(measure, open);
      if (!least[index(to_)]) return {};
      const Number score = best.emplace_back(*least[index(to_)]);
      if (measure.criterion.kind == Criterion::Kind::reliable && score == 0) continue;  // all tie
      open = [&measure, score, before = std::move(open), least = std::move(least)](NodeId tail,
                                                                                   Link link) {
        if (!before(tail, link)) return false;
        if (measure.criterion.is_bottleneck()) return measure.extend(score, link.arc) == score;
        return least[index(tail)] &&
               measure.extend(*least[index(tail)], link.arc) == least[index(link.node)];
      };
    }
    return best;
  }

  /// Those on sums and products, which make the problem NP-hard.
  [[nodiscard]] std::ptrdiff_t hard_limits() const {
    return std::ranges::count_if(
        caps_, [](const Cap& cap) { return !cap.measure.criterion.is_bottleneck(); });
  }

  void check_best(const Scores& scores) {
    if (best_scores(by_) == scores) {
      audit_.checked("no route is better");
      return;
    }
    require(hard_limits() > 0, "a better route exists");
    audit_.unchecked("no route within a limit on a sum or a product is better");
  }

  void check_ends_of_front(const std::vector<Scores>& points) {
    audit_.unchecked("no route beats a point of the front, and no point is missing");
    if (hard_limits() > 0) return;
    for (std::size_t first = 0; first < by_.size(); ++first) {
      const auto shift = static_cast<std::ptrdiff_t>(first);
      std::vector<Measure> order = by_;
      std::ranges::rotate(order, order.begin() + shift);
      Scores best = best_scores(order);
      std::ranges::rotate(best, best.end() - shift);
      require(std::ranges::binary_search(points, best), "the front lacks the best route by ",
              order[0].criterion.name);
    }
    audit_.checked("the front has the best route by each criterion");
  }

  void check_none() {
    const auto is_out_of_reach = [&](const Cap& cap) {
      return best_scores({cap.measure}).at(0) > cap.most;
    };
    if (best_scores({by_[0]}).empty() || std::ranges::any_of(caps_, is_out_of_reach)) {
      audit_.checked("there is no route");
      return;
    }
    require(hard_limits() > 1, "the result is infeasible, but a route exists");
    audit_.unchecked("no route meets all limits on sums and products at once");
  }

  const Audit& audit_;
  Network network_;
  const Positions& positions_;
  NodeId from_;
  NodeId to_;
  std::vector<Measure> by_;
  std::vector<Cap> caps_;
  std::set<NodeId> avoided_;
  std::set<std::size_t> closed_rows_;
};

}  // namespace

void check_path(const Audit& audit) { PathChecker(audit).check(); }

}  // namespace fairfront::checker
