#include "journey/connection_scan.hpp"

#include <algorithm>

namespace fairfront::bench {

ConnectionScan::ConnectionScan(const journeys::Rules& rules, Day first, Day last)
    : rules_(rules), feed_(*rules.timetable), epoch_(feed_.service_start(first)) {
  const detail::TimetableData& feed = feed_;
  const auto spare = make_id<NodeId>(feed.stop_of_berth.size());
  for (Day day = first; day <= last; ++day) {
    const auto midnight = static_cast<std::int32_t>(feed.service_start(day) - epoch_);
    for (const timetable::Trip& trip : feed.trips) {
      if (!feed.services[trip.service].runs_on(day)) continue;
      const std::vector<timetable::Call>& calls = feed.patterns[trip.pattern].calls;
      const std::vector<timetable::Passing>& times = feed.profiles[trip.profile];
      for (const auto [earliest, end, headway] : trip.departures) {
        for (auto start = midnight + earliest; start < midnight + end; start += headway) {
          for (std::size_t at = 1; at < calls.size(); ++at) {
            connections_.push_back({start + times[at - 1].depart, start + times[at].arrive,
                                    calls[at - 1].boards ? calls[at - 1].berth : spare,
                                    calls[at].alights ? calls[at].berth : spare,
                                    static_cast<std::uint32_t>(is_boarded_.size())});
          }
          is_boarded_.push_back(0);
        }
      }
    }
  }
  std::ranges::stable_sort(connections_, {},
                           [](const Connection& one) { return std::pair(one.depart, one.arrive); });
  for (const NodeId berth : feed.stop_of_berth.ids()) {
    stations_.push_back(feed.station_of_berth(berth));
  }
  footpaths_ = NodeLists<Footpath>(stations_.size(), [&](const auto& add) {
    for (const NodeId berth : stations_.ids()) {
      for (const auto& link : rules.footpaths->from(berth))
        add(berth, Footpath{link.berth, link.seconds});
    }
  });
}

std::optional<Seconds> ConnectionScan::arrival(NodeId from, NodeId to, Seconds after,
                                               bool stops_early) {
  constexpr std::int32_t never = journeys::never;
  const auto start = static_cast<std::int32_t>(after - epoch_);
  const auto too_late = static_cast<std::int32_t>(start + seconds_per_day + 1);
  ready_.assign(stations_.size() + 1, never);
  left_.assign(stations_.size() + 1, never);
  left_.back() = 0;
  std::ranges::fill(is_boarded_, 0);
  last_walks_.assign(stations_.size(), never);
  question_.from = {from};
  question_.to = {to};
  rules_.footpaths->find_starts(question_, rules_.avoided_stops);
  rules_.footpaths->find_finishes(question_, rules_.avoided_stops);
  for (const journeys::Way& way : question_.starts) ready_[way.berth] = start + way.seconds;
  for (const journeys::Way& way : question_.finishes) last_walks_[way.berth] = way.seconds;

  std::int32_t best = question_.direct ? start + question_.direct->seconds : too_late;
  std::int32_t end = stops_early ? best : too_late;
  for (auto next = std::ranges::lower_bound(connections_, start, {}, &Connection::depart);
       next != connections_.end() && next->depart < end; ++next) {
    if (is_boarded_[next->run] == 0 && ready_[next->from] > next->depart) continue;
    is_boarded_[next->run] = 1;
    if (next->arrive >= left_[next->to]) continue;
    left_[next->to] = next->arrive;
    if (next->arrive + last_walks_[next->to] < best) {
      best = next->arrive + last_walks_[next->to];
      if (stops_early) end = best;
    }
    for (const auto [berth, seconds] : footpaths_[next->to]) {
      if (stations_[berth] != to) ready_[berth] = std::min(ready_[berth], next->arrive + seconds);
    }
  }
  if (best == too_late) return {};
  return best - start;
}

}  // namespace fairfront::bench
