#include "paths/journey/through_trips.hpp"

#include <algorithm>
#include <tuple>

#include "core/globe.hpp"

namespace fairfront::journeys {

namespace {

/// The order of the trips in each block.
class Blocks {
 public:
  explicit Blocks(const detail::TimetableData& data) : data_(data) {
    for (std::uint32_t trip = 0; trip < data.trips.size(); ++trip) {
      if (data.trips[trip].block != timetable::blank) order_.push_back(key_of(trip));
    }
    std::ranges::sort(order_);
  }

  /// The trip that the vehicle makes next on that day, if one may stay seated; else `none`.
  [[nodiscard]] std::uint32_t next(std::uint32_t number, Day day) const {
    const timetable::Trip& trip = data_.trips[number];
    for (auto at = std::ranges::upper_bound(order_, key_of(number));
         at != order_.end() && std::get<0>(*at) == trip.block; ++at) {
      const std::uint32_t next = std::get<2>(*at);
      if (!data_.services[data_.trips[next].service].runs_on(day)) continue;
      const timetable::Stop& end = stop_of(data_.patterns[trip.pattern].calls.back());
      const timetable::Stop& start =
          stop_of(data_.patterns[data_.trips[next].pattern].calls.front());
      const bool is_close =
          end.station == start.station ||
          (is_on_globe(end.position()) && is_on_globe(start.position()) &&
           metres_between(end.position(), start.position()) <= timetable::longest_block_gap);
      return is_close && std::ranges::count(trip.is_emptied_for, next) == 0 ? next : none;
    }
    return none;
  }

 private:
  using Key = std::tuple<std::uint32_t, std::int32_t, std::uint32_t>;

  [[nodiscard]] Key key_of(std::uint32_t trip) const {
    return {data_.trips[trip].block, data_.trips[trip].departures.front().first, trip};
  }
  [[nodiscard]] const timetable::Stop& stop_of(const timetable::Call& call) const {
    return data_.stops[data_.stop_of_berth[call.berth]];
  }

  const detail::TimetableData& data_;
  std::vector<Key> order_;
};

}  // namespace

std::vector<Onward> find_through_trips(const Rules& rules, const Schedule& schedule, Watch& watch) {
  const detail::TimetableData& data = *rules.timetable;
  const auto is_linked = [](const timetable::Trip& trip) { return !trip.goes_on_as.empty(); };
  if (!data.is_feed || (!rules.through_blocks && std::ranges::none_of(data.trips, is_linked)))
    return {};

  // The runs that start where their trips do: by trip, day and time, with their lanes and numbers.
  using Head = std::tuple<std::uint32_t, Day, Time, std::uint32_t, std::uint32_t>;
  std::vector<Head> heads;
  for (std::uint32_t number = 0; number < schedule.lanes.size(); ++number) {
    const Lane& lane = schedule.lanes[number];
    for (std::uint32_t at = lane.first_run; lane.course.skipped == 0 && at < lane.end_run; ++at) {
      const Run& run = schedule.runs[at];
      heads.emplace_back(run.trip, run.day, run.start, number, at);
    }
  }
  std::ranges::sort(heads);

  const Blocks blocks(data);
  std::vector<Onward> links;
  for (const Lane& lane : schedule.lanes) {
    for (std::uint32_t at = lane.first_run; at < lane.end_run; ++at) {
      watch.tick();
      const Run& run = schedule.runs[at];
      const timetable::Trip& trip = data.trips[run.trip];
      if (lane.course.skipped + lane.size() < data.patterns[trip.pattern].calls.size()) break;
      const Time arrival = run.arrive(lane.size() - 1);
      const auto link_to = [&](std::uint32_t next, Day day) {
        const auto head = std::ranges::lower_bound(heads, Head{next, day, arrival, 0, 0});
        if (head == heads.end() || std::get<0>(*head) != next || std::get<1>(*head) != day) return;
        links.push_back({at, std::get<3>(*head), std::get<4>(*head)});
      };
      for (const std::uint32_t next : trip.goes_on_as) {
        // A trip that runs once, and earlier in the day, is that of the next service day.
        const timetable::Trip& other = data.trips[next];
        const auto [first, end, headway] = other.departures.front();
        const Time start =
            schedule.time_of(data.service_start(run.day, data.services[other.service].zone)) +
            first;
        const bool is_tomorrow =
            other.departures.size() == 1 && end - first <= headway && start < arrival;
        link_to(next, run.day + (is_tomorrow ? 1 : 0));
      }
      if (rules.through_blocks && !is_linked(trip) && trip.block != timetable::blank) {
        link_to(blocks.next(run.trip, run.day), run.day);
      }
    }
  }
  return links;
}

}  // namespace fairfront::journeys
