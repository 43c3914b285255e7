#include "fairfront/fair_flow.hpp"

#include <gmock/gmock.h>

#include "support/errors.hpp"
#include "support/json.hpp"
#include "support/verify.hpp"

namespace fairfront {
namespace {

using testing::HasSubstr;
using testing::StartsWith;

const Number unlimited = Number::infinity();

Network pipes(const std::vector<ArcRow>& arcs) { return {{"capacity"}, arcs}; }

Network two_ways() {
  return pipes({{"s", "a", {6}}, {"a", "t", {6}}, {"s", "b", {2}}, {"b", "t", {6}}});
}
Network branches() {
  return pipes({{"s", "a", {1}}, {"s", "b", {unlimited}}, {"s", "c", {unlimited}}});
}
Network spur() { return pipes({{"s", "j", {9}}, {"j", "t", {9}}, {"j", "u", {5}}}).undirected(); }

Table table_of(const std::vector<std::string>& nodes, const std::string& name,
               const std::vector<Number>& cells) {
  return Table({Column::from_text("node", nodes), {name, cells}});
}
Table towns() { return table_of({"a", "b", "c"}, "demand", {10, 6, 12}); }

Report minimax_report(const Network& network, const MinimaxFlowOptions& options = {},
                      const RunOptions& run = {}) {
  return make_report(network, "s", "t", options, minimax_flow(network, "s", "t", options, run));
}
Report share_report(const Network& network, const Table& sinks, const ShareOptions& options = {}) {
  return make_report(network, "s", sinks, options, share(network, "s", sinks, options));
}
Report via_report(const Network& network) {
  return make_report(network, "s", "u", "t", {}, via_flow(network, "s", "u", "t"));
}

TEST(MinimaxFlow, SolvesIchimorisExample) {
  const Network network({"capacity", "w"}, {{"s", "x", {3, 3}},
                                            {"s", "y", {4, 2}},
                                            {"x", "y", {1, 4}},
                                            {"x", "t", {4, 15}},
                                            {"y", "t", {9, 5}}});
  for (const char* method : {"newton", "megiddo"}) {
    const auto result = minimax_flow(network, "s", "t", {.weight = "w", .method = method});
    EXPECT_EQ(testing::PrintToString(result.values), "flow 7, peak 30");
  }
}

TEST(MinimaxFlow, SaysWhatLimitsIt) {
  EXPECT_EQ(minimax_flow(two_ways(), "s", "t", {.amount = 5}).reason,
            "the peak is set by 's' -> 'a', since the other way is full: 's' -> 'b'");
  EXPECT_EQ(
      minimax_flow(two_ways(), "s", "t", {.amount = 9}).reason,
      "9 cannot get through: all flow must cross 's' -> 'a' and 's' -> 'b', which can carry 8");
  EXPECT_EQ(minimax_flow(two_ways(), "t", "s").reason, "no way leads from 't' to 's'");
  EXPECT_EQ(minimax_flow(branches(), "s", "b").reason,
            "nothing limits the flow along 's' -> 'b'; give an --amount");
}

TEST(MinimaxFlow, DoesNotCreepAlongARisingChain) {
  std::vector<ArcRow> arcs;
  arcs.reserve(3000);
  for (int at = 0; at < 3000; ++at) {
    arcs.push_back({std::to_string(at), std::to_string(at + 1), {5, at < 2999 ? at : 1}});
  }
  const Network chain({"capacity", "w"}, arcs);
  EXPECT_EQ(minimax_flow(chain, "0", "3000", {.weight = "w", .integer = true, .amount = 1})
                .values["peak"]
                .exact(),
            2998);
}

TEST(MinimaxFlow, CrossesNoZone) {
  NetworkBuilder builder({"capacity"});
  for (const char* node : {"s", "z", "t"}) builder.make_zone(builder.add_node(node));
  builder.add_arc("s", "z", {5});
  builder.add_arc("z", "t", {5});
  builder.add_arc("s", "t", {1});
  EXPECT_EQ(minimax_flow(builder.build(), "s", "t").values["flow"].exact(), 1);
}

TEST(Share, NamesWhatHoldsEachLevelDown) {
  const Report report = share_report(branches(), towns(), {.supply = 10});
  EXPECT_EQ(report.outcome->reason,
            "the lowest ratio, at 'a', is held down by the full arc 's' -> 'a'");
  const std::string json = to_json(report);
  EXPECT_EQ(json_at(json, "/perfect"), "false");
  EXPECT_EQ(json_at(json, "/levels/0/full_arc_rows"), "[1]");
  EXPECT_EQ(json_at(json, "/levels/1/sinks"), R"(["b","c"])");
  EXPECT_EQ(json_at(json, "/levels/1/spent_supply"), "true");
  EXPECT_EQ(json_at(json, "/shares/2/exact"), R"({"amount":"6","ratio":"1/2"})");
  EXPECT_TRUE(share(branches(), "s", towns(), {.supply = 2}).solution->perfect);
}

TEST(Share, ASinkThatAsksForNothingHasNoRatio) {
  const Table sinks = table_of({"a", "b"}, "demand", {0, 6});
  const Report report = share_report(branches(), sinks);
  EXPECT_EQ(testing::PrintToString(report.outcome->values), "total 6, lowest 1, highest 1");
  EXPECT_EQ(report.outcome->reason, "every sink gets its whole demand");
  EXPECT_EQ(json_at(to_json(report), "/shares/0/exact/ratio"), "null");
  EXPECT_EQ(verdict_of(report, {.tables = {{"sinks", sinks}}}), "holds");
  EXPECT_TRUE(share(branches(), "s", table_of({"a"}, "demand", {0})).values["lowest"].is_null());
}

TEST(ViaFlow, GoesOutAndBack) {
  const Report report = via_report(spur());
  EXPECT_EQ(report.outcome->reason,
            "the flows to and from 'u' must cross 'j' -- 'u', which can carry 5");
  EXPECT_EQ(json_at(to_json(report), "/flows/2/before"), R"("5/2")");
  EXPECT_EQ(json_at(to_json(report), "/flows/2/after"), R"("-5/2")");
}

TEST(FairFlows, RefuseBadInput) {
  const Network signs({"capacity", "w", "far"}, {{"s", "t", {1, -1, unlimited}}});
  const auto minimax = [&](const MinimaxFlowOptions& options) {
    return error_of([&] { minimax_flow(signs, "s", "t", options); });
  };
  EXPECT_THAT(minimax({.capacity = "w"}), HasSubstr("a capacity cannot be negative"));
  EXPECT_THAT(minimax({.weight = "w"}), HasSubstr("a weight cannot be negative"));
  EXPECT_THAT(minimax({.weight = "far"}), HasSubstr("a weight must be finite"));
  EXPECT_THAT(minimax({.amount = -1}), HasSubstr("0 or more"));
  EXPECT_THAT(minimax({.integer = true, .amount = 0.5}), HasSubstr("whole flows"));
  EXPECT_THAT(minimax({.method = "fast"}), HasSubstr("'newton' or 'megiddo'"));
  EXPECT_THAT(error_of([&] { minimax_flow(signs, "s", "s"); }), HasSubstr("also the sink"));
  EXPECT_THAT(error_of([&] { minimax_flow(signs, "s", ""); }), HasSubstr("--to"));

  const auto shared = [](const Table& sinks, const ShareOptions& options = {}) {
    return error_of([&] { share(branches(), "s", sinks, options); });
  };
  EXPECT_THAT(shared(table_of({"a", "x"}, "weight", {1, 1})), HasSubstr("'x'"));
  EXPECT_THAT(shared(table_of({"a", "a"}, "weight", {1, 1})), HasSubstr("listed twice"));
  EXPECT_THAT(shared(table_of({"s"}, "weight", {1})), HasSubstr("also a sink"));
  EXPECT_THAT(shared(table_of({"a"}, "weight", {-1})), HasSubstr("a weight cannot be negative"));
  EXPECT_THAT(shared(table_of({"a"}, "weight", {0})), HasSubstr("a weight of 0"));
  EXPECT_THAT(shared(table_of({"a"}, "demand", {-1})), HasSubstr("a demand cannot be negative"));
  EXPECT_THAT(shared(table_of({"a"}, "demand", {unlimited})), HasSubstr("must be finite"));
  EXPECT_THAT(shared(table_of({}, "demand", {})), HasSubstr("no rows"));
  EXPECT_THAT(shared(towns(), {.supply = -1}), HasSubstr("cannot be negative"));
  EXPECT_THAT(shared(towns(), {.sources = table_of({"s"}, "supply", {-1})}), HasSubstr("negative"));
  EXPECT_THAT(shared(towns(), {.rule = "fair"}), HasSubstr("'lex'"));

  EXPECT_THAT(error_of([] { via_flow(two_ways(), "s", "a", "t"); }), HasSubstr("--undirected"));
  EXPECT_THAT(error_of([] { via_flow(spur(), "s", "t", "t"); }), HasSubstr("also the sink"));
  EXPECT_THAT(error_of([] { via_flow(spur(), "s", "u", "t", {.gain = 0}); }),
              HasSubstr("positive"));
}

TEST(FairFlows, StopAtEveryLimit) {
  const std::vector<std::pair<RunOptions, std::string>> stops{
      {{.time_limit = 0}, "the time limit"},
      {{.memory_limit = 1}, "the memory limit"},
      {{.cancelled = [] { return true; }}, "the run was interrupted"}};
  for (const auto& [run, reason] : stops) {
    for (const Outcome& outcome : std::vector<Outcome>{minimax_flow(two_ways(), "s", "t", {}, run),
                                                       share(branches(), "s", towns(), {}, run),
                                                       via_flow(spur(), "s", "u", "t", {}, run)}) {
      EXPECT_EQ(outcome.status, Status::stopped);
      EXPECT_THAT(outcome.reason, StartsWith(reason));
      EXPECT_TRUE(outcome.values.empty());
    }
  }
}

TEST(FairFlows, LeaveOutFlowsAndProofsOnRequest) {
  for (const int amount : {5, 9}) {
    const std::string json =
        to_json(minimax_report(two_ways(), {.amount = amount}, {.values_only = true}));
    EXPECT_EQ(json_at(json, "/values_only"), "true");
    EXPECT_EQ(json_at(json, "/flows"), "absent");
    EXPECT_EQ(json_at(json, "/flow_cut"), "absent");
  }
}

TEST(FairFlows, AreDrawn) {
  EXPECT_THAT(to_svg(minimax_report(two_ways(), {.amount = 5})), HasSubstr("sets the peak"));
  EXPECT_THAT(to_svg(minimax_report(two_ways(), {.amount = 9})), HasSubstr("minimum cut"));
  EXPECT_THAT(to_svg(share_report(branches(), towns(), {.supply = 10})), HasSubstr("6 of 12"));
  EXPECT_THAT(to_svg(via_report(spur())), HasSubstr("after the check"));
}

TEST(FairFlowChecker, RejectsAlteredMinimaxFlows) {
  const Report five = minimax_report(two_ways(), {.amount = 5});
  ASSERT_EQ(verdict_of(five), "holds");
  EXPECT_THAT(verdict_after(five, {{"/exact/peak", R"("2")"}}), HasSubstr("is wrong"));
  EXPECT_THAT(verdict_after(five, {{"/flows/0/flow", R"("4")"}}), HasSubstr("does not balance"));
  EXPECT_THAT(verdict_after(five, {{"/flows/0/flow", R"("-3")"}}), HasSubstr("against its arc"));
  EXPECT_THAT(verdict_after(five, {{"/peak_cut/arc_rows", "[1]"}}), HasSubstr("pass by"));
  EXPECT_THAT(verdict_after(five, {{"/peak_cut/arc_rows", "[2,4]"}}), HasSubstr("lower peak"));
  EXPECT_THAT(verdict_after(five, {{"/options/amount", R"("6")"}}), HasSubstr("not the amount"));
  EXPECT_THAT(
      verdict_after(five, {{"/options/amount", "null"}, {"/flow_cut", R"({"arc_rows":[1,3]})"}}),
      HasSubstr("can carry more"));
  const auto moved = [&](const char* upper, const char* lower) {
    return verdict_after(five, {{"/flows/0/flow", upper},
                                {"/flows/1/flow", upper},
                                {"/flows/2/flow", lower},
                                {"/flows/3/flow", lower},
                                {"/exact/peak", "4"},
                                {"/values/peak", "4"}});
  };
  EXPECT_THAT(moved("4", "1"), HasSubstr("lower peak"));
  EXPECT_THAT(moved("1", "4"), HasSubstr("more than its capacity"));
  EXPECT_THAT(
      verdict_after(minimax_report(two_ways(), {.amount = 3}), {{"/options/integer", "true"}}),
      HasSubstr("not whole"));
  EXPECT_THAT(verdict_after(minimax_report(two_ways(), {.amount = 9}), {{"/options/amount", "8"}}),
              HasSubstr("can carry the amount"));

  const Report endless = minimax_report(pipes({{"s", "t", {unlimited}}, {"t", "s", {1}}}));
  EXPECT_THAT(verdict_after(endless, {{"/unlimited/arc_rows", "[]"}}), HasSubstr("has a limit"));
  const Report ring = minimax_report(pipes({{"s", "t", {9}}, {"t", "s", {9}}}), {.amount = 1});
  EXPECT_THAT(verdict_after(ring, {{"/flows", R"([{"from":"s","to":"t","arc_row":1,"flow":2},
                                                  {"from":"t","to":"s","arc_row":2,"flow":1}])"}}),
              HasSubstr("circle"));
}

TEST(FairFlowChecker, RejectsAlteredSharings) {
  const Report report = share_report(branches(), towns(), {.supply = 10});
  const auto after = [&](std::initializer_list<Edit> edits) {
    return verdict_after(report, edits, {.tables = {{"sinks", towns()}}});
  };
  ASSERT_EQ(after({}), "holds");
  EXPECT_THAT(after({{"/exact/lowest", R"("1/5")"}}), HasSubstr("is wrong"));
  EXPECT_THAT(after({{"/shares/1/exact/amount", "4"}}), HasSubstr("is wrong"));
  EXPECT_THAT(after({{"/perfect", "true"}}), HasSubstr("'perfect'"));
  EXPECT_THAT(after({{"/shares/1/exact/amount", "7"}}), HasSubstr("more than it may"));
  EXPECT_THAT(after({{"/flows/1/flow", "2"}}), HasSubstr("not its share"));
  EXPECT_THAT(after({{"/flows/1/flow", "4"}}), HasSubstr("more than the supply"));
  EXPECT_THAT(after({{"/levels/0/full_arc_rows", "[2]"}}), HasSubstr("other arcs"));
  EXPECT_THAT(after({{"/levels/0/spent_sources", R"(["s"])"}}), HasSubstr("other sources"));
  EXPECT_THAT(after({{"/levels/1/spent_supply", "false"}}), HasSubstr("spent_supply"));
  EXPECT_THAT(after({{"/options/supply", "11"}}), HasSubstr("more could be delivered"));

  // What is fairest behind a thin pipe is feasible, but unfair, once that pipe is wider.
  const Network wider = pipes({{"s", "a", {2}}, {"s", "b", {9}}, {"s", "c", {9}}});
  EXPECT_THAT(verdict_of(report, {.networks = {wider}, .tables = {{"sinks", towns()}}}),
              HasSubstr("could give to a sink with a lower ratio"));
}

TEST(FairFlowChecker, RejectsAlteredViaFlows) {
  const Report report = via_report(spur());
  ASSERT_EQ(verdict_of(report), "holds");
  EXPECT_THAT(verdict_after(report, {{"/exact/flow", "3"}}), HasSubstr("is wrong"));
  EXPECT_THAT(verdict_after(report, {{"/flows/2/after", "0"}}), HasSubstr("does not balance"));
  EXPECT_THAT(verdict_after(report, {{"/options/gain", "2"}}), HasSubstr("does not balance"));
  EXPECT_THAT(verdict_after(report, {{"/flow_cut/arc_rows", "[]"}}), HasSubstr("pass by"));
  const auto with_spur = [&](int capacity) {
    const Network other = pipes({{"s", "j", {9}}, {"j", "t", {9}}, {"j", "u", {capacity}}});
    return verdict_of(report, {.networks = {other.undirected()}});
  };
  EXPECT_THAT(with_spur(4), HasSubstr("more than its capacity"));
  EXPECT_THAT(with_spur(6), HasSubstr("can carry more"));
}

}  // namespace
}  // namespace fairfront
