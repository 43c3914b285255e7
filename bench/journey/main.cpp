// `journey` on real feeds: queries beside a connection scan, and loading beside unzipping.

#include <algorithm>
#include <array>
#include <deque>
#include <random>

#include "fairfront/io.hpp"
#include "fairfront/journey.hpp"
#include "io/bytes/archive.hpp"
#include "journey/connection_scan.hpp"
#include "support/harness.hpp"

namespace fairfront::bench {

namespace {

struct Sample {
  std::string file;
  JourneyQuery query;
  std::string nodes{};
};

std::vector<Sample> samples() {
  return {{"nyc-subway-2018.zip", {"701", "L29", "2018-07-10T12:00"}},
          {"bart-2018.zip", {"OAKL", "ANTC", "2018-06-05T17:00"}},
          {"mexico-city-2018.zip", {"14216", "14217", "2018-07-10T12:00"}},
          {"porto-alegre-bus-2019.zip", {"1511", "1563", "2019-05-10T12:00"}},
          {"sample-feed-1.zip", {"STAGECOACH", "FUR_CREEK_RES", "2007-06-05T06:00"}},
          {"southwest-2008.csv.gz", {"BDL", "ELP", "2008-04-07T06:00"}, "airports.csv"}};
}

std::string path_of(const Settings& settings, const std::string& file) {
  return file.empty() ? file : settings.folder + "/data/timetables/" + file;
}

void measure_memory(const Settings& settings) {
  Report report("Peak memory: loading, and one front of arrival,legs,wait",
                {"Feed", "MB", "Budget"});
  for (const Sample& sample : samples()) {
    if (!settings.wants("memory " + sample.file)) continue;
    const std::size_t bytes = peak_bytes([&] {
      const Timetable timetable = read_timetable(path_of(settings, sample.file),
                                                 {.nodes = path_of(settings, sample.nodes)});
      const JourneyResult result =
          journey(timetable, sample.query, {.by = {"arrival", "legs", "wait"}, .pareto = true});
      require(result.status == Status::optimal, sample.file + ": " + result.reason);
    });
    const double megabytes = static_cast<double>(bytes) / 1e6;
    report.add({sample.file, figure(megabytes), against(megabytes, 500)});
  }
}

/// Unpacks every member and keeps nothing, as `unzip -t` does.
void unzip(const std::string& path) {
  io::Input input = io::load(path, {}, Watch());
  const io::Archive zip = io::Archive::of_zip(input);
  for (const std::string& name : zip.names()) zip.stream(name, [](std::string_view) {});
}

void measure_loading(const Settings& settings) {
  Report report("Loading", {"Feed", "Load ms", "Unzip ms", "Ratio", "Budget"});
  for (const Sample& sample : samples()) {
    if (!sample.file.ends_with(".zip") || !settings.wants("load " + sample.file)) continue;
    const std::string path = path_of(settings, sample.file);
    const std::vector<double> seconds =
        best_seconds(settings, {[&] { read_timetable(path); }, [&] { unzip(path); }});
    const double ratio = seconds[0] / seconds[1];
    report.add({sample.file, milliseconds(seconds[0]), milliseconds(seconds[1]), figure(ratio),
                against(ratio, 3)});
  }
}

struct Trip {
  NodeId from;
  NodeId to;
  Seconds after;
};

/// Between stations that have service, from 06:00 to 22:00.
std::vector<Trip> random_trips(const detail::TimetableData& feed, Day day, std::size_t count) {
  std::vector<NodeId> stations;
  for (const timetable::Stop& stop : feed.stops) {
    if (stop.is_served) stations.push_back(stop.station);
  }
  std::mt19937 random(count);
  std::vector<Trip> trips;
  while (trips.size() < count) {
    const Trip trip{stations[random() % stations.size()], stations[random() % stations.size()],
                    feed.service_start(day) + 60 * static_cast<Seconds>(360 + random() % 960)};
    if (trip.from != trip.to) trips.push_back(trip);
  }
  return trips;
}

/// A feed with its walks, and the scan over the same.
struct City {
  City(const Settings& settings, std::string its_name, const std::string& file,
       std::optional<Number> its_walk)
      : name(std::move(its_name)),
        walk(std::move(its_walk)),
        timetable(read_timetable(path_of(settings, file))) {
    rules.footpaths = &footpaths;
    scan.emplace(rules, day - 1, day + 1);
  }

  [[nodiscard]] JourneyQuery query_of(const Trip& trip) const {
    return {std::string(timetable.stop_id(trip.from)), std::string(timetable.stop_id(trip.to)),
            iso_text(timetable.data().zones.front().local(trip.after), {})};
  }

  std::string name;
  std::optional<Number> walk;
  Timetable timetable;
  Day day = make_day(2018, 7, 10).value_or(0);
  Watch watch;
  journeys::Rules rules = journeys::make_rules(timetable, {.by = {"arrival"}, .walk = walk});
  journeys::Footpaths footpaths{rules, watch};
  std::optional<ConnectionScan> scan;
};

void measure_front(const Settings& settings, City& city, const std::vector<std::string>& by,
                   std::size_t count, double budget, Report& report) {
  std::string name = city.name + ": front " + by.front();
  for (std::size_t at = 1; at < by.size(); ++at) name += ',' + by[at];
  if (!settings.wants(name)) return;
  const std::vector<Trip> trips = random_trips(city.timetable.data(), city.day, count);
  std::vector<JourneyQuery> queries;
  queries.reserve(count);
  for (const Trip& trip : trips) queries.push_back(city.query_of(trip));
  std::vector<JourneyResult> results;
  std::vector<std::optional<Seconds>> arrivals(count);
  const auto scan_all = [&](bool stops_early) {
    for (std::size_t at = 0; at < count; ++at) {
      arrivals[at] = city.scan->arrival(trips[at].from, trips[at].to, trips[at].after, stops_early);
    }
  };
  const JourneyOptions options{.by = by, .pareto = true, .walk = city.walk};
  const std::vector<double> seconds = best_seconds(
      settings, {[&] { results = journey(city.timetable, queries, options, {.threads = 1}); },
                 [&] { scan_all(false); }, [&] { scan_all(true); }});
  std::size_t points = 0;
  for (std::size_t at = 0; at < count; ++at) {
    const auto& front = results[at].front;
    require(arrivals[at] == (front.empty() ? std::nullopt : front[0].values[0].exact().to_int64()),
            "the arrivals differ from " + queries[at].from + " to " + queries[at].to);
    points += front.size();
  }
  const auto each = static_cast<double>(count);
  const double ratio = seconds[0] / seconds[2];
  report.add({name, figure(static_cast<double>(points) / each), milliseconds(seconds[0] / each),
              milliseconds(seconds[2] / each), figure(ratio), against(ratio, budget),
              figure(seconds[0] / seconds[1])});
}

/// By a solver that has its days prepared, as the scan has its connections.
void measure_to_all(const Settings& settings, City& city, Report& report) {
  const std::string name = city.name + ": to all";
  if (!settings.wants(name)) return;
  constexpr std::size_t count = 20;
  const std::vector<Trip> trips = random_trips(city.timetable.data(), city.day, count);
  JourneySolver solver(city.timetable, {.by = {"arrival"}, .walk = city.walk});
  std::vector<std::optional<Seconds>> arrivals(count);
  const auto scan_all = [&] {
    for (std::size_t at = 0; at < count; ++at) {
      arrivals[at] = city.scan->arrival(trips[at].from, trips[at].to, trips[at].after, false);
    }
  };
  const auto solve_all = [&](bool values_only) {
    for (std::size_t at = 0; at < count; ++at) {
      JourneyQuery query = city.query_of(trips[at]);
      query.to.clear();
      const auto reached = solver.solve_to_all(query, {.values_only = values_only, .threads = 1});
      const auto found = std::ranges::find(reached, trips[at].to, &JourneyToStop::stop);
      require(arrivals[at] == (found == reached.end() ? std::nullopt
                                                      : found->result.values[0].exact().to_int64()),
              "the arrivals differ from " + query.from);
    }
  };
  const std::vector<double> seconds =
      best_seconds(settings, {scan_all, [&] { solve_all(true); }, [&] { solve_all(false); }});
  const double ratio = seconds[1] / seconds[0];
  report.add({name, milliseconds(seconds[1] / count), milliseconds(seconds[0] / count),
              figure(ratio), against(ratio, 2), figure(seconds[2] / seconds[0])});
}

void measure_walks(const Settings& settings) {
  Report report("Finding the walks of up to 400 m", {"Feed", "ms", "Load ms", "Ratio", "Budget"});
  for (const Sample& sample : samples()) {
    if (!sample.file.ends_with(".zip") || !settings.wants("walks " + sample.file)) continue;
    const std::string path = path_of(settings, sample.file);
    const Timetable timetable = read_timetable(path);
    const journeys::Rules rules = journeys::make_rules(timetable, {.by = {"arrival"}, .walk = 400});
    Watch watch;
    const std::vector<double> seconds = best_seconds(
        settings, {[&] { journeys::Footpaths(rules, watch); }, [&] { read_timetable(path); }});
    const double ratio = seconds[0] / seconds[1];
    report.add({sample.file, milliseconds(seconds[0]), milliseconds(seconds[1]), figure(ratio),
                against(ratio, 1)});
  }
}

void measure_queries(const Settings& settings) {
  std::deque<City> cities;
  cities.emplace_back(settings, "New York", "nyc-subway-2018.zip", std::nullopt);
  cities.emplace_back(settings, "New York, 400 m", "nyc-subway-2018.zip", 400);
  cities.emplace_back(settings, "Mexico City, 400 m", "mexico-city-2018.zip", 400);
  Report fronts("Random queries, with our preparation and itineraries counted",
                {"Question", "Points", "ms", "Scan ms", "Scans", "Budget", "Scans of 24 hours"});
  for (City& city : cities) {
    const bool is_large = city.timetable.stop_count() > 5000;
    measure_front(settings, city, {"arrival", "legs"}, is_large ? 200 : 1000, 3, fronts);
    if (city.walk)
      measure_front(settings, city, {"arrival", "legs", "walk"}, is_large ? 40 : 200, 15, fronts);
    measure_front(settings, city, {"arrival", "legs", "wait"}, is_large ? 10 : 200, 30, fronts);
  }
  Report areas("The earliest arrival at every stop", {"Question", "ms", "Scan of 24 hours, ms",
                                                      "Scans", "Budget", "Scans with itineraries"});
  for (City& city : cities) measure_to_all(settings, city, areas);
}

}  // namespace

}  // namespace fairfront::bench

int main(int count, char** words) {
  using namespace fairfront::bench;
  return run_main(count, words, [](const Settings& settings) {
    measure_memory(settings);
    measure_loading(settings);
    measure_walks(settings);
    measure_queries(settings);
  });
}
