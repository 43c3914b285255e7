// No short proof exists for most answers of `path`, so it searches for a route that they miss.

#include <algorithm>
#include <set>

#include "verify/path/rivals.hpp"

namespace fairfront::checker {

namespace {

/// One search from the origin, which the answers of a matrix or of `to_all` share.
struct OriginScores {
  Claim options;
  std::optional<NodeVector<std::vector<Scores>>> by_node{};  ///< Empty if it ran out of steps.
  std::vector<NodeId> reached{};
};

class PathChecker {
 public:
  explicit PathChecker(const Audit& audit)
      : audit_(audit), rules_(audit), network_(rules_.network) {
    require(
        audit.result["from"] == audit.options["from"] && audit.result["to"] == audit.options["to"],
        "the result names other ends than its question");
  }

  void check() {
    require(rules_.is_front == audit_.result.has("front"), "only a question for a front has one");
    const bool is_solved = audit_.status == Status::optimal || audit_.status == Status::approximate;
    require(!is_solved || (audit_.status == Status::approximate) == (rules_.stretch > 1),
            "a front is approximate just if its epsilon is above 0");
    const bool has_values = audit_.has_values();
    if (audit_.status == Status::unbounded) {
      check_cycle(audit_.result["cycle"]);
      return;
    }
    if (!fix_limits_by_best()) return;
    std::vector<Scores> points;
    if (has_values) points.push_back(check_route(audit_.result));
    for (const Claim& point :
         rules_.is_front ? audit_.result["front"].items() : std::vector<Claim>{}) {
      points.push_back(check_route(point));
    }
    require(audit_.status != Status::infeasible || points.empty(),
            "the result is infeasible, but has routes");
    require(!is_solved || !points.empty(), "the result is optimal, but has no route");
    if (rules_.is_front && audit_.status != Status::infeasible) {
      require_front(points, audit_.watch);
      audit_.checked("no point of the front beats another");
    }
    if (audit_.status != Status::stopped) check_none_is_missed(points);
  }

 private:
  bool fix_limits_by_best() {
    for (PathLimit& limit : rules_.limits) {
      if (!limit.is_by_best) continue;
      try {
        const std::optional<Number> best = best_score(rules_, limit.measure, audit_.watch);
        limit.most = best ? limit.most * *best : Number::infinity();
      } catch (const OutOfSteps&) {
        audit_.unchecked("anything of an answer under '" + limit.text + "'");
        return false;
      }
    }
    return true;
  }

  void require_allowed(const Walk& walk, const Claim& route) const {
    audit_.watch.tick(walk.nodes.size());
    rules_.positions.require_legal(walk, route);
    for (const NodeId node : walk.nodes) {
      require(!rules_.avoided.contains(node), route, " does not avoid '", network_.name(node), "'");
    }
    for (const ArcId arc : walk.arcs) {
      require(rules_.is_open(arc), route, " uses row ", index(arc) + 1, ", which is closed");
    }
  }

  Scores check_route(const Claim& holder) {
    const Claim route = holder["route"];
    const Walk walk = require_walk(network_, route, rules_.from, rules_.to);
    require_allowed(walk, route);
    if (rules_.positions.has_rules()) {
      audit_.checked("each route keeps the rules on turns and barriers");
    } else {
      std::vector<NodeId> sorted = walk.nodes;
      std::ranges::sort(sorted);
      require(std::ranges::adjacent_find(sorted) == sorted.end(), route, " repeats a node");
    }
    for (const PathLimit& limit : rules_.limits) {
      require(limit.measure.score(walk) <= limit.most, route, " breaks the limit '", limit.text,
              "'");
    }
    Scores scores;
    NamedValues values;
    for (const ArcMeasure& measure : rules_.by) {
      const Criterion& criterion = measure.criterion;
      scores.push_back(measure.score(walk));
      const bool is_null = walk.arcs.empty() && criterion.is_bottleneck();
      values.emplace_back(criterion.name, is_null ? Value() : criterion.turn(scores.back()));
    }
    require_values(holder, values);
    audit_.checked("each route follows the network, keeps the limits and has the values given");
    return scores;
  }

  void check_cycle(const Claim& cycle) {
    std::erase_if(rules_.limits, [](const PathLimit& limit) {
      return limit.is_by_best && limit.measure.criterion.is_bottleneck();
    });
    const NodeId first = node_named(network_, cycle["nodes"].at(0));
    const Walk once = require_walk(network_, cycle, first, first);
    const auto gains = [&](const ArcMeasure& measure) {
      return measure.gains && measure.score(once) < 0;
    };
    require(std::ranges::any_of(rules_.by, gains) ||
                std::ranges::any_of(rules_.limits, gains, &PathLimit::measure),
            "no sum is negative round ", cycle);
    require_allowed(once, cycle);
    require(network_.is_passable(first), cycle, " crosses a zone");
    require(std::ranges::all_of(once.arcs, [&](ArcId arc) { return rules_.is_usable(arc); }), cycle,
            " breaks a limit");
    // A route must be able to join it, go round as often as there are positions to be in, and
    // leave.
    const std::vector<bool> reached = joined_positions(rules_, true, audit_.watch);
    const std::vector<bool> reaching = joined_positions(rules_, false, audit_.watch);
    std::vector<NodeId> here = rules_.positions.at(first);
    const std::size_t rounds = here.size();
    std::erase_if(here, [&](NodeId position) { return !reached[index(position)]; });
    for (std::size_t step = 0; step < rounds * once.arcs.size(); ++step) {
      const std::size_t at = step % once.arcs.size();
      std::set<NodeId> next;
      for (const NodeId position : here) {
        for (const auto [head, arc] : rules_.positions.out()[position]) {
          audit_.watch.tick();
          if (arc == once.arcs[at] && rules_.positions.node(head) == once.nodes[at + 1])
            next.insert(head);
        }
      }
      here.assign(next.begin(), next.end());
    }
    require(std::ranges::any_of(here, [&](NodeId position) { return reaching[index(position)]; }),
            cycle, " is on no way between the two ends");
    audit_.checked(
        "a route can go round the cycle as often as it likes, and a sum is negative round it");
  }

  /// Null where one search from the origin would not serve, or would cost more than it saves.
  const OriginScores* shared_scores() {
    const bool is_matrix =
        audit_.inputs.has("destinations") && !rules_.is_front && !rules_.has_hard_limits() &&
        std::ranges::all_of(rules_.by,
                            [](const ArcMeasure& one) { return one.criterion.is_sum(); });
    if ((!is_matrix && !audit_.options.has("to_all")) || !audit_.turn.is_whole_batch ||
        rules_.has_gains() || rules_.stretch > 1 ||
        std::ranges::any_of(rules_.limits, &PathLimit::is_by_best)) {
      return nullptr;
    }
    auto* kept = std::any_cast<OriginScores>(&audit_.turn.kept);
    if (kept != nullptr && kept->options["from"] == audit_.options["from"]) return kept;
    kept = &audit_.turn.kept.emplace<OriginScores>(OriginScores{audit_.options});
    kept->by_node = scores_to_all(rules_, audit_.watch);
    for (const NodeId node : kept->by_node->ids()) {
      if (!(*kept->by_node)[node].empty()) kept->reached.push_back(node);
    }
    return kept;
  }

  std::optional<Scores> find_missed(const std::vector<Scores>& points) {
    const bool must_reach_all = audit_.options.has("to_all") && audit_.turn.is_whole_batch;
    const std::string all_reached = "each node that can be reached has its answer";
    const OriginScores* shared = shared_scores();
    if (shared == nullptr) {
      if (must_reach_all) audit_.unchecked(all_reached);
      return missed_route(rules_, points, audit_.watch);
    }
    if (!shared->by_node) throw OutOfSteps();
    if (must_reach_all) {
      const std::size_t at = audit_.turn.position;
      const bool ends_early =
          at + 1 == audit_.turn.answers.size() && at + 1 < shared->reached.size();
      require(at < shared->reached.size() && shared->reached[at] == rules_.to && !ends_early,
              "the answers are not those of the nodes that can be reached, in order");
      audit_.checked(all_reached);
    }
    for (const Scores& scores : (*shared->by_node)[rules_.to]) {
      if (!std::ranges::binary_search(points, scores)) return scores;
    }
    return std::nullopt;
  }

  void check_none_is_missed(const std::vector<Scores>& points) {
    std::string claim = "no route is better";
    if (rules_.is_front) claim = "no route beats a point of the front, and no point is missing";
    if (rules_.stretch > 1) claim = "each route has a point of the front within epsilon of it";
    if (points.empty()) claim = "there is no route";
    // Programs rely on the verdict of a stored result, and the first release, which recorded no
    // `without`, left this claim open. A time limit asks for the search all the same.
    if (!audit_.options.has("without") && rules_.has_hard_limits() && !audit_.watch.time_limit()) {
      audit_.unchecked(claim + " (a result of the first release; --time-limit searches for it)");
      return;
    }
    std::optional<Scores> missed;
    try {
      missed = find_missed(points);
    } catch (const OutOfSteps&) {
      audit_.unchecked(claim);
      return;
    }
    if (!missed) {
      audit_.checked(claim);
      return;
    }
    Values values;
    for (std::size_t at = 0; at < missed->size(); ++at) {
      values.add(rules_.by[at].criterion.name, rules_.by[at].criterion.turn((*missed)[at]));
    }
    require(!points.empty(), "the result is infeasible, but a route exists, with ", values);
    refute(rules_.is_front ? "the front lacks a route with " : "a better route exists, with ",
           values);
  }

  const Audit& audit_;
  PathRules rules_;
  const Network& network_;
};

}  // namespace

void check_path(const Audit& audit) { PathChecker(audit).check(); }

}  // namespace fairfront::checker
