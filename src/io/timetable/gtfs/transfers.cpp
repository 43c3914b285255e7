#include "io/timetable/gtfs/transfers.hpp"

#include <algorithm>
#include <tuple>

#include "io/bytes/lines.hpp"

namespace fairfront::io::gtfs {

Transfers::Transfers(Feed& feed) : feed_(feed) {
  File file = feed.files.open("transfers.txt");
  const std::array from_fields = {file.optional("from_stop_id"), file.optional("from_route_id"),
                                  file.optional("from_trip_id")};
  const std::array to_fields = {file.optional("to_stop_id"), file.optional("to_route_id"),
                                file.optional("to_trip_id")};
  const auto transfer_type = file.optional("transfer_type");
  const auto min_time = file.optional("min_transfer_time");
  while (file.next()) {
    const std::string_view type = file[transfer_type];
    if (type == "4" || type == "5") continue;  // about staying in one's seat
    const std::optional<Side> from = read_side(file, from_fields);
    const std::optional<Side> to = from ? read_side(file, to_fields) : std::nullopt;
    if (!from || !to) continue;
    std::string_view time = file[min_time];
    if (time.ends_with(".0")) time.remove_suffix(2);  // as data frames write a column with gaps
    const std::optional<std::size_t> given = time.empty() ? 0 : whole_number(time);
    const bool is_known_type = type.empty() || whole_number(type).value_or(4) <= 3;
    if (!is_known_type || !given) {
      const Error fault = is_known_type ? file.fault(min_time, "is no number of seconds")
                                        : file.fault(transfer_type, "is no type from 0 to 5");
      feed.files.warn(fault);
      feed.data.faults.push_back(
          {.error = fault, .stops = {from->stop, to->stop}, .is_of_changes = true});
      continue;
    }
    const auto capped = std::min(*given, static_cast<std::size_t>(timetable::longest_leg));
    const std::int32_t seconds = type == "3" ? forbidden : static_cast<std::int32_t>(capped);
    std::int32_t& kept = rules_.try_emplace({*from, *to}, seconds).first->second;
    kept = std::min(kept, seconds) == forbidden ? forbidden : std::max(kept, seconds);
    for (const Side& side : {*from, *to}) {
      if (side != Side{side.stop}) singled_out_.insert(side);
    }
  }
}

/// A rule about something that the feed lacks can never apply, so it is only a warning.
std::optional<Transfers::Side> Transfers::read_side(const File& file,
                                                    const std::array<File::Field, 3>& fields) {
  const auto [stop, route, trip] = fields;
  Side side{feed_.stop(file[stop])};
  if (side.stop == no_node) {
    feed_.files.warn(file.fault(stop, "names no stop of stops.txt"));
    return {};
  }
  if (!file[trip].empty()) {
    side.trip = feed_.trip_ids.find(file[trip]).value_or(unknown);
    if (side.trip != unknown) return side;
    feed_.files.warn(file.fault(trip, "names no trip of trips.txt"));
    return {};
  }
  if (file[route].empty()) return side;
  side.route = feed_.route_ids.find(file[route]).value_or(unknown);
  if (side.route != unknown) return side;
  feed_.files.warn(file.fault(route, "names no route of routes.txt"));
  return {};
}

NodeId Transfers::special_berth(NodeId stop, std::uint32_t trip) {
  const std::uint32_t route = feed_.trips[trip].line;
  Side berth{stop};
  for (const NodeId place : {stop, station(stop)}) {
    if (singled_out_.contains({place, route, unknown})) berth.route = route;
    if (singled_out_.contains({place, unknown, trip})) berth.trip = trip;
  }
  if (berth == Side{stop}) return stop;
  NodeVector<NodeId>& stops = feed_.data.stop_of_berth;
  const auto [entry, is_new] = special_berths_.try_emplace(berth, make_id<NodeId>(stops.size()));
  if (is_new) stops.push_back(stop);
  return entry->second;
}

std::vector<Transfers::Side> Transfers::sides_that_cover(const Side& berth) const {
  std::vector<Side> sides;
  for (const NodeId place : {berth.stop, station(berth.stop)}) {
    if (berth.trip != unknown) sides.push_back({place, unknown, berth.trip});
    if (berth.route != unknown) sides.push_back({place, berth.route, unknown});
    sides.push_back({place});
    if (place == station(place)) break;
  }
  return sides;
}

/// The most specific rule holds: by trips, then routes, then platforms. Of equals, the strictest.
std::int32_t Transfers::seconds_between(const std::vector<Side>& from, const std::vector<Side>& to,
                                        bool is_walk) const {
  const auto specificity = [&](const Side& side) {
    return (side.trip != unknown ? 9 : 0) + (side.route != unknown ? 3 : 0) +
           (side.stop != station(side.stop) ? 1 : 0);
  };
  std::tuple best(-1, is_walk, 0);
  for (const Side& start : from) {
    for (const Side& end : to) {
      const auto rule = rules_.find({start, end});
      if (rule == rules_.end()) continue;
      best = std::max(
          best, {specificity(start) + specificity(end), rule->second == forbidden, rule->second});
    }
  }
  return std::get<1>(best) ? forbidden : std::get<2>(best);
}

void Transfers::add_changes() {
  detail::TimetableData& data = feed_.data;
  NodeVector<std::vector<Side>> sides(data.stop_of_berth.size());
  for (const NodeId stop : data.stops.ids()) sides[stop] = sides_that_cover({stop});
  for (const auto& [side, berth] : special_berths_) sides[berth] = sides_that_cover(side);

  NodeVector<bool> is_served(sides.size());
  for (const timetable::Pattern& pattern : data.patterns) {
    for (const timetable::Call& call : pattern.calls) is_served[call.berth] = true;
  }
  const NodeLists<NodeId> berths(data.stops.size(), [&](const auto& add) {
    for (const NodeId berth : sides.ids()) {
      if (is_served[berth]) add(data.station_of_berth(berth), berth);
    }
  });
  std::set<std::pair<NodeId, NodeId>> links;
  for (const NodeId stop : data.stops.ids()) links.emplace(stop, stop);
  for (const auto& [ends, seconds] : rules_) {
    links.emplace(station(ends.first.stop), station(ends.second.stop));
  }
  data.changes = NodeLists<timetable::Change>(sides.size(), [&](const auto& add) {
    for (const auto& [start, end] : links) {
      for (const NodeId from : berths[start]) {
        for (const NodeId to : berths[end]) {
          feed_.watch.tick();
          const std::int32_t seconds = seconds_between(sides[from], sides[to], start != end);
          if (seconds != forbidden) add(from, timetable::Change{to, seconds});
        }
      }
    }
  });
}

}  // namespace fairfront::io::gtfs
