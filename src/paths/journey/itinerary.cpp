#include "paths/journey/itinerary.hpp"

#include <algorithm>
#include <array>

#include "core/globe.hpp"
#include "paths/journey/footpaths.hpp"

namespace fairfront::journeys {

namespace {

using detail::TimetableData;

LocalTime time_at(const TimetableData& data, NodeId stop, Seconds instant) {
  const Zone& zone = data.zone_of(stop);
  return {instant, zone.name.empty() ? std::nullopt : std::optional(zone.offset_at(instant))};
}

Leg to_leg(const TimetableData& data, const Schedule& schedule, const Ride& ride) {
  const Course& course = schedule.lanes[ride.lane].course;
  const Run& run = schedule.runs[ride.run];
  Leg leg{.from = data.stop_of_berth[schedule.berth_at(ride.lane, ride.from)],
          .to = data.stop_of_berth[schedule.berth_at(ride.lane, ride.to)],
          .carrier = data.carriers[data.lines[course.line].carrier].name,
          .line = data.lines[course.line].name,
          .from_position = course.skipped + ride.from,
          .to_position = course.skipped + ride.to,
          .stays_seated = ride.is_seated};
  leg.depart = time_at(data, leg.from, schedule.window.after + run.depart(ride.from));
  leg.arrive = time_at(data, leg.to, schedule.window.after + run.arrive(ride.to));
  if (!data.is_feed) {
    leg.row = run.trip;
    return leg;
  }
  const timetable::Trip& trip = data.trips[run.trip];
  const auto note_at = [&](std::size_t position) {
    return trip.notes == timetable::blank ? timetable::CallNote{}
                                          : data.notes[trip.notes][position];
  };
  const timetable::CallNote start = note_at(leg.from_position);
  leg.trip = trip.id;
  leg.headsign =
      start.sign == timetable::blank ? std::string_view(trip.headsign) : data.signs[start.sign];
  leg.service_date = date_text(run.day);
  leg.depart_is_estimate = trip.keeps_headway_only || start.is_estimate;
  leg.arrive_is_estimate = trip.keeps_headway_only || note_at(leg.to_position).is_estimate;
  return leg;
}

/// Each end is a stop, or `no_node` for the question's own place.
JourneyWalk to_walk(const TimetableData& data, const Question& question, std::size_t before_leg,
                    std::pair<NodeId, NodeId> ends, Seconds start, Time seconds, Basis basis) {
  constexpr std::array basis_names = {"straight line", "transfers.txt", "pathways.txt"};
  const auto [from, to] = ends;
  JourneyWalk walk{
      .before_leg = before_leg,
      .depart = time_at(data, from == no_node ? question.from.nearest : from, start),
      .arrive = time_at(data, to == no_node ? question.to.nearest : to, start + seconds),
      .basis = basis_names.at(static_cast<std::size_t>(basis))};
  if (from != no_node) walk.from = from;
  if (to != no_node) walk.to = to;
  const Position first = walk.from ? data.stops[from].position() : question.from.place;
  const Position last = walk.to ? data.stops[to].position() : question.to.place;
  if (is_on_globe(first) && is_on_globe(last)) walk.metres = metres_between(first, last);
  return walk;
}

void add_walks(Journey& journey, const Rules& rules, const Schedule& schedule,
               const Question& question, const std::vector<Ride>& rides) {
  const std::vector<Leg>& legs = journey.legs;
  const auto add = [&](std::size_t before_leg, std::pair<NodeId, NodeId> ends, Seconds start,
                       Time seconds, Basis basis) {
    journey.walks.push_back(
        to_walk(*rules.timetable, question, before_leg, ends, start, seconds, basis));
  };
  const auto start_of_ride = [&](const Ride& ride) {
    return schedule.berth_at(ride.lane, ride.from);
  };
  const auto end_of_ride = [&](const Ride& ride) { return schedule.berth_at(ride.lane, ride.to); };

  const Way& first = *std::ranges::find(question.starts, start_of_ride(rides.front()), &Way::berth);
  if (first.is_walk) {
    add(0, {first.stop, legs.front().from}, legs.front().depart.seconds - first.seconds,
        first.seconds, first.basis);
  }
  for (std::size_t at = 1; at < rides.size(); ++at) {
    if (rides[at].is_seated) continue;
    const Footpaths::Link& link =
        *std::ranges::find(rules.footpaths->from(end_of_ride(rides[at - 1])),
                           start_of_ride(rides[at]), &Footpaths::Link::berth);
    if (!link.is_walk) continue;
    add(at, {legs[at - 1].to, legs[at].from}, legs[at - 1].arrive.seconds, link.seconds,
        link.is_timed ? Basis::transfers : link.basis);
  }
  const Way& last = *std::ranges::find(question.finishes, end_of_ride(rides.back()), &Way::berth);
  if (last.is_walk) {
    add(legs.size(), {legs.back().to, last.stop}, legs.back().arrive.seconds, last.seconds,
        last.basis);
  }
}

}  // namespace

std::vector<JourneyTicket> tickets_for(const TimetableData& data, const Schedule& schedule,
                                       std::span<const Ride> rides, Fares& fares) {
  struct Split {
    Number total;
    std::vector<JourneyTicket> tickets{};
  };
  // The cheapest split of the first so many rides.
  std::vector<std::optional<Split>> best(rides.size() + 1);
  best[0] = Split{0};
  std::size_t priced = 0;
  for (std::size_t first = 0; first < rides.size(); ++first) {
    Pass pass;
    for (std::size_t last = first; best[first] && last < rides.size(); ++last) {
      const Ride& ride = rides[last];
      const Run& run = schedule.runs[ride.run];
      const std::uint32_t line = schedule.lanes[ride.lane].course.line;
      const NodeId start = schedule.berth_at(ride.lane, ride.from);
      if (last > first && !ride.is_seated) pass = fares.change(pass, run.depart(ride.from));
      if (last > first && !pass.is_open()) break;
      pass = ride.is_seated ? fares.go_on(pass, line, start)
                            : fares.board(pass, line, start, run.depart(ride.from));
      for (std::uint32_t at = ride.from + 1; at <= ride.to; ++at) {
        pass = fares.call(pass, schedule.berth_at(ride.lane, at));
      }
      const std::uint32_t number = fares.ticket_to(pass, schedule.berth_at(ride.lane, ride.to));
      if (number == none || (last + 1 < rides.size() && rides[last + 1].is_seated)) continue;
      const timetable::Ticket& ticket = data.tickets[number];
      Split split = *best[first];
      split.total += ticket.price;
      split.tickets.push_back({ticket.id, ticket.price, ticket.currency, first, last});
      if (!best[last + 1] || split.total < best[last + 1]->total) best[last + 1] = std::move(split);
      priced = std::max(priced, last + 1);
    }
  }
  return best[priced]->tickets;
}

Journey to_journey(const Rules& rules, const Schedule& schedule, const Question& question,
                   const Findings::Point& point, Fares* fares) {
  const TimetableData& data = *rules.timetable;
  Journey journey;
  if (point.rides.empty()) {
    const Way& way = *question.direct;
    if (!way.is_walk) return journey;
    journey.walks.push_back(to_walk(data, question, 0, {way.stop, way.berth},
                                    question.window.after + point.start, way.seconds, way.basis));
    return journey;
  }
  journey.legs.reserve(point.rides.size());
  for (const Ride& ride : point.rides) journey.legs.push_back(to_leg(data, schedule, ride));
  add_walks(journey, rules, schedule, question, point.rides);
  if (fares != nullptr) journey.tickets = tickets_for(data, schedule, point.rides, *fares);
  return journey;
}

}  // namespace fairfront::journeys
