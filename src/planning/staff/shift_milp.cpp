// Any duties, by the MILP solver: first the least cost, then the fewest workers at that cost.

#include <algorithm>
#include <cmath>
#include <numeric>

#include "kernels/milp.hpp"
#include "planning/staff/shifts.hpp"

namespace fairfront::shifts {

namespace {

/// Beyond this, the solver's tolerances no longer tell one unit of cost from the next.
constexpr double greatest_cost = 1e12;

BigInt cost_of(const Problem& problem, const std::vector<BigInt>& workers) {
  BigInt cost;
  for (std::size_t at = 0; at < workers.size(); ++at) cost += workers[at] * problem.shifts[at].cost;
  return cost;
}

/// Any price of 0 or more gives a true bound, so rounding does no harm.
Rational price_of(double price) { return to_rational(Number(std::max(price, 0.0)).round(9)); }

/// With a roster in `plan`, it looks for one with fewer workers that costs no more.
void improve(const Problem& problem, Plan& plan, Watch& watch) {
  const std::optional<BigInt> budget =
      plan.workers ? std::optional(cost_of(problem, *plan.workers)) : std::nullopt;
  Lists columns;
  milp::Program program{columns, {}, {}, {}, {}};
  for (const BigInt& need : problem.need) program.needs.push_back(need.get_d());
  for (const Shift& shift : problem.shifts) {
    for (const Index at : shift.duty) columns.push(at);
    program.entries.insert(program.entries.end(), shift.duty.size(), 1);
    if (budget && shift.cost > 0) {
      columns.push(static_cast<Index>(problem.need.size()));
      program.entries.push_back(-shift.cost.get_d());
    }
    columns.close();
    program.most.push_back(shift.most.get_d());
    program.costs.push_back(budget ? 1 : shift.cost.get_d());
  }
  if (budget) {
    program.needs.push_back(-budget->get_d() - 0.01);
    program.cutoff =
        std::accumulate(plan.workers->begin(), plan.workers->end(), BigInt()).get_d() - 0.5;
  }

  milp::Solution solution;
  const auto stop = run_until_stopped([&] { milp::solve(program, solution, watch); });
  if (!solution.prices.empty()) {
    Bound& bound = plan.bounds.emplace_back(budget ? Bound{price_of(solution.prices.back()), 1, {}}
                                                   : Bound{1, 0, {}});
    for (std::size_t at = 0; at < problem.need.size(); ++at)
      bound.prices.push_back(price_of(solution.prices[at]));
  }
  if (!solution.values.empty()) {
    std::vector<BigInt> workers;
    workers.reserve(solution.values.size());
    for (const double value : solution.values)
      workers.emplace_back(std::max(0.0, std::round(value)));
    if (!std::ranges::equal(on_duty(problem, workers), problem.need, std::greater_equal()) ||
        !std::ranges::equal(workers, problem.shifts, std::less_equal(), {}, &Shift::most) ||
        (budget && cost_of(problem, workers) != *budget)) {
      throw Stopped(stop.value_or("the MILP solver returned a roster that fails the check"));
    }
    plan.workers = std::move(workers);
  }
  if (stop || !solution.is_proved || !plan.workers)
    throw Stopped(stop.value_or("the MILP solver gave up"));
}

}  // namespace

void plan_by_milp(const Problem& problem, Plan& plan, Watch& watch) {
  const BigInt& dearest = std::ranges::max_element(problem.shifts, {}, &Shift::cost)->cost;
  if ((dearest + 1) * problem.total_need > greatest_cost) {
    throw Error(
        "these duties need the MILP solver, and the costs and needs have too many digits for it; "
        "round the costs, or count the needs in teams");
  }
  watch.set_progress("finding the least cost");
  improve(problem, plan, watch);
  watch.set_progress("finding the fewest workers");
  improve(problem, plan, watch);
}

}  // namespace fairfront::shifts
