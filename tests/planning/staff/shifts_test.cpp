#include <gmock/gmock.h>

#include <algorithm>

#include "fairfront/staff.hpp"
#include "support/errors.hpp"
#include "support/random.hpp"
#include "support/verify.hpp"

namespace fairfront {
namespace {

enum class Duties : std::uint8_t { within_the_cycle, alike_around_it, around_it, broken };

struct Rota {
  Rota(Random& random, Duties kind, int periods, int count, int most_need) {
    for (int at = 0; at < periods; ++at) need.emplace_back(random.between(0, most_need));
    const int common = random.between(1, periods);
    const auto prices = random.pick<std::vector<Number>>({{1}, {0, 1, 2}, {5, 6, 7.5, 11}});
    for (int shift = 0; shift < count; ++shift) {
      const int length = kind == Duties::alike_around_it ? common : random.between(1, periods);
      const int start =
          random.between(0, kind == Duties::within_the_cycle ? periods - length : periods - 1);
      std::string& duty = duties.emplace_back(periods, '.');
      for (int at = 0; at < length; ++at) duty[(start + at) % periods] = '#';
      if (kind == Duties::broken) duty[random.between(0, periods - 1)] = '.';
      costs.push_back(random.pick(prices) * (random.one_in(2) ? length : 1));
      most.push_back(random.one_in(4) ? random.between(0, most_need) : Number::infinity());
    }
  }

  [[nodiscard]] StaffOptions options() const {
    return {.shifts = Table({Column::from_text("duty", duties), {"cost", costs}, {"most", most}})};
  }

  [[nodiscard]] Verdict verdict(const StaffResult& result) const {
    return verify(to_json(make_report(need, options(), result)),
                  {.tables = {{"shifts", *options().shifts}}});
  }

  /// The least cost and workers, by trying every number on each shift from `first` on.
  [[nodiscard]] std::pair<Number, Number> best(std::vector<Number> left,
                                               std::size_t first = 0) const {
    std::pair<Number, Number> least(Number::infinity(), 0);
    if (std::ranges::max(left) <= 0) return {0, 0};
    for (int count = 0; first < duties.size() && count <= std::min<Number>(most[first], 3);
         ++count) {
      const auto [cost, workers] = best(left, first + 1);
      least = std::min(least, {cost + count * costs[first], workers + count});
      for (std::size_t at = 0; at < left.size(); ++at) left[at] -= duties[first][at] == '#' ? 1 : 0;
    }
    return least;
  }

  std::vector<Number> need;
  std::vector<std::string> duties;
  std::vector<Number> costs;
  std::vector<Number> most;
};

TEST(Shifts, AgreeWithAllRosters) {
  for (int seed = 0; seed < 600; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const auto kind = static_cast<Duties>(seed % 4);
    Rota rota(random, kind, random.between(1, 7), random.between(2, 5), 3);
    const StaffResult result = staff(rota.need, rota.options());
    ASSERT_EQ(rota.verdict(result).fault, "");
    const auto best = rota.best(rota.need);
    ASSERT_EQ(result.status, best.first.is_finite() ? Status::optimal : Status::infeasible);
    if (!best.first.is_finite()) continue;
    ASSERT_EQ(std::pair(result.values["cost"].exact(), result.values["workers"].exact()), best);
    ASSERT_TRUE(!result.rests_on_milp || kind >= Duties::around_it);
  }
}

TEST(Shifts, UnbrokenDutiesAreProvedAtAnySize) {
  for (int seed = 0; seed < 120; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const auto kind = static_cast<Duties>(seed % 3);
    Rota rota(random, kind, random.between(5, 30), random.between(20, 50), 40);
    if (kind != Duties::around_it && random.one_in(2)) {
      for (Number& need : rota.need) need = need * Number(1e25) + random.between(0, 9);
    }
    const StaffResult result = staff(rota.need, rota.options());
    const Verdict verdict = rota.verdict(result);
    ASSERT_EQ(verdict.fault, "");
    ASSERT_TRUE(verdict.unchecked.empty() || (result.rests_on_milp && kind == Duties::around_it));
  }
}

TEST(Shifts, AtOneCostAgreeWithTheFewestWorkers) {
  for (int seed = 0; seed < 100; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const int periods = random.between(3, 12);
    const int off = random.between(1, periods - 1);
    Rota rota(random, Duties::alike_around_it, periods, periods, 9);
    for (int start = 0; start < periods; ++start) {
      rota.duties[start].assign(periods, '#');
      for (int at = 0; at < off; ++at) rota.duties[start][(start + at) % periods] = '.';
      rota.costs[start] = 2;
      rota.most[start] = Number::infinity();
    }
    const StaffResult result = staff(rota.need, rota.options());
    ASSERT_EQ(result.values["workers"],
              staff(rota.need, {static_cast<std::size_t>(off)}).values[0]);
    ASSERT_THAT(rota.verdict(result).checked, testing::Contains("no roster costs less"));
  }
}

StaffOptions shifts_of(const std::vector<std::string>& duties, const std::vector<Number>& costs) {
  return {.shifts = Table({Column::from_text("duty", duties), {"cost", costs}})};
}

TEST(Shifts, SayWhenTheMilpSolverDecides) {
  const StaffOptions split = shifts_of({"#.#.", ".#.#", "##..", "..#."}, {3, 3, 2, 2});
  const StaffResult result = staff({1, 2, 1, 1}, split);
  EXPECT_EQ(result.values["cost"].exact(), 7);
  EXPECT_THAT(result.reason, testing::HasSubstr("floating point"));
  EXPECT_THAT(error_of([&] {
                staff({1e20, 2, 1, 1}, split);
              }),
              testing::HasSubstr("too many digits"));
  EXPECT_EQ(staff({1, 2, 1, 1}, split, {.cancelled = [] { return true; }}).status, Status::stopped);
}

TEST(Shifts, NameWhatIsWrong) {
  EXPECT_EQ(staff({1, 2}, shifts_of({"#."}, {1})).reason,
            "period '2' needs 2, but no shift can put anyone on duty then");
  EXPECT_THAT(error_of([] {
                staff({1, 2}, shifts_of({"#"}, {1}));
              }),
              testing::HasSubstr("the duty has 1 period"));
  EXPECT_THAT(error_of([] {
                staff({1, 2}, shifts_of({"x."}, {1}));
              }),
              testing::HasSubstr("is no duty"));
  EXPECT_THAT(error_of([] {
                staff({1, 2}, shifts_of({"##"}, {-1}));
              }),
              testing::HasSubstr("negative"));
}

TEST(Shifts, VerifyRejectsARosterThatMissedACheaperShift) {
  const std::vector<Number> need = {2, 2};
  const StaffOptions dear = shifts_of({"#.", ".#", "##"}, {2, 2, 9});
  const Report report = make_report(need, dear, staff(need, dear));
  const auto with_cost = [&](const Number& cost) {
    return verdict_of(
        report, {.tables = {{"shifts", *shifts_of({"#.", ".#", "##"}, {2, 2, cost}).shifts}}});
  };
  EXPECT_EQ(with_cost(5), "holds");
  EXPECT_THAT(with_cost(4), testing::HasSubstr("fewer workers"));
  EXPECT_THAT(with_cost(3), testing::HasSubstr("no roster costs less"));
}

}  // namespace
}  // namespace fairfront
