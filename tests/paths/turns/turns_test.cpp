// Every solver on small random maps with turn rules, against a plain search over the last nodes.

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <deque>
#include <map>
#include <set>

#include "core/turns/legal_network.hpp"
#include "fairfront/centers.hpp"
#include "fairfront/io.hpp"
#include "fairfront/min_range.hpp"
#include "fairfront/param_path.hpp"
#include "fairfront/refuel.hpp"
#include "support/errors.hpp"
#include "support/random.hpp"
#include "support/verify.hpp"

namespace fairfront {
namespace {

using testing::HasSubstr;
using NodeRun = std::vector<NodeId>;
using Triple = std::array<std::int64_t, 3>;  // the sums of `a` and `b`, and the worst `c`

constexpr std::size_t longest_ban = 5;

Network random_map(Random& random) {
  NetworkBuilder builder({"a", "b", "c"});
  const int count = random.between(4, 8);
  for (int node = 0; node < count; ++node) builder.add_node("n" + std::to_string(node));
  const auto any_node = [&] { return static_cast<NodeId>(random.between(0, count - 1)); };
  const auto add = [&](NodeId from, NodeId to) {
    return builder.add_arc(from, to,
                           {random.between(0, 5), random.between(0, 3), random.between(1, 4)});
  };
  for (int road = 1; road < count + random.between(0, 5); ++road) {
    const NodeId from = road < count ? static_cast<NodeId>(road) : any_node();
    const NodeId to = road < count ? static_cast<NodeId>(random.between(0, road - 1)) : any_node();
    const ArcId arc = add(from, to);
    if (random.one_in(4)) builder.make_two_way(arc);
    if (random.one_in(2)) add(to, from);
  }
  if (random.one_in(8)) builder.make_zone(any_node());
  detail::NetworkData data = builder.build().data();
  for (int ban = random.between(1, 6); ban > 0; --ban) {
    NodeRun run = {any_node()};
    const auto size = random.pick<std::size_t>({3, 3, 3, 4, longest_ban});
    while (run.size() < size && !data.out[run.back()].empty()) {
      const auto links = data.out[run.back()];
      run.push_back(random.pick<Link>({links.begin(), links.end()}).node);
    }
    if (run.size() >= 3) data.turns.banned.push_back(run);
  }
  if (random.one_in(3) || data.turns.empty()) data.turns.barriers.push_back(any_node());
  data.turns.limits_u_turns = !random.one_in(3);
  return make_network(std::move(data));
}

/// Whether the last step of `run` is legal. A vehicle may turn round at the nodes of `turning`.
bool ends_legally(const Network& map, const NodeRun& run, const std::set<NodeId>& turning = {}) {
  if (run.size() < 3) return true;
  const TurnRules& rules = map.data().turns;
  for (const NodeRun& ban : rules.banned) {
    if (ban.size() <= run.size() && std::equal(ban.rbegin(), ban.rend(), run.rbegin()))
      return false;
  }
  const NodeId before = run.end()[-3];
  const NodeId via = run.end()[-2];
  if (!map.is_passable(via)) return false;
  if (std::ranges::count(rules.barriers, via) > 0) return run.back() == before;
  if (run.back() != before || !rules.limits_u_turns || turning.contains(via)) return true;
  return std::ranges::none_of(map.data().out[via], [&](Link other) {
    return other.node != before && ends_legally(map, {before, via, other.node});
  });
}

bool is_legal(const Network& map, const NodeRun& nodes, const std::set<NodeId>& turning = {}) {
  for (auto end = nodes.begin() + 1; end <= nodes.end(); ++end) {
    if (!ends_legally(map, {nodes.begin(), end}, turning)) return false;
  }
  return true;
}

bool keep_triple(std::vector<Triple>& front, const Triple& one) {
  const auto covers = [](const Triple& left, const Triple& right) {
    return std::ranges::equal(left, right, std::less_equal<>());
  };
  if (std::ranges::any_of(front, [&](const Triple& old) { return covers(old, one); })) return false;
  std::erase_if(front, [&](const Triple& old) { return covers(one, old); });
  front.push_back(one);
  return true;
}

/// The sorted front at each node. With a `tank`, `b` is the fuel used since one of the `stations`.
std::map<NodeId, std::vector<Triple>> legal_fronts(const Network& map, NodeId from,
                                                   std::int64_t tank = INT64_MAX,
                                                   const std::set<NodeId>& stations = {}) {
  const auto cell = [&](std::size_t column, ArcId arc) {
    return *map.arcs().columns()[column].number(index(arc)).to_int64();
  };
  std::map<NodeRun, std::vector<Triple>> seen;
  std::map<NodeId, std::vector<Triple>> fronts;
  for (std::deque<std::pair<NodeRun, Triple>> open = {{{from}, {}}}; !open.empty();
       open.pop_front()) {
    auto [run, costs] = open.front();
    if (run.size() == longest_ban) run.erase(run.begin());
    if (stations.contains(run.back())) costs[1] = 0;
    if (!keep_triple(seen[run], costs)) continue;
    keep_triple(fronts[run.back()], costs);
    for (const auto [next, arc] : map.data().out[run.back()]) {
      NodeRun longer = run;
      longer.push_back(next);
      const Triple more = {costs[0] + cell(0, arc), costs[1] + cell(1, arc),
                           std::max(costs[2], cell(2, arc))};
      if (more[1] <= tank && ends_legally(map, longer, stations)) open.emplace_back(longer, more);
    }
  }
  for (auto& [node, front] : fronts) std::ranges::sort(front);
  return fronts;
}

std::int64_t whole(const Value& value) { return *value.exact().to_int64(); }

TEST(Turns, PathsAndFrontsAgreeWithAPlainSearch) {
  int repeating = 0;
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Network map = random_map(random);
    const auto from = static_cast<NodeId>(random.between(0, 3));
    auto fronts = legal_fronts(map, from);
    std::vector<Query> queries;
    for (const NodeId to : IdRange<NodeId>(map.node_count())) {
      if (to != from) queries.push_back({std::string(map.name(from)), std::string(map.name(to))});
    }
    const PathOptions all{.by = {"a", "b", "worst:c"}, .pareto = true};
    const PathOptions calmest{.by = {"worst:c"}};
    const std::vector<PathResult> batch = path(map, queries, all, {.threads = 1});
    for (std::size_t at = 0; at < queries.size(); ++at) {
      const auto& [start, end] = queries[at];
      const std::vector<Triple>& expected = fronts[map.node(end)];
      std::vector<Triple> found;
      for (const auto& [values, route] : batch[at].front) {
        found.push_back({whole(values[0]), whole(values[1]), whole(values[2])});
        ASSERT_TRUE(is_legal(map, route->nodes));
        if (std::set(route->nodes.begin(), route->nodes.end()).size() < route->nodes.size())
          ++repeating;
      }
      ASSERT_EQ(found, expected);
      const PathResult calm = path(map, start, end, calmest);
      if (at == 0) {
        ASSERT_EQ(verdict_of(make_report(map, start, end, all, batch[at])), "holds");
        ASSERT_EQ(verdict_of(make_report(map, start, end, calmest, calm)), "holds");
      }
      if (expected.empty()) continue;
      ASSERT_TRUE(is_legal(map, calm.solution->nodes));
      ASSERT_EQ(whole(calm.values[0]),
                std::ranges::min(expected, {}, [](const Triple& one) { return one[2]; })[2]);
      const PathResult best = path(map, start, end, {.by = {"a", "b"}});
      ASSERT_TRUE(is_legal(map, best.solution->nodes));
      ASSERT_EQ(whole(best.values[0]), expected[0][0]);
      ASSERT_EQ(whole(best.values[1]), expected[0][1]);
    }
  }
  EXPECT_GT(repeating, 10);
}

TEST(Turns, TheOtherSolversKeepThemToo) {
  for (std::uint64_t seed = 0; seed < 80; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Network map = random_map(random);
    const NodeId from = map.node("n0");
    const NodeId to = map.node("n3");
    auto fronts = legal_fronts(map, from);

    const ParamPathOptions settings{.peak = "c", .rate = "a", .fixed = "b"};
    const ParamPathResult tuned = param_path(map, "n0", "n3", settings);
    ASSERT_EQ(tuned.solution.has_value(), !fronts[to].empty());
    ASSERT_EQ(verdict_of(make_report(map, "n0", "n3", settings, tuned)), "holds");
    if (tuned.solution) {
      const auto total = [](const Triple& one) { return one[2] * one[0] + one[1]; };
      ASSERT_EQ(whole(tuned.values["total"]), total(std::ranges::min(fronts[to], {}, total)));
    }

    const std::set<NodeId> stations = {map.node("n1"), map.node("n2")};
    const int tank = random.between(2, 5);
    const RefuelOptions fuel{.by = "a", .range = tank, .stations = {"n1", "n2"}, .use = "b"};
    const RefuelResult walk = refuel(map, "n0", "n3", fuel);
    const std::vector<Triple> fuelled = legal_fronts(map, from, tank, stations)[to];
    ASSERT_EQ(walk.solution.has_value(), !fuelled.empty());
    ASSERT_EQ(verdict_of(make_report(map, "n0", "n3", fuel, walk)), "holds");
    if (walk.solution) {
      ASSERT_EQ(whole(walk.values[0]), fuelled[0][0]);
      ASSERT_TRUE(is_legal(map, walk.solution->route.nodes, stations));
    }

    const Costs costs = Costs::from_network(map);
    const CentersOptions one_site{.p = 1, .by = {"a"}, .sites = {"n0"}, .clients = {"n3"}};
    const CentersResult sited = centers(costs, one_site);
    ASSERT_EQ(sited.solution.has_value(), !fronts[to].empty());
    if (sited.solution) {
      ASSERT_EQ(whole(sited.values[0]), fronts[to][0][0]);
    }
    const CentersOptions two_sites{.p = 2, .by = {"a"}};
    ASSERT_EQ(
        verdict_of(make_report({costs}, two_sites, centers(costs, two_sites)), {.networks = {map}}),
        "holds");

    std::int64_t need = 0;
    for (const auto& [node, front] : fronts) {
      const std::vector<Triple> back = legal_fronts(map, node)[from];
      if (!front.empty() && !back.empty()) need = std::max(need, front[0][0] + back[0][0]);
    }
    MinRangeOptions serve{
        .by = "a", .stations = std::vector<std::string>{}, .skip_unreachable = true};
    ASSERT_EQ(whole(min_range(map, "n0", serve).values[0]), need);
    serve.stations = {"n1", "n2"};
    serve.serve = map.name(min_range(map, "n0", serve).solution->services.back().node);
    serve.all_tours = true;
    ASSERT_EQ(verdict_of(make_report(map, "n0", serve, min_range(map, "n0", serve))), "holds");
  }
}

class Crossroads : public testing::Test {
 protected:
  static Table turns(const std::string& from, const std::string& via, const std::string& to) {
    return Table({Column::from_text("from", {from}), Column::from_text("via", {via}),
                  Column::from_text("to", {to})});
  }

  const Network open =
      Network({"km", "kind"},
              {{"s", "x", {1, 0}}, {"x", "t", {1, 0}}, {"x", "n", {2, 0.5}}, {"s", "t", {9, 7}}})
          .undirected();
  const Network ruled = with_turns(open, turns("s", "x", "t"));
  const PathOptions by_km{.by = {"km"}};
};

TEST_F(Crossroads, OnlyTheJunctionOfABanIsSplit) {
  const LegalNetwork roads(ruled);
  EXPECT_EQ(roads.network().node_count(), 6U);
  for (const NodeId copy : roads.copies(ruled.node("x"))) {
    EXPECT_EQ(roads.original(copy), ruled.node("x"));
  }
  EXPECT_EQ(&LegalNetwork(open).network().data(), &open.data());
  EXPECT_EQ(path(ruled, "s", "t", by_km).solution->arcs,
            (std::vector{ArcId{0}, ArcId{2}, ArcId{2}, ArcId{1}}));
  EXPECT_EQ(path(ruled, "t", "s", by_km).values[0], Number(2));
}

TEST_F(Crossroads, ClosedArcsAndAvoidedNodesHoldForTheCopies) {
  EXPECT_EQ(path(ruled, "s", "t", {.by = {"km"}, .avoid = {"x"}}).values[0], Number(9));
  const PathOptions closed{.by = {"km"}, .without = {"kind=0.50,3"}};
  const PathResult result = path(ruled, "s", "t", closed);
  EXPECT_EQ(result.values[0], Number(9));
  EXPECT_EQ(verdict_of(make_report(ruled, "s", "t", closed, result)), "holds");
  EXPECT_THAT(verdict_of(make_report(ruled, "s", "t", closed, path(ruled, "s", "t", by_km))),
              HasSubstr("row 3, which is closed"));
  EXPECT_THAT(path(ruled, "s", "t", {.by = {"km"}, .without = {"kind=0.5", "km=9"}}).reason,
              HasSubstr("avoids the arcs with 'kind=0.5' or 'km=9'"));
  EXPECT_THAT(error_of([&] { path(ruled, "s", "t", {.by = {"km"}, .without = {"kind"}}); }),
              HasSubstr("write it like"));
}

TEST_F(Crossroads, TheCheckerRefusesABannedTurn) {
  EXPECT_THAT(verdict_of(make_report(ruled, "s", "t", by_km, path(open, "s", "t", by_km))),
              HasSubstr("takes a banned turn at 'x', towards 't'"));
  const RefuelOptions fuel{.by = "km", .range = 9, .stations = {"x"}};
  EXPECT_THAT(verdict_of(make_report(ruled, "s", "t", fuel, refuel(open, "s", "t", fuel))),
              HasSubstr("banned turn"));
  const PathResult long_way = path(ruled, "s", "t", {.by = {"km"}, .avoid = {"x"}});
  EXPECT_THAT(verdict_of(make_report(ruled, "s", "t", by_km, long_way)), HasSubstr("better route"));
}

TEST_F(Crossroads, ABanIsNamedAsTheCause) {
  const Network line({"km"}, {{"s", "x", {1}}, {"x", "t", {1}}});
  EXPECT_THAT(path(with_turns(line, turns("s", "x", "t")), "s", "t", by_km).reason,
              HasSubstr("takes no banned turn"));
  EXPECT_THAT(error_of([&] { with_turns(line, turns("s", "y", "t")); }), HasSubstr("no node 'y'"));
  EXPECT_THAT(with_turns(line, turns("t", "x", "s")).sources().back().warnings,
              testing::Contains(HasSubstr("no arcs make 1 turn")));
}

}  // namespace
}  // namespace fairfront
