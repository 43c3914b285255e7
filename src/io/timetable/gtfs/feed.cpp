// The order in which a feed is read, and its agencies, routes, trips and frequencies.

#include "io/timetable/gtfs/feed.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "core/text.hpp"
#include "io/bytes/lines.hpp"
#include "io/timetable/gtfs/gtfs.hpp"
#include "io/timetable/gtfs/transfers.hpp"
#include "io/timetable/time_zones.hpp"

namespace fairfront::io {

namespace gtfs {

namespace {

using Faults = std::vector<std::optional<Error>>;

Faults read_agencies(Feed& feed) {
  File file = feed.files.open("agency.txt");
  const auto id = file.optional("agency_id");
  const auto name = file.optional("agency_name");
  const auto zone_name = file.required("agency_timezone");
  Faults faults;
  Zone& zone = feed.data.zones.front();
  std::string first_zone;
  while (file.next()) {
    if (file.repeats_a_row()) continue;
    feed.data.carriers.push_back(
        {std::string(file[id]), std::string(file[name].empty() ? file[id] : file[name])});
    faults.emplace_back();
    if (faults.size() == 1) {
      first_zone = file[zone_name];
      std::optional<Zone> found = find_zone(first_zone);
      if (!found) {
        throw Error({file.path(), file.line(), "agency_timezone"},
                    unknown_zone_message(first_zone));
      }
      zone = std::move(*found);
    } else if (file[zone_name] != first_zone) {
      feed.blame(faults.back(),
                 file.fault(zone_name, fmt::format("is not the first agency's {}; a feed has one "
                                                   "time zone",
                                                   quote(first_zone))));
    }
  }
  if (faults.empty()) throw Error({file.path()}, "it names no agency, so there is no time zone");
  return faults;
}

Faults read_routes(Feed& feed, const Faults& agency_faults) {
  File file = feed.files.open("routes.txt");
  const auto id = file.required("route_id");
  const auto agency = file.optional("agency_id");
  const auto short_name = file.optional("route_short_name");
  const auto long_name = file.optional("route_long_name");
  const std::vector<timetable::Carrier>& carriers = feed.data.carriers;
  Faults faults;
  while (file.next()) {
    if (file.repeats_a_row()) continue;
    if (const std::uint32_t route = feed.route_ids.add(file[id]); route < faults.size()) {
      feed.blame(faults[route], file.fault(id, "is the id of an earlier route too"));
      continue;
    }
    std::string_view name = file[short_name].empty() ? file[long_name] : file[short_name];
    if (name.empty()) name = file[id];
    auto carrier = std::ranges::find(carriers, file[agency], &timetable::Carrier::id);
    // A single agency needs no id.
    if (carriers.size() == 1 && (file[agency].empty() || carriers.front().id.empty())) {
      carrier = carriers.begin();
    }
    timetable::Line& line =
        feed.data.lines.emplace_back(timetable::Line{std::string(file[id]), std::string(name)});
    if (carrier == carriers.end()) {
      feed.blame(faults.emplace_back(), file.fault(agency, "names no agency of agency.txt"));
      continue;
    }
    line.carrier = static_cast<std::uint32_t>(carrier - carriers.begin());
    faults.push_back(agency_faults[line.carrier]);
  }
  return faults;
}

void read_trips(Feed& feed, const Faults& route_faults) {
  const auto [service_ids, service_faults] = read_services(feed);
  File file = feed.files.open("trips.txt");
  const auto id = file.required("trip_id");
  const auto route = file.required("route_id");
  const auto service = file.required("service_id");
  const auto headsign = file.optional("trip_headsign");
  const auto block = file.optional("block_id");
  NameIndex blocks;
  while (file.next()) {
    if (file.repeats_a_row()) continue;
    if (const std::uint32_t known = feed.trip_ids.add(file[id]); known < feed.trips.size()) {
      feed.blame(feed.trips[known].fault, file.fault(id, "is the id of an earlier trip too"));
      feed.trips[known].service = unknown;
      continue;
    }
    TripDraft& trip = feed.trips.emplace_back(
        TripDraft{std::string(file[headsign]), feed.route_ids.find(file[route]).value_or(unknown),
                  service_ids.find(file[service]).value_or(unknown)});
    if (!file[block].empty()) trip.block = blocks.add(file[block]);
    if (trip.line == unknown) {
      feed.blame(trip.fault, file.fault(route, "names no route of routes.txt"));
    } else {
      trip.fault = route_faults[trip.line];
    }
    if (trip.service == unknown) {
      feed.blame(trip.fault,
                 file.fault(service, "names no service of calendar.txt or calendar_dates.txt"));
    } else if (service_faults[trip.service]) {
      trip.fault = service_faults[std::exchange(trip.service, unknown)];
    }
  }
}

void read_frequencies(Feed& feed) {
  File file = feed.files.open("frequencies.txt");
  const auto id = file.required("trip_id");
  const auto start_time = file.required("start_time");
  const auto end_time = file.required("end_time");
  const auto headway_secs = file.required("headway_secs");
  const auto exact_times = file.optional("exact_times");
  while (file.next()) {
    if (file.repeats_a_row()) continue;
    const std::optional<std::uint32_t> known = feed.trip_ids.find(file[id]);
    if (!known) {
      feed.files.warn(file.fault(id, "names no trip of trips.txt"));
      continue;
    }
    TripDraft& trip = feed.trips[*known];
    const std::optional<std::int32_t> start = parse_time(file[start_time]);
    const std::optional<std::int32_t> end = parse_time(file[end_time]);
    const std::size_t headway = whole_number(file[headway_secs]).value_or(0);
    if (!start || !end) {
      feed.blame(trip.fault, file.fault(start ? end_time : start_time, "is no time like 08:30:00"));
    } else if (*end < *start) {
      feed.blame(trip.fault, file.fault(end_time, "is before the start; go on past 24:00:00"));
    } else if (headway == 0) {
      feed.blame(trip.fault, file.fault(headway_secs, "is no positive number of seconds"));
    } else {
      const auto step = std::min(headway, static_cast<std::size_t>(timetable::longest_leg));
      trip.frequencies.push_back({*start, *end, static_cast<std::int32_t>(step)});
      trip.keeps_headway_only |= file.count_in(exact_times) != 1;
      continue;
    }
    trip.has_doubtful_times = true;
  }
}

}  // namespace

}  // namespace gtfs

detail::TimetableData read_gtfs(Input& input, const Archive& archive, const std::string& folder) {
  gtfs::Feed feed{{input, archive, folder}, input.watch};
  feed.data.is_feed = true;
  const gtfs::Faults agency_faults = gtfs::read_agencies(feed);
  gtfs::read_stops(feed);
  gtfs::read_trips(feed, gtfs::read_routes(feed, agency_faults));
  gtfs::read_frequencies(feed);
  gtfs::Transfers transfers(feed);
  gtfs::read_stop_times(feed, transfers);
  transfers.add_changes();
  transfers.link_trips();
  gtfs::read_pathways(feed);
  gtfs::read_fares(feed);
  feed.data.dates = gtfs::service_dates(feed.data);
  feed.data.sources = {feed.files.finish()};
  return std::move(feed.data);
}

}  // namespace fairfront::io
