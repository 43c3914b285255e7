// Larger problems, and those with arcs that have no bound, against LEMON's network simplex.

#include <gtest/gtest.h>
#include <lemon/network_simplex.h>
#include <lemon/smart_graph.h>

#include <cstdint>
#include <limits>
#include <map>

#include "flows/cost_flow/cases.hpp"

namespace fairfront {
namespace {

/// The least of `first × a + second × b`: infinity with no flow, minus infinity with no least.
Number lemon_least(const SmallFlowCase& given, const Number& first, const Number& second) {
  using Graph = lemon::SmartDigraph;
  using Simplex = lemon::NetworkSimplex<Graph, std::int64_t>;
  const Number scale = first.denominator() * second.denominator();
  Graph graph;
  Graph::NodeMap<std::int64_t> supply(graph);
  Graph::ArcMap<std::int64_t> lower(graph);
  Graph::ArcMap<std::int64_t> upper(graph);
  Graph::ArcMap<std::int64_t> costs(graph);
  for (const int amount : given.supplies) {
    const Graph::Node node = graph.addNode();
    supply[node] = amount;
  }
  const auto add = [&](int from, int to, int low, std::optional<int> high, const Number& cost) {
    const Graph::Arc arc = graph.addArc(Graph::nodeFromId(from), Graph::nodeFromId(to));
    lower[arc] = low;
    upper[arc] = high ? *high : std::numeric_limits<std::int64_t>::max();
    costs[arc] = cost.to_int64().value();
  };
  for (const SmallFlowCase::Arc& arc : given.arcs) {
    const Number cost = (first * arc.first + second * arc.second) * scale;
    if (arc.two_way) {
      add(arc.from, arc.to, 0, arc.high, cost);
      add(arc.to, arc.from, 0, arc.high, cost);
    } else if (arc.low) {
      add(arc.from, arc.to, *arc.low, arc.high, cost);
    } else {  // LEMON has no infinite lower bounds
      add(arc.to, arc.from, -arc.high.value_or(0), std::nullopt, -cost);
      if (!arc.high) add(arc.from, arc.to, 0, std::nullopt, cost);
    }
  }
  Simplex simplex(graph);
  simplex.lowerMap(lower).upperMap(upper).costMap(costs).supplyMap(supply);
  const Simplex::ProblemType outcome = simplex.run();
  if (outcome == Simplex::OPTIMAL) return simplex.totalCost() / scale;
  return outcome == Simplex::INFEASIBLE ? Number::infinity() : -Number::infinity();
}

void expect_least(const SmallFlowCase& given, const Number& first, const Number& second,
                  const Values& values) {
  EXPECT_EQ(lemon_least(given, first, second),
            first * values[0].exact() + second * values[1].exact());
}

void expect_agreement(const SmallFlowCase& given, const CostFlowResult& result) {
  if (!lemon_least(given, 0, 0).is_finite()) {
    EXPECT_EQ(result.status, Status::infeasible);
    EXPECT_TRUE(result.cut.has_value());
    return;
  }
  const auto& front = result.front;
  if (result.status == Status::unbounded) {
    EXPECT_FALSE(lemon_least(given, 1, 0).is_finite() && lemon_least(given, 0, 1).is_finite());
  } else if (result.solution && !result.proof.empty()) {
    expect_least(given, result.proof[0].weights[0], result.proof[0].weights[1], result.values);
  } else if (!front.empty()) {
    expect_least(given, 1, 0, front.front().values);
    expect_least(given, 0, 1, front.back().values);
  }
  for (std::size_t at = 1; at < front.size(); ++at) {
    const Values& left = front[at - 1].values;
    const Values& right = front[at].values;
    expect_least(given, left[1].exact() - right[1].exact(), right[0].exact() - left[0].exact(),
                 right);
  }
}

/// One question in each mode, about totals within `reach` of `centre`.
std::vector<CostFlowOptions> questions(Random& random, const Values& centre, int reach, bool near) {
  const auto total = [&](std::size_t at) {
    return (centre.empty() ? 0 : centre[at].exact()) + random.between(-reach, reach);
  };
  const std::vector<std::string> by{"a", "b"};
  std::vector<CostFlowOptions> all = {{.by = by},
                                      {.by = by, .pareto = true},
                                      {.by = by, .minimax = {2, -2 * total(0), 3, -3 * total(1)}},
                                      {.by = by, .limit = "b<=" + total(1).to_string()}};
  if (near) {
    all.push_back({.by = by,
                   .near = {total(0), total(1)},
                   .norm = random.pick<Number>({1, 2, Number::infinity()})});
  }
  return all;
}

TEST(CostFlowLemon, ArcsWithoutBounds) {
  std::map<Status, int> seen;
  for (std::uint64_t seed = 0; seed < 150 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const bool two_way = random.one_in(5);
    const SmallFlowCase given = random_flow_case(random, {.nodes = random.between(2, 5),
                                                          .arcs = random.between(2, 9),
                                                          .least_cost = random.between(-4, -1),
                                                          .unlimited_one_in = random.between(1, 3),
                                                          .two_way = two_way});
    const FlowProblem problem = given.scaled();
    for (const CostFlowOptions& options : questions(random, {}, 25, !two_way)) {
      const CostFlowResult result = solve_both_ways(problem, options);
      expect_agreement(given, result);
      ++seen[result.status];
    }
  }
  EXPECT_GT(seen[Status::optimal], 150);
  EXPECT_GT(seen[Status::unbounded], 50);
  EXPECT_GT(seen[Status::infeasible], 15);
}

SmallFlowCase larger_case(Random& random, int nodes) {
  return random_flow_case(random, {.nodes = nodes,
                                   .arcs = 4 * nodes,
                                   .most_room = random.pick<int>({1, 9, 50000}),
                                   .least_cost = random.pick<int>({0, 0, -5}),
                                   .most_cost = random.pick<int>({2, 40})});
}

Values middle_of(const FlowProblem& problem) {
  return cost_flow(problem.network, problem.supplies, {.by = {"a", "b"}, .minimax = {1, 0, 1, 0}})
      .values;
}

TEST(CostFlowLemon, BothMethodsOnUpToTenNodes) {
  for (std::uint64_t seed = 0; seed < 4 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const SmallFlowCase given = larger_case(random, random.between(6, 10));
    const FlowProblem problem = given.scaled();
    for (const CostFlowOptions& options : questions(random, middle_of(problem), 30, true)) {
      expect_agreement(given, solve_both_ways(problem, options));
    }
  }
}

TEST(CostFlowLemon, OneSolverForManyQuestions) {
  for (std::uint64_t seed = 0; seed < 6 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const SmallFlowCase given = larger_case(random, random.between(20, 60));
    const FlowProblem problem = given.scaled();
    CostFlowSolver solver(problem.network, problem.supplies);
    for (const CostFlowOptions& options : questions(random, middle_of(problem), 200, true)) {
      const CostFlowResult result = solver.solve(options);
      expect_verified(problem, options, result);
      expect_agreement(given, result);
      EXPECT_EQ(result.values, cost_flow(problem.network, problem.supplies, options).values);
    }
  }
}

}  // namespace
}  // namespace fairfront
