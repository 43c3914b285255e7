#include "verify/timetable/itinerary.hpp"

#include <algorithm>
#include <cmath>

#include "core/globe.hpp"

namespace fairfront::checker {

namespace {

struct Ride {
  const Vehicle* vehicle;
  const timetable::Pattern* pattern;
  std::size_t from;
  std::size_t to;
  bool is_seated;

  [[nodiscard]] const timetable::Call& start() const { return pattern->calls[from]; }
  [[nodiscard]] const timetable::Call& end() const { return pattern->calls[to]; }
  [[nodiscard]] Seconds depart() const { return vehicle->depart(from); }
  [[nodiscard]] Seconds arrive() const { return vehicle->arrive(to); }
};

void require_text(const Claim& field, std::string_view text) {
  require(field.text() == text, field, " is wrong: the timetable has '", text, "'");
}

class ItineraryChecker {
 public:
  ItineraryChecker(const JourneyTerms& terms, const Claim& holder, Watch& watch)
      : terms_(terms), holder_(holder), journey_(holder["journey"]), watch_(watch) {
    for (const Claim& leg : journey_["legs"].items()) rides_.push_back(find_ride(leg));
    if (is_old_) return;
    for (const Claim& walk : journey_["walks"].items()) {
      require(walks_.emplace(walk["before_leg"].count() - 1, walk).second, walk, " follows a walk");
    }
  }

  Scores check() {
    Scores scores = rides_.empty() ? check_on_foot() : check_rides();
    require(walks_.empty(), journey_, " has a walk that it does not need");
    if (terms_.tickets) terms_.pay(scores, check_tickets());
    if (const JourneyTerms::Goal* goal = terms_.broken_limit(scores)) {
      refute(journey_, " breaks the limit '", goal->limit, "'");
    }
    scores.resize(terms_.criterion_count);
    NamedValues values;
    for (const Number& score : scores) {
      const JourneyTerms::Goal& goal = terms_.goals[values.size()];
      const bool is_null =
          rides_.empty() && goal.counted == Counted::column && goal.criterion.is_bottleneck();
      values.emplace_back(goal.criterion.name, is_null ? Value() : goal.criterion.turn(score));
    }
    require_values(holder_, values);
    return scores;
  }

 private:
  [[nodiscard]] std::string clock_text(Seconds time, NodeId berth) const {
    const Zone& zone = data_.zone_of(data_.stop_of_berth[berth]);
    return iso_text(zone.local(time),
                    zone.name.empty() ? std::nullopt : std::optional(zone.offset_at(time)));
  }

  void require_stop(const Claim& part, const std::string& field, NodeId berth) const {
    require_text(part[field], terms_.timetable.stop_id(data_.stop_of_berth[berth]));
    require_text(part[field + "_name"], terms_.timetable.stop_name(data_.stop_of_berth[berth]));
  }

  void require_notes(const Claim& leg, const Ride& ride) const {
    const timetable::Trip& trip = data_.trips[ride.vehicle->number];
    const auto note_at = [&](std::size_t at) {
      return trip.notes == timetable::blank || is_old_ ? timetable::CallNote{}
                                                       : data_.notes[trip.notes][at];
    };
    const std::uint32_t sign = note_at(ride.from).sign;
    require_text(leg["line"], data_.lines[ride.pattern->line].name);
    require_text(leg["headsign"],
                 sign == timetable::blank ? std::string_view(trip.headsign) : data_.signs[sign]);
    if (is_old_) return;
    for (const auto& [field, at] :
         {std::pair("depart_is_estimate", ride.from), {"arrive_is_estimate", ride.to}}) {
      require(leg[field].flag() == (trip.keeps_headway_only || note_at(at).is_estimate), leg[field],
              " is wrong");
    }
  }

  [[nodiscard]] Ride find_ride(const Claim& leg) const {
    const std::size_t from = data_.is_feed ? leg["from_position"].count() - 1 : 0;
    const std::size_t to = data_.is_feed ? leg["to_position"].count() - 1 : 1;
    const bool is_seated = data_.is_feed && !is_old_ && leg["stays_seated"].flag();
    const std::size_t number =
        data_.is_feed ? static_cast<std::size_t>(std::ranges::find(data_.trips, leg["trip"].text(),
                                                                   &timetable::Trip::id) -
                                                 data_.trips.begin())
                      : leg["row"].count() - 1;
    // The vehicles are in the order of their numbers.
    for (const Vehicle& vehicle :
         std::ranges::equal_range(terms_.vehicles(), number, {}, &Vehicle::number)) {
      watch_.tick();
      const Ride ride{&vehicle, &data_.patterns[vehicle.pattern], from, to, is_seated};
      if (from >= to || to >= ride.pattern->calls.size() || terms_.is_closed(vehicle) ||
          leg["depart"].text() != clock_text(ride.depart(), ride.start().berth) ||
          leg["arrive"].text() != clock_text(ride.arrive(), ride.end().berth) ||
          (data_.is_feed && leg["service_date"].text() != date_text(vehicle.day))) {
        continue;
      }
      require_stop(leg, "from", ride.start().berth);
      require_stop(leg, "to", ride.end().berth);
      require_text(leg["carrier"], data_.carriers[data_.lines[ride.pattern->line].carrier].name);
      if (data_.is_feed) require_notes(leg, ride);
      return ride;
    }
    refute(leg, " is not in the timetable, or not open to this question");
  }

  /// The listed walk before that leg must go this way at this time. It is then struck off.
  void require_walk(std::size_t before_leg, const FootWay& way, Seconds start, Seconds seconds,
                    std::string_view basis) {
    require(walks_.contains(before_leg), journey_, " lacks a walk");
    const Claim walk = walks_.extract(before_leg).mapped();
    std::vector<Position> ends;
    const auto check_end = [&](const char* field, const char* clock, NodeId berth,
                               const JourneyEnd& end, Seconds time) {
      if (berth != no_node) require_stop(walk, field, berth);
      require(berth != no_node || walk[field].is_null(), walk[field], " is no stop, but a place");
      require_text(walk[clock], clock_text(time, berth == no_node ? end.nearest : berth));
      ends.push_back(berth == no_node ? end.place
                                      : data_.stops[data_.stop_of_berth[berth]].position());
    };
    check_end("from", "depart", way.from, terms_.from, start);
    check_end("to", "arrive", way.to, terms_.to, start + seconds);
    require_text(walk["basis"], basis);
    require(std::cmp_equal(walk["seconds"].count(), seconds), walk["seconds"],
            " is wrong: it takes ", seconds);
    require(std::ranges::all_of(ends, is_on_globe)
                ? std::abs(walk["metres"].to_double() - metres_between(ends[0], ends[1])) <= 0.5001
                : walk["metres"].is_null(),
            walk["metres"], " is wrong");
  }

  /// Of the `ways`, the one between the stops that the listed walk before that leg names.
  [[nodiscard]] FootWay way_taken(std::size_t before_leg, const std::vector<FootWay>& ways) const {
    const auto fits = [&](const Claim& name, NodeId berth) {
      return berth == no_node
                 ? name.is_null()
                 : !name.is_null() && terms_.stop_named(name) == data_.stop_of_berth[berth];
    };
    const auto listed = walks_.find(before_leg);
    for (const FootWay& way : ways) {
      if (listed != walks_.end() && fits(listed->second["from"], way.from) &&
          fits(listed->second["to"], way.to))
        return way;
    }
    refute(journey_, " does not lead from the origin to the destination");
  }

  /// The seconds of the walk before the first ride, or after the last.
  Seconds check_end_walk(bool is_start) {
    const JourneyEnd& end = is_start ? terms_.from : terms_.to;
    const NodeId berth = is_start ? rides_.front().start().berth : rides_.back().end().berth;
    if (terms_.is_at(berth, end)) return 0;
    std::vector<FootWay> ways = terms_.walks_at(end, is_start);
    std::erase_if(ways,
                  [&](const FootWay& way) { return (is_start ? way.to : way.from) != berth; });
    const std::size_t before_leg = is_start ? 0 : rides_.size();
    const FootWay way = way_taken(before_leg, ways);
    require_walk(before_leg, way,
                 is_start ? rides_.front().depart() - way.alone : rides_.back().arrive(), way.alone,
                 way.basis);
    return way.alone;
  }

  void require_in_time(Seconds start, Seconds end) const {
    require(terms_.after <= start && end <= terms_.before, journey_,
            " leaves too early or arrives too late");
  }

  /// When a journey without rides starts: as the criterion `departure` says, else as soon as it
  /// may.
  [[nodiscard]] Seconds start_on_foot() const {
    Number start = 0;
    for (const JourneyTerms::Goal& goal : terms_.goals) {
      if (goal.counted != Counted::departure) continue;
      start = std::max(
          start, goal.limit.empty() ? holder_["exact"][goal.criterion.name].number() : -goal.most);
    }
    return terms_.after + std::min<Number>(start, INT32_MAX).ceil().to_int64().value_or(0);
  }

  Scores check_on_foot() {
    const Seconds start = start_on_foot();
    Seconds length = 0;
    if (!terms_.ends_meet() || terms_.is_avoided(terms_.from.stop) ||
        terms_.is_avoided(terms_.to.stop)) {
      const FootWay way = way_taken(0, terms_.direct_walks());
      length = way.alone;
      require_walk(0, way, start, length, way.basis);
    }
    require_in_time(start, start + length);
    Scores scores = terms_.start(start);
    terms_.spend(scores, {.time = length, .walk = length});
    return scores;
  }

  void check_change(std::size_t at, const Claim& leg, Scores& scores) {
    const Ride& last = rides_[at - 1];
    const Ride& ride = rides_[at];
    const Seconds gap = ride.depart() - last.arrive();
    if (ride.is_seated) {
      const auto number = static_cast<std::size_t>(ride.vehicle - terms_.vehicles().data());
      require(ride.from == 0 && last.to + 1 == last.pattern->calls.size() &&
                  std::ranges::count(last.vehicle->goes_on_as, number) > 0,
              leg, " is no trip into which one may stay seated");
      terms_.spend(scores, {.time = gap, .ride = gap});
      return;
    }
    const auto ways = terms_.ways_from()[last.end().berth];
    const auto way = std::ranges::find(ways, ride.start().berth, &FootWay::to);
    require(way != ways.end(), leg, " starts where the leg before gives no way to");
    require(gap >= way->change, leg, " leaves too soon after the leg before");
    if (way->walk && !is_old_) {
      require_walk(at, *way, last.arrive(), *way->walk,
                   way->is_timed ? "transfers.txt" : way->basis);
    }
    terms_.wait(scores, ride.start().berth, gap, way->walk.value_or(0));
  }

  Scores check_rides() {
    require(!rides_.front().is_seated, journey_, " starts on board");
    const Seconds first_walk = check_end_walk(true);
    const Seconds last_walk = check_end_walk(false);
    require_in_time(rides_.front().depart() - first_walk, rides_.back().arrive() + last_walk);
    Scores scores = terms_.start(rides_.front().depart() - first_walk);
    terms_.spend(scores, {.time = first_walk + last_walk, .walk = first_walk + last_walk});
    for (std::size_t at = 0; at < rides_.size(); ++at) {
      const Ride& ride = rides_[at];
      const Claim leg = journey_["legs"].at(at);
      const bool is_last = at + 1 == rides_.size();
      require((ride.is_seated || ride.start().boards) &&
                  (ride.end().alights || (!is_last && rides_[at + 1].is_seated)),
              leg, " gets on or off where no one may");
      require(ride.is_seated || !terms_.is_at(ride.start().berth, terms_.to), leg,
              " goes on from the destination");
      for (std::size_t position = ride.from; position <= ride.to; ++position) {
        const timetable::Call& call = ride.pattern->calls[position];
        require(!terms_.is_avoided(call.berth), leg, " calls at a stop to avoid");
        const bool may_end =
            position > ride.from && call.alights && terms_.is_at(call.berth, terms_.to);
        require(!may_end || (is_last && position == ride.to), leg, " goes on from the destination");
      }
      if (at > 0) check_change(at, leg, scores);
      if (!ride.is_seated) terms_.board(scores, *ride.vehicle);
      const Seconds length = ride.arrive() - ride.depart();
      terms_.spend(scores, {.time = length, .ride = length});
    }
    return scores;
  }

  /// Nothing unless the rides from `first` to before `end` are whole legs.
  [[nodiscard]] std::optional<LegGroup> group_of(std::size_t first, std::size_t end) const {
    if (rides_[first].is_seated || (end < rides_.size() && rides_[end].is_seated)) return {};
    LegGroup group;
    for (const Ride& ride : std::span(rides_).subspan(first, end - first)) {
      if (!ride.is_seated) terms_.tickets->board(group, ride.start().berth, ride.depart());
      for (std::size_t at = ride.from; at <= ride.to; ++at) {
        terms_.tickets->pass(group, ride.pattern->line, ride.pattern->calls[at].berth);
      }
    }
    return group;
  }

  /// Their total, which no other split of the legs beats.
  [[nodiscard]] Number check_tickets() const {
    Number total;
    std::size_t paid_for = 0;
    for (const Claim& listed : journey_["tickets"].items()) {
      const std::size_t end = listed["last_leg"].count();
      require(listed["first_leg"].count() == paid_for + 1 && paid_for < end && end <= rides_.size(),
              listed, " does not follow the ticket before");
      const auto ticket =
          std::ranges::find(data_.tickets, listed["id"].text(), &timetable::Ticket::id);
      const std::optional<LegGroup> group = group_of(std::exchange(paid_for, end), end);
      require(ticket != data_.tickets.end() && group &&
                  terms_.tickets->fits(*ticket, *group, rides_[end - 1].end().berth),
              listed, " does not cover its legs");
      require(listed["price"].number() == ticket->price, listed["price"], " is wrong: it costs ",
              ticket->price);
      require_text(listed["currency"], ticket->currency);
      total += ticket->price;
    }
    require(paid_for == rides_.size(), journey_, " has a leg without a ticket");
    std::vector<Number> least = {0};
    for (std::size_t end = 1; end <= rides_.size(); ++end) {
      least.push_back(Number::infinity());
      for (std::size_t first = 0; first < end; ++first) {
        watch_.tick(end - first);
        const std::optional<LegGroup> group = group_of(first, end);
        const auto price =
            group ? terms_.tickets->price(*group, rides_[end - 1].end().berth) : std::nullopt;
        if (price) least[end] = std::min(least[end], least[first] + *price);
      }
    }
    require(total == least.back(), journey_["tickets"], " cost more than others, which come to ",
            least.back());
    return total;
  }

  const JourneyTerms& terms_;
  const detail::TimetableData& data_ = terms_.data;
  bool is_old_ = terms_.walking.is_as_first_released;
  Claim holder_;
  Claim journey_;
  Watch& watch_;
  std::vector<Ride> rides_;
  std::map<std::size_t, Claim> walks_;  // by the ride that follows, until they are checked
};

}  // namespace

Scores require_journey(const JourneyTerms& terms, const Claim& holder, Watch& watch) {
  return ItineraryChecker(terms, holder, watch).check();
}

}  // namespace fairfront::checker
