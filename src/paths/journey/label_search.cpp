// A multi-criteria label-setting search (Martins), run as A*: in order of the earliest time at
// which each could arrive. A label is a traveller who is ready to board at a berth. One label
// covers a later one only if it is no worse after waiting for it, which is what makes `wait`,
// `duration` and stay costs come out right.

#include <algorithm>
#include <array>
#include <utility>

#include "kernels/radix_heap.hpp"
#include "paths/journey/costs.hpp"
#include "paths/journey/departure_boards.hpp"
#include "paths/journey/first_arrival.hpp"
#include "search/front.hpp"

namespace fairfront::journeys {

namespace {

template <class Cost, std::size_t Count = 0>
class TravellerSearch final : public Search {
 public:
  TravellerSearch(const Rules& rules, const Schedule& schedule)
      : rules_(rules),
        schedule_(schedule),
        costs_(rules, schedule),
        boards_(schedule),
        first_arrival_(schedule),
        bags_(rules.timetable->stop_of_berth.size(), none),
        last_aboard_(schedule.runs.size(), none),
        depends_on_row_(rules.tracks(Quantity::column)),
        depends_on_times_(rules.tracks(Quantity::wait) || rules.tracks(Quantity::ride)),
        depends_on_start_(rules.tracks(Quantity::wait) || rules.tracks(Quantity::duration)) {}

  void run(const Question& question, Watch& watch) override {
    forget_visits();
    labels_.clear();
    label_costs_.clear();
    arrivals_.clear();
    least_.clear();
    front_.clear();
    costs_.set_least_arrival(0);
    open_ = schedule_.time_of(question.window.after);
    outlook_.aim(rules_, schedule_, question, watch);
    if (search(question.from, question.window, true, watch)) return;
    // Until a journey is known nothing is pruned, and the labels of many hours pile up. So a late
    // first arrival is found by itself, and then serves against the whole window.
    if (const std::optional<Window> tight = first_arrival_.tightest_window(question, watch)) {
      costs_.set_least_arrival(schedule_.time_of(tight->before) - open_);
      search(question.from, *tight, false, watch);
      search(question.from, question.window, false, watch);
    }
  }

  [[nodiscard]] Findings findings() const override {
    Findings findings;
    std::vector<Arrival> arrivals = arrivals_;
    std::ranges::sort(arrivals, {}, &Arrival::costs);
    for (const Arrival& arrival : arrivals) {
      std::vector<Ride> rides = {arrival.ride};
      for (auto at = arrival.label; labels_[at].parent != none; at = labels_[at].parent) {
        rides.push_back(labels_[at].ride);
      }
      std::ranges::reverse(rides);
      findings.points.push_back({costs_.values(arrival.costs), std::move(rides)});
    }
    if (!least_.empty()) findings.bound = costs_.values(least_);
    return findings;
  }

 private:
  using Row = std::vector<Cost>;
  using ConstRow = std::span<const Cost>;

  struct Label {
    NodeId berth;
    Time time;
    std::uint32_t parent = none;  // none at the origin
    Ride ride{};
    Time until = never;  // from then on a later label covers it
    std::uint32_t next_in_bag = none;
  };

  /// A label to settle if there is no lane; else its chance to board one run.
  struct Event {
    Time earliest_arrival;
    std::uint32_t label;
    std::uint32_t lane = none;
    std::uint32_t position = 0;
    std::uint32_t run = 0;
    std::uint32_t first_run = 0;  // the first of the lane that the label could catch

    [[nodiscard]] std::int64_t key() const { return earliest_arrival; }
  };

  struct Aboard {
    std::uint32_t run;
    std::uint32_t position;
    std::uint32_t previous;  // on the same run
  };

  struct Arrival {
    Row costs;  // of the goals alone
    std::uint32_t label;
    Ride ride;
  };

  void forget_visits() {
    for (const Label& label : labels_) bags_[label.berth] = none;
    for (const Aboard& aboard : aboard_) last_aboard_[aboard.run] = none;
    aboard_.clear();
    aboard_costs_.clear();
    queue_.clear();
  }

  /// Adds the journeys within a window to those found. If it `may_give_up`, it returns false once
  /// the first arrival is long overdue.
  bool search(NodeId origin, Window window, bool may_give_up, Watch& watch) {
    constexpr Time overdue = 45 * 60;
    forget_visits();
    close_ = schedule_.time_of(window.before);
    const Time soonest = start_at(origin, schedule_.time_of(window.after));
    while (!queue_.empty()) {
      const Event event = queue_.pop();
      if (may_give_up && arrivals_.empty() && event.earliest_arrival - soonest > overdue) {
        return false;
      }
      watch.tick(1 + std::exchange(comparisons_, 0) / 16);
      if (event.lane == none) {
        settle(event.label);
      } else {
        depart(event);
      }
    }
    return true;
  }

  [[nodiscard]] ConstRow row(const Row& rows, std::size_t at) const {
    return {rows.data() + at * costs_.size(), costs_.size()};
  }

  std::uint32_t add_label(const Label& label, const Row& costs) {
    if (labels_.size() == none) throw Stopped("the search needs more than 2^32 labels");
    label_costs_.insert(label_costs_.end(), costs.begin(), costs.end());
    labels_.push_back(label);
    return static_cast<std::uint32_t>(labels_.size() - 1);
  }

  /// Returns a time before which no journey arrives.
  Time start_at(NodeId origin, Time time) {
    Outlook::Need need;
    Time ride = 0;
    for (const NodeId berth : schedule_.berths[origin]) {
      ride = outlook_.ride(berth);
      for (const auto [lane, position] : schedule_.boardings[berth]) {
        const auto& here = outlook_.boarding(schedule_.lanes[lane].course.first + position);
        need = {std::min(need.legs, here.legs), std::min(need.wait, here.wait)};
      }
      costs_.start(ready_, 0);
      look_for_runs(add_label({berth, time}, ready_));
    }
    if (need.legs == never) return time;
    costs_.start(ready_, 0);
    least_.resize(costs_.size());
    costs_.complete(least_, ready_, ride, need);
    return time + ride;
  }

  /// Whether no journey that goes on from here can be an answer.
  bool is_hopeless(ConstRow costs, Time time, NodeId berth, const Outlook::Need& need) {
    const Time ride = outlook_.ride(berth);
    if (std::int64_t{time} + ride + need.wait > close_) return true;
    costs_.complete(scratch_, costs, ride, need);
    costs_.lift(scratch_);
    if (!costs_.meets_limits(scratch_)) return true;
    if (arrivals_.empty()) return false;
    const ConstRow goals(scratch_.data(), costs_.goal_count());
    if (rules_.pareto) return front_.covers(goals);
    return !std::ranges::lexicographical_compare(goals, arrivals_.front().costs);
  }

  /// Whether a settled label covers these costs. Labels of a berth are settled in order of time.
  bool is_covered(ConstRow costs, Time time, NodeId berth, bool retire) {
    for (std::uint32_t* link = &bags_[berth]; *link != none;) {
      ++comparisons_;
      Label& other = labels_[*link];
      costs_.wait(scratch_, row(label_costs_, *link), berth, time - other.time);
      if (covers(row(scratch_, 0), costs)) return true;
      if (retire && covers(costs.first(costs_.size()), row(scratch_, 0))) {
        other.until = time;
        *link = other.next_in_bag;
      } else {
        link = &other.next_in_bag;
      }
    }
    return false;
  }

  void settle(std::uint32_t at) {
    Label& label = labels_[at];
    const ConstRow costs = row(label_costs_, at);
    if (is_hopeless(costs, label.time, label.berth, outlook_.ready(label.berth)) ||
        is_covered(costs, label.time, label.berth, true)) {
      return;
    }
    label.next_in_bag = std::exchange(bags_[label.berth], at);
    if (!look_at_next_departures(at)) look_for_runs(at);
  }

  /// Where waiting soon becomes hopeless, the few departures until then are all there is to try.
  bool look_at_next_departures(std::uint32_t at) {
    const Label& label = labels_[at];
    const auto next = boards_.from(label.berth, label.time);
    const std::size_t most = std::min(next.size(), schedule_.boardings[label.berth].size() + 1);
    std::size_t count = 1;
    for (; count < most; ++count) {
      costs_.wait(ready_, row(label_costs_, at), label.berth, next[count].time - label.time);
      if (is_hopeless(ready_, next[count].time, label.berth, outlook_.ready(label.berth))) break;
    }
    if (count == most && most < next.size()) return false;
    for (const auto& [time, run, boarding] : next.first(count)) {
      const bool is_first_of_lane = run == schedule_.lanes[boarding.lane].first_run ||
                                    schedule_.runs[run - 1].depart(boarding.position) < label.time;
      if (is_first_of_lane) offer({0, at, boarding.lane, boarding.position, run, run});
    }
    return true;
  }

  void look_for_runs(std::uint32_t at) {
    const Label& label = labels_[at];
    for (const auto [number, position] : schedule_.boardings[label.berth]) {
      const Lane& lane = schedule_.lanes[number];
      const Outlook::Need& need = outlook_.boarding(lane.course.first + position);
      if (is_hopeless(row(label_costs_, at), label.time, label.berth, need)) continue;
      const auto run = schedule_.next_run(lane.first_run, lane.end_run, position, label.time);
      if (run < lane.end_run) offer({0, at, number, position, run, run});
    }
  }

  /// Puts the costs of waiting for an event's run in `ready_`. If that is of no use, then waiting
  /// for a later run is of none either.
  bool is_worth_waiting(const Event& event) {
    const Label& label = labels_[event.label];
    const Time time = schedule_.runs[event.run].depart(event.position);
    if (time >= label.until || time > close_) return false;
    if (label.parent == none) {
      costs_.start(ready_, time - open_);
    } else {
      costs_.wait(ready_, row(label_costs_, event.label), label.berth, time - label.time);
    }
    const std::uint32_t call = schedule_.lanes[event.lane].course.first + event.position;
    return !is_hopeless(ready_, time, label.berth, outlook_.boarding(call));
  }

  void offer(Event event) {
    if (!is_worth_waiting(event)) return;
    event.earliest_arrival = schedule_.runs[event.run].depart(event.position) +
                             outlook_.ride(labels_[event.label].berth);
    queue_.push(event);
  }

  /// A later run of a lane arrives later everywhere, so it must differ in some other way to help.
  void offer_later_run(Event event) {
    const Lane& lane = schedule_.lanes[event.lane];
    ++event.run;
    if (!depends_on_row_ && !(depends_on_start_ && labels_[event.label].parent == none)) {
      if (!depends_on_times_ || lane.is_uniform) return;
      if (event.run == lane.end_run || !is_worth_waiting(event)) return;
      while (event.run < lane.end_run && schedule_.runs[event.run].alike_end > event.first_run) {
        ++event.run;
      }
    }
    if (event.run < lane.end_run) offer(event);
  }

  /// Records `riding_` on the run, unless someone already on board is no worse off.
  bool get_aboard(const Event& event) {
    const Run& run = schedule_.runs[event.run];
    for (auto at = last_aboard_[event.run]; at != none; at = aboard_[at].previous) {
      ++comparisons_;
      const std::uint32_t position = aboard_[at].position;
      if (position > event.position) continue;
      costs_.ride(scratch_, row(aboard_costs_, at),
                  run.depart(event.position) - run.depart(position));
      if (covers(row(scratch_, 0), row(riding_, 0))) return false;
    }
    aboard_costs_.insert(aboard_costs_.end(), riding_.begin(), riding_.end());
    aboard_.push_back({event.run, event.position, last_aboard_[event.run]});
    last_aboard_[event.run] = static_cast<std::uint32_t>(aboard_.size() - 1);
    return true;
  }

  /// The further wait at which the ride at hand, with so many more legs, is sure to be of no use.
  /// It is worked out once a ride, and spares most stops the full tests.
  Time patience(std::int32_t legs) {
    const auto at = std::min(static_cast<std::size_t>(legs), patience_.size() - 1);
    if (patience_[at] >= 0) return patience_[at];
    costs_.complete(scratch_, riding_, ride_ahead_, {static_cast<std::int32_t>(at), 0});
    Time least = never;
    for (const Arrival& arrival : arrivals_) {
      least = std::min(least, costs_.wait_until_covered(scratch_, arrival.costs));
    }
    return patience_[at] = least;
  }

  /// Whether the ride at hand can afford `wait` and then `need`, of whose legs `ridden` are
  /// counted.
  bool can_afford(Time wait, const Outlook::Need& need, std::int32_t ridden = 0) {
    const std::int32_t legs = need.legs - ridden;
    return need.legs != never && (wait + need.wait_with_few_legs[0] < patience(legs) ||
                                  wait + need.wait_with_few_legs[1] < patience(legs + 1) ||
                                  wait + need.wait < patience(legs + 2));
  }

  void depart(const Event& event) {
    if (!is_worth_waiting(event)) return;
    const Lane& lane = schedule_.lanes[event.lane];
    riding_ = ready_;
    costs_.board(riding_, lane.course, schedule_.runs[event.run]);
    ride_ahead_ = outlook_.ride(labels_[event.label].berth);
    patience_.fill(-1);
    if (can_afford(0, outlook_.boarding(lane.course.first + event.position), 1)) {
      if (get_aboard(event)) ride_along(event);
    } else if (!depends_on_row_) {
      return;  // a later run costs no less
    }
    offer_later_run(event);
  }

  void ride_along(const Event& event) {
    const Lane& lane = schedule_.lanes[event.lane];
    const Run& run = schedule_.runs[event.run];
    for (std::uint32_t to = event.position + 1; to < lane.size(); ++to) {
      ++comparisons_;
      const timetable::Call& call = schedule_.calls[lane.course.first + to];
      const Outlook::Need& need = outlook_.left(call.berth);
      if (call.alights && can_afford(0, need)) {
        const Time time = run.arrive(to);
        costs_.ride(left_, riding_, time - run.depart(event.position));
        const Ride ride{event.lane, event.run, event.position, to};
        if (outlook_.is_destination(call.berth)) {
          if (!is_hopeless(left_, time, call.berth, need)) arrive(event.label, ride);
          return;
        }
        change(event.label, ride, call.berth, time);
      } else if (!can_afford(0, outlook_.boarding(lane.course.first + to), 1)) {
        return;
      }
    }
  }

  void change(std::uint32_t parent, const Ride& ride, NodeId from, Time arrival) {
    for (const auto [berth, seconds] : schedule_.changes[from]) {
      if (!can_afford(seconds, outlook_.ready(berth))) continue;
      const Time earliest = boards_.earliest_from(berth, arrival + seconds);
      if (earliest > close_ || !can_afford(earliest - arrival, outlook_.ready(berth))) continue;
      // Nothing can happen before the next departure, so the label starts then.
      const auto next = boards_.from(berth, arrival + seconds);
      if (next.empty() || next.front().time > close_) continue;
      const Time time = next.front().time;
      if (!can_afford(time - arrival, outlook_.ready(berth))) continue;
      costs_.wait(ready_, left_, berth, time - arrival);
      if (is_hopeless(ready_, time, berth, outlook_.ready(berth)) ||
          is_covered(ready_, time, berth, false)) {
        continue;
      }
      queue_.push({time + outlook_.ride(berth), add_label({berth, time, parent, ride}, ready_)});
    }
  }

  void arrive(std::uint32_t label, const Ride& ride) {
    Row goals(left_.begin(), left_.begin() + static_cast<std::ptrdiff_t>(rules_.goal_count));
    std::erase_if(arrivals_,
                  [&](const Arrival& old) { return !rules_.pareto || covers(goals, old.costs); });
    if (rules_.pareto) front_.insert(goals);
    arrivals_.push_back({std::move(goals), label, ride});
  }

  const Rules& rules_;
  const Schedule& schedule_;
  Costs<Cost, Count> costs_;
  DepartureBoards boards_;
  FirstArrival first_arrival_;
  Outlook outlook_;
  Time open_ = 0;
  Time close_ = 0;

  std::vector<Label> labels_;
  Row label_costs_;
  NodeVector<std::uint32_t> bags_;  // the newest settled label that no later one covers
  std::vector<Aboard> aboard_;
  Row aboard_costs_;
  std::vector<std::uint32_t> last_aboard_;
  RadixHeap<Event> queue_;
  std::size_t comparisons_ = 0;

  std::vector<Arrival> arrivals_;
  Front<Cost> front_;
  Row least_;

  // The costs of the traveller at hand: about to board, just boarded, and just off the vehicle.
  Row ready_ = Row(costs_.size());
  Row riding_ = Row(costs_.size());
  Row left_ = Row(costs_.size());
  Row scratch_ = Row(costs_.size());
  Time ride_ahead_ = 0;  // the least time on board, from boarding to the destination
  std::array<Time, 8> patience_{};

  bool depends_on_row_;
  bool depends_on_times_;
  bool depends_on_start_;
};

}  // namespace

std::unique_ptr<Search> make_label_search(const Rules& rules, const Schedule& schedule) {
  const bool is_narrow = std::ranges::all_of(rules.tallies, [&](const Tally& tally) {
    if (tally.measure && tally.measure->width() != Width::bits64) return false;
    return !tally.is_sum() || width_for(2 * ceiling_of(tally, schedule)) == Width::bits64;
  });
  if (is_narrow && rules.tallies.size() == 3 && rules.goal_count == 3) {
    return std::make_unique<TravellerSearch<std::int64_t, 3>>(rules, schedule);
  }
  if (is_narrow) return std::make_unique<TravellerSearch<std::int64_t>>(rules, schedule);
  return std::make_unique<TravellerSearch<WideCost>>(rules, schedule);
}

}  // namespace fairfront::journeys
