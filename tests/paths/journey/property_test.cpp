// Random timetables, each against a list of all its journeys.

#include <fmt/core.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <set>

#include "paths/journey/support.hpp"
#include "support/random.hpp"

namespace fairfront {
namespace {

// Times are minutes from 08:00 on 2 March 2026.
struct Visit {
  int stop, arrive, depart;
  bool boards = true;
  bool alights = true;
};

struct Vehicle {
  std::vector<Visit> visits;
  int carrier = 0;  // or the route
  int trip = 0;
  std::map<std::string, Number> entries{};
};

/// Of transfers.txt; -1 stands for any route or trip, and for a change that is forbidden.
struct Rule {
  int from, to, from_route, to_route, from_trip, to_trip, minutes;
};

struct Ride {
  const Vehicle* vehicle;
  std::size_t from, to;

  const Visit& start() const { return vehicle->visits[from]; }
  const Visit& end() const { return vehicle->visits[to]; }
};

using Rides = std::vector<Ride>;
using Scores = std::vector<Number>;

struct World {
  std::vector<int> stations;  // of each stop
  std::vector<Vehicle> vehicles;
  std::vector<Rule> rules;
  std::vector<Number> stay_costs;
  int from = 0, to = 1, after = 0, before = 0, gap = 0;
  int avoided_stop = -1, avoided_carrier = -1;

  bool is_at(int stop, int place) const { return stop == place || stations[stop] == place; }

  int change_minutes(const Ride& last, const Vehicle& next, int stop) const {
    const int left = last.end().stop;
    std::tuple best(-1, -1, -1, stations[left] == stations[stop] ? 0 : 1000);
    for (const Rule& rule : rules) {
      const auto fits = [](int wanted, int given) { return wanted < 0 || wanted == given; };
      if (!is_at(left, rule.from) || !is_at(stop, rule.to) ||
          !fits(rule.from_route, last.vehicle->carrier) || !fits(rule.to_route, next.carrier) ||
          !fits(rule.from_trip, last.vehicle->trip) || !fits(rule.to_trip, next.trip)) {
        continue;
      }
      const auto count = [](bool one, bool other) { return (one ? 1 : 0) + (other ? 1 : 0); };
      best = std::max(best, {count(rule.from_trip >= 0, rule.to_trip >= 0),
                             count(rule.from_route >= 0, rule.to_route >= 0),
                             count(stations[rule.from] != rule.from, stations[rule.to] != rule.to),
                             rule.minutes < 0 ? 1000 : rule.minutes});
    }
    return std::max(gap, std::get<3>(best));
  }

  bool can_board(const Rides& rides, const Vehicle& vehicle, std::size_t at) const {
    const Visit& visit = vehicle.visits[at];
    if (!visit.boards || vehicle.carrier == avoided_carrier || is_at(visit.stop, to) ||
        is_at(visit.stop, avoided_stop)) {
      return false;
    }
    if (rides.empty()) return is_at(visit.stop, from) && visit.depart >= after;
    const int wait = visit.depart - rides.back().end().arrive;
    return wait >= 0 && wait >= change_minutes(rides.back(), vehicle, visit.stop) &&
           std::ranges::none_of(rides, [&](const Ride& ride) {
             return ride.vehicle == &vehicle && ride.from == at;
           });
  }

  void extend(Rides& rides, std::vector<Rides>& all) const {
    for (const Vehicle& vehicle : vehicles) {
      for (std::size_t on = 0; on + 1 < vehicle.visits.size(); ++on) {
        if (!can_board(rides, vehicle, on)) continue;
        for (std::size_t off = on + 1; off < vehicle.visits.size(); ++off) {
          const Visit& visit = vehicle.visits[off];
          if (is_at(visit.stop, avoided_stop) || visit.arrive > before) break;
          if (!visit.alights) continue;
          rides.push_back({&vehicle, on, off});
          if (is_at(visit.stop, to)) {
            all.push_back(rides);
          } else {
            extend(rides, all);
          }
          rides.pop_back();
        }
      }
    }
  }

  /// Less is better, so what is to be large is negated.
  Number score(const Rides& rides, const std::string& name) const {
    const int end = rides.back().end().arrive;
    if (name == "arrival") return 60 * (end - after);
    if (name == "duration") return 60 * (end - rides.front().start().depart);
    if (name == "wait") return score(rides, "duration") - score(rides, "ride");
    if (name == "legs") return rides.size();
    Number total = name == "reliable:odds" ? -1 : 0;
    if (name.starts_with('w')) total = -Number::infinity();
    for (std::size_t at = 0; at < rides.size(); ++at) {
      const Ride& ride = rides[at];
      const auto& entries = ride.vehicle->entries;
      if (name == "ride") total += 60 * (ride.end().arrive - ride.start().depart);
      if (name == "unpreferred") total += ride.vehicle->carrier == 0 ? 0 : 1;
      if (name == "worst:size") total = std::max(total, entries.at("size"));
      if (name == "widest:size") total = std::max(total, -entries.at("size"));
      if (name == "reliable:odds") total *= entries.at("odds");
      if (name == "fare" || name == "huge") total += entries.at(name);
      if (name == "fare" && at > 0) {
        total +=
            stay_costs[ride.start().stop] * (ride.start().depart - rides[at - 1].end().arrive) / 60;
      }
    }
    return total;
  }
};

std::string clock_of(int minutes) {
  return fmt::format("{:02}:{:02}:00", 8 + minutes / 60, minutes % 60);
}

std::string named(const char* prefix, int number) {
  return number < 0 ? "" : prefix + std::to_string(number);
}

bool is_to_be_large(const std::string& name) {
  return name.starts_with("widest") || name.starts_with("reliable");
}

Timetable random_table(Random& random, World& world) {
  const int stops = random.between(3, 5);
  std::string nodes = "node,stay_cost\n";
  for (int stop = 0; stop < stops; ++stop) {
    world.stations.push_back(stop);
    world.stay_costs.push_back(random.pick<Number>({0, 0, 7, 12.5, 60}));
    nodes += fmt::format("s{},{}\n", stop, world.stay_costs.back().to_string());
  }
  std::string legs = "from,to,depart,arrive,carrier,fare,size,odds,huge\n";
  for (int row = 0, count = random.between(10, 22); row < count; ++row) {
    const int depart = 5 * random.between(0, 16);
    const int arrive = depart + 5 * random.between(0, 5);
    const int from = row < stops ? row : random.between(0, stops - 1);
    Vehicle leg{{{from, depart, depart}, {random.between(0, stops - 1), arrive, arrive}},
                random.between(0, 2)};
    leg.entries = {{"fare", Number(random.between(0, 40)) / 4},
                   {"size", random.between(-2, 3)},
                   {"odds", random.pick<Number>({0, 0.5, 0.72, 0.8, 0.9, 1})},
                   {"huge", Number::parse("1e25") * random.between(0, 2) + random.between(0, 2)}};
    legs += fmt::format("s{},s{},2026-03-02 {},2026-03-02 {},c{}", from, leg.visits[1].stop,
                        clock_of(depart), clock_of(arrive), leg.carrier);
    for (const char* name : {"fare", "size", "odds", "huge"})
      legs += ',' + leg.entries[name].to_string();
    legs += '\n';
    world.vehicles.push_back(leg);
  }
  return read_legs(legs, nodes);
}

std::string random_rules(Random& random, World& world, int trips) {
  std::string text =
      "from_stop_id,to_stop_id,from_route_id,to_route_id,from_trip_id,to_trip_id,transfer_type,"
      "min_transfer_time\n";
  for (int count = random.between(0, 8); count > 0; --count) {
    const auto maybe = [&](int most) { return random.one_in(5) ? random.between(0, most) : -1; };
    Rule rule{random.between(0, 6), 0, -1, -1, maybe(trips - 1), maybe(trips - 1),
              random.between(-1, 6)};
    rule.to = random.one_in(2) ? rule.from : random.between(0, 6);
    if (rule.from_trip < 0) rule.from_route = maybe(2);
    if (rule.to_trip < 0) rule.to_route = maybe(2);
    world.rules.push_back(rule);
    text +=
        fmt::format("s{},s{},{},{},{},{},{},{}\n", rule.from, rule.to, named("c", rule.from_route),
                    named("c", rule.to_route), named("t", rule.from_trip), named("t", rule.to_trip),
                    rule.minutes < 0 ? 3 : 2, 60 * std::max(rule.minutes, 0));
  }
  return text;
}

/// Trips share their stops and often their times, and some overtake others.
Timetable random_feed(Random& random, World& world) {
  FeedFiles files = empty_feed();
  world.stations = {0, 1, 2, 3, 6, 6, 6};
  files["stops.txt"] = "stop_id,parent_station\ns0\ns1\ns2\ns3\ns4,s6\ns5,s6\ns6\n";
  files["routes.txt"] = "route_id\nc0\nc1\nc2\n";
  files["trips.txt"] = "route_id,service_id,trip_id\n";
  int trip = 0;
  for (int line = 0; line < 6; ++line) {
    std::vector<Visit> visits;
    for (int count = random.between(2, 4); count > 0; --count) {
      visits.push_back({random.between(0, 5), 0, 0, !random.one_in(10), !random.one_in(10)});
    }
    const int usual_seed = random.between(0, 1000);
    for (int runs = random.between(1, 3); runs > 0; --runs, ++trip) {
      Random pace(random.one_in(2) ? usual_seed : random.between(0, 1000));
      int time = random.between(0, 60);
      files["trips.txt"] += fmt::format("c{},all,t{}\n", line % 3, trip);
      int sequence = 0;
      for (Visit& visit : visits) {
        visit.arrive = time += pace.between(0, 12);
        visit.depart = time += pace.between(0, 2);
        files["stop_times.txt"] += fmt::format(
            "t{},{},{},s{},{},{:d},{:d}\n", trip, clock_of(visit.arrive), clock_of(visit.depart),
            visit.stop, ++sequence, !visit.boards, !visit.alights);
      }
      world.vehicles.push_back({visits, line % 3, trip});
    }
  }
  files["transfers.txt"] = random_rules(random, world, trip);
  return read_feed(files);
}

std::vector<Scores> best_of(const std::set<Scores>& all, bool pareto) {
  std::vector<Scores> best;
  for (const Scores& scores : all) {
    const auto beats = [&](const Scores& other) {
      return !pareto || std::ranges::equal(other, scores, std::less_equal());
    };
    if (std::ranges::none_of(best, beats)) best.push_back(scores);
  }
  return best;
}

/// Returns the number of points.
std::size_t compare(Random& random, const World& world, const Timetable& timetable,
                    std::vector<Rides> all, const std::vector<std::string>& criteria) {
  JourneyOptions options{.prefer_carrier = {"c0"},
                         .min_connection = std::to_string(world.gap) + "m",
                         .pareto = random.one_in(2)};
  if (world.avoided_stop >= 0) options.avoid = {named("s", world.avoided_stop)};
  if (world.avoided_carrier >= 0) options.avoid_carrier = {named("c", world.avoided_carrier)};
  for (int count = random.between(1, 4); count > 0; --count) {
    const std::string name = random.pick(criteria);
    if (std::ranges::count(options.by, name) == 0) options.by.push_back(name);
  }
  while (!all.empty() && random.one_in(3)) {
    const std::string name = random.pick(criteria);
    const Number most = world.score(random.pick(all), name) - (random.one_in(4) ? 0.01 : 0);
    options.limit.push_back(
        name + (is_to_be_large(name) ? ">=" + (-most).to_string() : "<=" + most.to_string()));
    std::erase_if(all, [&](const Rides& rides) { return world.score(rides, name) > most; });
  }
  std::set<Scores> expected;
  for (const Rides& rides : all) {
    Scores scores;
    for (const std::string& name : options.by) scores.push_back(world.score(rides, name));
    expected.insert(scores);
  }

  const JourneyQuery query{named("s", world.from), named("s", world.to),
                           "2026-03-02T" + clock_of(world.after),
                           "2026-03-02T" + clock_of(world.before)};
  const JourneyResult result = journey(timetable, query, options);
  std::vector<Scores> found;
  const auto add = [&](const Values& values) {
    Scores& scores = found.emplace_back();
    for (const std::string& name : options.by) {
      scores.push_back(values[name].exact() * (is_to_be_large(name) ? -1 : 1));
    }
  };
  if (!result.values.empty()) add(result.values);
  for (const auto& point : result.front) add(point.values);
  const Report report = make_report(timetable, query, options, result);
  EXPECT_EQ(found, best_of(expected, options.pareto)) << to_json(report);
  EXPECT_EQ(result.status, expected.empty() ? Status::infeasible : Status::optimal);
  EXPECT_EQ(verdict_of(report, given(timetable)), "holds");
  return found.size();
}

void compare_all(Timetable (*make)(Random&, World&), const std::vector<std::string>& criteria) {
  std::size_t trade_offs = 0;
  for (int seed = 0; seed < 250 && !testing::Test::HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    World world;
    const Timetable timetable = make(random, world);
    const int last = static_cast<int>(world.stations.size()) - 1;
    do {
      world.from = random.between(0, last);
      world.to = random.between(0, last);
    } while (world.is_at(world.from, world.to) || world.is_at(world.to, world.from));
    world.after = random.between(0, 12);
    world.before = random.between(60, 160);
    world.gap = random.pick<int>({0, 0, 0, 5});
    if (random.one_in(6)) world.avoided_stop = random.between(0, last);
    if (random.one_in(6)) world.avoided_carrier = random.between(0, 2);
    Rides rides;
    std::vector<Rides> all;
    world.extend(rides, all);
    for (int round = 0; round < (all.size() > 1 ? 6 : 1); ++round) {
      const std::size_t points = round == 0
                                     ? compare(random, world, timetable, all, {"arrival", "legs"})
                                     : compare(random, world, timetable, all, criteria);
      trade_offs += points > 1 ? 1 : 0;
    }
  }
  EXPECT_GT(trade_offs, 30U);
}

TEST(JourneyProperty, TablesAgreeWithExhaustiveSearch) {
  compare_all(random_table, {"arrival", "duration", "wait", "ride", "legs", "unpreferred", "fare",
                             "worst:size", "widest:size", "reliable:odds", "huge"});
}

TEST(JourneyProperty, FeedsAgreeWithExhaustiveSearch) {
  compare_all(random_feed, {"arrival", "duration", "wait", "ride", "legs", "unpreferred"});
}

TEST(JourneyProperty, ABatchAgreesWithItsQueriesAlone) {
  for (int seed = 0; seed < 12; ++seed) {
    Random random(seed);
    World world;
    const Timetable timetable = random_feed(random, world);
    const int days = seed % 3 == 0 ? 9 : 2;  // far apart, they share no schedule
    std::vector<JourneyQuery> queries(20);
    for (JourneyQuery& query : queries) {
      query = {
          named("s", random.between(0, 6)), named("s", random.between(0, 6)),
          fmt::format("2026-03-0{}T{}", random.between(1, days), clock_of(random.between(0, 60)))};
    }
    const JourneyOptions options{.by = {"arrival", seed % 2 == 0 ? "legs" : "wait"},
                                 .pareto = true};
    const std::vector<JourneyResult> results = journey(timetable, queries, options, {.threads = 2});
    for (std::size_t at = 0; at < queries.size(); ++at) {
      const JourneyResult alone = journey(timetable, queries[at], options);
      EXPECT_EQ(results[at].reason, alone.reason);
      ASSERT_EQ(results[at].front.size(), alone.front.size());
      for (std::size_t point = 0; point < alone.front.size(); ++point) {
        EXPECT_EQ(results[at].front[point].values, alone.front[point].values);
      }
    }
  }
}

}  // namespace
}  // namespace fairfront
