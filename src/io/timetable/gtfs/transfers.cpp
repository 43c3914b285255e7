#include "io/timetable/gtfs/transfers.hpp"

#include <algorithm>
#include <tuple>

namespace fairfront::io::gtfs {

namespace {

using timetable::Change;

auto strictness(const Change& rule) {
  return std::tuple(rule.kind == Change::Kind::forbidden, rule.seconds,
                    rule.kind == Change::Kind::plain);
}

}  // namespace

Transfers::Transfers(Feed& feed) : feed_(feed) {
  File file = feed.files.open("transfers.txt");
  const std::array from_fields = {file.optional("from_stop_id"), file.optional("from_route_id"),
                                  file.optional("from_trip_id")};
  const std::array to_fields = {file.optional("to_stop_id"), file.optional("to_route_id"),
                                file.optional("to_trip_id")};
  const auto transfer_type = file.optional("transfer_type");
  const auto min_time = file.optional("min_transfer_time");
  while (file.next()) {
    constexpr std::size_t no_type = 6;
    const std::size_t type =
        file[transfer_type].empty() ? 0 : file.count_in(transfer_type).value_or(no_type);
    if (type == 4 || type == 5) {
      read_link(file, from_fields.back(), to_fields.back(), type == 4);
      continue;
    }
    const std::optional<Side> from = read_side(file, from_fields);
    const std::optional<Side> to = from ? read_side(file, to_fields) : std::nullopt;
    if (!from || !to) continue;
    const std::optional<std::size_t> given = file.count_in(min_time);
    if (type >= no_type || (!given && !file[min_time].empty())) {
      const Error fault = type < no_type ? file.fault(min_time, "is no number of seconds")
                                         : file.fault(transfer_type, "is no type from 0 to 5");
      feed.files.warn(fault);
      feed.data.faults.push_back(
          {fault, timetable::Fault::Kind::of_changes, {{from->stop}, {to->stop}}});
      continue;
    }
    Change rule;
    if (given)
      rule.seconds =
          static_cast<std::int32_t>(std::min<std::size_t>(*given, timetable::longest_leg));
    if (type == 1) rule.kind = Change::Kind::timed;
    if (type == 3) rule.kind = Change::Kind::forbidden;
    Change& kept = rules_.try_emplace({*from, *to}, rule).first->second;
    if (strictness(kept) < strictness(rule)) kept = rule;
    for (const Side& side : {*from, *to}) {
      if (side != Side{side.stop}) singled_out_.insert(side);
    }
  }
}

void Transfers::read_link(const File& file, File::Field from, File::Field to, bool is_seated) {
  const std::optional<std::uint32_t> first = feed_.trip_ids.find(file[from]);
  const std::optional<std::uint32_t> second = feed_.trip_ids.find(file[to]);
  if (first && second) {
    trip_links_.push_back({*first, *second, is_seated});
  } else {
    feed_.files.warn(file.fault(first ? to : from, "names no trip of trips.txt"));
  }
}

void Transfers::link_trips() {
  for (const auto [from, to, is_seated] : trip_links_) {
    const std::uint32_t first = feed_.trips[from].kept_as;
    const std::uint32_t second = feed_.trips[to].kept_as;
    if (first == unknown || second == unknown) continue;
    timetable::Trip& trip = feed_.data.trips[first];
    (is_seated ? trip.goes_on_as : trip.is_emptied_for).push_back(second);
  }
  for (timetable::Trip& trip : feed_.data.trips) {
    std::erase_if(trip.goes_on_as, [&](std::uint32_t next) {
      return std::ranges::count(trip.is_emptied_for, next) > 0;
    });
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
std::optional<Change> Transfers::rule_between(const std::vector<Side>& from,
                                              const std::vector<Side>& to) const {
  const auto specificity = [&](const Side& side) {
    return (side.trip != unknown ? 9 : 0) + (side.route != unknown ? 3 : 0) +
           (side.stop != station(side.stop) ? 1 : 0);
  };
  std::optional<Change> best;
  int best_rank = -1;
  for (const Side& start : from) {
    for (const Side& end : to) {
      const auto rule = rules_.find({start, end});
      if (rule == rules_.end()) continue;
      const int rank = specificity(start) + specificity(end);
      if (rank < best_rank) continue;
      if (rank > best_rank || strictness(*best) < strictness(rule->second)) best = rule->second;
      best_rank = rank;
    }
  }
  return best;
}

void Transfers::add_changes() {
  detail::TimetableData& data = feed_.data;
  NodeVector<std::vector<Side>> sides(data.stop_of_berth.size());
  for (const NodeId stop : data.stops.ids()) sides[stop] = sides_that_cover({stop});
  for (const auto& [side, berth] : special_berths_) sides[berth] = sides_that_cover(side);

  const NodeLists<NodeId> berths(data.stops.size(), [&](const auto& add) {
    for (const NodeId berth : sides.ids()) {
      if (data.stops[data.stop_of_berth[berth]].is_spot()) add(data.station_of_berth(berth), berth);
    }
  });
  std::set<std::pair<NodeId, NodeId>> links;
  for (const NodeId stop : data.stops.ids()) links.emplace(stop, stop);
  for (const auto& [ends, rule] : rules_) {
    links.emplace(station(ends.first.stop), station(ends.second.stop));
  }
  data.changes = NodeLists<Change>(sides.size(), [&](const auto& add) {
    for (const auto& [start, end] : links) {
      for (const NodeId from : berths[start]) {
        for (const NodeId to : berths[end]) {
          feed_.watch.tick();
          const std::optional<Change> rule = rule_between(sides[from], sides[to]);
          if (rule || start == end)
            add(from, rule ? Change{to, rule->seconds, rule->kind} : Change{to});
        }
      }
    }
  });
}

}  // namespace fairfront::io::gtfs
