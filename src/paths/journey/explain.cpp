#include "paths/journey/explain.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/text.hpp"
#include "paths/journey/first_arrival.hpp"
#include "paths/journey/footpaths.hpp"
#include "paths/journey/itinerary.hpp"
#include "paths/journey/on_foot.hpp"

namespace fairfront::journeys {

namespace {

/// The best value by one tally, under no limits.
std::optional<Value> best_by(Tally tally, Rules rules, const Schedule& schedule,
                             const Question& question, Watch& watch) {
  tally.bound.reset();
  rules.names = std::make_shared<const std::vector<std::string>>(1, tally.criterion.name);
  rules.tallies = {std::move(tally)};
  rules.goal_count = 1;
  rules.pareto = false;
  const std::unique_ptr<Search> search = make_search(rules, schedule);
  search->run(question, watch);
  Findings findings = search->findings();
  add_journey_on_foot(rules, question, findings);
  if (findings.points.empty()) return {};
  return findings.points.front().values.front();
}

/// Empty if there is no journey without the limits either.
std::string explain_limits(const Rules& rules, const Schedule& schedule, const Question& question,
                           Watch& watch) {
  for (const Tally& tally : rules.tallies) {
    if (!tally.bound) continue;
    const std::optional<Value> best = best_by(tally, rules, schedule, question, watch);
    if (!best) return {};
    if (Limit{"", tally.criterion, *tally.bound}.is_met_by(*best)) continue;
    return fmt::format("meets the limit on {}: the best possible is {}",
                       quote(tally.criterion.name),
                       tally.is_time() ? duration_text(static_cast<Seconds>(best->to_double()))
                                       : best->to_string());
  }
  std::vector<std::string> texts;
  texts.reserve(rules.limits.size());
  for (const Limit& limit : rules.limits) texts.push_back(limit.text);
  if (texts.empty()) return {};
  return fmt::format("meets {} together, though each can be met alone", list_names(texts));
}

/// The option without which there would be a journey, if there is one.
std::string option_in_the_way(const Rules& rules, Question question, Watch& watch) {
  Rules relaxed = rules;
  const auto has_journey = [&] {
    const Schedule schedule(relaxed, question.window, watch);
    rules.footpaths->find_starts(question, relaxed.avoided_stops);
    rules.footpaths->find_finishes(question, relaxed.avoided_stops);
    return FirstArrival(*rules.timetable, schedule)(question, watch).has_value();
  };
  const auto helps = [&](std::vector<bool>& marks) {
    if (std::ranges::find(marks, true) == marks.end()) return false;
    marks.assign(marks.size(), false);
    return has_journey();
  };
  if (helps(relaxed.avoided_stops)) return "stays clear of the stops to avoid";
  if (helps(relaxed.avoided_lines)) return "does without the carriers to avoid";
  if (std::exchange(relaxed.min_connection, 0) > 0 && has_journey()) {
    return fmt::format("leaves {} for each connection", duration_text(rules.min_connection));
  }
  return {};
}

/// Empty unless an end is out of the question by itself.
std::string explain_end(const Rules& rules, const End& end, const std::vector<Way>& ways) {
  const detail::TimetableData& data = *rules.timetable;
  if (!end.is_place()) {
    return rules.avoided_stops[end.stop] ? end.describe(data) + " is itself to be avoided" : "";
  }
  const auto [stop, metres] = data.nearest_stop(end.place);
  const auto is_served = [&](const Way& way) {
    return data.stops[data.stop_of_berth[way.berth]].is_served;
  };
  if (metres <= *rules.walk || std::ranges::any_of(ways, is_served)) return {};
  return fmt::format("no stop with trips is within {} m of {}; the nearest is {}, {:.0f} m away",
                     *rules.walk, end.describe(data), data.describe(stop), std::ceil(metres));
}

}  // namespace

std::string explain_unpriced(const Rules& rules, const Schedule& schedule, const Question& question,
                             FirstArrival& first_arrival, Fares& fares, Watch& watch) {
  const detail::TimetableData& data = *rules.timetable;
  const std::optional<Seconds> arrival = first_arrival(question, watch);
  if (!arrival) return {};
  const std::vector<Ride> rides = first_arrival.rides();
  const std::vector<JourneyTicket> tickets = tickets_for(data, schedule, rides, fares);
  const std::size_t priced = tickets.empty() ? 0 : tickets.back().last_leg + 1;
  if (priced == rides.size()) return {};
  const Ride& ride = rides[priced];
  const auto stop_at = [&](std::uint32_t position) {
    return data.describe(data.stop_of_berth[schedule.berth_at(ride.lane, position)]);
  };
  return fmt::format(
      "a journey that arrives at {} has no price and is left out: no ticket covers its leg on {} "
      "from {} to {}",
      date_time_text(data.zone_of(question.to.nearest).local(*arrival)),
      quote(data.lines[schedule.lanes[ride.lane].course.line].name), stop_at(ride.from),
      stop_at(ride.to));
}

std::string explain_infeasible(const Rules& rules, const Schedule& schedule,
                               std::unique_ptr<Schedule>& week_after, const Question& question,
                               Watch& watch) {
  const detail::TimetableData& data = *rules.timetable;
  const bool is_direct = question.direct.has_value();
  for (const std::string& why : {explain_end(rules, question.from, question.starts),
                                 explain_end(rules, question.to, question.finishes)}) {
    if (!why.empty() && !is_direct) return why;
  }
  const std::string no_journey = fmt::format(
      "no journey from {} to {}", question.from.describe(data), question.to.describe(data));
  if (is_direct && !question.direct->is_walk)
    return no_journey + " meets the limits, not even the empty one";
  const bool is_linked = is_direct || rules.footpaths->links(question);
  if (is_linked) {
    const std::string why = explain_limits(rules, schedule, question, watch);
    if (!why.empty()) return no_journey + ' ' + why;
  }
  const auto [after, before] = question.window;
  if (rules.tracks(Quantity::fare) && FirstArrival(data, schedule)(question, watch)) {
    return no_journey + " has a price";
  }
  const Seconds start = data.zone_of(question.from.nearest).local(after);
  if (data.dates && (day_of(start) < data.dates->first || day_of(start) > data.dates->second)) {
    return fmt::format("{} is outside the timetable, which covers {} to {}",
                       date_text(day_of(start)), date_text(data.dates->first),
                       date_text(data.dates->second));
  }
  if (!is_linked) {
    const char* walks = data.is_feed ? " and walks of transfers.txt" : "";
    return fmt::format("there is {} on any day: no {}{} link them", no_journey,
                       data.is_feed ? "trips" : "legs",
                       rules.walk ? fmt::format(" and walks of up to {} m", *rules.walk) : walks);
  }
  const Zone& zone = data.zone_of(question.to.nearest);
  const std::string between = fmt::format("{} between {} and {}", no_journey, date_time_text(start),
                                          date_time_text(zone.local(before)));
  if (const std::string why = option_in_the_way(rules, question, watch); !why.empty()) {
    return between + ' ' + why;
  }
  constexpr Seconds week = 7 * seconds_per_day;
  if (!week_after) {
    week_after = std::make_unique<Schedule>(
        rules, Window{schedule.window.after, schedule.window.before + week}, watch);
  }
  Question patient = question;
  patient.window.before += week;
  std::optional<Seconds> arrival = FirstArrival(data, *week_after)(patient, watch);
  if (is_direct) arrival = std::min(arrival.value_or(INT64_MAX), after + question.direct->seconds);
  if (arrival) {
    return fmt::format("there is {}; the first arrives at {}, so give a later --before", between,
                       date_time_text(zone.local(*arrival)));
  }
  return fmt::format("there is {}, nor in the week after", between);
}

}  // namespace fairfront::journeys
