// The front of arrival, legs and walk, one round a leg, after Delling, Pajor and Werneck's
// McRAPTOR. Each berth has a bag of the pairs of time and walk that nothing with as few legs has
// beaten.

#include <algorithm>
#include <utility>

#include "paths/journey/outlook.hpp"
#include "paths/journey/searches.hpp"
#include "search/front.hpp"

namespace fairfront::journeys {

namespace {

/// Ever later, with ever less walking.
class WalkBag {
 public:
  struct Entry {
    Time time;
    Time walk;
    std::int32_t round;
    std::uint32_t stage;
  };

  [[nodiscard]] bool covers(Time time, Time walk) const {
    for (const Entry& entry : entries) {
      if (entry.walk <= walk) return entry.time <= time;
    }
    return false;
  }

  /// For an entry that it does not cover.
  void insert(const Entry& entry) {
    const auto first =
        std::ranges::find_if(entries, [&](const Entry& old) { return old.time >= entry.time; });
    const auto end =
        std::find_if(first, entries.end(), [&](const Entry& old) { return old.walk < entry.walk; });
    if (first == end) {
      entries.insert(first, entry);
    } else {
      *first = entry;
      entries.erase(first + 1, end);
    }
  }

  std::vector<Entry> entries;
  std::int32_t last_round = -1;  // that added to it
};

class BagSearch final : public Search {
 public:
  BagSearch(const Rules& rules, const Schedule& schedule)
      : rules_(rules),
        schedule_(schedule),
        outlook_(rules, schedule),
        most_legs_(rules.allowance(Quantity::legs)),
        most_walk_(rules.allowance(Quantity::walk)),
        ready_(schedule.boardings.node_count()),
        left_(ready_.size()) {}

  void run(const Question& question, Watch& watch) override {
    start(question, watch);
    for (round_ = 1; round_ <= most_legs_ && !lanes_.empty(); ++round_) {
      for (const std::uint32_t lane : lanes_) {
        watch.tick(schedule_.lanes[lane].size() / 8);
        scan(lane);
      }
      lanes_.clear();
      for (const NodeId berth : reached_) change(berth);
      reached_.clear();
    }
  }

  [[nodiscard]] Findings findings() const override {
    std::vector<std::pair<std::vector<Time>, std::uint32_t>> all;
    for (const auto [time, walk, legs, stage] : arrivals_) {
      std::vector<Time>& costs = all.emplace_back(std::vector<Time>{}, stage).first;
      for (std::size_t at = 0; at < rules_.goal_count; ++at) {
        const Quantity quantity = rules_.tallies[at].quantity;
        const Time seconds = quantity == Quantity::walk ? walk : time - open_;
        costs.push_back(quantity == Quantity::legs ? legs : seconds);
      }
    }
    std::ranges::sort(all);
    Findings findings{.bound = std::vector<Value>(rules_.goal_count, Number(0))};
    Front<Time> front;
    for (const auto& [costs, stage] : all) {
      if (front.covers(costs)) continue;
      front.insert(costs);
      Findings::Point& point = findings.points.emplace_back();
      for (const Time cost : costs) point.values.emplace_back(Number(cost));
      for (auto at = stage; at != none; at = stages_[at].previous)
        point.rides.push_back(stages_[at].ride);
      std::ranges::reverse(point.rides);
    }
    return findings;
  }

 private:
  struct Stage {
    Ride ride;
    std::uint32_t previous;
  };

  struct Rider {
    Stage stage;
    Time walk;
  };

  void start(const Question& question, Watch& watch) {
    arrivals_.clear();
    stages_.clear();
    lanes_.clear();
    reached_.clear();
    best_.entries.clear();
    for (NodeVector<WalkBag>* bags : {&ready_, &left_}) {
      for (WalkBag& bag : *bags) {
        bag.entries.clear();
        bag.last_round = -1;
      }
    }
    first_position_.assign(schedule_.lanes.size(), none);
    outlook_.aim(question, watch);
    open_ = schedule_.time_of(question.window.after);
    close_ = std::min(schedule_.time_of(question.window.before),
                      open_ + rules_.allowance(Quantity::arrival));
    round_ = 0;
    for (const Way& way : question.starts) {
      if (!outlook_.exit(way.berth).is_destination)
        get_ready(way.berth, open_ + way.seconds, way.seconds, none);
    }
  }

  [[nodiscard]] bool is_hopeless(NodeId berth, Time time, Time walk,
                                 const Outlook::Need& need) const {
    if (need.legs == never) return true;
    time += outlook_.ahead(berth).rest;
    walk += need.toll;
    return time > close_ || walk > most_walk_ || round_ + need.legs > most_legs_ ||
           best_.covers(time, walk);
  }

  void get_ready(NodeId berth, Time time, Time walk, std::uint32_t stage) {
    WalkBag& bag = ready_[berth];
    bag.insert({time, walk, round_, stage});
    if (std::exchange(bag.last_round, round_) == round_) return;
    for (const auto [lane, position] : schedule_.boardings[berth]) {
      if (first_position_[lane] == none) lanes_.push_back(lane);
      first_position_[lane] = std::min(first_position_[lane], position);
    }
  }

  void scan(std::uint32_t number) {
    const Lane& lane = schedule_.lanes[number];
    riders_.clear();
    for (auto at = std::exchange(first_position_[number], none); at < lane.size(); ++at) {
      const timetable::Call call = schedule_.calls[lane.course.first + at];
      Outlook::Need need = outlook_.boarding(lane.course.first + at);
      if (need.legs != never) --need.legs;  // this round counts the one at hand
      const WalkBag& waiting = ready_[call.berth];
      std::size_t kept = 0;
      for (Rider& rider : riders_) {
        const Run& run = schedule_.runs[rider.stage.ride.run];
        rider.stage.ride.to = at;
        // Someone who waits here and is no worse off has taken this run or an earlier one, or will.
        const bool is_spare = !(call.alights && get_off(call.berth, run.arrive(at), rider)) &&
                              ((call.boards && waiting.covers(run.depart(at), rider.walk)) ||
                               is_hopeless(call.berth, run.depart(at), rider.walk, need));
        if (!is_spare) riders_[kept++] = rider;
      }
      riders_.resize(kept);
      if (!call.boards || waiting.last_round != round_ - 1) continue;
      for (const WalkBag::Entry& entry : waiting.entries) {
        if (entry.round == round_ - 1 && !is_hopeless(call.berth, entry.time, entry.walk, need)) {
          board(number, at, entry, need);
        }
      }
    }
  }

  void board(std::uint32_t number, std::uint32_t at, const WalkBag::Entry& entry,
             const Outlook::Need& need) {
    const Lane& lane = schedule_.lanes[number];
    // Only a run before those of the riders who have walked no more is of use.
    std::uint32_t end = lane.end_run;
    for (const Rider& rider : riders_) {
      if (rider.walk <= entry.walk) end = std::min(end, rider.stage.ride.run);
    }
    if (end == lane.first_run || schedule_.runs[end - 1].depart(at) < entry.time) return;
    const std::uint32_t run = schedule_.next_run(lane.first_run, end - 1, at, entry.time);
    const NodeId berth = schedule_.berth_at(number, at);
    if (is_hopeless(berth, schedule_.runs[run].depart(at), entry.walk, need)) return;
    std::erase_if(riders_, [&](const Rider& rider) {
      return rider.stage.ride.run >= run && rider.walk >= entry.walk;
    });
    riders_.push_back({{{number, run, at}, entry.stage}, entry.walk});
  }

  /// False if that is of no use.
  bool get_off(NodeId berth, Time time, const Rider& rider) {
    WalkBag& bag = left_[berth];
    if (bag.covers(time, rider.walk) || is_hopeless(berth, time, rider.walk, outlook_.left(berth)))
      return false;
    const auto stage = static_cast<std::uint32_t>(stages_.size());
    stages_.push_back(rider.stage);
    bag.insert({time, rider.walk, round_, stage});
    if (std::exchange(bag.last_round, round_) != round_) reached_.push_back(berth);
    const Time last_walk = outlook_.exit(berth).walk;
    const WalkBag::Entry end{time + last_walk, rider.walk + last_walk, round_, stage};
    if (end.time <= close_ && end.walk <= most_walk_ && !best_.covers(end.time, end.walk)) {
      best_.insert(end);
      arrivals_.push_back(end);
    }
    return true;
  }

  void change(NodeId from) {
    for (const WalkBag::Entry& entry : left_[from].entries) {
      if (entry.round != round_ || is_hopeless(from, entry.time, entry.walk, outlook_.left(from)))
        continue;
      for (const Step& step : schedule_.changes[from]) {
        const Time time = entry.time + step.seconds;
        const Time walk = entry.walk + step.walk;
        if (ready_[step.berth].covers(time, walk) || time > close_ ||
            is_hopeless(step.berth, time, walk, outlook_.ready(step.berth))) {
          continue;
        }
        get_ready(step.berth, time, walk, entry.stage);
      }
    }
  }

  const Rules& rules_;
  const Schedule& schedule_;
  Outlook outlook_;
  std::int32_t most_legs_;
  Time most_walk_;

  Time open_ = 0;
  Time close_ = 0;
  std::int32_t round_ = 0;
  NodeVector<WalkBag> ready_;
  NodeVector<WalkBag> left_;
  WalkBag best_;  // at the destination
  std::vector<WalkBag::Entry> arrivals_;
  std::vector<Stage> stages_;
  std::vector<Rider> riders_;
  std::vector<std::uint32_t> lanes_;
  std::vector<std::uint32_t> first_position_;
  std::vector<NodeId> reached_;  // in this round
};

}  // namespace

std::unique_ptr<Search> make_bag_search(const Rules& rules, const Schedule& schedule) {
  return std::make_unique<BagSearch>(rules, schedule);
}

}  // namespace fairfront::journeys
