#include "support/verify.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cmath>

#include "flows/cost_flow/cases.hpp"

namespace fairfront {
namespace {

using ::testing::HasSubstr;

const Number inf = Number::infinity();
const std::vector<std::string> both = {"money", "co2"};

std::string altered(const FlowProblem& problem, const CostFlowOptions& options,
                    std::initializer_list<Edit> edits) {
  GivenInputs inputs;
  if (!problem.supplies.columns().empty()) inputs.tables = {{"supplies", problem.supplies}};
  return verdict_after(report_of(problem, options), edits, inputs);
}

/// The true answer to `solved`, passed off as the answer to `asked`.
std::string passed_off(const CostFlowOptions& solved, const CostFlowOptions& asked,
                       Values values = {}) {
  const FlowProblem problem = three_ways();
  CostFlowResult result = cost_flow(problem.network, problem.supplies, solved);
  if (!values.empty()) result.values = std::move(values);
  return verdict_of(make_report(problem.network, problem.supplies, asked, std::move(result)),
                    {.tables = {{"supplies", problem.supplies}}});
}

Values values_with(const Number& money, const Number& co2, const std::string& name,
                   const Value& value) {
  Values values;
  values.add("money", money);
  values.add("co2", co2);
  values.add(name, value);
  return values;
}

TEST(VerifyCostFlow, RejectsAlteredFlowsValuesAndProofs) {
  const auto after = [](std::initializer_list<Edit> edits) {
    return altered(three_ways(), {.by = both, .limit = "co2<=13"}, edits);
  };
  EXPECT_EQ(after({}), "holds");
  EXPECT_THAT(after({{"/exact/money", R"("10")"}}), HasSubstr("is wrong"));
  EXPECT_THAT(after({{"/flows/0/flow", R"("2")"}}), HasSubstr("its supply is 4"));
  EXPECT_THAT(after({{"/flows/0/flow", R"("1")"}, {"/flows/1/flow", R"("3")"}}),
              HasSubstr("outside its bounds"));
  EXPECT_THAT(after({{"/proof/objectives/0/potentials/0", R"("77")"}}), HasSubstr("is no proof"));
  EXPECT_THAT(after({{"/proof/objectives/0/weights/1", R"("2")"}}), HasSubstr("is no proof"));
  EXPECT_THAT(after({{"/price", R"("2")"}}), HasSubstr("/price"));
  EXPECT_THAT(after({{"/options/limit", R"("co2<=12")"}}), HasSubstr("breaks the budget"));
  EXPECT_THAT(after({{"/options/limit", R"("co2<=14")"}}), HasSubstr("does not show"));
}

TEST(VerifyCostFlow, RejectsFeasibleButWorseFlows) {
  const CostFlowOptions solved{.by = both, .limit = "co2<=13"};  // it has the totals 11 and 13
  EXPECT_THAT(passed_off(solved, {.by = both}), HasSubstr("does not show"));
  EXPECT_THAT(passed_off(solved, {.by = both, .minimax = {1, 0, 1, 0}},
                         values_with(11, 13, "score", Number(13))),
              HasSubstr("not the worse one"));
  EXPECT_THAT(
      passed_off(solved, {.by = both, .near = {8, 9}}, values_with(11, 13, "distance", Number(5))),
      HasSubstr("a nearer flow"));
  EXPECT_THAT(passed_off(solved, {.by = both, .near = {8, 9}, .norm = 3},
                         values_with(11, 13, "distance", Value::approximately(std::cbrt(91)))),
              HasSubstr("a nearer flow"));
  EXPECT_THAT(altered(three_ways(), {.by = both}, {{"/proof/objectives/1", ""}}),
              HasSubstr("less of co2"));
}

TEST(VerifyCostFlow, RejectsAFrontierThatLacksACorner) {
  const auto after = [](std::initializer_list<Edit> edits) {
    return altered(three_ways(), {.by = both, .pareto = true}, edits);
  };
  EXPECT_EQ(after({}), "holds");
  EXPECT_THAT(after({{"/front/2", ""}}), HasSubstr("is no proof"));
  EXPECT_THAT(after({{"/front/2/changes", R"({"arc_rows":[1,2,3,4],"amounts":["-4","2","2","2"]})"},
                     {"/front/1", ""}}),
              HasSubstr("a corner may be missing"));
  EXPECT_THAT(after({{"/front/1/changes/amounts/0", R"("-1")"}}), HasSubstr("its supply"));
  EXPECT_THAT(after({{"/front/1/tree_changes/roots", "[]"}}), HasSubstr("a corner may be missing"));
}

TEST(VerifyCostFlow, RejectsFalseCutsAndCycles) {
  const FlowProblem tight{three_ways().network, supplies_of({{"s", 16}, {"t", -16}})};
  EXPECT_THAT(altered(tight, {.by = both}, {{"/cut/nodes/0", R"("m")"}}), HasSubstr("is no proof"));
  EXPECT_THAT(altered(tight, {.by = both}, {{"/cut/capacity", R"("1")"}}),
              HasSubstr("other arcs or amounts"));
  EXPECT_THAT(
      altered(three_ways(), {.by = both, .limit = "co2<=5"}, {{"/options/limit", R"("co2<=6")"}}),
      HasSubstr("nothing shows"));
  const FlowProblem loops{Network(
      {"capacity", "cost"}, {{"a", "a", {inf, -1}}, {"a", "a", {inf, 1}}, {"a", "a", {5, -1}}})};
  EXPECT_THAT(altered(loops, {.by = {"cost"}}, {{"/cycles/0/arc_rows/0", "2"}}),
              HasSubstr("do not improve"));
  EXPECT_THAT(altered(loops, {.by = {"cost"}}, {{"/cycles/0/arc_rows/0", "3"}}),
              HasSubstr("with a bound"));
}

}  // namespace
}  // namespace fairfront
