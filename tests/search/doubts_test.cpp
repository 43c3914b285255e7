#include <gmock/gmock.h>

#include "fairfront/centers.hpp"
#include "fairfront/cost_flow.hpp"
#include "fairfront/fair_flow.hpp"
#include "fairfront/path.hpp"
#include "fairfront/refuel.hpp"
#include "fairfront/staff.hpp"
#include "support/errors.hpp"

namespace fairfront {
namespace {

using testing::ElementsAre;
using testing::EndsWith;
using testing::HasSubstr;
using testing::IsEmpty;

/// From s through a to t, with a further column on the arcs and one on the nodes.
Network line_with(const std::string& of_arcs, const Number& value,
                  const std::string& of_nodes = "x",
                  const std::vector<std::string>& cells = {"1", "1", "1"}) {
  NetworkBuilder builder({"capacity", "km", of_arcs});
  builder.add_arc("s", "a", {5, 1, value});
  builder.add_arc("a", "t", {5, 1, value});
  builder.add_node_column(Column::from_text(of_nodes, cells));
  return builder.build();
}

Table supplies_of(const std::vector<std::string>& supply, const std::vector<std::string>& demand) {
  return Table({Column::from_text("node", {"s", "t"}), Column::from_text("supply", supply),
                Column::from_text("demand", demand)});
}

TEST(Doubts, AConditionThatIsNotHonouredIsAWarningInTheResult) {
  const Network lossy = line_with("loss", 0.1, "capacity");
  std::vector<std::string> heard;
  const RunOptions run{.on_warning = [&](const std::string& text) { heard.push_back(text); }};
  EXPECT_THAT(minimax_flow(lossy, "s", "t", {}, run).warnings,
              ElementsAre(HasSubstr("'loss' is not used"), HasSubstr("only arcs have capacities")));
  EXPECT_EQ(heard.size(), 2);
  EXPECT_THAT(via_flow(line_with("lower", 1).undirected(), "s", "a", "t", {}).warnings,
              ElementsAre(HasSubstr("'lower'")));
  EXPECT_THAT(path(line_with("closed", 1, "km"), "s", "t", {.by = {"km"}}).warnings,
              ElementsAre(HasSubstr("'closed'"), HasSubstr("'km' is not used")));
  const Table points({Column("x", {0, 1}), Column("y", {0, 1}), Column("demand", {1, 9})});
  EXPECT_THAT(centers(Costs::from_points(points), {.p = 1}).warnings,
              ElementsAre(HasSubstr("'demand'")));
}

TEST(Doubts, AColumnThatIsUsedOrChangesNothingIsNone) {
  EXPECT_THAT(minimax_flow(line_with("loss", 0), "s", "t", {}).warnings, IsEmpty());
  EXPECT_THAT(minimax_flow(line_with("gain", 1), "s", "t", {}).warnings, IsEmpty());
  EXPECT_THAT(minimax_flow(line_with("loss", 2), "s", "t", {.weight = "loss"}).warnings, IsEmpty());
  EXPECT_THAT(
      path(line_with("closed", 1), "s", "t", {.by = {"km"}, .limit = {"closed<=9"}}).warnings,
      IsEmpty());
}

TEST(Doubts, NoHintTurnsAMeaningRound) {
  const Table sinks({Column::from_text("node", {"t"}), Column("min demand", {1})});
  const auto warnings = share(line_with("x", 0), "s", sinks, {}).warnings;
  EXPECT_THAT(warnings, testing::Contains(EndsWith("'min demand' is not used")));
  EXPECT_THAT(warnings, testing::Each(testing::Not(HasSubstr("did you mean"))));
}

TEST(Doubts, SupplyAndDemandMayBeTwoColumns) {
  const auto cost = [](const Table& supplies) {
    return cost_flow(line_with("x", 0), supplies, {.by = {"km"}}).values[0].exact();
  };
  EXPECT_EQ(cost(supplies_of({"4", ""}, {"1", "3"})), 6);
  EXPECT_EQ(cost(supplies_of({"3", "-3"}, {"0", "3"})), 6);
  EXPECT_THAT(error_of([&] { cost(supplies_of({"3", ""}, {"", "-3"})); }), HasSubstr("0 or more"));
}

TEST(Doubts, OnlyAYesMarksAStation) {
  const auto status_with = [](const std::string& mark) {
    return refuel(line_with("x", 0, "station", {"", mark, ""}), "s", "t", {.by = "km", .range = 1})
        .status;
  };
  for (const char* yes : {"1", "Yes", "WAHR", "x"}) EXPECT_EQ(status_with(yes), Status::optimal);
  for (const char* no : {"0", "N/A", "-", "nein", "NULL"}) {
    EXPECT_EQ(status_with(no), Status::infeasible);
  }
  EXPECT_THAT(error_of([&] { status_with("planned"); }), HasSubstr("neither yes nor no"));
}

TEST(Doubts, ATotalIsNoPeriod) {
  const Table week(
      {Column::from_text("day", {"Mon", "Tue", "Week total"}), Column("need", {1, 1, 2})});
  EXPECT_THAT(error_of([&] { staff(week, {.off = 1}); }), HasSubstr("'Week total' is no period"));
}

}  // namespace
}  // namespace fairfront
