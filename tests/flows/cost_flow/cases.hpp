#pragma once

// Random flow problems, and answers that have passed the checker.

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "fairfront/cost_flow.hpp"
#include "fairfront/report.hpp"
#include "support/random.hpp"

namespace fairfront {

struct FlowProblem {
  Network network;
  Table supplies{};
};

Table supplies_of(const std::vector<std::pair<std::string, Number>>& rows);

/// With the costs `money` and `co2`, and the corners (8, 16), (14, 10) and (22, 6).
FlowProblem three_ways();

Report report_of(const FlowProblem& problem, const CostFlowOptions& options);
/// Fails the test unless `verify` accepts the result.
void expect_verified(const FlowProblem& problem, const CostFlowOptions& options,
                     const CostFlowResult& result);
CostFlowResult solve_verified(const FlowProblem& problem, const CostFlowOptions& options);
/// By both methods, which must agree.
CostFlowResult solve_both_ways(const FlowProblem& problem, CostFlowOptions options);

/// A problem in small integers, with the costs `a` and `b`.
struct SmallFlowCase {
  struct Arc {
    int from = 0;
    int to = 0;
    /// Empty for no bound.
    std::optional<int> low{};
    std::optional<int> high{};
    int first = 0;
    int second = 0;
    bool two_way = false;
  };

  /// With every amount, and each cost, times a factor.
  [[nodiscard]] FlowProblem scaled(const Number& amounts = 1, const Number& first = 1,
                                   const Number& second = 1) const;

  std::vector<Arc> arcs;
  std::vector<int> supplies;
};

struct FlowCaseShape {
  int nodes = 0;
  int arcs = 0;
  int most_room = 3;
  int least_cost = -3;
  int most_cost = 4;
  /// One arc in so many lacks a bound; none if 0.
  int unlimited_one_in = 0;
  bool two_way = false;
};

/// Most have a feasible flow. Loops, parallel arcs and ties are common.
SmallFlowCase random_flow_case(Random& random, const FlowCaseShape& shape);

}  // namespace fairfront
