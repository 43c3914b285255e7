// `journey` on real feeds: queries beside a connection scan, and loading beside unzipping.

#include <algorithm>
#include <array>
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
  for (const NodeId berth : feed.stop_of_berth.ids()) {
    if (!feed.changes[berth].empty()) stations.push_back(feed.station_of_berth(berth));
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

void measure_front(const Settings& settings, const Timetable& timetable,
                   const std::vector<std::string>& by, std::size_t count, double budget,
                   Report& report) {
  std::string name = "front " + by.front();
  for (std::size_t at = 1; at < by.size(); ++at) name += ',' + by[at];
  if (!settings.wants(name)) return;
  const detail::TimetableData& feed = timetable.data();
  const Day day = make_day(2018, 7, 10).value_or(0);
  const std::vector<Trip> trips = random_trips(feed, day, count);
  std::vector<JourneyQuery> queries;
  queries.reserve(count);
  for (const auto& [from, to, after] : trips) {
    queries.push_back({std::string(timetable.stop_id(from)), std::string(timetable.stop_id(to)),
                       iso_text(feed.zones.front().local(after), {})});
  }
  ConnectionScan scan(feed, day - 1, day + 1);
  std::vector<JourneyResult> results;
  std::vector<std::optional<Seconds>> arrivals(count);
  const auto scan_all = [&](bool stops_early) {
    for (std::size_t at = 0; at < count; ++at) {
      arrivals[at] = scan.arrival(trips[at].from, trips[at].to, trips[at].after, stops_early);
    }
  };
  const std::vector<double> seconds = best_seconds(
      settings,
      {[&] { results = journey(timetable, queries, {.by = by, .pareto = true}, {.threads = 1}); },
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

void measure_queries(const Settings& settings) {
  const Timetable timetable = read_timetable(path_of(settings, samples().front().file));
  Report report("Random queries on New York's subway, with our preparation and itineraries counted",
                {"Question", "Points", "ms", "Scan ms", "Scans", "Budget", "Scans of 24 hours"});
  measure_front(settings, timetable, {"arrival", "legs"}, 1000, 3, report);
  measure_front(settings, timetable, {"arrival", "legs", "wait"}, 200, 30, report);
}

}  // namespace

}  // namespace fairfront::bench

int main(int count, char** words) {
  using namespace fairfront::bench;
  return run_main(count, words, [](const Settings& settings) {
    measure_memory(settings);
    measure_loading(settings);
    measure_queries(settings);
  });
}
