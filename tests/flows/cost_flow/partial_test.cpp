#include <gmock/gmock.h>

#include <algorithm>

#include "flows/cost_flow/cases.hpp"
#include "support/verify.hpp"

namespace fairfront {
namespace {

/// The same question as a circulation: a spring feeds the supplies, the demands feed a drain, and
/// the arc from the drain to the spring carries what is shipped.
SmallFlowCase as_circulation(SmallFlowCase given, SmallFlowCase::Arc shipping) {
  const auto spring = static_cast<int>(given.supplies.size());
  for (int node = 0; node < spring; ++node) {
    const int supply = given.supplies[static_cast<std::size_t>(node)];
    given.arcs.push_back(
        {supply > 0 ? spring : node, supply > 0 ? node : spring + 1, 0, std::abs(supply)});
  }
  shipping.from = spring + 1;
  shipping.to = spring;
  given.arcs.push_back(shipping);
  given.supplies.assign(given.supplies.size() + 2, 0);
  return given;
}

std::optional<int> most_shipped(SmallFlowCase given) {
  for (SmallFlowCase::Arc& arc : given.arcs) arc.first = 0;
  const CostFlowResult most =
      cost_flow(as_circulation(given, {.low = 0, .first = -1}).scaled().network, {}, {.by = {"a"}});
  if (most.status != Status::optimal) return std::nullopt;
  return static_cast<int>(-*most.values[0].exact().to_int64());
}

TEST(CostFlowPartial, AgreesWithACirculationInEveryMode) {
  const std::vector<std::string> by = {"a", "b"};
  for (int seed = 0; seed < 300 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(static_cast<std::uint64_t>(seed));
    SmallFlowCase given = random_flow_case(random, {.nodes = random.between(1, 7),
                                                    .arcs = random.between(1, 14),
                                                    .unlimited_one_in = seed % 2 * 6,
                                                    .two_way = true});
    for (int& supply : given.supplies) supply += random.between(-3, 3);
    const auto unit = random.pick<Number>({1, 1, 0.25, 1e30});
    const auto options = random.pick<CostFlowOptions>({{.by = {"a"}},
                                                       {.by = by},
                                                       {.by = by, .pareto = true},
                                                       {.by = by, .pareto = true, .corner = 1},
                                                       {.by = by, .minimax = {1, 0, 2, 1}},
                                                       {.by = by, .limit = "b<=2"}});
    CostFlowOptions partial = options;
    partial.partial = true;
    CostFlowResult result = solve_both_ways(given.scaled(unit), partial);
    const std::optional<int> most = most_shipped(given);
    ASSERT_EQ(result.shipment.has_value(), most.has_value());
    if (!most) continue;
    EXPECT_EQ(result.shipment->amount, *most * unit);
    const FlowProblem plain = as_circulation(given, {.low = most, .high = most}).scaled(unit);
    CostFlowResult expected = cost_flow(plain.network, {}, options);
    if (!expected.values.empty()) expected.values.add("shipped", *most * unit);
    EXPECT_EQ(result.status, expected.status);
    EXPECT_EQ(result.values, expected.values);
    EXPECT_TRUE(std::ranges::equal(result.front, expected.front, {}, &Point<CostFlow>::values,
                                   &Point<CostFlow>::values));
  }
}

TEST(CostFlowPartial, NamesWhatHoldsTheRestBack) {
  FlowProblem problem = three_ways();
  problem.supplies = supplies_of({{"s", 20}, {"t", -18}});
  CostFlowSolver solver(problem.network, problem.supplies);
  EXPECT_EQ(solver.solve({.by = {"money"}}).status, Status::infeasible);
  const CostFlowResult result = solver.solve({.by = {"money"}, .partial = true});
  EXPECT_EQ(result.values["shipped"].exact(), 15);
  EXPECT_EQ(result.reason,
            "15 of a supply of 20 is shipped, for a demand of 18; the rest is held back by "
            "'s' -> 't', 's' -> 't' and 's' -> 'm'");
}

TEST(CostFlowPartial, VerifyRejectsShippingLess) {
  const FlowProblem problem = three_ways();
  const CostFlowOptions options{.by = {"money"}, .partial = true};
  const Report less = report_of({problem.network, supplies_of({{"s", 3}, {"t", -4}})}, options);
  const GivenInputs inputs{.tables = {{"supplies", problem.supplies}}};
  EXPECT_THAT(verdict_of(less, inputs), testing::HasSubstr("4 might be shipped"));
  EXPECT_THAT(verdict_after(less, {{"/shipment/amount", R"("4")"}}, inputs),
              testing::HasSubstr("its supply is 4"));
}

TEST(CostFlowCorner, VerifyRejectsAnotherPlace) {
  const FlowProblem problem = three_ways();
  const Report second = report_of(problem, {.by = {"money", "co2"}, .pareto = true, .corner = 2});
  const GivenInputs inputs{.tables = {{"supplies", problem.supplies}}};
  EXPECT_THAT(verify(to_json(second), {{problem.network}, inputs.tables}).unchecked,
              testing::IsEmpty());
  for (const char* place : {R"("1")", R"("1.5")", R"("3")"}) {
    EXPECT_THAT(verdict_after(second, {{"/options/corner", place}}, inputs),
                testing::HasSubstr("not at corner"));
  }
  EXPECT_THAT(verdict_after(second, {{"/place/front/2", ""}}, inputs),
              testing::HasSubstr("is no proof"));
}

}  // namespace
}  // namespace fairfront
