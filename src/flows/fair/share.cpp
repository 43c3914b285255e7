#include <fmt/core.h>

#include <algorithm>

#include "core/text.hpp"
#include "flows/fair/lower_bounds.hpp"
#include "flows/fair/min_cut.hpp"
#include "flows/fair/share_division.hpp"
#include "search/doubts.hpp"

namespace fairfront {

namespace fair {

namespace {

constexpr std::uint32_t no_level = MaxFlowGraph::none;

Sharing group_by_ratio(const ShareProblem& problem, const std::vector<Number>& amounts,
                       Watch& watch) {
  Sharing sharing;
  std::vector<std::size_t> order;
  for (std::size_t at = 0; at < amounts.size(); ++at) {
    watch.tick();
    const ShareProblem::Sink& sink = problem.sinks[at];
    sharing.shares.push_back({sink.node, amounts[at], std::nullopt});
    if (sink.weight.sign() == 0) continue;
    sharing.shares.back().ratio = amounts[at] / sink.weight;
    order.push_back(at);
  }
  const auto place_of = [&](std::size_t at) {
    return std::tie(problem.sinks[at].rank, *sharing.shares[at].ratio);
  };
  std::ranges::stable_sort(order, {}, place_of);
  for (const std::size_t at : order) {
    if (sharing.levels.empty() || place_of(sharing.levels.back().sinks[0]) != place_of(at)) {
      ShareLevel& level = sharing.levels.emplace_back(ShareLevel{*sharing.shares[at].ratio});
      if (!problem.priorities.empty()) level.priority = problem.priorities[problem.sinks[at].rank];
    }
    sharing.levels.back().sinks.push_back(at);
  }
  return sharing;
}

/// For each node, the first level with a sink that wants more and could get it from there.
std::vector<std::uint32_t> node_levels(const ShareProblem& problem, const MaxFlowGraph& graph,
                                       const Division& division, Sharing& sharing, Watch& watch) {
  std::vector<std::uint32_t> levels(graph.node_count(), no_level);
  std::vector<Node> pending;
  for (std::uint32_t level = 0; level < sharing.levels.size(); ++level) {
    const auto reach = [&](Node node) {
      if (levels[node] < level) sharing.levels[level].is_behind_others = true;
      if (levels[node] != no_level) return;
      levels[node] = level;
      pending.push_back(node);
    };
    for (const std::size_t at : sharing.levels[level].sinks) {
      if (division.amounts[at] < problem.sinks[at].demand) reach(node_of(problem.sinks[at].node));
    }
    while (!pending.empty()) {
      watch.tick();
      const Node node = pending.back();
      pending.pop_back();
      for (Edge edge = graph.first(node); edge < graph.end(node); ++edge) {
        if (division.has_room[graph.reverse(edge)]) reach(graph.head(edge));
      }
    }
  }
  return levels;
}

struct HoldingPipes {
  std::vector<Pipe> full;
  std::vector<Pipe> forced;
};

/// A level is held down by the pipes that enter its nodes from those of later levels, and by the
/// lower bounds of those that leave for them. Returns the network's own pipes that hold `chosen`.
HoldingPipes name_limits(const ShareProblem& problem, const Pipes& pipes,
                         const std::vector<std::uint32_t>& levels, std::size_t chosen,
                         Sharing& sharing) {
  HoldingPipes holding;
  for (const Floor& floor : pipes.floors()) {
    const std::uint32_t level = levels[index(pipes.network().from(floor.arc))];
    if (level >= levels[index(pipes.network().to(floor.arc))]) continue;
    sharing.levels[level].forced_arcs.push_back(floor.arc);
    if (level == chosen) holding.forced.push_back(floor.pipe);
  }
  for (Pipe pipe = 0; pipe < pipes.size(); ++pipe) {
    const Node from = pipes.from(pipe);
    const Node to = pipes.to(pipe);
    if (levels[from] <= levels[to]) continue;
    ShareLevel& level = sharing.levels[levels[to]];
    if (from == problem.spring) {
      level.spent_supply = true;
    } else if (from == problem.pool) {
      level.spent_sources.push_back(NodeId{to});
    } else {
      level.full_arcs.push_back(pipes.arc(pipe));
      if (levels[to] == chosen) holding.full.push_back(pipe);
    }
  }
  return holding;
}

std::string names_of(const Network& network, const std::vector<NodeId>& nodes) {
  std::vector<std::string> names;
  names.reserve(nodes.size());
  for (const NodeId node : nodes) names.emplace_back(network.name(node));
  return list_names(names, "and", 4);
}

/// The lowest level of the first class that wants more, or else the number of levels.
std::size_t first_short_level(const ShareProblem& problem, const Sharing& sharing) {
  const auto wanting = std::ranges::find_if(sharing.levels, [&](const ShareLevel& level) {
    return std::ranges::any_of(level.sinks, [&](std::size_t at) {
      return sharing.shares[at].amount < problem.sinks[at].demand;
    });
  });
  if (wanting == sharing.levels.end()) return sharing.levels.size();
  const auto first = std::ranges::find(sharing.levels, wanting->priority, &ShareLevel::priority);
  return static_cast<std::size_t>(first - sharing.levels.begin());
}

std::string about_level(const ShareProblem& problem, const Pipes& pipes, const Sharing& sharing,
                        const ShareLevel& level, const HoldingPipes& holding) {
  const auto& [full, forced] = holding;
  std::vector<NodeId> wanting;
  std::vector<NodeId> all;
  for (const std::size_t at : level.sinks) {
    all.push_back(sharing.shares[at].node);
    if (sharing.shares[at].amount < problem.sinks[at].demand) wanting.push_back(all.back());
  }
  const Network& network = pipes.network();
  if (wanting.empty()) {
    return "the lowest ratio is the whole demand of " + names_of(network, all);
  }
  std::string causes;
  const auto add = [&](const std::string& cause) {
    causes += (causes.empty() ? "" : ", and by ") + cause;
  };
  if (level.spent_supply) add("the supply of " + problem.supply.to_string());
  if (!level.spent_sources.empty()) add("the supply at " + names_of(network, level.spent_sources));
  if (!full.empty())
    add((full.size() == 1 ? "the full arc " : "the full arcs ") + pipes.names_of(full));
  if (!forced.empty()) {
    add((forced.size() == 1 ? "the lower bound of " : "the lower bounds of ") +
        pipes.names_of(forced));
  }
  if (causes.empty()) return "no way leads from a source to " + names_of(network, wanting);
  return fmt::format("the lowest ratio, at {}, is held down by {}", names_of(network, wanting),
                     causes);
}

std::string explain_sharing(const ShareProblem& problem, const Pipes& pipes,
                            const Division& division, Sharing& sharing, Watch& watch) {
  const std::size_t chosen = first_short_level(problem, sharing);
  const HoldingPipes holding =
      name_limits(problem, pipes, node_levels(problem, pipes.graph(), division, sharing, watch),
                  chosen, sharing);
  if (chosen == sharing.levels.size()) return "every sink gets its whole demand";
  const ShareLevel& level = sharing.levels[chosen];
  std::string reason = about_level(problem, pipes, sharing, level, holding);
  if (problem.priorities.size() <= 1) return reason;
  return fmt::format("{}within priority {}, {}",
                     chosen > 0 ? "the earlier priorities get their whole demand; " : "",
                     level.priority->to_string(), reason);
}

/// What the sinks among some nodes can take, or the sources among them can give.
OwnAmount own_amount(const ShareProblem& problem, const Network& network,
                     const std::vector<bool>& inside, bool gives) {
  Number sum;
  std::vector<NodeId> nodes;
  const auto add = [&](NodeId node, const Number& amount) {
    if (!inside[index(node)]) return;
    sum += amount;
    nodes.push_back(node);
  };
  if (gives) {
    for (const auto& [node, supply] : problem.sources) add(node, supply);
  } else {
    for (const ShareProblem::Sink& sink : problem.sinks) add(sink.node, sink.demand);
  }
  if (nodes.empty()) return {};
  if (gives && problem.supply < sum) {
    return {problem.supply, "from the supply of " + problem.supply.to_string()};
  }
  std::ranges::sort(nodes);
  nodes.erase(std::ranges::unique(nodes).begin(), nodes.end());
  return {sum, (gives ? "from the supply at " : "to the demand of ") + names_of(network, nodes)};
}

bool can_keep_lower_bounds(const ShareProblem& problem, const Network& network, Watch& watch,
                           ShareResult& result) {
  PipeOptions closed = problem.pipe_options();
  closed.added.push_back({problem.drain, problem.spring, Number::infinity()});
  const Pipes loop(network, problem.capacity, std::move(closed), watch);
  const std::vector<Node> overloaded = overloaded_nodes(loop, watch);
  if (overloaded.empty()) return true;
  const auto own_amount_of = [&](const std::vector<bool>& inside, bool is_short) {
    return own_amount(problem, network, inside, is_short);
  };
  result.lower_cut = refuse_lower_bounds(loop, overloaded, problem.drain, own_amount_of, result);
  return false;
}

void find_sharing(const ShareProblem& problem, const Pipes& pipes, bool values_only, Watch& watch,
                  ShareResult& result) {
  MinCut cut = min_cut(pipes, {problem.spring}, problem.drain, watch);
  if (!cut.capacity.is_finite()) {
    std::erase_if(cut.pipes, [&](Pipe pipe) { return pipe >= pipes.first_added(); });
    result.status = Status::unbounded;
    result.reason = fmt::format("nothing limits the flow along {}; give a --supply or demands",
                                pipes.names_of(cut.pipes));
    if (!values_only) result.unlimited_arcs = pipes.arcs_of(cut.pipes);
    return;
  }
  result.bound.add("total", cut.capacity);

  Division division = divide(problem, pipes, cut.capacity, !values_only, watch);
  Sharing sharing = group_by_ratio(problem, division.amounts, watch);
  result.reason = explain_sharing(problem, pipes, division, sharing, watch);
  Value lowest;
  Value highest;
  if (!sharing.levels.empty()) {
    lowest = std::ranges::min_element(sharing.levels, {}, &ShareLevel::ratio)->ratio;
    highest = std::ranges::max_element(sharing.levels, {}, &ShareLevel::ratio)->ratio;
  }
  sharing.perfect = lowest == highest;
  result.values = std::exchange(result.bound, {});
  result.values.add("lowest", lowest);
  result.values.add("highest", highest);
  sharing.has_flows = !values_only;
  if (sharing.has_flows) sharing.flows = std::move(division.flows);
  result.solution = std::move(sharing);
}

}  // namespace
}  // namespace fair

ShareResult share(const Network& network, std::string_view from, const Table& sinks,
                  const ShareOptions& options, const RunOptions& run) {
  Watch watch(run);
  const fair::ShareProblem problem(network, from, sinks, options);
  doubt_shares(sinks, options.sources.value_or(Table()), network, options.capacity, watch);
  ShareResult result;
  const auto stop = run_until_stopped([&] {
    watch.check();
    if (problem.lower != nullptr && !fair::can_keep_lower_bounds(problem, network, watch, result))
      return;
    const fair::Pipes pipes(network, problem.capacity, problem.pipe_options(), watch);
    fair::find_sharing(problem, pipes, run.values_only, watch, result);
  });
  conclude(result, stop, watch, result.lower_cut);
  return result;
}

}  // namespace fairfront
