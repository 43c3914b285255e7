#include "fairfront/path.hpp"

#include <algorithm>

#include "paths/path/explain.hpp"
#include "paths/path/solver.hpp"
#include "search/batch.hpp"
#include "search/doubts.hpp"

namespace fairfront {

namespace paths {

namespace {

PathResult stay(const Problem& problem, NodeId node) {
  PathResult result;
  const bool is_allowed =
      std::ranges::count(problem.avoid, node) == 0 &&
      std::ranges::all_of(problem.limits, [&](const Limit& limit) {
        return limit.is_met_by(problem.measure_of(limit.criterion).value_of_route({}));
      });
  if (!is_allowed) {
    result.status = Status::infeasible;
    return result;
  }
  Point<Route>& point = result.front.emplace_back();
  point.values = problem.values_of_route({});
  if (problem.with_routes) point.solution = Route{.nodes = {node}};
  return result;
}

PathResult answer(const Problem& problem, Solver& solver, Ends ends, Watch watch) {
  PathResult result =
      ends.source == ends.target ? stay(problem, ends.source) : solver.solve(ends, watch);
  if (result.status == Status::infeasible) result.reason = explain_infeasible(problem, ends, watch);
  for (Point<Route>& point : result.front) {
    if (!point.solution || !problem.roads->is_expanded()) continue;
    problem.roads->restore(point.solution->nodes, point.solution->arcs);
    // Only a route that is not the best can get better by that.
    if (result.status == Status::stopped)
      point.values = problem.values_of_route(point.solution->arcs);
  }
  if (!problem.pareto && !result.front.empty()) {
    result.values = std::move(result.front.front().values);
    result.solution = std::move(result.front.front().solution);
    result.front.clear();
  }
  return result;
}

}  // namespace

}  // namespace paths

void path_each(const Network& network, const std::vector<Query>& queries,
               const PathOptions& options,
               const std::function<void(std::size_t, PathResult)>& receive, const RunOptions& run) {
  Watch watch(run);
  const LegalNetwork roads(network);
  paths::Problem problem = paths::make_problem(roads, options, !run.values_only);
  problem.query_count = queries.size();
  UsedNames used = options.by;
  used.insert(used.end(), options.limit.begin(), options.limit.end());
  doubt_routes(network, used, watch);
  if (queries.size() == 1 && problem.wants_many())
    problem.threads_per_query = thread_count(run.threads);
  std::vector<paths::Ends> ends;
  ends.reserve(queries.size());
  for (const Query& query : queries) {
    ends.push_back({network.node(query.from), network.node(query.to)});
  }
  const std::size_t workers = queries.size() > 1 ? thread_count(run.threads) : 1;
  std::vector<std::unique_ptr<paths::Solver>> solvers;
  solvers.push_back(paths::make_solver(problem));
  while (solvers.size() < workers) solvers.push_back(solvers.front()->fork());

  const double setup_seconds = watch.seconds();
  watch.set_progress("searching");
  run_in_order(queries.size(), workers, [&](std::size_t position, std::size_t worker) -> Delivery {
    const Stopwatch clock;
    const auto result = std::make_shared<PathResult>(
        paths::answer(problem, *solvers[worker], ends[position], watch));
    result->warnings = watch.warnings();
    result->seconds = clock.seconds() + (position == 0 ? setup_seconds : 0);
    return [&, position, result] {
      watch.set_progress("queries answered", position + 1, queries.size());
      receive(position, std::move(*result));
    };
  });
}

std::vector<PathResult> path(const Network& network, const std::vector<Query>& queries,
                             const PathOptions& options, const RunOptions& run) {
  std::vector<PathResult> results(queries.size());
  const auto keep = [&](std::size_t position, PathResult result) {
    results[position] = std::move(result);
  };
  path_each(network, queries, options, keep, run);
  return results;
}

PathResult path(const Network& network, std::string_view from, std::string_view to,
                const PathOptions& options, const RunOptions& run) {
  const std::vector<Query> one{{std::string(from), std::string(to)}};
  return std::move(path(network, one, options, run).front());
}

}  // namespace fairfront
