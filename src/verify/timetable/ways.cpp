#include "verify/timetable/ways.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "core/globe.hpp"

namespace fairfront::checker {

namespace {

/// The seconds from a stop to each place that pathways lead to.
std::map<NodeId, Seconds> times_inside(const detail::TimetableData& data, const Walking& walking,
                                       NodeId stop, Watch& watch) {
  std::map<NodeId, Seconds> times;
  if (walking.is_as_first_released || data.pathways.node_count() == 0 ||
      data.pathways[stop].empty())
    return times;
  for (std::set<std::pair<Seconds, NodeId>> open = {{0, stop}}; !open.empty();) {
    watch.tick();
    const auto [time, place] = open.extract(open.begin()).value();
    if (!times.emplace(place, std::min(time, timetable::longest_leg)).second) continue;
    for (const timetable::Pathway& way : data.pathways[place]) {
      if (way.only_starts && place != stop) continue;
      open.emplace(time + (way.seconds < 0 ? walking.seconds_for(way.metres) : way.seconds),
                   way.to);
    }
  }
  return times;
}

FootWay way_by_rule(const detail::TimetableData& data, const Walking& walking, NodeId from,
                    const timetable::Change& rule, const std::map<NodeId, Seconds>& inside) {
  const NodeId end = data.stop_of_berth[rule.berth];
  const timetable::Stop& one = data.stops[data.stop_of_berth[from]];
  const timetable::Stop& other = data.stops[end];
  const bool leaves_station = one.station != other.station;
  FootWay way{from, rule.berth, std::max(rule.seconds, 0), "transfers.txt"};
  way.is_timed = rule.kind == timetable::Change::Kind::timed && !walking.is_as_first_released;
  way.change = way.alone;
  if (rule.seconds < 0 && !leaves_station && inside.contains(end)) {
    way.alone = inside.at(end);
    way.basis = "pathways.txt";
    if (!way.is_timed) way.change = way.alone;
  } else if (rule.seconds < 0 && is_on_globe(one.position()) && is_on_globe(other.position())) {
    way.alone = walking.seconds_for(metres_between(one.position(), other.position()));
    way.basis = "straight line";
    if (leaves_station && !way.is_timed && !walking.is_as_first_released) way.change = way.alone;
  }
  if (leaves_station) way.walk = way.change;
  if (!way.is_timed) way.change = std::max(way.change, walking.least_connection);
  return way;
}

}  // namespace

Seconds Walking::seconds_for(double length) const {
  return static_cast<Seconds>(std::min<double>(std::ceil(length / speed), timetable::longest_leg));
}

std::vector<FootWay> foot_ways(const detail::TimetableData& data, const Walking& walking,
                               Watch& watch) {
  const auto position_of = [&](NodeId berth) {
    return data.stops[data.stop_of_berth[berth]].position();
  };
  const auto is_spot = [&](NodeId berth) {
    return data.stops[data.stop_of_berth[berth]].is_spot();
  };
  std::multimap<double, NodeId> by_latitude;
  for (const NodeId berth : data.stop_of_berth.ids()) {
    if (is_spot(berth) && is_on_globe(position_of(berth)))
      by_latitude.emplace(position_of(berth).y, berth);
  }
  std::vector<FootWay> ways;
  for (const NodeId from : data.stop_of_berth.ids()) {
    const std::map<NodeId, Seconds> inside =
        times_inside(data, walking, data.stop_of_berth[from], watch);
    std::set<NodeId> ruled;
    for (const timetable::Change& rule : data.changes[from]) {
      ruled.insert(rule.berth);
      if (rule.kind == timetable::Change::Kind::forbidden) continue;
      ways.push_back(way_by_rule(data, walking, from, rule, inside));
    }
    const Position here = position_of(from);
    if (!walking.metres || !is_spot(from) || !is_on_globe(here)) continue;
    const double degrees = (*walking.metres + 1) / earth_radius_metres / radians_per_degree;
    for (auto near = by_latitude.lower_bound(here.y - degrees);
         near != by_latitude.end() && near->first <= here.y + degrees; ++near) {
      watch.tick();
      const double metres = metres_between(here, position_of(near->second));
      if (metres > *walking.metres || ruled.contains(near->second)) continue;
      const Seconds seconds = walking.seconds_for(metres);
      ways.push_back({.from = from,
                      .to = near->second,
                      .alone = seconds,
                      .change = std::max(seconds, walking.least_connection),
                      .walk = seconds});
    }
  }
  return ways;
}

}  // namespace fairfront::checker
