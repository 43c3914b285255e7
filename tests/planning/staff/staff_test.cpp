#include "fairfront/staff.hpp"

#include <gmock/gmock.h>

#include <algorithm>

#include "support/errors.hpp"
#include "support/samples.hpp"
#include "support/verify.hpp"

namespace fairfront {
namespace {

using testing::HasSubstr;

bool is_off(std::size_t start, std::size_t period, std::size_t count, std::size_t off) {
  return (period + count - start) % count < off;
}

/// Tries every time off from `first` on for each of the workers.
bool can_cover(const std::vector<int>& need, std::size_t off, int workers, std::size_t first) {
  if (std::ranges::max(need) > workers) return false;
  if (workers == 0) return true;
  for (std::size_t start = first; start < need.size(); ++start) {
    std::vector<int> rest = need;
    for (std::size_t at = 0; at < rest.size(); ++at) {
      rest[at] -= is_off(start, at, rest.size(), off) ? 0 : 1;
    }
    if (can_cover(rest, off, workers - 1, start)) return true;
  }
  return false;
}

/// The roster covers the needs, and the forcing periods show that fewer workers would not.
void expect_proved(const std::vector<Number>& need, std::size_t off, const StaffResult& result) {
  EXPECT_EQ(verdict_of(make_report(need, {off}, result)), "holds");
  const Roster& roster = *result.solution;
  const Number workers = result.values["workers"].exact();
  const std::size_t count = need.size();
  Number hired;
  std::size_t most_worked = 1;
  for (std::size_t at = 0; at < count; ++at) {
    EXPECT_GE(roster.starting_off[at], 0);
    hired += roster.starting_off[at];
    Number on_duty;
    for (std::size_t start = 0; start < count; ++start) {
      if (!is_off(start, at, count, off)) on_duty += roster.starting_off[start];
    }
    EXPECT_EQ(roster.on_duty[at], on_duty);
    EXPECT_GE(on_duty, need[at]);
    const auto works = [&](std::size_t period) { return !is_off(at, period, count, off); };
    most_worked = std::max<std::size_t>(most_worked, std::ranges::count_if(roster.forcing, works));
  }
  EXPECT_EQ(roster.most_worked, most_worked);
  EXPECT_EQ(hired, workers);
  Number forced;
  for (const std::size_t period : roster.forcing) forced += need[period].ceil();
  EXPECT_EQ((forced / roster.most_worked).ceil(), workers);
}

TEST(Staff, AgreesWithAllRosters) {
  for (int seed = 0; seed < 400; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    std::vector<int> need(random.between(1, 7));
    for (int& one : need) one = random.between(0, 3);
    const std::size_t off = random.between(0, static_cast<int>(need.size()) - 1);
    int fewest = 0;
    while (!can_cover(need, off, fewest, 0)) ++fewest;

    const std::vector<Number> numbers(need.begin(), need.end());
    const StaffResult result = staff(numbers, {off});
    EXPECT_EQ(result.values["workers"].exact(), fewest);
    expect_proved(numbers, off, result);
  }
}

TEST(Staff, TheReasonSaysWhatAWorkerCanReallyCover) {
  EXPECT_THAT(staff({1, 1, 1, 1, 0}, {3}).reason, HasSubstr("nobody works more than 2 of these 4"));
}

TEST(Staff, ProvesLongCyclesAndVastNeeds) {
  for (int seed = 0; seed < 200; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Number unit = Number::parse(random.pick<std::string>({"1", "0.3", "1e15", "1e40"}));
    const int least = random.pick<int>({0, 90, 100});
    std::vector<Number> need(random.between(2, 50));
    for (Number& one : need) one = unit * random.between(least, 100) + random.between(0, 1);
    const std::size_t off = random.between(0, static_cast<int>(need.size()) - 1);
    expect_proved(need, off, staff(need, {off}));
  }
}

TEST(Staff, SolvesIchimorisWeekAndOneThatHisFormulaMisses) {
  EXPECT_EQ(staff({16, 11, 17, 13, 15, 19, 14}).values[0].exact(), 23);
  const std::vector<Number> need = {3, 0, 3, 1, 1, 1, 0};
  expect_proved(need, 2, staff(need));
}

TEST(Staff, NamesTheForcingPeriods) {
  const Table week({Column::from_text("period", {"Mon", "Tue", "Wed"}), Column("need", {4, 4, 4})});
  EXPECT_THAT(staff(week, {1}).reason, HasSubstr("'Mon', 'Tue' and 'Wed' need 12 in all"));
  const Table blank({Column::from_text("period", {"Mon", "", "Wed"}), Column("need", {0, 4, 0})});
  EXPECT_THAT(staff(blank, {1}).reason, HasSubstr("period '2' alone needs 4"));
}

TEST(Staff, IsInfeasibleWhenNobodyIsEverOnDuty) {
  EXPECT_EQ(staff({0, 1}).status, Status::infeasible);
  EXPECT_EQ(staff(std::vector<Number>(2)).values[0].exact(), 0);
}

TEST(VerifyStaff, RejectsAlteredAnswers) {
  const std::vector<Number> need = {4, 4, 4};
  StaffResult result = staff(need, {1});
  const Report report = make_report(need, {1}, result);
  EXPECT_THAT(verdict_after(report, {{"/exact/workers", R"("5")"}}), HasSubstr("gives 6"));
  EXPECT_THAT(verdict_after(report, {{"/cover/1/starting_off", R"("1")"}}),
              HasSubstr("needs 4 and has 3"));
  EXPECT_THAT(verdict_after(report, {{"/roster/0/first_off", R"("2")"}}),
              HasSubstr("another time off"));
  EXPECT_THAT(verdict_after(report, {{"/proof/most_worked", "1"}}),
              HasSubstr("more of the forcing"));
  EXPECT_THAT(verdict_after(report, {{"/proof/forcing/0", "2"}}), HasSubstr("no further period"));
  const Table other({Column("need", {4, 5, 4})});
  EXPECT_THAT(verdict_of(report, {.tables = {{"periods", other}}}), HasSubstr("another need"));

  result.solution->starting_off = {3, 2, 2};
  result.solution->on_duty = {4, 5, 5};
  result.values = {};
  result.values.add("workers", Number(7));
  EXPECT_THAT(verdict_of(make_report(need, {1}, result)), HasSubstr("do not need 7 workers"));
  EXPECT_EQ(verdict_of(make_report(need, {3}, staff(need, {3}))), "holds");
  EXPECT_THAT(verdict_of(make_report(need, {2}, staff(need, {3}))), HasSubstr("a roster exists"));
}

TEST(Staff, EqualNeedsInALongCycleTakeJustTheirShare) {
  const std::vector<Number> need(600, 997);
  for (const std::size_t off : {199, 300, 301, 347}) {
    const StaffResult result = staff(need, {off});
    EXPECT_EQ(result.values["workers"].exact(), (Number(997 * 600) / (600 - off)).ceil());
    EXPECT_EQ(verdict_of(make_report(need, {off}, result)), "holds");
  }
}

TEST(Staff, RefusesBadInput) {
  EXPECT_THAT(error_of([] { staff({1, -1, 1}); }), HasSubstr("negative"));
  EXPECT_THAT(error_of([] { staff({1, Number::infinity(), 1}); }), HasSubstr("finite"));
  EXPECT_THAT(error_of([] { staff(std::vector<Number>{}); }), HasSubstr("no periods"));
  EXPECT_THAT(error_of([] { staff({1, 1, 1}, {4}); }), HasSubstr("lower --off"));
  const Table summed({Column::from_text("period", {"a", "b", "Total"}), Column("need", {1, 2, 3})});
  EXPECT_THAT(error_of([&] { staff(summed); }), HasSubstr("remove the row of totals"));
}

TEST(Staff, StopsWithABound) {
  for (const RunOptions& run : ways_to_stop()) {
    const StaffResult result = staff({4, 4, 4}, {1}, run);
    EXPECT_EQ(result.status, Status::stopped);
    EXPECT_EQ(result.bound["workers"].exact(), 4);
  }
}

}  // namespace
}  // namespace fairfront
