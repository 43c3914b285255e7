#include <charconv>
#include <cmath>
#include <utility>

#include "core/globe.hpp"
#include "core/text.hpp"
#include "io/timetable/gtfs/feed.hpp"
#include "io/timetable/time_zones.hpp"

namespace fairfront::io::gtfs {

namespace {

struct StopDraft {
  std::string parent;
  std::string zone;
  std::size_t line = 0;
};

/// A bad coordinate is just missing: nobody then walks to that stop.
double degrees(std::string_view text, double most) {
  double value = NAN;
  const auto [end, fault] = std::from_chars(text.data(), text.data() + text.size(), value);
  return end == text.data() + text.size() && std::abs(value) <= most ? value : NAN;
}

void blame_stop(Feed& feed, NodeId stop, const Error& fault) {
  feed.files.warn(fault);
  feed.data.faults.push_back({.error = fault, .calls = {{stop}}});
}

void link_stations(Feed& feed, const NodeVector<StopDraft>& drafts, const std::string& path) {
  for (const NodeId stop : drafts.ids()) {
    const StopDraft& draft = drafts[stop];
    const NodeId parent = draft.parent.empty() ? stop : feed.stop(draft.parent);
    if (parent == stop) continue;
    if (parent != no_node &&
        (drafts[parent].parent.empty() || drafts[parent].parent == draft.parent)) {
      timetable::Stop& platform = feed.data.stops[stop];
      timetable::Stop& station = feed.data.stops[parent];
      platform.station = parent;
      station.has_platforms = true;
      if (platform.fare_zone == unknown) platform.fare_zone = station.fare_zone;
      if (!is_on_globe(platform.position())) {
        platform.latitude = station.latitude;
        platform.longitude = station.longitude;
      }
      continue;
    }
    blame_stop(feed, stop,
               Error({path, draft.line, "parent_station"},
                     quote(draft.parent) + " names no station of stops.txt"));
  }
}

/// A platform has the zone of its station.
void set_zones(Feed& feed, const NodeVector<StopDraft>& drafts, const std::string& path) {
  detail::TimetableData& data = feed.data;
  std::map<std::string, std::uint32_t> numbers = {{"", 0}, {data.zones.front().name, 0}};
  for (const NodeId stop : drafts.ids()) {
    feed.watch.tick();
    const StopDraft& draft = drafts[data.stops[stop].station];
    const auto [entry, is_new] = numbers.try_emplace(draft.zone, unknown);
    if (std::optional<Zone> zone = is_new ? find_zone(draft.zone) : std::nullopt) {
      entry->second = static_cast<std::uint32_t>(data.zones.size());
      data.zones.push_back(std::move(*zone));
    }
    if (entry->second != unknown) {
      data.stops[stop].zone = entry->second;
    } else if (data.stops[stop].station == stop) {
      blame_stop(feed, stop,
                 Error({path, draft.line, "stop_timezone"},
                       quote(draft.zone) + " is no time zone that this system knows"));
    }
  }
}

}  // namespace

void read_stops(Feed& feed) {
  File file = feed.files.open("stops.txt");
  const auto id = file.required("stop_id");
  const auto name = file.optional("stop_name");
  const auto code = file.optional("stop_code");
  const auto latitude = file.optional("stop_lat");
  const auto longitude = file.optional("stop_lon");
  const auto type = file.optional("location_type");
  const auto parent = file.optional("parent_station");
  const auto zone = file.optional("stop_timezone");
  const auto fare_zone = file.optional("zone_id");
  detail::TimetableData& data = feed.data;
  NodeVector<StopDraft> drafts;
  while (file.next()) {
    const Position position{degrees(file[longitude], 180), degrees(file[latitude], 90)};
    // No vehicle calls at entrances, nodes of pathways or boarding areas.
    if (const std::size_t kind = file.count_in(type).value_or(0); 2 <= kind && kind <= 4) {
      if (feed.inner_ids.add(file[id]) < feed.inner_places.size()) continue;
      feed.inner_places.push_back({position, std::string(kind == 4 ? file[parent] : "")});
      continue;
    }
    if (file[id].empty()) {
      feed.files.warn(file.fault(id, "is no id"));
      continue;
    }
    const auto stop = make_id<NodeId>(data.stop_ids.add(file[id]));
    if (index(stop) < drafts.size()) {
      const Error twice = file.fault(id, "is the id of an earlier stop too");
      if (file[name] == data.stops[stop].name && file[parent] == drafts[stop].parent) {
        feed.files.warn(twice);
      } else {
        blame_stop(feed, stop, twice);
      }
      continue;
    }
    data.stops.push_back(
        {std::string(file[name]), std::string(file[code]), stop, 0, position.y, position.x,
         file[fare_zone].empty() ? unknown : feed.fare_zones.add(file[fare_zone])});
    data.stop_of_berth.push_back(stop);
    drafts.push_back({std::string(file[parent]), std::string(file[zone]), file.line()});
  }
  link_stations(feed, drafts, file.path());
  set_zones(feed, drafts, file.path());
}

}  // namespace fairfront::io::gtfs
