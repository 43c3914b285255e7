#include "paths/journey/outlook.hpp"

#include <algorithm>
#include <utility>

namespace fairfront::journeys {

bool Outlook::Need::lower(std::int32_t count, Time seconds) {
  if (seconds >= toll) return false;
  toll = seconds;
  legs = std::min(legs, count);
  if (count == legs) toll_with_few_legs[0] = seconds;
  if (count <= legs + 1) toll_with_few_legs[1] = seconds;
  return true;
}

Outlook::Outlook(const Rules& rules, const Schedule& schedule)
    : rules_(rules),
      schedule_(schedule),
      toll_(rules.bounds_walks() ? &Step::walk : &Step::seconds) {
  if (rules.walk && !rules.tracks(Quantity::wait) && !rules.bounds_walks()) toll_ = nullptr;
}

void Outlook::bound_times(const Question& question, Time Approach::*length, Time Ahead::*bound) {
  const detail::TimetableData& data = *rules_.timetable;
  search_.restart(data.stops.size());
  for (const Way& way : question.finishes) {
    search_.reach(data.station_of_berth(way.berth), length == &Approach::ride ? 0 : way.seconds,
                  no_arc);
  }
  for (NodeId station = search_.settle_next(); station != no_node;
       station = search_.settle_next()) {
    for (const Approach& step : schedule_.approaches[station]) {
      search_.reach(step.station, search_.cost(station) + step.*length, no_arc);
    }
  }
  for (const NodeId berth : ahead_.ids()) {
    const NodeId station = data.station_of_berth(berth);
    const std::int64_t seconds = search_.is_reached(station) ? search_.cost(station) : never;
    ahead_[berth].*bound = static_cast<Time>(std::min<std::int64_t>(seconds, never));
  }
}

void Outlook::scan(const Course& course, std::int32_t legs) {
  Time aboard = boarding_[course.end - 1].toll;
  for (std::uint32_t at = course.end; at-- > course.first;) {
    const timetable::Call call = schedule_.calls[at];
    if (boarding_[at].lower(legs, aboard) && call.boards && is_barred_[call.berth] == 0 &&
        ready_[call.berth].lower(legs, aboard)) {
      lowered_.push_back(call.berth);
    }
    if (call.alights) aboard = std::min(aboard, left_[call.berth].toll);
  }
}

/// Allows for so many legs, one more than before, and says whether that helped anywhere.
bool Outlook::relax(std::int32_t legs) {
  for (bool goes_on = true; std::exchange(goes_on, false);) {
    for (const Course& course : schedule_.courses) scan(course, legs);
    for (const auto& [last, first] : schedule_.seams) {
      goes_on |= boarding_[last].lower(legs, boarding_[first].toll);
    }
  }
  bool helped = false;
  for (const NodeId berth : lowered_) {
    for (const Step& step : schedule_.changes_to[berth]) {
      helped |= left_[step.berth].lower(legs, ready_[berth].toll + (toll_ ? step.*toll_ : 0));
    }
  }
  lowered_.clear();
  return helped;
}

void Outlook::aim(const Question& question, Watch& watch) {
  const std::size_t count = rules_.timetable->stop_of_berth.size();
  ahead_.assign(count, {});
  // With walks, which are no rides, the time on board bounds little but itself.
  if (rules_.walk) bound_times(question, &Approach::seconds, &Ahead::rest);
  if (!rules_.walk || rules_.tracks(Quantity::ride))
    bound_times(question, &Approach::ride, &Ahead::ride);
  for (Ahead& ahead : ahead_) ahead.rest = std::max(ahead.rest, ahead.ride);

  exits_.assign(count, {});
  ready_.assign(count, {});
  left_.assign(count, {});
  is_barred_.assign(count, 0);
  boarding_.assign(schedule_.calls.size(), {});
  // Whoever is back at the origin would have done as well to start then, unless by another ticket.
  for (const Way& way : question.starts) {
    if (!way.is_walk && !rules_.tracks(Quantity::fare)) is_barred_[way.berth] = 1;
  }
  for (const Way& way : question.finishes) {
    exits_[way.berth] = {way.seconds, !way.is_walk};
    if (!way.is_walk) is_barred_[way.berth] = 1;
    left_[way.berth].lower(0, toll_ == &Step::walk ? way.seconds : 0);
  }
  for (std::int32_t legs = 1; relax(legs); ++legs) watch.tick(schedule_.calls.size() / 64);
}

}  // namespace fairfront::journeys
