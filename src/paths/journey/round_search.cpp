// The earliest arrival with each number of legs, one round a leg, after Delling, Pajor and
// Werneck's RAPTOR. A round scans the lanes that the one before it has made easier to catch.

#include <algorithm>
#include <tuple>
#include <utility>

#include "paths/journey/searches.hpp"

namespace fairfront::journeys {

namespace {

class RoundSearch final : public TreeSearch {
 public:
  RoundSearch(const Rules& rules, const Schedule& schedule)
      : rules_(rules),
        schedule_(schedule),
        most_legs_(rules.allowance(Quantity::legs)),
        most_seconds_(rules.allowance(Quantity::arrival)),
        is_one_point_(!rules.pareto || std::ranges::all_of(goals(), [&](const Tally& tally) {
          return tally.quantity == rules.tallies.front().quantity;
        })) {}

  void run(const Question& question, Watch& watch) override {
    search(question, question.finishes, watch);
  }

  void run_to_all(const Question& question, Watch& watch) override { search(question, {}, watch); }

  [[nodiscard]] Findings findings() const override {
    Findings findings = findings_of(arrivals_);
    findings.bound = values_of(0, 1);
    return findings;
  }

  [[nodiscard]] std::optional<Findings> findings_for(const Question& question) const override {
    std::vector<Arrival>& all = candidates_;
    all.clear();
    const Time close = close_of(question);
    for (const Way& way : question.finishes) {
      for (auto at = berths_[way.berth].left_stage; at != none; at = stages_[at].earlier) {
        const Stage& stage = stages_[at];
        if (stage.time + way.seconds > close) break;
        all.push_back({stage.time + way.seconds, stage.round, at});
        if (is_one_point_ && leads_with(Quantity::arrival)) break;
      }
    }
    std::ranges::sort(
        all, {}, [](const Arrival& one) { return std::tuple(one.round, one.time, one.stage); });
    std::size_t kept = 0;
    for (const Arrival& one : all) {
      if (kept == 0 || one.time < all[kept - 1].time) all[kept++] = one;
    }
    all.resize(kept);
    // The tree knows no destination, so a journey in it may go on from this one.
    Findings findings = findings_of(all);
    for (const Findings::Point& point : findings.points) {
      for (const Ride& ride : point.rides) {
        const NodeId stop =
            rules_.timetable->stop_of_berth[schedule_.berth_at(ride.lane, ride.from)];
        if (!ride.is_seated && question.to.holds(*rules_.timetable, stop)) return {};
      }
    }
    return findings;
  }

 private:
  struct Berth {
    Time ready = never;
    Time left = never;
    std::uint32_t ready_stage = none;
    std::uint32_t left_stage = none;
  };

  /// A ride, and how one gets to it.
  struct Stage {
    Ride ride;
    std::uint32_t previous = none;
    std::int32_t round = 0;
    Time time = 0;
    std::uint32_t earlier = none;  // the latest stage of a round before that ends at this berth
  };

  struct Arrival {
    Time time;
    std::int32_t round;
    std::uint32_t stage;
  };

  [[nodiscard]] std::span<const Tally> goals() const {
    return std::span(rules_.tallies).first(rules_.names->size());
  }

  [[nodiscard]] bool leads_with(Quantity quantity) const {
    return rules_.tallies.front().quantity == quantity;
  }

  [[nodiscard]] std::vector<Value> values_of(Time seconds, std::int32_t legs) const {
    std::vector<Value> values;
    values.reserve(goals().size());
    for (const Tally& tally : goals()) {
      values.emplace_back(Number(tally.quantity == Quantity::legs ? legs : seconds));
    }
    return values;
  }

  /// Of arrivals that have ever more legs and are ever earlier.
  [[nodiscard]] Findings findings_of(const std::vector<Arrival>& arrivals) const {
    Findings findings;
    for (std::size_t rank = 0; rank < arrivals.size() && (rank == 0 || !is_one_point_); ++rank) {
      const Arrival& arrival =
          arrivals[leads_with(Quantity::arrival) ? arrivals.size() - 1 - rank : rank];
      std::vector<Ride> rides;
      rides.reserve(static_cast<std::size_t>(arrival.round));
      for (auto at = arrival.stage; at != none; at = stages_[at].previous)
        rides.push_back(stages_[at].ride);
      std::ranges::reverse(rides);
      findings.points.push_back({values_of(arrival.time - open_, arrival.round), std::move(rides)});
    }
    return findings;
  }

  [[nodiscard]] Time close_of(const Question& question) const {
    return std::min(schedule_.time_of(question.window.before), open_ + most_seconds_);
  }

  void search(const Question& question, std::span<const Way> finishes, Watch& watch) {
    start(question, finishes);
    const bool wants_fewest_legs = is_one_point_ && leads_with(Quantity::legs);
    for (round_ = 1; round_ <= most_legs_ && !lanes_.empty(); ++round_) {
      watch.tick(lanes_.size());
      for (const std::uint32_t lane : lanes_) scan(lane);
      lanes_.clear();
      ride_seated(watch);
      if (wants_fewest_legs && !arrivals_.empty()) return;
      change();
    }
  }

  void start(const Question& question, std::span<const Way> finishes) {
    open_ = schedule_.time_of(question.window.after);
    too_late_ = close_of(question) + 1;
    berths_.assign(schedule_.boardings.node_count(), {});
    last_walks_.assign(berths_.size(), never);
    is_marked_.assign(berths_.size(), 0);
    first_position_.assign(schedule_.lanes.size(), none);
    first_live_runs_.assign(schedule_.lanes.size(), none);
    if (!schedule_.seams.empty()) {
      first_followed_.assign(schedule_.lanes.size(), none);
      is_ridden_seated_.assign(schedule_.runs.size(), false);
    }
    stages_.clear();
    arrivals_.clear();
    lanes_.clear();
    left_.clear();
    seated_.clear();
    for (const Way& way : finishes) {
      last_walks_[way.berth] = way.seconds;
      // No one boards at the destination, and so no change may make it ready.
      if (!way.is_walk) berths_[way.berth].ready = -never;
    }
    for (const Way& way : question.starts) {
      if (berths_[way.berth].ready != never) continue;
      berths_[way.berth].ready = open_ + way.seconds;
      mark(way.berth);
    }
  }

  void mark(NodeId berth) {
    is_marked_[berth] = 1;
    for (const auto [lane, position] : schedule_.boardings[berth]) {
      if (first_position_[lane] == none) lanes_.push_back(lane);
      first_position_[lane] = std::min(first_position_[lane], position);
    }
  }

  /// The runs before it have left all their stops when the window opens.
  std::uint32_t first_live_run(std::uint32_t number) {
    std::uint32_t& run = first_live_runs_[number];
    if (run != none) return run;
    const Lane& lane = schedule_.lanes[number];
    return run = schedule_.next_run(lane.first_run, lane.end_run, lane.size() - 2, open_);
  }

  void scan(std::uint32_t number) {
    const Lane& lane = schedule_.lanes[number];
    const timetable::Call* calls = &schedule_.calls[lane.course.first];
    const Run* runs = schedule_.runs.data();
    const std::uint32_t first_run = first_live_run(number);
    auto at = std::exchange(first_position_[number], none);
    if (first_run == lane.end_run || runs[first_run].depart(at) >= too_late_) return;
    Ride ride{number, lane.end_run};
    std::uint32_t previous = none;
    std::uint32_t& run = ride.run;
    for (; at < lane.size(); ++at) {
      const timetable::Call call = calls[at];
      const Berth& berth = berths_[call.berth];
      if (run < lane.end_run && call.alights) {
        if (const Time time = runs[run].arrive(at); time < std::min(berth.left, too_late_)) {
          ride.to = at;
          get_off(call.berth, {ride, previous, round_, time});
        }
      }
      if (is_marked_[call.berth] == 0 || !call.boards || berth.ready >= too_late_ ||
          run == first_run || runs[run - 1].depart(at) < berth.ready) {
        continue;
      }
      --run;
      if (run > first_run && runs[run - 1].depart(at) >= berth.ready) {
        run = schedule_.next_run(first_run, run - 1, at, berth.ready);
      }
      ride.from = at;
      previous = berth.ready_stage;
    }
    if (!lane.goes_on) return;
    // A later run may go on where the first does not.
    const std::uint32_t end = std::min(lane.end_run, first_followed_[number]);
    first_followed_[number] = std::min(end, run);
    for (ride.to = lane.size() - 1; run < end && runs[run].arrive(ride.to) < too_late_; ++run) {
      stay_seated(ride, previous);
    }
  }

  void get_off(NodeId at, Stage stage) {
    Berth& berth = berths_[at];
    const bool is_again = berth.left_stage != none && stages_[berth.left_stage].round == round_;
    if (is_again) {
      stage.earlier = stages_[berth.left_stage].earlier;
    } else {
      stage.earlier = berth.left_stage;
      left_.push_back(at);
    }
    berth.left = stage.time;
    berth.left_stage = static_cast<std::uint32_t>(stages_.size());
    stages_.push_back(stage);
    if (stage.time + last_walks_[at] >= too_late_) return;
    too_late_ = stage.time + last_walks_[at];
    if (!arrivals_.empty() && arrivals_.back().round == round_) arrivals_.pop_back();
    arrivals_.push_back({too_late_, round_, berth.left_stage});
  }

  /// Notes the runs into which a ride to the end of its lane goes on.
  void stay_seated(const Ride& ride, std::uint32_t previous) {
    for (const Onward& next : schedule_.onward_from(ride.run)) {
      if (is_ridden_seated_[next.run]) continue;
      is_ridden_seated_[next.run] = true;
      seated_.emplace_back(next, stages_.size());
      stages_.push_back({ride, previous});
    }
  }

  void ride_seated(Watch& watch) {
    while (!seated_.empty()) {
      watch.tick();
      const auto [next, previous] = seated_.back();
      seated_.pop_back();
      const Lane& lane = schedule_.lanes[next.lane];
      const Run& run = schedule_.runs[next.run];
      Ride ride{next.lane, next.run, 0, 0, true};
      while (ride.to + 1 < lane.size() && run.arrive(ride.to + 1) < too_late_) {
        const timetable::Call call = schedule_.calls[lane.course.first + ++ride.to];
        if (call.alights && run.arrive(ride.to) < berths_[call.berth].left) {
          get_off(call.berth, {ride, previous, round_, run.arrive(ride.to)});
        }
      }
      if (ride.to + 1 == lane.size()) stay_seated(ride, previous);
    }
  }

  void change() {
    std::ranges::fill(is_marked_, 0);
    for (const NodeId from : left_) {
      const Time left = berths_[from].left;
      if (left >= too_late_) continue;
      for (const Step& step : schedule_.changes[from]) {
        const Time time = left + step.seconds;
        Berth& berth = berths_[step.berth];
        if (time >= std::min(berth.ready, too_late_)) continue;
        berth.ready = time;
        berth.ready_stage = berths_[from].left_stage;
        if (is_marked_[step.berth] == 0) mark(step.berth);
      }
    }
    left_.clear();
  }

  const Rules& rules_;
  const Schedule& schedule_;
  std::int32_t most_legs_;
  Time most_seconds_;
  bool is_one_point_;

  Time open_ = 0;
  Time too_late_ = 0;
  std::int32_t round_ = 0;
  NodeVector<Berth> berths_;
  NodeVector<Time> last_walks_;  // to the destination
  NodeVector<char> is_marked_;   // the round before made it ready earlier
  std::vector<std::uint32_t> lanes_;
  std::vector<std::uint32_t> first_position_;
  std::vector<std::uint32_t> first_live_runs_;
  std::vector<Stage> stages_;
  std::vector<NodeId> left_;  // the berths that this round has reached earlier
  std::vector<Arrival> arrivals_;
  mutable std::vector<Arrival> candidates_;

  std::vector<std::uint32_t> first_followed_;  // from this run of a lane on, all were followed
  std::vector<bool> is_ridden_seated_;
  std::vector<std::pair<Onward, std::uint32_t>> seated_;  // with the stage before
};

}  // namespace

std::unique_ptr<TreeSearch> make_round_search(const Rules& rules, const Schedule& schedule) {
  return std::make_unique<RoundSearch>(rules, schedule);
}

}  // namespace fairfront::journeys
