// `refuel` and `min_range`, against a search over every node and level of the tank.

#include <gmock/gmock.h>

#include <algorithm>
#include <map>
#include <set>

#include "fairfront/min_range.hpp"
#include "fairfront/refuel.hpp"
#include "support/errors.hpp"
#include "support/samples.hpp"
#include "support/verify.hpp"

namespace fairfront {
namespace {

using testing::HasSubstr;
using Names = std::vector<std::string>;
using State = std::pair<int, int>;  // a node, and the fuel used on leaving it

/// The least length of each state that can be had. Fuel is the last column.
std::map<State, int> drive(const Sample& sample, const Names& stations, State start, int range) {
  std::map<State, int> lengths = {{start, 0}};
  for (std::vector<State> open = {start}; !open.empty();) {
    const State state = open.back();
    open.pop_back();
    if (sample.zones[state.first] && state != start) continue;
    for (const auto& [to, entries] : sample.steps_from(state.first)) {
      State next(to, state.second + entries->back());
      if (next.second > range) continue;
      if (std::ranges::count(stations, std::to_string(to)) > 0) next.second = 0;
      const int length = lengths[state] + entries->front();
      if (lengths.contains(next) && lengths[next] <= length) continue;
      lengths[next] = length;
      open.push_back(next);
    }
  }
  return lengths;
}

std::optional<int> length_to(const std::map<State, int>& lengths, int node) {
  std::optional<int> least;
  for (const auto& [state, length] : lengths) {
    if (state.first == node) least = std::min(least.value_or(length), length);
  }
  return least;
}

Names some_nodes(Random& random, const Sample& sample) {
  Names names;
  for (int node = 0; node < sample.nodes; ++node) {
    if (random.one_in(2)) names.push_back(std::to_string(node));
  }
  return names;
}

TEST(Refuel, AgreesWithASearchOverTankLevels) {
  int with_stops = 0;
  int too_short = 0;
  for (int seed = 0; seed < 800; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const int nodes = random.between(1, 12);
    Sample sample(random, {nodes, random.between(2 * nodes, 4 * nodes),
                           random.one_in(2) ? Names{"km"} : Names{"km", "kwh"}, 4, true});
    // Arcs between near numbers make walks long enough to need stops.
    for (Sample::Arc& arc : sample.arcs)
      arc.to = std::clamp(arc.from + random.between(-1, 2), 0, nodes - 1);
    const Network network = sample.network();
    const Names stations = some_nodes(random, sample);
    const int range = random.one_in(5) ? random.between(0, 2) : random.between(3, 5);
    const int to = random.between(nodes / 2, nodes - 1);
    const Number unit = sample.units.back();
    const RefuelOptions options{"km", unit * (range + Number(random.one_in(3) ? 0.5 : 0)), stations,
                                sample.columns.back()};
    const RefuelResult result = refuel(network, "0", std::to_string(to), options);
    EXPECT_EQ(verdict_of(make_report(network, "0", std::to_string(to), options, result)), "holds");

    const auto best = [&](int tank) {
      return length_to(drive(sample, stations, {0, 0}, tank), to);
    };
    if (const std::optional<int> length = best(range)) {
      ASSERT_EQ(result.status, Status::optimal);
      EXPECT_EQ(result.values["km"].exact(), sample.units[0] * *length);
      EXPECT_EQ(index(result.solution->route.nodes.back()), to);

      with_stops += result.solution->stops.empty() ? 0 : 1;
    } else {
      ASSERT_EQ(result.status, Status::infeasible);
      too_short += result.least_range ? 1 : 0;
    }
    if (result.least_range) {
      const int least = static_cast<int>(*(*result.least_range / unit).to_int64());
      EXPECT_TRUE(best(least));
      EXPECT_TRUE(least == 0 || !best(least - 1));
    } else {
      EXPECT_FALSE(best(4 * nodes));
    }
  }
  EXPECT_GT(with_stops, 30);
  EXPECT_GT(too_short, 30);
}

std::vector<NodeId> unserved(const Sample& sample, Names stations, int range) {
  stations.emplace_back("0");
  const std::map<State, int> outward = drive(sample, stations, {0, 0}, range);
  std::vector<NodeId> nodes;
  for (int node = 0; node < sample.nodes; ++node) {
    const auto fullest = outward.lower_bound({node, 0});
    if (fullest == outward.end() || fullest->first.first != node ||
        !length_to(drive(sample, stations, fullest->first, range), 0)) {
      nodes.push_back(static_cast<NodeId>(node));
    }
  }
  return nodes;
}

TEST(MinRange, AgreesWithASearchOverTankLevels) {
  int gaps = 0;
  for (int seed = 0; seed < 250; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const int nodes = random.between(1, 7);
    const Sample sample(random, {nodes, 2 * nodes, {"km"}, 3, random.one_in(3), random.one_in(2)});
    const Network network = sample.network();
    const Names stations = some_nodes(random, sample);
    const MinRangeOptions options{"km", stations, random.one_in(2)};
    const MinRangeResult result = min_range(network, "0", options);
    EXPECT_EQ(verdict_of(make_report(network, "0", options, result)), "holds");

    const std::vector<NodeId> unreachable = unserved(sample, stations, 6 * nodes);
    EXPECT_EQ(result.unreachable, unreachable);
    const bool is_feasible = unreachable.empty() || options.skip_unreachable;
    ASSERT_EQ(result.status, is_feasible ? Status::optimal : Status::infeasible);
    if (!is_feasible) continue;
    const int range = static_cast<int>(*(result.values[0].exact() / sample.units[0]).to_int64());
    EXPECT_EQ(unserved(sample, stations, range), unreachable);
    EXPECT_TRUE(range == 0 || unserved(sample, stations, range - 1) != unreachable);
    gaps += result.solution->gap ? 1 : 0;

    MinRangeOptions toured = options;
    toured.serve = network.name(random.pick(result.solution->services).node);
    toured.all_tours = true;
    const MinRangeResult tours = min_range(network, "0", toured);
    EXPECT_EQ(verdict_of(make_report(network, "0", toured, tours)), "holds");
    for (const Drive& drive : tours.solution->tour) {
      EXPECT_THAT(std::set(drive.route.arcs.begin(), drive.route.arcs.end()),
                  testing::IsSubsetOf(tours.solution->tour_arcs));
    }
  }
  EXPECT_GT(gaps, 10);
}

Network spur() {
  return Network({"km"}, {{"s", "j", {3}}, {"j", "t", {3}}, {"j", "c", {1}}}).undirected();
}

TEST(Refuel, LeavesItsWayForAStation) {
  const RefuelResult result = refuel(spur(), "s", "t", {.by = "km", .range = 5, .stations = {"c"}});
  EXPECT_EQ(result.values["km"].exact(), 8);
  ASSERT_EQ(result.solution->stops.size(), 1);
  EXPECT_EQ(result.solution->stops[0].position, 2);
  EXPECT_EQ(result.solution->stops[0].left, 1);
  EXPECT_EQ(refuel(spur(), "s", "t", {"km", Number::infinity(), Names{"c"}}).values[0].exact(), 6);
}

TEST(Refuel, GivesTheLeastRangeThatWouldDo) {
  EXPECT_THAT(refuel(spur(), "s", "t", {"km", 3.5, Names{"c"}}).reason,
              HasSubstr("the least that would do is 4, for the stretch from 's' to 'c'"));
  EXPECT_THAT(refuel(Network({"km"}, {{"t", "s", {1}}}), "s", "t", {"km", 9, Names{}}).reason,
              HasSubstr("whatever the range"));
}

TEST(MinRange, NamesWhatForcesIt) {
  EXPECT_THAT(min_range(spur(), "s", {"km", Names{"c"}}).reason, HasSubstr("remote node 't' is 4"));
  EXPECT_THAT(min_range(spur(), "s", {"km", {"j", "t"}}).reason,
              HasSubstr("gap of 3 from station 's' to station 'j'"));
  EXPECT_THAT(min_range(Network({"km"}, {{"s", "t", {1}}}), "s", {"km", Names{}}).reason,
              HasSubstr("no round trip from 's' leads to 't'"));
}

TEST(MinRange, TheToursOfAnUndirectedNetworkAreASpanningTree) {
  for (int seed = 0; seed < 100; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const int nodes = random.between(2, 25);
    const Sample sample(random, {nodes, 3 * nodes, {"km"}, 2, false, false});
    const Network network = sample.network().undirected();
    const MinRangeOptions options{.by = "km",
                                  .stations = some_nodes(random, sample),
                                  .skip_unreachable = true,
                                  .all_tours = true};
    const MinRangeResult result = min_range(network, "0", options);
    EXPECT_EQ(verdict_of(make_report(network, "0", options, result)), "holds");
    EXPECT_EQ(result.solution->tour_arcs.size() + 1, result.solution->services.size());
  }
}

TEST(VerifyMinRange, RejectsAlteredTours) {
  const MinRangeOptions options{.by = "km", .stations = {"c"}, .serve = "t", .all_tours = true};
  const Report report = make_report(spur(), "s", options, min_range(spur(), "s", options));
  EXPECT_THAT(to_text(report), HasSubstr("c -> j -> t"));
  EXPECT_THAT(verdict_after(report, {{"/tour/3", ""}}), HasSubstr("to its node and back"));
  EXPECT_THAT(verdict_after(report, {{"/tour/1/length", R"("3")"}}),
              HasSubstr("not of that length"));
  EXPECT_THAT(verdict_after(report, {{"/tour_arc_rows/1", ""}}),
              HasSubstr("does not give the drives"));
}

TEST(Stations, ComeFromANodeColumnWithoutAList) {
  NetworkBuilder builder({"km"});
  builder.add_arc("s", "a", {3});
  builder.add_arc("a", "b", {3});
  builder.add_arc("b", "t", {3});
  builder.add_node_column(Column::from_text("station", {"", "yes", "1", "0"}));
  builder.add_node_column(Column::from_text("charging", {"", "No", "1", "0"}));
  const Network network = builder.build();
  const RefuelOptions marked{"km", 3};
  const RefuelResult result = refuel(network, "s", "t", marked);
  EXPECT_EQ(result.least_range, 3);
  EXPECT_EQ(verdict_of(make_report(network, "s", "t", marked, result)), "holds");
  EXPECT_EQ(refuel(network, "s", "t", {.by = "km", .station_column = "charging"}).least_range, 6);
  EXPECT_EQ(refuel(network, "s", "t", {"km", 9, Names{}}).least_range, 9);
}

TEST(VerifyRefuel, RejectsAlteredAnswers) {
  const RefuelOptions options{"km", 5, Names{"c"}};
  const Report report = make_report(spur(), "s", "t", options, refuel(spur(), "s", "t", options));
  EXPECT_THAT(verdict_after(report, {{"/exact/km", R"("7")"}}), HasSubstr("gives 8"));
  EXPECT_THAT(verdict_after(report, {{"/stops", "[]"}}), HasSubstr("runs dry before 't'"));
  EXPECT_THAT(verdict_after(report, {{"/stops/0/left", R"("2")"}}), HasSubstr("1 left"));
  EXPECT_THAT(verdict_after(report, {{"/left", R"("2")"}}), HasSubstr("at the end is 1"));
  EXPECT_THAT(verdict_after(report, {{"/options/stations", "[]"}}), HasSubstr("no station"));
  EXPECT_THAT(verdict_after(report, {{"/options/stations/1", R"("j")"}}),
              HasSubstr("no walk is shorter"));
  EXPECT_THAT(verdict_after(report, {{"/least_range", R"("3")"}}),
              HasSubstr("the least range would do"));
  EXPECT_THAT(verdict_after(report, {{"/least_range", R"("5")"}}), HasSubstr("no range below"));
  const Table other({Column::from_text("node", {"j"})});
  EXPECT_THAT(verdict_of(report, {.tables = {{"stations", other}}}),
              HasSubstr("not those of its file"));
}

TEST(VerifyRefuel, RejectsAFalseProofThatThereIsNoWalk) {
  const RefuelOptions options{"km", 3, Names{"c"}};
  const Report report = make_report(spur(), "s", "t", options, refuel(spur(), "s", "t", options));
  EXPECT_THAT(verdict_after(report, {{"/options/range", R"("4")"}}),
              HasSubstr("'c' is within range"));
  EXPECT_THAT(verdict_after(report, {{"/options/range", R"("6")"}}),
              HasSubstr("the end is within range"));
  EXPECT_THAT(verdict_after(report, {{"/proof/reached", "[]"}}), HasSubstr("include the start"));
}

TEST(VerifyMinRange, RejectsAlteredAnswers) {
  const auto solved = [](const MinRangeOptions& options) {
    return make_report(spur(), "s", options, min_range(spur(), "s", options));
  };
  const auto with_range = [](const Report& report, const std::string& range) {
    return verdict_after(report, {{"/values/range", range}, {"/exact/range", '"' + range + '"'}});
  };
  const Report remote = solved({"km", Names{"c"}});
  EXPECT_THAT(with_range(remote, "7"), HasSubstr("needs more than the range"));
  EXPECT_THAT(with_range(remote, "9"), HasSubstr("does not need that range"));
  EXPECT_THAT(verdict_after(remote, {{"/proof/remote", R"("j")"}}), HasSubstr("does not need"));
  EXPECT_THAT(verdict_after(remote, {{"/services/1/from", R"("s")"}}),
              HasSubstr("does not give the drives"));
  EXPECT_THAT(verdict_after(remote, {{"/unreachable", R"(["t"])"}}), HasSubstr("not those listed"));
  const Report gap = solved({"km", Names{"j", "t"}});
  EXPECT_THAT(with_range(gap, "2"), HasSubstr("longer than the range"));
  EXPECT_THAT(with_range(gap, "4"), HasSubstr("the gap is shorter"));
  EXPECT_THAT(verdict_after(gap, {{"/outward/0/length", R"("2")"}}),
              HasSubstr("not of that length"));
  EXPECT_THAT(verdict_after(gap, {{"/homeward/1", ""}}), HasSubstr("leaves out a station"));
}

TEST(Range, RefusesBadInput) {
  EXPECT_THAT(error_of([] { refuel(spur(), "s", "t", {"km", 5}); }), HasSubstr("--stations"));
  EXPECT_THAT(error_of([] {
                refuel(spur(), "s", "t", {"km", -1, Names{}});
              }),
              HasSubstr("negative"));
  EXPECT_THAT(error_of([] { min_range(spur(), "s", {"km", Names{"x"}}); }), HasSubstr("'x'"));
  const Network downhill({"km"}, {{"s", "t", {-1}}});
  EXPECT_THAT(error_of([&] { min_range(downhill, "s", {"km", Names{}}); }), HasSubstr("negative"));
}

TEST(Range, StopsWhenTold) {
  for (const RunOptions& run : ways_to_stop()) {
    EXPECT_EQ(refuel(spur(), "s", "t", {"km", 5, Names{"c"}}, run).status, Status::stopped);
    EXPECT_EQ(min_range(spur(), "s", {"km", Names{"c"}}, run).status, Status::stopped);
  }
}

}  // namespace
}  // namespace fairfront
