#include <fmt/core.h>

#include <algorithm>

#include "core/text.hpp"
#include "flows/fair/min_cut.hpp"
#include "flows/fair/share_division.hpp"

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
  const auto ratio_of = [&](std::size_t at) -> const Number& { return *sharing.shares[at].ratio; };
  std::ranges::stable_sort(order, {}, ratio_of);
  for (const std::size_t at : order) {
    if (sharing.levels.empty() || sharing.levels.back().ratio != ratio_of(at)) {
      sharing.levels.push_back({ratio_of(at)});
    }
    sharing.levels.back().sinks.push_back(at);
  }
  sharing.perfect = sharing.levels.size() <= 1;
  return sharing;
}

/// For each node, the lowest level with a sink that wants more and could get it from there.
std::vector<std::uint32_t> node_levels(const ShareProblem& problem, const MaxFlowGraph& graph,
                                       const Division& division, const Sharing& sharing,
                                       Watch& watch) {
  std::vector<std::uint32_t> levels(graph.node_count(), no_level);
  std::vector<Node> pending;
  for (std::uint32_t level = 0; level < sharing.levels.size(); ++level) {
    const auto reach = [&](Node node) {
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

/// A level is held down by the pipes that enter its nodes from those of higher levels. Returns
/// those of the lowest level that are the network's own.
std::vector<Pipe> name_limits(const ShareProblem& problem, const Pipes& pipes,
                              const std::vector<std::uint32_t>& levels, Sharing& sharing) {
  std::vector<Pipe> lowest;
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
      if (levels[to] == 0) lowest.push_back(pipe);
    }
  }
  return lowest;
}

std::string names_of(const Network& network, const std::vector<NodeId>& nodes) {
  std::vector<std::string> names;
  names.reserve(nodes.size());
  for (const NodeId node : nodes) names.emplace_back(network.name(node));
  return list_names(names, "and", 4);
}

std::string about_lowest(const ShareProblem& problem, const Pipes& pipes, const Sharing& sharing,
                         const std::vector<Pipe>& full) {
  std::vector<NodeId> wanting;
  const auto wants_more = [&](std::size_t at) {
    return sharing.shares[at].amount < problem.sinks[at].demand;
  };
  if (std::ranges::none_of(sharing.levels, [&](const ShareLevel& level) {
        return std::ranges::any_of(level.sinks, wants_more);
      })) {
    return "every sink gets its whole demand";
  }
  const ShareLevel& level = sharing.levels.front();
  std::vector<NodeId> all;
  for (const std::size_t at : level.sinks) {
    all.push_back(sharing.shares[at].node);
    if (wants_more(at)) wanting.push_back(all.back());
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
  if (causes.empty()) return "no way leads from a source to " + names_of(network, wanting);
  return fmt::format("the lowest ratio, at {}, is held down by {}", names_of(network, wanting),
                     causes);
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
  const std::vector<Pipe> full = name_limits(
      problem, pipes, node_levels(problem, pipes.graph(), division, sharing, watch), sharing);
  result.reason = about_lowest(problem, pipes, sharing, full);
  result.values = std::exchange(result.bound, {});
  const bool has_ratios = !sharing.levels.empty();
  result.values.add("lowest", has_ratios ? sharing.levels.front().ratio : Value());
  result.values.add("highest", has_ratios ? sharing.levels.back().ratio : Value());
  sharing.has_flows = !values_only;
  if (sharing.has_flows) sharing.flows = std::move(division.flows);
  result.solution = std::move(sharing);
}

}  // namespace
}  // namespace fair

ShareResult share(const Network& network, std::string_view from, const Table& sinks,
                  const ShareOptions& options, const RunOptions& run) {
  Watch watch(run);
  const Column& capacity = fair::capacity_column(network, options.capacity);
  const fair::ShareProblem problem(network, from, sinks, options);
  ShareResult result;
  const auto stop = run_until_stopped([&] {
    watch.check();
    const fair::Pipes pipes(network, capacity, problem.pipe_options(), watch);
    fair::find_sharing(problem, pipes, run.values_only, watch, result);
  });
  conclude(result, stop, watch);
  return result;
}

}  // namespace fairfront
