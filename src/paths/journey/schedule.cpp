#include "paths/journey/schedule.hpp"

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "paths/journey/footpaths.hpp"
#include "paths/journey/through_trips.hpp"

namespace fairfront::journeys {

namespace {

using detail::TimetableData;
using timetable::Call;
using timetable::Passing;

bool stays_behind(const Run& later, const Run& earlier, std::uint32_t size) {
  if (later.times == earlier.times) return true;
  for (std::uint32_t at = 0; at < size; ++at) {
    if (later.depart(at) < earlier.depart(at) || later.arrive(at) < earlier.arrive(at))
      return false;
  }
  return true;
}

}  // namespace

Schedule::RunsByPattern Schedule::runs_of_feed(const Rules& rules, Watch& watch) const {
  const TimetableData& data = *rules.timetable;
  RunsByPattern found(data.patterns.size());
  if (!data.dates) return found;
  Seconds latest = 0;
  for (const timetable::Trip& trip : data.trips) {
    for (const timetable::Departures& departures : trip.departures) {
      latest =
          std::max<Seconds>(latest, departures.end + data.profiles[trip.profile].back().arrive);
    }
  }
  const Time close = time_of(window.before);
  const Day last_day = std::min(data.dates->second, day_of(window.before) + 1);
  std::vector<Time> midnights(data.zones.size());
  std::vector<Time> service_starts(data.services.size());
  for (Day day = std::max(data.dates->first, day_of(window.after - latest) - 1); day <= last_day;
       ++day) {
    for (std::uint32_t zone = 0; zone < midnights.size(); ++zone) {
      midnights[zone] = time_of(data.service_start(day, zone));
    }
    if (std::ranges::min(midnights) > close || std::ranges::max(midnights) + latest < 0) continue;
    for (std::size_t at = 0; at < service_starts.size(); ++at) {
      const timetable::Service& service = data.services[at];
      service_starts[at] = service.runs_on(day) ? midnights[service.zone] : never;
    }
    watch.tick(data.trips.size() / 64);
    for (std::uint32_t at = 0; at < data.trips.size(); ++at) {
      const timetable::Trip& trip = data.trips[at];
      const Time midnight = service_starts[trip.service];
      if (midnight == never) continue;
      const std::vector<Passing>& times = data.profiles[trip.profile];
      for (const auto [first, end, headway] : trip.departures) {
        for (Time start = midnight + first; start < midnight + end && start <= close;
             start += headway) {
          watch.tick();
          if (start + times.back().arrive < 0) continue;
          found[trip.pattern].push_back({times.data(), start, at, day});
        }
      }
    }
  }
  return found;
}

Schedule::RunsByPattern Schedule::runs_of_table(const Rules& rules, Watch& watch) {
  const TimetableData& data = *rules.timetable;
  RunsByPattern found(data.patterns.size());
  for (std::uint32_t row = 0; row < data.legs.size(); ++row) {
    const timetable::TableLeg& leg = data.legs[row];
    const auto add = [&](Seconds depart, Seconds arrive) {
      watch.tick();
      // A change of clocks can put a weekly leg's arrival before its departure for a day.
      if (depart < window.after || arrive > window.before || arrive < depart) return;
      const auto length = static_cast<Time>(arrive - depart);
      const auto& times = leg_times_.emplace_back(std::array{Passing{}, Passing{length, length}});
      found[leg.pattern].push_back({times.data(), time_of(depart), row});
    };
    if (rules.closed_rows[row]) continue;
    if (leg.weekdays == 0) {
      add(leg.depart, leg.arrive);
      continue;
    }
    const std::vector<Call>& ends = data.patterns[leg.pattern].calls;
    for (Day day = day_of(window.after - leg.depart) - 1; day <= day_of(window.before) + 1; ++day) {
      if ((leg.weekdays >> weekday_of(day) & 1) == 0) continue;
      const Seconds depart = data.zone_of(ends.front().berth).instant(start_of(day) + leg.depart);
      add(depart, leg.arrival_after(depart, day, data.zone_of(ends.back().berth)));
    }
  }
  return found;
}

void Schedule::add_course(std::span<const Call> stretch, Course course,
                          const std::vector<Run>& sorted, Watch& watch) {
  const auto size = static_cast<std::uint32_t>(stretch.size());
  course.first = static_cast<std::uint32_t>(calls.size());
  course.end = course.first + size;
  calls.insert(calls.end(), stretch.begin(), stretch.end());
  calls[course.first].alights = false;
  calls.back().boards = false;
  courses.push_back(course);

  std::vector<std::vector<Run>> queues;
  for (Run run : sorted) {
    watch.tick(queues.size());
    run.times += course.skipped;
    auto queue = std::ranges::find_if(queues, [&](const std::vector<Run>& ahead) {
      return stays_behind(run, ahead.back(), size);
    });
    if (queue == queues.end()) queue = queues.emplace(queue);
    queue->push_back(run);
  }
  for (const std::vector<Run>& queue : queues) {
    const auto first_run = static_cast<std::uint32_t>(runs.size());
    std::unordered_map<const Passing*, std::uint32_t> alike_ends;
    for (const Run& run : queue) {
      runs.push_back(run);
      runs.back().alike_end = std::exchange(alike_ends[run.times], runs.size());
    }
    lanes.push_back(
        {course, first_run, static_cast<std::uint32_t>(runs.size()), alike_ends.size() == 1});
  }
}

void Schedule::link_runs(const Rules& rules, Watch& watch) {
  onward_ = find_through_trips(rules, *this, watch);
  for (Lane& lane : lanes) {
    const auto end = std::ranges::lower_bound(onward_, lane.end_run, {}, &Onward::from);
    for (auto link = std::ranges::lower_bound(onward_, lane.first_run, {}, &Onward::from);
         link != end; ++link) {
      lane.goes_on = true;
      seams.emplace_back(lane.course.end - 1, lanes[link->lane].course.first);
    }
  }
  std::ranges::sort(seams);
  seams.erase(std::ranges::unique(seams).begin(), seams.end());
}

void Schedule::link_berths(const Rules& rules) {
  const NodeVector<NodeId>& berths = rules.timetable->stop_of_berth;
  boardings = NodeLists<Boarding>(berths.size(), [&](const auto& add) {
    for (std::uint32_t lane = 0; lane < lanes.size(); ++lane) {
      for (std::uint32_t at = 0; at < lanes[lane].size(); ++at) {
        const Call& call = calls[lanes[lane].course.first + at];
        if (call.boards) add(call.berth, Boarding{lane, at});
      }
    }
  });
  NodeVector<bool> is_reached(berths.size());
  for (const Call& call : calls) {
    if (call.alights) is_reached[call.berth] = true;
  }
  changes = NodeLists<Step>(berths.size(), [&](const auto& add) {
    for (const NodeId berth : berths.ids()) {
      if (!is_reached[berth]) continue;
      for (const Footpaths::Link& link : rules.footpaths->from(berth)) {
        if (boardings[link.berth].empty()) continue;
        add(berth,
            Step{link.berth, std::max(link.seconds, link.is_timed ? 0 : rules.min_connection),
                 link.is_walk ? link.seconds : 0});
      }
    }
  });
  changes_to = NodeLists<Step>(berths.size(), [&](const auto& add) {
    for (const NodeId berth : berths.ids()) {
      for (const Step& step : changes[berth]) add(step.berth, Step{berth, step.seconds, step.walk});
    }
  });
}

void Schedule::link_stations(const TimetableData& data, Watch& watch) {
  std::vector<Time> least(calls.size(), never);  // on board, from the call before
  for (const Lane& lane : lanes) {
    watch.tick(lane.end_run - lane.first_run);
    for (std::uint32_t at = lane.first_run; at < lane.end_run; ++at) {
      const Run& run = runs[at];
      for (std::uint32_t to = 1; run.alike_end == 0 && to < lane.size(); ++to) {
        Time& seconds = least[lane.course.first + to];
        seconds = std::min(seconds, run.arrive(to) - run.depart(to - 1));
      }
    }
  }
  const NodeLists<Approach> all(data.stops.size(), [&](const auto& add) {
    const auto add_step = [&](NodeId from, NodeId to, Time seconds, Time ride) {
      add(data.station_of_berth(to), Approach{data.station_of_berth(from), seconds, ride});
    };
    for (std::size_t to = 1; to < calls.size(); ++to) {
      if (least[to] != never) add_step(calls[to - 1].berth, calls[to].berth, least[to], least[to]);
    }
    for (const auto& [last, first] : seams) add_step(calls[last].berth, calls[first].berth, 0, 0);
    for (const NodeId berth : data.stop_of_berth.ids()) {
      for (const Step& step : changes[berth]) add_step(berth, step.berth, step.seconds, 0);
    }
  });
  std::vector<std::pair<NodeId, Approach>> merged;
  NodeVector<std::uint32_t> places(data.stops.size(), none);  // in `merged`, by the station before
  for (const NodeId station : data.stops.ids()) {
    for (const Approach& step : all[station]) {
      if (step.station == station) continue;
      std::uint32_t& place = places[step.station];
      if (place == none || merged[place].first != station) {
        place = static_cast<std::uint32_t>(merged.size());
        merged.emplace_back(station, step);
      }
      Approach& kept = merged[place].second;
      kept = {step.station, std::min(kept.seconds, step.seconds), std::min(kept.ride, step.ride)};
    }
  }
  approaches = NodeLists<Approach>(data.stops.size(), [&](const auto& add) {
    for (const auto& [station, step] : merged) add(station, step);
  });
}

Schedule::Schedule(const Rules& rules, Window span, Watch& watch) : window(span) {
  const TimetableData& data = *rules.timetable;
  RunsByPattern found = data.is_feed ? runs_of_feed(rules, watch) : runs_of_table(rules, watch);
  std::size_t count = 0;
  for (const std::vector<Run>& some : found) count += some.size();
  watch.expect_memory(count * sizeof(Run));
  runs.reserve(count);
  for (std::size_t at = 0; at < found.size(); ++at) {
    const timetable::Pattern& pattern = data.patterns[at];
    std::vector<Run> sorted = std::move(found[at]);
    if (sorted.empty() || rules.avoided_lines[pattern.line]) continue;
    std::ranges::sort(sorted, {}, [](const Run& run) { return std::pair(run.start, run.trip); });
    const std::span<const Call> all = pattern.calls;
    for (std::uint32_t first = 0, end = 0; first < all.size(); first = ++end) {
      while (end < all.size() && !rules.avoided_stops[data.stop_of_berth[all[end].berth]]) ++end;
      if (end - first < 2) continue;
      add_course(all.subspan(first, end - first), {.line = pattern.line, .skipped = first}, sorted,
                 watch);
    }
  }
  link_runs(rules, watch);
  link_berths(rules);
  link_stations(data, watch);
}

}  // namespace fairfront::journeys
