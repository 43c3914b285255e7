// What a reason says, read from its words, is true of the solution or of the question asked again.

#include <gtest/gtest.h>

#include <algorithm>
#include <functional>
#include <map>
#include <regex>

#include "fairfront/centers.hpp"
#include "fairfront/cost_flow.hpp"
#include "fairfront/fair_flow.hpp"
#include "fairfront/locate.hpp"
#include "fairfront/min_range.hpp"
#include "fairfront/staff.hpp"
#include "support/random.hpp"

namespace fairfront {
namespace {

using Words = std::vector<std::string>;

/// The groups of the first match; none if there is no match.
Words said(const std::string& reason, const std::string& pattern) {
  static std::map<std::string, std::regex> compiled;
  std::smatch match;
  if (!std::regex_search(reason, match, compiled.try_emplace(pattern, pattern).first->second))
    return {};
  return {match.begin() + 1, match.end()};
}

Words quoted_in(std::string text) {
  Words names;
  for (Words found; !(found = said(text, "'([^']*)'(.*)")).empty(); text = found[1])
    names.push_back(found[0]);
  return names;
}

/// Its nodes are `0` to `5`, and no two arcs have the same ends, so the ends name an arc.
struct PlainTown {
  explicit PlainTown(Random& random) {
    NetworkBuilder builder({"capacity", "a", "b"});
    for (int from = 0; from < 6; ++from) {
      builder.add_node(std::to_string(from));
      for (int to = 0; to < from; ++to) {
        if (random.one_in(3)) continue;
        Words ends = {std::to_string(to), std::to_string(from)};
        if (random.one_in(5)) std::swap(ends[0], ends[1]);
        arcs[{ends[0], ends[1]}] = arcs[{ends[1], ends[0]}] = builder.add_arc(
            ends[0], ends[1], {random.between(1, 9), random.between(1, 9), random.between(1, 9)});
      }
    }
    network = builder.build();
  }

  [[nodiscard]] std::vector<ArcId> arcs_in(const std::string& text) const {
    const Words names = quoted_in(text);
    std::vector<ArcId> named;
    for (std::size_t at = 0; at < names.size(); at += 2)
      named.push_back(arcs.at({names[at], names.at(at + 1)}));
    return named;
  }
  [[nodiscard]] Number cell(const std::string& column, ArcId arc) const {
    return network.arcs().column(column).number(index(arc));
  }

  Network network{{}, {}};
  std::map<std::pair<std::string, std::string>, ArcId> arcs;
};

Number carried_on(const FlowOnArcs& flows, ArcId arc) {
  const auto found = std::ranges::find(flows, arc, &FlowOnArc::arc);
  return found == flows.end() ? 0 : found->amount;
}

/// `check` says whether the reason was of the kind that it tests, as it often must be.
void for_towns(const std::function<bool(const PlainTown&, Random&)>& check) {
  int tested = 0;
  for (int seed = 0; seed < 80; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    tested += check(PlainTown(random), random) ? 1 : 0;
  }
  EXPECT_GE(tested, 10);
}

const Number a_little = Number::fraction(1, 1000);

TEST(Reasons, PathAndRefuelNameTheLeastThatWouldDo) {
  for_towns([](const PlainTown& town, Random&) {
    const Words best = said(path(town.network, "0", "5", {.by = {"a"}, .limit = {"b<=3"}}).reason,
                            "can be had is (\\d+)");
    if (best.empty()) return false;
    EXPECT_EQ(path(town.network, "0", "5", {.by = {"b"}}).values[0].exact(),
              Number::parse(best[0]));
    return true;
  });
  for_towns([](const PlainTown& town, Random&) {
    const auto with_range = [&](const Number& range) {
      return refuel(town.network, "0", "5", {"a", range, {"2", "3"}});
    };
    const Words least = said(with_range(2).reason, "would do is (\\d+)");
    if (least.empty()) return false;
    EXPECT_EQ(with_range(Number::parse(least[0])).status, Status::optimal);
    EXPECT_EQ(with_range(Number::parse(least[0]) - a_little).status, Status::infeasible);
    return true;
  });
}

TEST(Reasons, MinRangeGivesTrueDistances) {
  for_towns([](const PlainTown& town, Random&) {
    const Network roads = town.network.undirected();
    const MinRangeResult result = min_range(roads, "0", {"a", {"2", "3"}});
    const Words far =
        said(result.reason,
             "node '(.)' is (\\d+) from the nearest station, '(.)', and then (\\d+) to '(.)'");
    if (far.empty()) return false;
    EXPECT_EQ(path(roads, far[2], far[0], {.by = {"a"}}).values[0].to_string(), far[1]);
    EXPECT_EQ(path(roads, far[0], far[4], {.by = {"a"}}).values[0].to_string(), far[3]);
    EXPECT_EQ(Number::parse(far[1]) + Number::parse(far[3]), result.values[0].exact());
    return true;
  });
}

TEST(Reasons, FairFlowsNameArcsThatAreFullOrAtThePeak) {
  for_towns([](const PlainTown& town, Random&) {
    const MinimaxFlowResult result = minimax_flow(town.network, "0", "5", {.weight = "a"});
    const Words parts = said(result.reason, "set by (.*), (?:which|since .* full:)(.*)");
    if (parts.empty()) return false;
    for (const ArcId arc : town.arcs_in(parts[0])) {
      EXPECT_EQ(carried_on(result.solution->flows, arc) * town.cell("a", arc),
                result.values["peak"].exact());
    }
    for (const ArcId arc : town.arcs_in(parts[1]))
      EXPECT_EQ(carried_on(result.solution->flows, arc), town.cell("capacity", arc));
    return true;
  });
  for_towns([](const PlainTown& town, Random&) {
    const Table sinks({Column::from_text("node", {"3", "4", "5"}), {"weight", {1, 2, 3}}});
    const ShareResult result = share(town.network, "0", sinks);
    const Words parts = said(result.reason, "at (.*), is held down by the full arcs? (.*)");
    if (parts.empty()) return false;
    for (const std::string& sink : quoted_in(parts[0])) {
      EXPECT_EQ(result.solution->shares.at(std::stoul(sink) - 3).ratio,
                result.values["lowest"].exact());
    }
    for (const ArcId arc : town.arcs_in(parts[1]))
      EXPECT_EQ(carried_on(result.solution->flows, arc), town.cell("capacity", arc));
    return true;
  });
  for_towns([](const PlainTown& town, Random&) {
    const ViaFlowResult result = via_flow(town.network.undirected(), "0", "2", "5");
    const Words parts =
        said(result.reason, "^the (flows?) .* must cross (.*'), which can carry (\\d+)");
    if (parts.empty()) return false;
    Number room;
    for (const ArcId arc : town.arcs_in(parts[1])) room += town.cell("capacity", arc);
    EXPECT_EQ(room.to_string(), parts[2]);
    EXPECT_EQ(result.values[0].exact() * (parts[0] == "flows" ? 2 : 1), room);
    return true;
  });
}

TEST(Reasons, CostFlowSavesThePriceAndShipsWhatItSays) {
  for_towns([](const PlainTown& town, Random&) {
    const Table supplies({Column::from_text("node", {"0", "5"}), {"supply", {5, -5}}});
    const CostFlowResult least = cost_flow(town.network, supplies, {.by = {"b"}});
    if (least.status != Status::optimal) return false;
    const auto within = [&](const Number& more) {
      return cost_flow(
          town.network, supplies,
          {.by = {"a"}, .limit = "b<=" + (least.values[0].exact() + more).to_string()});
    };
    const Words price = said(within(0).reason, "at first save (\\S+) of a");
    if (price.empty()) return false;
    EXPECT_EQ(within(0).values[0].exact() - within(a_little).values[0].exact(),
              Number::parse(price[0]) * a_little);
    return true;
  });
  for_towns([](const PlainTown& town, Random&) {
    const Table supplies({Column::from_text("node", {"0", "5"}), {"supply", {50, -60}}});
    const CostFlowResult result = cost_flow(town.network, supplies, {.by = {"a"}, .partial = true});
    const Words parts = said(result.reason, "^(\\d+) of a supply of 50 .* held back by (.*')$");
    if (parts.empty()) return false;
    Number shipped;
    for (const ArcId arc : town.arcs_in(parts[1])) {
      EXPECT_EQ(result.solution->flows[index(arc)], town.cell("capacity", arc));
      shipped += town.cell("capacity", arc);
    }
    EXPECT_EQ(shipped.to_string(), parts[0]);
    return true;
  });
}

TEST(Reasons, CentersNamesClientsThatAloneAreTooMany) {
  for_towns([](const PlainTown& town, Random&) {
    const Costs costs = Costs::from_network(town.network.undirected());
    CentersOptions options{.p = 2, .by = {"a"}, .limit = {"a<=3"}};
    const Words named = said(centers(costs, options).reason, "clients (.*) within");
    if (named.empty()) return false;
    options.clients = quoted_in(named[0]);
    EXPECT_EQ(centers(costs, options).status, Status::infeasible);
    return true;
  });
}

TEST(Reasons, LocateGivesTheDistanceOfItsPoints) {
  for_towns([](const PlainTown&, Random& random) {
    const Words names = {"0", "1", "2"};
    const auto drawn = [&] {
      return std::vector<Number>{random.between(1, 9), random.between(1, 9), random.between(1, 9)};
    };
    const Table points({Column::from_text("name", names), {"x", drawn()}, {"y", drawn()}});
    const Table links({Column::from_text("from", Words(3, "new")),
                       Column::from_text("to", names),
                       {"weight", drawn()}});
    const Words parts = said(locate(links, points).reason, "'(.)' and '(.)' are (\\d+) apart");
    if (parts.empty()) return false;
    Number apart;
    for (const char* axis : {"x", "y"}) {
      const Number gap = points.column(axis).number(std::stoul(parts[0])) -
                         points.column(axis).number(std::stoul(parts[1]));
      apart += gap * gap.sign();
    }
    EXPECT_EQ(apart.to_string(), parts[2]);
    return true;
  });
}

TEST(Reasons, StaffNamesPeriodsThatAloneForceTheAnswer) {
  const StaffOptions shifts{
      .shifts =
          Table({Column::from_text("duty", {"###...", ".###..", "...###", "#...##", "..##.."}),
                 {"cost", {5, 4, 6, 5, 3}}})};
  for (const StaffOptions& options : {StaffOptions{3}, shifts}) {
    for_towns([&](const PlainTown&, Random& random) {
      std::vector<Number> need(6);
      for (Number& one : need) one = random.between(0, 5);
      const StaffResult result = staff(need, options);
      std::vector<Number> named(need.size());
      for (const std::string& period : quoted_in(result.reason))
        named.at(std::stoul(period) - 1) = need[std::stoul(period) - 1];
      if (result.rests_on_milp) return false;
      EXPECT_EQ(staff(named, options).values, result.values);
      return true;
    });
  }
}

}  // namespace
}  // namespace fairfront
