#include "paths/path/explain.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/text.hpp"
#include "paths/path/solver.hpp"

namespace fairfront::paths {

namespace {

PathResult solve_side(const Problem& side, Ends ends, Watch& watch) {
  if (ends.source != ends.target) return make_solver(side)->solve({ends}, watch);
  PathResult result;
  result.front.push_back({side.values_of_route({})});
  return result;
}

std::vector<std::string> texts_of(const std::vector<Limit>& limits) {
  std::vector<std::string> texts;
  texts.reserve(limits.size());
  for (const Limit& limit : limits) texts.push_back(limit.text);
  return texts;
}

/// Says so if the best route under `others` misses `limit`.
std::optional<std::string> shortfall(const Problem& problem, const Limit& limit,
                                     const std::vector<Limit>& others, Ends ends, Watch& watch) {
  const PathResult best = solve_side(side_problem(problem, limit.criterion, others), ends, watch);
  if (best.status != Status::optimal) return std::nullopt;
  const Value& value = best.front.front().values[0];
  if (limit.is_met_by(value)) return std::nullopt;
  return fmt::format("meets {}{}: the best {} that can be had is {}", quote(limit.text),
                     others.empty() ? "" : " together with " + list_names(texts_of(others)),
                     limit.criterion.name, value.to_string());
}

std::string unmet_limits(const Problem& problem, Ends ends, Watch& watch) {
  for (const Limit& limit : problem.limits) {
    if (const auto alone = shortfall(problem, limit, {}, ends, watch)) return *alone;
  }
  std::vector<Limit> earlier;
  for (const Limit& limit : problem.limits) {
    if (!earlier.empty()) {
      if (const auto clash = shortfall(problem, limit, earlier, ends, watch)) return *clash;
    }
    earlier.push_back(limit);
  }
  return fmt::format("meets {}{}", list_names(texts_of(problem.limits)),
                     problem.limits.size() > 1 ? " together" : "");
}

/// What stands between two nodes that no open route joins.
std::string obstacle(const Problem& problem, Problem open, Ends ends, Watch& watch, Solver* own) {
  if (!open.closed.empty()) {
    open.closed.clear();
    if (solve_side(open, ends, watch).status == Status::optimal) {
      const bool any_infinite = std::ranges::any_of(
          problem.dimensions, [](const Dimension& one) { return one.measure.closes_arcs(); });
      std::vector<std::string> nodes;
      nodes.reserve(problem.avoid.size());
      for (const NodeId node : problem.avoid) nodes.emplace_back(problem.network->name(node));
      std::string avoided = list_names(nodes);
      const auto add = [&](const std::string& more) {
        avoided += (avoided.empty() ? "" : " and ") + more;
      };
      if (!problem.without.empty()) add("the arcs with " + list_names(problem.without, "or"));
      if (any_infinite) add("the arcs of infinite cost");
      return " that avoids " + avoided;
    }
  }
  const detail::NetworkData& network = problem.roads->users().data();
  if (network.out[ends.source].empty()) return ": no arc leaves the origin";
  if (network.in[ends.target].empty()) return ": no arc enters the destination";
  if (problem.roads->is_expanded()) {
    Problem lawless = open;
    lawless.network = &problem.roads->users();
    if (solve_side(lawless, ends, watch).status == Status::optimal) {
      return " that takes no banned turn and crosses no barrier";
    }
  }
  const Ends back{ends.target, ends.source};
  const bool is_the_same = own != nullptr && problem.closed.empty() && !problem.needs_labels();
  if ((is_the_same ? own->solve({back}, watch) : solve_side(open, back, watch)).status ==
      Status::optimal) {
    return ", only the other way; if the arcs are two-way, take the network as undirected";
  }
  return network.zones.empty() ? "" : " that crosses no zone";
}

}  // namespace

std::string explain_infeasible(const Problem& problem, Ends ends, Watch& watch, Solver* own) {
  const std::string from = quote(problem.network->name(ends.source));
  const std::string to = quote(problem.network->name(ends.target));
  for (const NodeId node : problem.avoid) {
    if (node == ends.source) return fmt::format("the origin {} is itself to be avoided", from);
    if (node == ends.target) return fmt::format("the destination {} is itself to be avoided", to);
  }
  const Problem open = side_problem(problem, parse_criterion("hops"), {});
  if (problem.limits.empty() || solve_side(open, ends, watch).status == Status::infeasible) {
    return fmt::format("there is no route from {} to {}{}", from, to,
                       obstacle(problem, open, ends, watch, own));
  }
  return fmt::format("no route from {} to {} {}", from, to, unmet_limits(problem, ends, watch));
}

std::string brief_reason(const Problem& problem, Ends ends) {
  std::vector<std::string> limits = texts_of(problem.limits);
  for (const Limit& limit : problem.relative_limits) limits.push_back(limit.text);
  return fmt::format("there is no route from {} to {}{}", quote(problem.network->name(ends.source)),
                     quote(problem.network->name(ends.target)),
                     limits.empty() ? "" : " that meets " + list_names(limits));
}

}  // namespace fairfront::paths
