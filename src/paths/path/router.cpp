#include "paths/path/router.hpp"

#include <algorithm>

#include "paths/path/explain.hpp"
#include "paths/path/negative.hpp"

namespace fairfront::paths {

namespace {

PathResult stay(const Problem& problem, const Ask& ask) {
  PathResult result;
  const auto is_met = [&](const Limit& limit) {
    return limit.is_met_by(problem.measure_of(limit.criterion).value_of_route({}));
  };
  if (std::ranges::count(problem.avoid, ask.ends.source) > 0 ||
      !std::ranges::all_of(problem.limits, is_met) || !std::ranges::all_of(ask.limits, is_met)) {
    result.status = Status::infeasible;
    return result;
  }
  Point<Route>& point = result.front.emplace_back();
  point.values = problem.values_of_route({});
  if (ask.with_routes) point.solution = Route{.nodes = {ask.ends.source}};
  return result;
}

PathResult solve(const Problem& problem, Solver& solver, const Ask& ask, Watch& watch) {
  return ask.ends.source == ask.ends.target ? stay(problem, ask) : solver.solve(ask, watch);
}

}  // namespace

Router::Router(const Network& network, const PathOptions& options, bool with_routes,
               std::shared_ptr<const ReducedColumns> reduced)
    : options_(options),
      roads_(network),
      has_gains_(has_gains(network, options)),
      problem_(make_problem(roads_, has_gains_ ? without_sums(options) : options, with_routes,
                            std::move(reduced))) {
  for (const Limit& limit : problem_.relative_limits) {
    sides_.push_back(side_problem(problem_, limit.criterion, {}));
  }
  models_.push_back(make_solver(problem_));
  for (const Problem& side : sides_) models_.push_back(make_solver(side));
}

void Router::prepare(const Workload& workload, Watch& watch) {
  if (has_gains_) return;
  watch.set_progress("preparing");
  for (const auto& model : models_) model->prepare(workload, watch);
}

bool Router::can_spread() const { return !has_gains_ && sides_.empty() && !problem_.stretch; }

const RankedSums* Router::ranked_sums() const {
  const auto* sums = dynamic_cast<const RankedSums*>(models_.front().get());
  return can_spread() && sums != nullptr && sums->has_hierarchy() ? sums : nullptr;
}

Router::Solvers Router::borrow() const {
  Solvers solvers;
  const std::scoped_lock lock(mutex_);
  if (idle_.empty()) {
    for (const auto& model : models_) solvers.push_back(model->fork());
  } else {
    solvers = std::move(idle_.back());
    idle_.pop_back();
  }
  return solvers;
}

PathResult Router::answer(const Ask& ask, Reasons reasons, Watch& watch) const {
  if (has_gains_) return answer_with_gains(problem_, options_, ask, reasons, watch);
  Solvers solvers = borrow();
  PathResult result = answer(ask, reasons, solvers, watch);
  // A solver that was stopped may hold much memory, in a state that is of no more use.
  if (result.status != Status::stopped) {
    const std::scoped_lock lock(mutex_);
    idle_.push_back(std::move(solvers));
  }
  return result;
}

PathResult Router::answer(Ask ask, Reasons reasons, Solvers& solvers, Watch& watch) const {
  std::vector<Limit> limits(ask.limits.begin(), ask.limits.end());
  for (std::size_t at = 0; at < sides_.size(); ++at) {
    const PathResult best = solve(sides_[at], *solvers[at + 1], {ask.ends}, watch);
    if (best.status == Status::stopped)
      return {{{.status = Status::stopped, .reason = best.reason}}};
    if (best.front.empty() || best.front.front().values[0].is_null()) continue;
    Limit& limit = limits.emplace_back(problem_.relative_limits[at]);
    limit.bound *= best.front.front().values[0].exact();
  }
  ask.limits = limits;
  PathResult result;
  if (std::ranges::all_of(limits, [&](const Limit& one) { return problem_.can_tighten(one); })) {
    result = solve(problem_, *solvers.front(), ask, watch);
  } else {
    const Problem tighter = with_limits(problem_, std::exchange(ask.limits, {}));
    result = solve(tighter, *make_solver(tighter), ask, watch);
  }
  if (result.status == Status::infeasible) {
    if (reasons == Reasons::brief) {
      result.reason = brief_reason(problem_, ask.ends);
    } else if (limits.empty()) {
      result.reason = explain_infeasible(problem_, ask.ends, watch, solvers.front().get());
    } else {
      result.reason = explain_infeasible(with_limits(problem_, limits), ask.ends, watch);
    }
  }
  return finished(std::move(result));
}

PathResult Router::answer(const Ask& ask, const Spread& spread) const {
  PathResult result = ask.ends.source == ask.ends.target
                          ? stay(problem_, ask)
                          : spread.result_at(ask.ends.target, ask.with_routes);
  if (result.status == Status::infeasible) result.reason = brief_reason(problem_, ask.ends);
  return finished(std::move(result));
}

PathResult Router::finished(PathResult result) const {
  for (Point<Route>& point : result.front) {
    if (!point.solution || !roads_.is_expanded()) continue;
    roads_.restore(point.solution->nodes, point.solution->arcs);
    // Only a route that is not the best can get better by that.
    if (result.status == Status::stopped)
      point.values = problem_.values_of_route(point.solution->arcs);
  }
  if (problem_.stretch && result.status == Status::optimal) result.status = Status::approximate;
  if (!problem_.pareto && !result.front.empty()) {
    result.values = std::move(result.front.front().values);
    result.solution = std::move(result.front.front().solution);
    result.front.clear();
  }
  return result;
}

}  // namespace fairfront::paths
