#include "paths/journey/faults.hpp"

#include <algorithm>

namespace fairfront::journeys {

namespace {

using detail::TimetableData;
using timetable::Fault;

/// Whether `holds(start)` for the start of a service day on which the fault may touch the window.
template <class Holds>
bool on_some_day(const TimetableData& data, const Fault& fault, Window window, const Holds& holds) {
  Seconds latest = Fault::Call{}.latest;
  for (const Fault::Call& call : fault.calls) latest = std::max(latest, call.latest);
  for (Day day = day_of(window.after - latest) - 1; day <= day_of(window.before) + 1; ++day) {
    if (fault.service && !data.services[*fault.service].runs_on(day)) continue;
    if (holds(data.service_start(day, fault.zone))) return true;
  }
  return false;
}

/// The stations that steps link to one end, forwards or backwards, without passing the other.
NodeVector<bool> linked_to(const Rules& rules, const Schedule& schedule, const Question& question,
                           bool forwards, bool with_faults) {
  const TimetableData& data = *rules.timetable;
  const NodeLists<NodeId> steps(data.stops.size(), [&](const auto& add) {
    const auto add_step = [&](NodeId from, NodeId to) {
      add(forwards ? from : to, forwards ? to : from);
    };
    for (const NodeId station : data.stops.ids()) {
      for (const Approach& step : schedule.approaches[station]) add_step(step.station, station);
    }
    for (const Fault& fault : data.faults) {
      NodeId last = no_node;
      for (const Fault::Call& call : fault.calls) {
        if (!with_faults || call.stop == no_node) continue;
        if (last != no_node) add_step(last, data.stops[call.stop].station);
        last = data.stops[call.stop].station;
      }
    }
  });
  NodeVector<bool> is_linked(data.stops.size());
  std::vector<NodeId> open;
  const auto reach = [&](NodeId station) {
    if (!is_linked[station] && station != (forwards ? question.to : question.from).stop)
      open.push_back(station);
    is_linked[station] = true;
  };
  for (const Way& way : forwards ? question.starts : question.finishes)
    reach(data.station_of_berth(way.berth));
  while (!open.empty()) {
    const NodeId station = open.back();
    open.pop_back();
    std::ranges::for_each(steps[station], reach);
  }
  return is_linked;
}

/// Judges whether a faulty trip could be part of a journey.
class TripJudge {
 public:
  TripJudge(const Rules& rules, const Schedule& schedule, const Question& question)
      : data_(*rules.timetable),
        question_(question),
        from_origin_(linked_to(rules, schedule, question, true, true)),
        to_destination_(linked_to(rules, schedule, question, false, true)) {}

  [[nodiscard]] bool could_serve(const Fault& trip, Window window) const {
    const auto is_open = [&](NodeId stop, const NodeVector<bool>& linked, const End& barred) {
      return stop == no_node || (linked[data_.stops[stop].station] && !barred.holds(data_, stop));
    };
    return on_some_day(data_, trip, window, [&](Seconds start) {
      bool is_aboard = false;
      for (const Fault::Call& call : trip.calls) {
        if (is_aboard && call.alights && start + call.earliest <= window.before &&
            is_open(call.stop, to_destination_, question_.from)) {
          return true;
        }
        is_aboard |= call.boards && start + call.latest >= window.after &&
                     is_open(call.stop, from_origin_, question_.to);
      }
      return false;
    });
  }

 private:
  const TimetableData& data_;
  const Question& question_;
  NodeVector<bool> from_origin_;
  NodeVector<bool> to_destination_;
};

}  // namespace

const Error* fault_near(const Rules& rules, const Schedule& schedule, const Question& question,
                        const Findings& findings) {
  const TimetableData& data = *rules.timetable;
  if (data.faults.empty()) return nullptr;
  NodeVector<bool> is_end(data.stops.size());
  for (const std::vector<Way>* ways : {&question.starts, &question.finishes}) {
    for (const Way& way : *ways) is_end[data.station_of_berth(way.berth)] = true;
  }
  NodeVector<bool> is_on_the_way(data.stops.size());
  Window window = question.window;
  if (!findings.points.empty()) {
    window.before = window.after;
  } else if (NodeVector<bool> reaches = linked_to(rules, schedule, question, false, false);
             std::ranges::none_of(question.starts, [&](const Way& way) -> bool {
               return reaches[data.station_of_berth(way.berth)];
             })) {
    is_on_the_way = std::move(reaches);
  }
  for (const Findings::Point& point : findings.points) {
    Seconds arrival = window.after + point.start + (question.direct ? question.direct->seconds : 0);
    for (const Ride& ride : point.rides) {
      const auto pass = [&](std::uint32_t position) {
        is_on_the_way[data.station_of_berth(schedule.berth_at(ride.lane, position))] = true;
      };
      if (&ride != &point.rides.front()) pass(ride.from);
      if (&ride != &point.rides.back()) pass(ride.to);
      arrival = schedule.window.after + schedule.runs[ride.run].arrive(ride.to);
    }
    if (!point.rides.empty()) {
      const NodeId last = schedule.berth_at(point.rides.back().lane, point.rides.back().to);
      arrival += std::ranges::find(question.finishes, last, &Way::berth)->seconds;
    }
    window.before = std::max(window.before, arrival);
  }
  // A later trip could leave later still.
  if (rules.tracks(Quantity::departure)) window = question.window;

  std::optional<TripJudge> judge;
  for (const Fault& fault : data.faults) {
    const auto is_near = [&](const Fault::Call& call) -> bool {
      if (call.stop == no_node) return false;
      const NodeId station = data.stops[call.stop].station;
      return is_on_the_way[station] || (is_end[station] && fault.kind != Fault::Kind::of_changes);
    };
    const bool may_be_anywhere =
        findings.points.empty() && std::ranges::all_of(fault.calls, [](const Fault::Call& call) {
          return call.stop == no_node;
        });
    if (!may_be_anywhere && std::ranges::none_of(fault.calls, is_near)) continue;
    if (fault.kind != Fault::Kind::of_trip) return &fault.error;
    if (fault.line != timetable::blank && rules.avoided_lines[fault.line]) continue;
    if (!judge) judge.emplace(rules, schedule, question);
    if (judge->could_serve(fault, window)) return &fault.error;
  }
  return nullptr;
}

}  // namespace fairfront::journeys
