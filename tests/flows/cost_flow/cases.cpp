#include "flows/cost_flow/cases.hpp"

#include <gtest/gtest.h>

#include "support/verify.hpp"

namespace fairfront {

Table supplies_of(const std::vector<std::pair<std::string, Number>>& rows) {
  std::vector<std::string> names;
  std::vector<Number> amounts;
  for (const auto& [name, amount] : rows) {
    names.push_back(name);
    amounts.push_back(amount);
  }
  return Table({Column::from_text("node", names), Column("supply", amounts)});
}

FlowProblem three_ways() {
  return {Network({"capacity", "money", "co2"}, {{"s", "t", {4, 2, 4}},
                                                 {"s", "t", {2, 5, 1}},
                                                 {"s", "m", {9, 3, 1}},
                                                 {"m", "t", {9, 3, 1}}}),
          supplies_of({{"s", 4}, {"t", -4}})};
}

Report report_of(const FlowProblem& problem, const CostFlowOptions& options) {
  return make_report(problem.network, problem.supplies, options,
                     cost_flow(problem.network, problem.supplies, options));
}

void expect_verified(const FlowProblem& problem, const CostFlowOptions& options,
                     const CostFlowResult& result) {
  const Report report = make_report(problem.network, problem.supplies, options, result);
  GivenInputs inputs;
  if (!problem.supplies.columns().empty()) inputs.tables = {{"supplies", problem.supplies}};
  EXPECT_EQ(verdict_of(report, inputs), "holds") << to_json(report);
}

CostFlowResult solve_verified(const FlowProblem& problem, const CostFlowOptions& options) {
  CostFlowResult result = cost_flow(problem.network, problem.supplies, options);
  expect_verified(problem, options, result);
  return result;
}

CostFlowResult solve_both_ways(const FlowProblem& problem, CostFlowOptions options) {
  CostFlowResult result = solve_verified(problem, options);
  options.method = "megiddo";
  const CostFlowResult other = solve_verified(problem, options);
  EXPECT_EQ(other.status, result.status);
  EXPECT_EQ(other.price, result.price);
  EXPECT_EQ(other.values, result.values);
  EXPECT_EQ(other.front.size(), result.front.size());
  for (std::size_t at = 0; at < std::min(other.front.size(), result.front.size()); ++at) {
    EXPECT_EQ(other.front[at].values, result.front[at].values);
  }
  return result;
}

FlowProblem SmallFlowCase::scaled(const Number& amounts, const Number& first,
                                  const Number& second) const {
  NetworkBuilder builder({"lower", "capacity", "a", "b"});
  std::vector<std::pair<std::string, Number>> rows;
  for (const int supply : supplies) {
    rows.emplace_back(std::to_string(rows.size()), supply * amounts);
    builder.add_node(rows.back().first);
  }
  for (const Arc& arc : arcs) {
    const Number low = arc.low ? *arc.low * amounts : -Number::infinity();
    const ArcId added =
        builder.add_arc(std::to_string(arc.from), std::to_string(arc.to),
                        {arc.two_way ? 0 : low, arc.high ? *arc.high * amounts : Number::infinity(),
                         arc.first * first, arc.second * second});
    if (arc.two_way) builder.make_two_way(added);
  }
  return {builder.build(), supplies_of(rows)};
}

SmallFlowCase random_flow_case(Random& random, const FlowCaseShape& shape) {
  SmallFlowCase made{.supplies = std::vector<int>(static_cast<std::size_t>(shape.nodes))};
  const auto ship = [&](int from, int to, int amount) {
    made.supplies[static_cast<std::size_t>(from)] += amount;
    made.supplies[static_cast<std::size_t>(to)] -= amount;
  };
  const auto any_node = [&] { return random.between(0, shape.nodes - 1); };
  const bool is_circulation = random.one_in(6);
  for (int count = 0; count < shape.arcs; ++count) {
    SmallFlowCase::Arc arc{any_node(), any_node()};
    arc.two_way = shape.two_way && random.one_in(3);
    const int least_cost = arc.two_way ? 0 : shape.least_cost;
    arc.first = random.between(least_cost, shape.most_cost);
    arc.second = random.between(least_cost, shape.most_cost);
    arc.low = random.one_in(4) ? random.between(-3, 1) : 0;
    arc.high = *arc.low + random.between(0, shape.most_room);
    if (arc.two_way) arc.low = -*(arc.high = random.between(0, 2));
    if (!is_circulation) ship(arc.from, arc.to, random.between(*arc.low, *arc.high));
    if (shape.unlimited_one_in > 0 && random.one_in(shape.unlimited_one_in)) {
      const int ends = arc.two_way ? 0 : random.between(0, 5);
      if (ends <= 1) arc.low.reset();
      if (ends != 1) arc.high.reset();
    }
    made.arcs.push_back(arc);
  }
  if (random.one_in(8)) {
    const int from = any_node();
    ship(from, any_node(), shape.most_room);
  }
  return made;
}

}  // namespace fairfront
