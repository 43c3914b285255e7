#include "fairfront/path.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "support/verify.hpp"

namespace fairfront {
namespace {

using ::testing::Contains;
using ::testing::HasSubstr;

Network roads() {
  return Network({"toll", "time", "width"}, {{"s", "a", {0.1, 5, 2}},
                                             {"s", "a", {0.2, 1, 3}},
                                             {"a", "t", {1, 1, 4}},
                                             {"a", "t", {0.1, 5, 4}},
                                             {"s", "t", {0.2, 12, 1}},
                                             {"t", "a", {0, 0, 9}}});
}

Report answer(const PathOptions& options) {
  return make_report(roads(), "s", "t", options, path(roads(), "s", "t", options));
}

/// The true answer to `solved`, passed off as the answer to `asked`.
Report passed_off(const PathOptions& solved, const PathOptions& asked) {
  return make_report(roads(), "s", "t", asked, path(roads(), "s", "t", solved));
}

Verdict whole_verdict(const PathOptions& options) {
  return verify(to_json(answer(options)), {.networks = {roads()}});
}

TEST(VerifyPath, RejectsAlteredValues) {
  const Report report = answer({.by = {"toll", "time"}});
  EXPECT_EQ(verdict_of(report), "holds");
  EXPECT_EQ(verdict_after(report, {{"/exact/toll", R"("1/10")"}}),
            "/exact/toll is wrong: the solution gives 0.2");
  EXPECT_EQ(verdict_after(report, {{"/values/time", "9"}}),
            "/values/time is wrong: the solution gives 10");
  EXPECT_EQ(verdict_after(report, {{"/exact/time", ""}}), "/exact lacks 'time'");
  EXPECT_THAT(verdict_after(report, {{"/values/width", "2"}}), HasSubstr("does not give"));
  EXPECT_THAT(verdict_after(report, {{"/values", "{}"}, {"/exact", "{}"}}), HasSubstr("no values"));
}

TEST(VerifyPath, RejectsAlteredRoutes) {
  const Report report = answer({.by = {"toll", "time"}});
  EXPECT_THAT(verdict_after(report, {{"/route/arc_rows/0", "2"}}), HasSubstr("is wrong"));
  EXPECT_THAT(verdict_after(report, {{"/route/arc_rows/1", "6"}}), HasSubstr("does not lead"));
  EXPECT_THAT(verdict_after(report, {{"/route/arc_rows/1", "7"}}), HasSubstr("no row"));
  EXPECT_THAT(verdict_after(report, {{"/route/nodes/1", R"("x")"}}), HasSubstr("no node"));
  EXPECT_THAT(verdict_after(report, {{"/route/nodes", "[]"}}), HasSubstr("one node more"));
  EXPECT_EQ(verdict_after(report, {{"/route", ""}}), "the result lacks 'route'");
  EXPECT_THAT(verdict_after(report, {{"/options/avoid/0", R"("a")"}}), HasSubstr("does not avoid"));
  EXPECT_THAT(verdict_after(report, {{"/options/limit/0", R"("time<=9")"}}), HasSubstr("breaks"));
}

TEST(VerifyPath, RejectsAFeasibleButWorseRoute) {
  const std::vector<std::string> by = {"toll", "time"};
  // The direct road ties on toll, and loses on time alone.
  EXPECT_EQ(verdict_of(passed_off({.by = by, .avoid = {"a"}}, {.by = by})),
            "a better route exists, with toll 0.2, time 10");
  const std::vector<std::string> widest = {"widest:width", "toll"};
  EXPECT_EQ(verdict_of(passed_off({.by = widest, .limit = {"time<=2"}}, {.by = widest})),
            "a better route exists, with widest:width 3, toll 0.3");
}

TEST(VerifyPath, RejectsAFalseClaimThatThereIsNoRoute) {
  const PathOptions impossible{.by = {"toll"}, .limit = {"time<=1.5"}};
  EXPECT_THAT(whole_verdict(impossible).checked, Contains("there is no route"));
  EXPECT_THAT(verdict_of(passed_off(impossible, {.by = {"toll"}, .limit = {"time<=2"}})),
              HasSubstr("a route exists"));
}

TEST(VerifyPath, RejectsAlteredFronts) {
  const PathOptions options{.by = {"toll", "time"}, .pareto = true};
  const Report report = answer(options);
  EXPECT_EQ(verdict_of(report), "holds");
  EXPECT_EQ(verdict_after(report, {{"/front/0", ""}}),
            "the front lacks a route with toll 0.2, time 10");
  EXPECT_EQ(verdict_after(report, {{"/front/2", ""}}),
            "the front lacks a route with toll 1.2, time 2");
  EXPECT_EQ(verdict_after(report, {{"/front/1", ""}}),
            "the front lacks a route with toll 0.3, time 6");

  PathResult padded = path(roads(), "s", "t", options);
  const PathResult beaten = path(roads(), "s", "t", {.by = options.by, .avoid = {"a"}});
  padded.front.insert(padded.front.begin() + 1, {beaten.values, beaten.solution});
  EXPECT_EQ(verdict_of(make_report(roads(), "s", "t", options, padded)),
            "point 2 of the front is beaten by point 1");
}

TEST(VerifyPath, ProvesFrontsAndLimitedRoutes) {
  EXPECT_TRUE(whole_verdict({.by = {"toll"}, .limit = {"time<=6"}}).proved);
  EXPECT_TRUE(whole_verdict({.by = {"toll", "time"}, .pareto = true}).proved);
  EXPECT_THAT(verdict_of(passed_off({.by = {"toll"}, .limit = {"time<=2"}},
                                    {.by = {"toll"}, .limit = {"time<=1000"}})),
              HasSubstr("a better route exists"));
}

TEST(VerifyPath, HoldsAnApproximateFrontToItsEpsilon) {
  const PathOptions loose{.by = {"toll", "time"}, .pareto = true, .epsilon = 1};
  EXPECT_TRUE(whole_verdict(loose).proved);
  EXPECT_THAT(verdict_after(answer(loose), {{"/options/epsilon", R"("1/10")"}}),
              HasSubstr("the front lacks"));
  EXPECT_THAT(verdict_after(answer(loose), {{"/status", R"("optimal")"}}),
              HasSubstr("approximate"));
}

}  // namespace
}  // namespace fairfront
