// Every mode, by both methods, against the convex hull of all whole-number flows.

#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <set>

#include "flows/cost_flow/cases.hpp"

namespace fairfront {
namespace {

using Totals = std::array<Number, 2>;

void enumerate(const SmallFlowCase& given, std::size_t next, std::vector<int>& left,
               std::array<int, 2> totals, std::set<std::array<int, 2>>& found) {
  if (next == given.arcs.size()) {
    if (std::ranges::all_of(left, [](int amount) { return amount == 0; })) found.insert(totals);
    return;
  }
  const SmallFlowCase::Arc& arc = given.arcs[next];
  int& at_from = left[static_cast<std::size_t>(arc.from)];
  int& at_to = left[static_cast<std::size_t>(arc.to)];
  for (int flow = *arc.low; flow <= *arc.high; ++flow) {
    const int charged = arc.two_way ? std::abs(flow) : flow;
    at_from -= flow;
    at_to += flow;
    enumerate(given, next + 1, left,
              {totals[0] + charged * arc.first, totals[1] + charged * arc.second}, found);
    at_from += flow;
    at_to -= flow;
  }
}

Number turn(const Totals& from, const Totals& by, const Totals& to) {
  return (by[0] - from[0]) * (to[1] - from[1]) - (by[1] - from[1]) * (to[0] - from[0]);
}

/// The lower half of the hull of sorted points.
std::vector<Totals> half_hull(const std::vector<Totals>& points) {
  std::vector<Totals> chain;
  for (const Totals& point : points) {
    while (chain.size() > 1 && turn(chain[chain.size() - 2], chain.back(), point) <= 0) {
      chain.pop_back();
    }
    chain.push_back(point);
  }
  return chain;
}

Totals between(const Totals& from, const Totals& to, const Number& fraction) {
  return {from[0] + (to[0] - from[0]) * fraction, from[1] + (to[1] - from[1]) * fraction};
}

Totals totals_of(const Values& values) { return {values[0].exact(), values[1].exact()}; }

struct Trial {
  Trial(Random& random, bool two_way, const std::vector<Number>& factors) {
    const SmallFlowCase given = random_flow_case(
        random, {.nodes = random.between(1, 4), .arcs = random.between(1, 6), .two_way = two_way});
    const Number amounts = random.pick(factors);
    const Totals costs{random.pick(factors), random.pick(factors)};
    problem = given.scaled(amounts, costs[0], costs[1]);
    unit = {amounts * costs[0], amounts * costs[1]};
    std::set<std::array<int, 2>> found;
    std::vector<int> left = given.supplies;
    enumerate(given, 0, left, {}, found);
    for (const auto& [first, second] : found) points.push_back({first * unit[0], second * unit[1]});
    for (const Totals& corner : half_hull(points)) {
      if (corners.empty() || corner[1] < corners.back()[1]) corners.push_back(corner);
    }
  }

  /// Often level with a corner.
  Totals near_frontier(Random& random, int reach) const {
    Totals point = corners.empty() ? Totals{} : random.pick(corners);
    for (std::size_t at = 0; at < 2; ++at) {
      if (!random.one_in(4)) point[at] += unit[at] * random.between(-reach, 2 * reach) / 2;
    }
    return point;
  }

  FlowProblem problem{Network({}, {})};
  Totals unit;
  std::vector<Totals> points;
  std::vector<Totals> corners;
};

template <class Check>
void for_trials(int count, bool two_way, const Check& check) {
  const std::vector<Number> wide = {1, 0.25, Number::fraction(1, 3), 1e9, 3e17, 1e40};
  const std::vector<Number> plain = {1};
  for (int seed = 0; seed < count && !::testing::Test::HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(static_cast<std::uint64_t>(seed));
    const Trial trial(random, two_way, seed % 3 == 0 ? wide : plain);
    check(trial, random);
  }
}

TEST(CostFlowEnumeration, OneCostAndRankedCosts) {
  for_trials(120, true, [](const Trial& trial, Random&) {
    const CostFlowResult one = solve_both_ways(trial.problem, {.by = {"a"}});
    const CostFlowResult two = solve_both_ways(trial.problem, {.by = {"a", "b"}});
    ASSERT_EQ(one.status, trial.points.empty() ? Status::infeasible : Status::optimal);
    ASSERT_EQ(two.status, one.status);
    if (trial.points.empty()) return;
    EXPECT_EQ(one.values[0].exact(), trial.points[0][0]);
    EXPECT_EQ(totals_of(two.values), trial.points[0]);
  });
}

TEST(CostFlowEnumeration, FrontierAndTheFlowsAlongIt) {
  for_trials(120, true, [](const Trial& trial, Random& random) {
    const CostFlowResult result =
        solve_both_ways(trial.problem, {.by = {"a", "b"}, .pareto = true});
    std::vector<Totals> found;
    found.reserve(result.front.size());
    for (const auto& point : result.front) found.push_back(totals_of(point.values));
    ASSERT_EQ(found, trial.corners);
    if (found.empty()) return;
    const auto quarters =
        static_cast<std::size_t>(random.between(0, 4 * static_cast<int>(found.size() - 1)));
    const CostFlowResult point = solve_verified(
        trial.problem, {.by = {"a", "b"}, .pareto = true, .corner = 1 + Number(quarters) / 4});
    EXPECT_EQ(totals_of(point.values),
              between(found[quarters / 4], found[(quarters + 3) / 4], Number(quarters % 4) / 4));
    EXPECT_EQ(result.frontier->flow_at(Number(quarters) / 4).flows, point.solution->flows);
  });
}

TEST(CostFlowEnumeration, BudgetAndItsPrice) {
  for_trials(150, true, [](const Trial& trial, Random& random) {
    const Number budget = trial.near_frontier(random, 4)[1];
    const CostFlowResult result =
        solve_both_ways(trial.problem, {.by = {"a", "b"}, .limit = "b<=" + budget.to_string()});
    const auto within = std::ranges::find_if(
        trial.corners, [&](const Totals& corner) { return corner[1] <= budget; });
    ASSERT_EQ(result.status, within == trial.corners.end() ? Status::infeasible : Status::optimal);
    if (within == trial.corners.end()) return;
    Totals best = *within;
    Number price = 0;
    if (within != trial.corners.begin()) {
      const Totals& before = *(within - 1);
      price = (best[0] - before[0]) / (before[1] - best[1]);
      best = {best[0] - price * (budget - best[1]), budget};
    }
    EXPECT_EQ(totals_of(result.values), best);
    EXPECT_EQ(result.price, price);
  });
}

TEST(CostFlowEnumeration, MinimaxAndReferencePoints) {
  for_trials(120, true, [](const Trial& trial, Random& random) {
    const Totals aspire = trial.near_frontier(random, 6);
    const Totals range{trial.unit[0] * random.between(1, 5), trial.unit[1] * random.between(1, 5)};
    const CostFlowResult minimax = solve_both_ways(
        trial.problem,
        {.by = {"a", "b"},
         .minimax = {1 / range[0], -aspire[0] / range[0], 1 / range[1], -aspire[1] / range[1]}});
    const CostFlowResult reference =
        solve_verified(trial.problem, {.by = {"a", "b"},
                                       .aspire = {aspire[0], aspire[1]},
                                       .reserve = {aspire[0] + range[0], aspire[1] + range[1]}});
    ASSERT_EQ(minimax.status, trial.points.empty() ? Status::infeasible : Status::optimal);
    if (trial.points.empty()) return;
    const auto score = [&](const Totals& point, std::size_t at) {
      return (point[at] - aspire[at]) / range[at];
    };
    const auto worst = [&](const Totals& point) {
      return std::max(score(point, 0), score(point, 1));
    };
    std::vector<Totals> candidates = trial.corners;
    for (std::size_t at = 1; at < trial.corners.size(); ++at) {
      const Number before = score(candidates[at - 1], 0) - score(candidates[at - 1], 1);
      const Number after = score(candidates[at], 0) - score(candidates[at], 1);
      if (before < 0 && after > 0) {
        candidates.push_back(
            between(candidates[at - 1], candidates[at], before / (before - after)));
      }
    }
    const Totals best = std::ranges::min(candidates, {}, worst);
    EXPECT_EQ(totals_of(minimax.values), best);
    EXPECT_EQ(minimax.values["score"].exact(), worst(best));
    EXPECT_EQ(totals_of(reference.values), best);
    EXPECT_EQ(reference.values["achievement"].exact(), 1 - worst(best));
  });
}

/// By ternary search along each side of the hull.
double least_distance(std::vector<Totals> points, const Totals& goal, double norm,
                      const std::array<double, 2>& weights) {
  std::vector<Totals> hull = half_hull(points);
  std::ranges::reverse(points);
  const std::vector<Totals> upper = half_hull(points);
  hull.insert(hull.end(), upper.begin(), upper.end());
  bool is_inside = hull.size() > 4;
  double least = INFINITY;
  for (std::size_t side = 1; side < hull.size(); ++side) {
    is_inside &= turn(hull[side - 1], hull[side], goal) >= 0;
    const std::array from{(hull[side - 1][0] - goal[0]).to_double(),
                          (hull[side - 1][1] - goal[1]).to_double()};
    const std::array to{(hull[side][0] - goal[0]).to_double(),
                        (hull[side][1] - goal[1]).to_double()};
    const auto distance = [&](double along) {
      const double first = std::abs(from[0] + along * (to[0] - from[0]));
      const double second = std::abs(from[1] + along * (to[1] - from[1]));
      if (std::isinf(norm)) return std::max(weights[0] * first, weights[1] * second);
      return std::pow(weights[0] * std::pow(first, norm) + weights[1] * std::pow(second, norm),
                      1 / norm);
    };
    double low = 0;
    double high = 1;
    while (high - low > 1e-12) {
      const double third = (high - low) / 3;
      if (distance(low + third) < distance(high - third)) {
        high -= third;
      } else {
        low += third;
      }
    }
    least = std::min(least, distance(low));
  }
  return is_inside ? 0 : least;
}

TEST(CostFlowEnumeration, NearestToAGoalOnAnySide) {
  for (std::uint64_t seed = 0; seed < 250 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Trial trial(random, false, {1, 1, 0.5});
    const Totals goal = trial.near_frontier(random, 12);
    const auto norm = random.pick<Number>({1, 1, 1.5, 2, 2, 2.7, 3, 80, Number::infinity()});
    const std::array weights{random.between(1, 4) / 2.0, random.between(1, 3) / 1.0};
    const CostFlowResult result =
        solve_both_ways(trial.problem, {.by = {"a", "b"},
                                        .near = {goal[0], goal[1]},
                                        .norm = norm,
                                        .weights = {weights[0], weights[1]}});
    ASSERT_EQ(result.status, trial.points.empty() ? Status::infeasible : Status::optimal);
    if (trial.points.empty()) continue;
    EXPECT_NEAR(result.values["distance"].to_double(),
                least_distance(trial.points, goal, norm.to_double(), weights), 1e-7);
  }
}

}  // namespace
}  // namespace fairfront
