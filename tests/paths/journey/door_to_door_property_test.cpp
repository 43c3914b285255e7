// Random feeds with walks, pathways, through trips and fares, each against a list of all its
// journeys.

#include <fmt/core.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <cstdlib>
#include <numeric>
#include <set>

#include "paths/journey/town.hpp"

namespace fairfront::town {
namespace {

using Vector = std::vector<int>;

struct Asked {
  JourneyOptions options;
  std::vector<std::size_t> by{};
  std::vector<std::pair<std::size_t, int>> limits{};

  bool allows(const Scores& scores) const {
    const auto is_fare = [](const auto& limit) { return limit.first == fare; };
    const bool needs_price =
        std::ranges::count(by, fare) > 0 || std::ranges::any_of(limits, is_fare);
    return (scores[fare] >= 0 || !needs_price) &&
           std::ranges::all_of(
               limits, [&](const auto& limit) { return scores[limit.first] <= limit.second; });
  }

  Vector vector_of(const Scores& scores) const {
    Vector vector;
    for (const std::size_t criterion : by) vector.push_back(scores[criterion]);
    return vector;
  }
};

Number value_of(std::size_t criterion, int score) {
  return criterion == fare ? Number(score) / 10 : Number(criterion == departure ? -score : score);
}

/// Each has a search of its own.
enum class Kind : std::uint8_t { any, plain, with_walk };

Asked random_question(Random& random, const Town& town, const std::vector<Scores>& all, Kind kind) {
  const auto pick = [&]() -> std::size_t {
    if (kind == Kind::plain) return random.one_in(2) ? arrival : legs;
    if (kind == Kind::with_walk) return random.pick<std::size_t>({arrival, legs, walk});
    return random.one_in(4) ? fare : random.between(0, fare);
  };
  Asked asked{town.options()};
  asked.options.pareto = random.one_in(2) || kind == Kind::with_walk;
  for (int count = kind == Kind::with_walk ? 5 : random.between(1, 4); count > 0; --count) {
    const std::size_t criterion = pick();
    if (std::ranges::count(asked.by, criterion) > 0) continue;
    asked.by.push_back(criterion);
    asked.options.by.emplace_back(criteria[criterion]);
  }
  while (!all.empty() && random.one_in(3)) {
    const std::size_t criterion = pick();
    const int most = random.pick(all)[criterion] - (random.one_in(4) ? 1 : 0);
    asked.limits.emplace_back(criterion, most);
    asked.options.limit.push_back(criteria[criterion] + ((criterion == departure ? ">=" : "<=") +
                                                         value_of(criterion, most).to_string()));
  }
  return asked;
}

/// A walk all the way is tried at every second, and listed at its first and its last start.
std::vector<Vector> expected_points(const Town& town, const std::vector<Scores>& all,
                                    const Asked& asked) {
  std::set<Vector> listed;
  for (const Scores& scores : all) {
    if (asked.allows(scores)) listed.insert(asked.vector_of(scores));
  }
  std::vector<Scores> on_foot;
  const int length = town.direct_walk().value_or(-1);
  for (int start = 0; length >= 0 && start + length <= town.before - town.after; ++start) {
    const Scores scores{start + length, -start, length, 0, 0, length};
    if (asked.allows(scores)) on_foot.push_back(scores);
  }
  if (!on_foot.empty())
    listed.insert({asked.vector_of(on_foot.front()), asked.vector_of(on_foot.back())});
  std::vector<Vector> best;
  for (const Vector& point : listed) {
    const auto beats = [&](const Vector& other) {
      return !asked.options.pareto ||
             (other != point && std::ranges::equal(other, point, std::less_equal()));
    };
    if (std::ranges::any_of(best, beats)) continue;
    const bool has_both =
        std::ranges::count(asked.by, arrival) + std::ranges::count(asked.by, departure) == 2;
    if (asked.options.pareto && has_both && std::ranges::any_of(on_foot, [&](const Scores& scores) {
          return beats(asked.vector_of(scores));
        })) {
      continue;
    }
    best.push_back(point);
  }
  return best;
}

std::vector<std::vector<Number>> values_in(const JourneyResult& result) {
  std::vector<std::vector<Number>> all;
  const auto add = [&](const Values& values) {
    all.emplace_back();
    for (const Value& value : values) all.back().push_back(value.exact());
  };
  if (!result.values.empty()) add(result.values);
  for (const auto& point : result.front) add(point.values);
  return all;
}

/// FAIRFRONT_SEEDS asks for a longer run.
int seed_count(int usual) {
  const char* given = std::getenv("FAIRFRONT_SEEDS");  // NOLINT(concurrency-mt-unsafe)
  return given != nullptr ? std::stoi(given) : usual;
}

struct Seen {
  int trade_offs = 0, walks = 0, seats = 0, shared_tickets = 0;

  void add(const JourneyResult& result) {
    trade_offs += result.front.size() > 1 ? 1 : 0;
    const Journey one =
        result.front.empty() ? result.solution.value_or(Journey{}) : *result.front[0].solution;
    walks += one.walks.empty() || one.legs.empty() ? 0 : 1;
    seats += std::ranges::any_of(one.legs, &Leg::stays_seated) ? 1 : 0;
    shared_tickets += !one.tickets.empty() && one.tickets.size() < one.legs.size() ? 1 : 0;
  }
};

TEST(DoorToDoorProperty, AgreesWithExhaustiveSearchAndIsProved) {
  Seen seen;
  for (int seed = 0; seed < seed_count(200) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Town town(random);
    const auto all = town.all_journeys();
    if (!all) continue;
    const Timetable feed = read_feed(town.files());
    for (int round = 0; round < (all->size() > 1 ? 7 : 1); ++round) {
      const Asked asked =
          random_question(random, town, *all, round < 3 ? static_cast<Kind>(round) : Kind::any);
      std::vector<std::vector<Number>> expected;
      for (const Vector& point : expected_points(town, *all, asked)) {
        expected.emplace_back();
        for (std::size_t at = 0; at < point.size(); ++at)
          expected.back().push_back(value_of(asked.by[at], point[at]));
      }
      const JourneyResult result = journey(feed, town.query(), asked.options);
      const std::string json = to_json(make_report(feed, town.query(), asked.options, result));
      EXPECT_EQ(values_in(result), expected) << json;
      const Verdict verdict = verify(json, given(feed));
      EXPECT_TRUE(verdict.holds && verdict.unchecked.empty()) << verdict.fault << '\n' << json;
      seen.add(result);
    }
  }
  for (const int count : {seen.trade_offs, seen.walks, seen.seats, seen.shared_tickets})
    EXPECT_GT(count, 12);
}

TEST(DoorToDoorProperty, TheCheckerRejectsTheAnswerForAFeedThatLacksATrip) {
  int rejected = 0;
  for (int seed = 0; seed < seed_count(120) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    Town town(random);
    town.through_blocks = false;  // without a trip, two others of its block would be neighbours
    const Timetable feed = read_feed(town.files());
    const JourneyOptions options =
        random_question(random, town, town.all_journeys().value_or(std::vector<Scores>{}),
                        seed % 5 == 0 ? Kind::plain : Kind::any)
            .options;
    const JourneyResult best = journey(feed, town.query(), options);
    const Journey one =
        best.front.empty() ? best.solution.value_or(Journey{}) : *random.pick(best.front).solution;
    if (one.legs.empty()) continue;
    const Timetable lacking =
        read_feed(town.files(std::stoi(random.pick(one.legs).trip.substr(1))));
    const JourneyResult worse = journey(lacking, town.query(), options);
    const std::string verdict =
        verdict_of(make_report(lacking, town.query(), options, worse), given(feed));
    EXPECT_EQ(verdict == "holds", values_in(worse) == values_in(best)) << verdict;
    rejected += verdict == "holds" ? 0 : 1;
  }
  EXPECT_GT(rejected, 20);
}

TEST(DoorToDoorProperty, AllStopsAtOnceAgreeWithEachAlone) {
  for (int seed = 0; seed < seed_count(60) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Town town(random);
    const Timetable feed = read_feed(town.files());
    JourneyOptions options =
        random_question(random, town, {}, seed % 4 != 0 ? Kind::plain : Kind::any).options;
    if (seed % 3 == 0) options.limit = {random.one_in(2) ? "legs<=1" : "arrival<=30m"};
    JourneyQuery query = town.query();
    query.to.clear();
    const std::vector<JourneyToStop> reached = JourneySolver(feed, options).solve_to_all(query);
    std::vector<std::string> lines;
    for (const Report& report : make_reports(feed, query, options, reached))
      lines.push_back(to_json(report) + '\n');
    auto answer = reached.begin();
    for (const char* stop : {"s0", "s1", "s2", "s3", "s6"}) {
      query.to = stop;
      const JourneyResult alone = journey(feed, query, options);
      if (alone.status == Status::infeasible) continue;
      ASSERT_TRUE(answer != reached.end() && feed.stop_id(answer->stop) == stop);
      EXPECT_EQ(values_in(answer++->result), values_in(alone));
    }
    EXPECT_TRUE(answer == reached.end());
    if (lines.size() < 2) continue;
    const auto verdict = [&] {
      return verify(std::accumulate(lines.begin(), lines.end(), std::string()), given(feed));
    };
    EXPECT_TRUE(verdict().holds && verdict().unchecked.empty()) << verdict().fault;
    lines.erase(lines.begin() + random.between(0, static_cast<int>(lines.size()) - 1));
    EXPECT_TRUE(verdict().fault.find("there is no answer to") != std::string::npos)
        << verdict().fault;
  }
}

}  // namespace
}  // namespace fairfront::town
