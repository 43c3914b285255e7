// Each leg is looked up in the timetable. Arrival and legs are checked against a plain search; the
// other criteria have no short proof.

#include <algorithm>
#include <map>

#include "core/text.hpp"
#include "verify/commands/timetable_runs.hpp"
#include "verify/criteria.hpp"

namespace fairfront::checker {

namespace {

constexpr Seconds never = INT64_MAX;

struct Ride {
  const Vehicle* vehicle;
  std::size_t from;
  std::size_t to;

  [[nodiscard]] const timetable::Call& start() const { return vehicle->pattern->calls[from]; }
  [[nodiscard]] const timetable::Call& end() const { return vehicle->pattern->calls[to]; }
  [[nodiscard]] Seconds depart() const { return vehicle->times[from].depart; }
  [[nodiscard]] Seconds arrive() const { return vehicle->times[to].arrive; }
};

/// The totals of a journey that need no column, by name.
using Totals = std::map<std::string, Seconds>;

std::string total_name(const Criterion& criterion) {
  return criterion.kind == Criterion::Kind::hops ? "legs" : lower_case(criterion.name);
}

bool is_plain(const Criterion& criterion) {
  return total_name(criterion) == "arrival" || total_name(criterion) == "legs";
}

bool is_time(const Criterion& criterion) {
  const std::string name = total_name(criterion);
  return name == "arrival" || name == "duration" || name == "wait" || name == "ride";
}

bool is_column(const Criterion& criterion) {
  return !is_time(criterion) && !is_plain(criterion) && total_name(criterion) != "unpreferred";
}

class JourneyChecker {
 public:
  explicit JourneyChecker(const Audit& audit) : audit_(audit) {
    const Claim& options = audit.options;
    for (const char* name : {"from", "to", "after"}) {
      require(audit.result[name] == options[name], "the result and its question differ in ", name);
    }
    after_ = instant(options["after"], from_);
    before_ =
        options["before"].is_null() ? after_ + seconds_per_day : instant(options["before"], to_);
    for (const std::string& text : options["by"].texts()) by_.emplace_back(text);
    require(!by_.empty(), "the question has no criterion");
    for (const std::string& text : options["limit"].texts()) {
      const Limit limit(text);
      caps_.emplace_back(limit, is_time(limit.criterion) ? seconds_in(limit.bound) : limit.most());
    }
    for (const Claim& name : options["avoid"].items()) avoided_.push_back(stop_named(name));
    vehicles_ = vehicles_between(data_, after_, before_, audit.watch);
    std::erase_if(vehicles_, [&](const Vehicle& vehicle) { return is_closed(vehicle); });
    for (const Vehicle& vehicle : vehicles_) {
      by_name_.emplace(
          data_.is_feed ? data_.trips[vehicle.number].id : std::to_string(vehicle.number + 1),
          &vehicle);
    }
  }

  void check() {
    require(audit_.status != Status::unbounded, "a journey cannot be unbounded");
    const bool pareto = audit_.options["pareto"].flag();
    require(pareto == audit_.result.has("front"), "only a question for a front has one");
    std::vector<Scores> points;
    if (audit_.has_values()) points.push_back(check_journey(audit_.result));
    if (pareto) {
      for (const Claim& point : audit_.result["front"].items())
        points.push_back(check_journey(point));
      require_front(points, audit_.watch);
      if (!points.empty()) audit_.checked("no point of the front beats another");
    }
    if (audit_.status == Status::stopped) return;
    require(points.empty() == (audit_.status == Status::infeasible), "the result is ",
            audit_.status, ", but has ", points.empty() ? "no journey" : "journeys");
    check_best(points, pareto);
  }

 private:
  [[nodiscard]] NodeId stop_named(const Claim& name) const {
    try {
      return timetable_.stop(name.text());
    } catch (const Error& error) {
      refute(name, ": ", error.what());
    }
  }

  [[nodiscard]] Seconds instant(const Claim& text, NodeId stop) const {
    const std::optional<DateTime> time = parse_iso(text.text());
    if (!time) refute(text, " is no date and time");
    return time->offset ? time->local - *time->offset : data_.zone_of(stop).instant(time->local);
  }

  [[nodiscard]] std::string clock_text(Seconds time, NodeId berth) const {
    const Zone& zone = data_.zone_of(data_.stop_of_berth[berth]);
    return iso_text(zone.local(time),
                    zone.name.empty() ? std::nullopt : std::optional(zone.offset_at(time)));
  }

  [[nodiscard]] bool is_at(NodeId berth, NodeId place) const {
    return data_.stop_of_berth[berth] == place || data_.station_of_berth(berth) == place;
  }

  [[nodiscard]] bool is_avoided(NodeId berth) const {
    return std::ranges::any_of(avoided_, [&](NodeId place) { return is_at(berth, place); });
  }

  [[nodiscard]] bool ends_meet() const { return is_at(from_, to_) || is_at(to_, from_); }

  /// By its carrier, or by an infinite entry that would be summed.
  [[nodiscard]] bool is_closed(const Vehicle& vehicle) const {
    const auto closes = [&](const Criterion& criterion) {
      return is_column(criterion) && criterion.kind == Criterion::Kind::sum &&
             data_.leg_table.column(criterion.column).kind(vehicle.number) == CellKind::infinite;
    };
    return avoided_lines_[vehicle.pattern->line] || std::ranges::any_of(by_, closes) ||
           std::ranges::any_of(caps_, [&](const auto& cap) { return closes(cap.first.criterion); });
  }

  [[nodiscard]] Ride find_ride(const Claim& leg) const {
    const std::size_t from = data_.is_feed ? leg["from_position"].count() - 1 : 0;
    const std::size_t to = data_.is_feed ? leg["to_position"].count() - 1 : 1;
    const auto [first, end] = by_name_.equal_range(
        data_.is_feed ? leg["trip"].text() : std::to_string(leg["row"].count()));
    const auto found = std::find_if(first, end, [&](const auto& entry) {
      const Ride ride{entry.second, from, to};
      return from < to && to < ride.vehicle->times.size() &&
             leg["depart"].text() == clock_text(ride.depart(), ride.start().berth) &&
             leg["arrive"].text() == clock_text(ride.arrive(), ride.end().berth) &&
             (!data_.is_feed || leg["service_date"].text() == date_text(ride.vehicle->day));
    });
    require(found != end, leg, " is not in the timetable, or not open to this question");
    const Ride ride{found->second, from, to};
    const auto require_text = [&](const std::string& field, std::string_view text) {
      require(leg[field].text() == text, leg[field], " is wrong: the timetable has '", text, "'");
    };
    for (const auto& [field, call] : {std::pair("from", ride.start()), {"to", ride.end()}}) {
      require_text(field, timetable_.stop_id(data_.stop_of_berth[call.berth]));
      require_text(field + std::string("_name"),
                   timetable_.stop_name(data_.stop_of_berth[call.berth]));
    }
    const timetable::Line& line = data_.lines[ride.vehicle->pattern->line];
    require_text("carrier", data_.carriers[line.carrier].name);
    if (data_.is_feed) {
      require_text("line", line.name);
      require_text("headsign", data_.trips[ride.vehicle->number].headsign);
    }
    require(ride.start().boards && ride.end().alights, leg, " gets on or off where no one may");
    for (std::size_t at = from; at <= to; ++at) {
      require(!is_avoided(ride.vehicle->pattern->calls[at].berth), leg,
              " calls at a stop to avoid");
    }
    return ride;
  }

  [[nodiscard]] std::vector<Ride> find_rides(const Claim& journey) const {
    std::vector<Ride> rides;
    for (const Claim& leg : journey["legs"].items()) {
      audit_.watch.tick();
      const Ride ride = find_ride(leg);
      if (!rides.empty()) {
        const auto changes = data_.changes[rides.back().end().berth];
        const auto change =
            std::ranges::find(changes, ride.start().berth, &timetable::Change::berth);
        require(change != changes.end(), leg, " starts where the leg before gives no way to");
        require(ride.depart() - rides.back().arrive() >= std::max<Seconds>(change->seconds, gap_),
                leg, " leaves too soon after the leg before");
        require(!is_at(rides.back().end().berth, to_) && !is_at(ride.start().berth, to_), leg,
                " goes on from the destination");
      }
      rides.push_back(ride);
    }
    require(rides.empty()
                ? ends_meet() && !is_avoided(from_) && !is_avoided(to_)
                : is_at(rides.front().start().berth, from_) && is_at(rides.back().end().berth, to_),
            journey, " does not lead from ", data_.describe(from_), " to ", data_.describe(to_));
    require(rides.empty() || (after_ <= rides.front().depart() && rides.back().arrive() <= before_),
            journey, " leaves too early or arrives too late");
    return rides;
  }

  [[nodiscard]] Number stay_cost(NodeId stop, Seconds seconds) const {
    const Column* costs = data_.nodes.find("stay_cost");
    if (costs == nullptr || !data_.node_rows[stop]) return 0;
    const std::size_t row = *data_.node_rows[stop];
    return costs->kind(row) == CellKind::empty ? 0 : costs->number(row) * seconds / 3600;
  }

  [[nodiscard]] Number score(const Criterion& criterion, const std::vector<Ride>& rides) const {
    const bool is_fare =
        criterion.kind == Criterion::Kind::sum && equal_ignoring_case(criterion.column, "fare");
    Number total = criterion.start();
    Totals totals;
    for (const Ride& ride : rides) {
      const Seconds wait = &ride == rides.data() ? 0 : ride.depart() - (&ride - 1)->arrive();
      totals["arrival"] = ride.arrive() - after_;
      totals["duration"] = ride.arrive() - rides.front().depart();
      totals["wait"] += wait;
      totals["ride"] += ride.arrive() - ride.depart();
      totals["legs"] += 1;
      totals["unpreferred"] += preferred_lines_[ride.vehicle->pattern->line] ? 0 : 1;
      if (!is_column(criterion)) continue;
      total = criterion.extend(
          total, data_.leg_table.column(criterion.column).number(ride.vehicle->number));
      if (is_fare) total += stay_cost(ride.start().berth, wait);
    }
    return is_column(criterion) ? total : totals[total_name(criterion)];
  }

  [[nodiscard]] Scores check_journey(const Claim& holder) const {
    const std::vector<Ride> rides = find_rides(holder["journey"]);
    for (const auto& [limit, most] : caps_) {
      require(score(limit.criterion, rides) <= most, holder["journey"], " breaks the limit '",
              limit.text, "'");
    }
    Scores scores;
    NamedValues values;
    for (const Criterion& criterion : by_) {
      scores.push_back(score(criterion, rides));
      const bool is_null = rides.empty() && criterion.is_bottleneck();
      values.emplace_back(criterion.name, is_null ? Value() : criterion.turn(scores.back()));
    }
    require_values(holder, values);
    audit_.checked("each journey follows the timetable, keeps the limits and has the values given");
    return scores;
  }

  /// Rides every vehicle that can be boarded from `ready`. Returns the earliest arrival, and lowers
  /// `next` to when each berth is ready after that ride.
  Seconds ride_once(const NodeVector<Seconds>& ready, NodeVector<Seconds>& next) const {
    Seconds arrival = never;
    for (const Vehicle& vehicle : vehicles_) {
      audit_.watch.tick();
      bool is_aboard = false;
      for (std::size_t at = 0; at < vehicle.times.size(); ++at) {
        const auto [berth, boards, alights] = vehicle.pattern->calls[at];
        const auto [arrive, depart] = vehicle.times[at];
        if (is_avoided(berth)) {
          is_aboard = false;
          continue;
        }
        if (is_aboard && alights && arrive <= before_) {
          if (is_at(berth, to_)) arrival = std::min(arrival, arrive);
          for (const auto [other, seconds] : data_.changes[berth]) {
            next[other] = std::min(next[other], arrive + std::max<Seconds>(seconds, gap_));
          }
        }
        is_aboard |= boards && ready[berth] <= depart && !is_at(berth, to_);
      }
    }
    return arrival;
  }

  /// The earliest arrival with each number of legs, where that keeps the limits on those two.
  [[nodiscard]] std::vector<Totals> earliest_arrivals() const {
    std::vector<Totals> found;
    if (ends_meet() && !is_avoided(from_) && !is_avoided(to_))
      found = {{{"arrival", 0}, {"legs", 0}}};
    NodeVector<Seconds> next(data_.stop_of_berth.size(), never);
    for (const NodeId berth : next.ids()) {
      if (is_at(berth, from_) && !ends_meet()) next[berth] = after_;
    }
    NodeVector<Seconds> ready;
    for (Seconds legs = 1; ready != next; ++legs) {
      ready = next;
      const Seconds arrival = ride_once(ready, next);
      if (arrival != never) found.push_back({{"arrival", arrival - after_}, {"legs", legs}});
    }
    std::erase_if(found, [&](const Totals& totals) {
      return std::ranges::any_of(caps_, [&](const auto& cap) {
        const Criterion& criterion = cap.first.criterion;
        return is_plain(criterion) && totals.at(total_name(criterion)) > cap.second;
      });
    });
    return found;
  }

  /// Whether `point` is no worse than `rival`, as far as arrival and legs can tell.
  [[nodiscard]] bool holds_against(const Scores& point, const Totals& rival, bool pareto) const {
    for (std::size_t at = 0; at < by_.size(); ++at) {
      if (!is_plain(by_[at])) {
        if (pareto) continue;
        break;
      }
      const Number score = rival.at(total_name(by_[at]));
      if (score < point[at]) return false;
      if (score > point[at] && !pareto) break;
    }
    return true;
  }

  void check_best(const std::vector<Scores>& points, bool pareto) const {
    const std::vector<Totals> rivals = earliest_arrivals();
    if (points.empty() && rivals.empty()) {
      audit_.checked("there is no journey");
      return;
    }
    if (!std::ranges::all_of(caps_,
                             [](const auto& cap) { return is_plain(cap.first.criterion); })) {
      audit_.unchecked(points.empty() ? "no journey meets the limits"
                                      : "no journey within the limits is better or missing");
      return;
    }
    require(!points.empty(), "the result is infeasible, but a journey exists");
    for (const Totals& rival : rivals) {
      const auto holds = [&](const Scores& point) { return holds_against(point, rival, pareto); };
      require(std::ranges::any_of(points, holds), "a better journey exists, with arrival ",
              rival.at("arrival"), " and legs ", rival.at("legs"));
    }
    if (std::ranges::all_of(by_, is_plain)) {
      audit_.checked(pareto ? "no journey is missing from the front" : "no journey is better");
      return;
    }
    if (pareto ? std::ranges::any_of(by_, is_plain) : is_plain(by_.front())) {
      audit_.checked("no journey is better by arrival or legs");
    }
    audit_.unchecked("no journey is better by criteria other than arrival and legs");
  }

  const Audit& audit_;
  Timetable timetable_ = audit_.inputs.timetable();
  const detail::TimetableData& data_ = timetable_.data();
  NodeId from_ = stop_named(audit_.options["from"]);
  NodeId to_ = stop_named(audit_.options["to"]);
  Seconds gap_ = std::min<Number>(seconds_in(audit_.options["min_connection"].text()), INT32_MAX)
                     .ceil()
                     .to_int64()
                     .value_or(0);
  std::vector<bool> preferred_lines_ = lines_named(data_, audit_.options["prefer_carrier"].texts());
  std::vector<bool> avoided_lines_ = lines_named(data_, audit_.options["avoid_carrier"].texts());
  Seconds after_ = 0;
  Seconds before_ = 0;
  std::vector<Criterion> by_;
  std::vector<std::pair<Limit, Number>> caps_;  // each with the greatest score that it allows
  std::vector<NodeId> avoided_;
  std::vector<Vehicle> vehicles_;
  std::multimap<std::string, const Vehicle*> by_name_;
};

}  // namespace

void check_journey(const Audit& audit) { JourneyChecker(audit).check(); }

}  // namespace fairfront::checker
