// Lower bounds and priorities: their reasons, their errors, and what `verify` makes of them.

#include <gmock/gmock.h>

#include "fairfront/fair_flow.hpp"
#include "support/errors.hpp"
#include "support/json.hpp"
#include "support/verify.hpp"

namespace fairfront {
namespace {

Network river(const Number& least) {
  return {{"lower", "capacity"},
          {{"Dam", "Weir", {0, 100}}, {"Weir", "City", {least, 60}}, {"Weir", "Farm", {0, 60}}}};
}

Table users(const std::vector<Number>& priorities = {}) {
  std::vector<Column> columns = {Column::from_text("node", {"City", "Farm"}), {"demand", {50, 50}}};
  if (!priorities.empty()) columns.emplace_back("priority", priorities);
  return Table(std::move(columns));
}

Report river_report(const Network& network, const Table& sinks, const ShareOptions& options) {
  return make_report(network, "Dam", sinks, options, share(network, "Dam", sinks, options));
}

TEST(LowerBounds, AreNamedInTheReasons) {
  EXPECT_EQ(share(river(45), "Dam", users(), {.supply = 60}).reason,
            "the lowest ratio, at 'Farm', is held down by the supply of 60, and by the lower bound "
            "of 'Weir' -> 'City'");
  EXPECT_EQ(share(river(45), "Dam", users(), {.supply = 40}).reason,
            "'Weir' -> 'City' must carry at least 45, but at most 40 can get there, from the "
            "supply of 40");
  EXPECT_EQ(share(river(55), "Dam", users()).reason,
            "'Weir' -> 'City' must carry at least 55, but at most 50 can go on from there, to the "
            "demand of 'City'");
  EXPECT_EQ(minimax_flow(river(45), "Dam", "Farm").reason,
            "'Weir' -> 'City' must carry at least 45, but nothing can go on from there");
  const Network pair({"lower", "capacity"}, {{"s", "t", {8, 10}}, {"s", "t", {0, 10}}});
  EXPECT_EQ(minimax_flow(pair, "s", "t", {.amount = 10}).reason,
            "the peak is set by the lower bound of 's' -> 't'");
}

TEST(LowerBounds, RefuseWhatCannotBeMeant) {
  EXPECT_THAT(error_of([] { share(river(61), "Dam", users()); }),
              testing::HasSubstr("above the capacity 60"));
  EXPECT_THAT(error_of([] { share(river(-1), "Dam", users()); }), testing::HasSubstr("0 or more"));
  EXPECT_THAT(error_of([] { share(river(1).undirected(), "Dam", users()); }),
              testing::HasSubstr("two-way"));
}

TEST(Priorities, ServeEarlierClassesFirst) {
  const ShareResult result = share(river(0), "Dam", users({2, 1}), {.supply = 60});
  EXPECT_EQ(result.solution->shares[0].amount, 10);
  EXPECT_EQ(
      result.reason,
      "the earlier priorities get their whole demand; within priority 2, the lowest ratio, at "
      "'City', is held down by the supply of 60");
  EXPECT_THAT(to_text(river_report(river(0), users({2, 1}), {.supply = 30, .rule = "minimax"})),
              testing::AllOf(testing::HasSubstr("the levels before it"),
                             testing::HasSubstr("minimax is met")));
  const Table twice({Column::from_text("node", {"City", "City"}), {"priority", {1, 1}}});
  EXPECT_THAT(error_of([&] { share(river(0), "Dam", twice); }),
              testing::HasSubstr("twice with one priority"));
}

TEST(SideConditions, VerifyRejectsAnswersThatIgnoreThem) {
  const Report plain = river_report(river(0), users({1, 1}), {.supply = 60});
  const GivenInputs bounded{{river(45)}, {{"sinks", users({1, 1})}}};
  EXPECT_THAT(verdict_of(plain, bounded), testing::HasSubstr("less than its lower bound"));
  const Report reversed = river_report(river(0), users({2, 1}), {.supply = 60});
  const std::string one = R"("1")";
  const std::string two = R"("2")";
  EXPECT_THAT(
      verdict_after(
          reversed,
          {{"/shares/0/priority", one},
           {"/shares/1/priority", two},
           {"/levels/0", json_with(json_at(to_json(reversed), "/levels/1"), "/priority", one)}},
          {.tables = {{"sinks", users({1, 2})}}}),
      testing::HasSubstr("'Farm' could give"));
  EXPECT_THAT(verdict_of(river_report(river(45), users(), {.supply = 40}),
                         {{river(40)}, {{"sinks", users()}}}),
              testing::HasSubstr("can be kept"));

  const Verdict older = verify(json_with(to_json(plain), "/options/reads_lower", ""), bounded);
  EXPECT_TRUE(older.holds);
  EXPECT_THAT(older.unchecked, testing::ElementsAre(testing::HasSubstr("'lower'")));
}

}  // namespace
}  // namespace fairfront
