// A plain label search, in order of time. A traveller is either on a platform just before one of
// its departures, or on board as a vehicle leaves a call. Two travellers are compared only in the
// same such state, and so at the same time. Whoever is sure to end up covered is dropped.

#include "verify/timetable/rivals.hpp"

#include <algorithm>
#include <queue>
#include <set>
#include <tuple>

#include "verify/budget.hpp"

namespace fairfront::checker {

namespace {

constexpr std::size_t most_travellers = 20'000'000;
constexpr Seconds out_of_reach = INT64_MAX / 4;

/// The least effort from anywhere to the destination if no one ever had to wait, each part by a
/// backward search of its own.
class LeastEfforts {
 public:
  LeastEfforts(const JourneyTerms& terms, const std::map<NodeId, Seconds>& finishes, Watch& watch)
      : berth_count_(terms.data.stop_of_berth.size()) {
    std::size_t count = 2 * berth_count_;
    for (const timetable::Pattern& pattern : terms.data.patterns) {
      first_calls_.push_back(std::exchange(count, count + pattern.calls.size()));
    }
    least_.resize(count);
    into_.resize(count);
    add_rides(terms, watch);
    std::set<Counted> kinds = {Counted::arrival};
    for (const JourneyTerms::Goal& goal : terms.goals) kinds.insert(goal.counted);
    kinds.erase(Counted::duration);
    for (const Counted counted : kinds) {
      if (const auto part = Effort::part_for(counted)) search(part, terms, finishes, watch);
    }
  }

  [[nodiscard]] const Effort& on_platform(NodeId berth) const { return least_[index(berth)]; }
  [[nodiscard]] const Effort& on_board(const Vehicle& vehicle, std::size_t at) const {
    return least_[first_calls_[vehicle.pattern] + at];
  }

 private:
  [[nodiscard]] std::size_t got_off(NodeId berth) const { return berth_count_ + index(berth); }

  void add_rides(const JourneyTerms& terms, Watch& watch) {
    std::vector<Seconds> hops(least_.size(), out_of_reach);  // from each call to the next
    std::set<std::pair<std::size_t, std::size_t>> seams;
    const Vehicle* last = nullptr;
    for (const Vehicle& vehicle : terms.vehicles()) {
      const std::size_t first = first_calls_[vehicle.pattern];
      const std::size_t size = terms.data.patterns[vehicle.pattern].calls.size();
      for (const std::size_t next : vehicle.goes_on_as) {
        seams.emplace(first + size - 1, first_calls_[terms.vehicles()[next].pattern]);
      }
      const bool is_alike =
          last != nullptr && last->number == vehicle.number && last->length == vehicle.length;
      last = &vehicle;
      if (is_alike || terms.is_closed(vehicle)) continue;
      watch.tick();
      for (std::size_t at = 0; at + 1 < size; ++at) {
        hops[first + at] = std::min(hops[first + at], vehicle.arrive(at + 1) - vehicle.depart(at));
      }
    }
    for (const auto& [from, to] : seams) into_[to].emplace_back(from, Effort{});
    for (std::size_t pattern = 0; pattern < first_calls_.size(); ++pattern) {
      const std::vector<timetable::Call>& calls = terms.data.patterns[pattern].calls;
      for (std::size_t at = 0, call = first_calls_[pattern]; hops[call] != out_of_reach;
           ++at, ++call) {
        const Effort hop{.time = hops[call], .ride = hops[call]};
        if (calls[at].boards) into_[call].emplace_back(index(calls[at].berth), Effort{.legs = 1});
        if (calls[at + 1].alights) into_[got_off(calls[at + 1].berth)].emplace_back(call, hop);
        into_[call + 1].emplace_back(call, hop);
      }
    }
  }

  void search(Seconds Effort::*part, const JourneyTerms& terms,
              const std::map<NodeId, Seconds>& finishes, Watch& watch) {
    for (Effort& effort : least_) effort.*part = out_of_reach;
    using Entry = std::pair<Seconds, std::size_t>;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
    const auto reach = [&](std::size_t state, Seconds total) {
      if (total < least_[state].*part) queue.emplace(least_[state].*part = total, state);
    };
    for (const auto& [berth, walk] : finishes)
      reach(got_off(berth), Effort{.time = walk, .walk = walk}.*part);
    while (!queue.empty()) {
      watch.tick();
      const auto [total, state] = queue.top();
      queue.pop();
      if (total > least_[state].*part) continue;
      for (const auto& [before, effort] : into_[state]) reach(before, total + effort.*part);
      if (state >= berth_count_) continue;
      for (const FootWay& way : terms.ways_to()[make_id<NodeId>(state)]) {
        reach(got_off(way.from),
              total + Effort{.time = way.change, .wait = way.change, .walk = way.walk.value_or(0)}.*
                          part);
      }
    }
  }

  // The states: on each platform, just off a vehicle at each, and on board at each pattern's calls.
  std::size_t berth_count_;
  std::vector<std::size_t> first_calls_;
  std::vector<Effort> least_;
  std::vector<std::vector<std::pair<std::size_t, Effort>>> into_;
};

class RivalFinder {
 public:
  RivalFinder(const JourneyTerms& terms, const std::map<NodeId, Seconds>& finishes,
              const std::function<bool(const Scores&)>& covered, Watch& watch)
      : terms_(terms),
        finishes_(finishes),
        covered_(covered),
        watch_(watch),
        least_(terms, finishes, watch) {
    for (const Vehicle& vehicle : terms.vehicles())
      of_pattern_[vehicle.pattern].push_back(&vehicle);
    for (std::size_t pattern = 0; pattern < of_pattern_.size(); ++pattern) {
      const std::vector<timetable::Call>& calls = terms.data.patterns[pattern].calls;
      for (std::size_t at = 0; at + 1 < calls.size(); ++at) {
        if (calls[at].boards) boardings_[calls[at].berth].emplace_back(pattern, at);
      }
    }
  }

  RivalSearch run() {
    for (const auto& [berth, walk] : terms_.reach_of(terms_.from, true)) {
      for (const Departure& departure : departures_at(berth)) {
        if (departure.time - walk < terms_.after) continue;
        Traveller traveller{departure.time, terms_.start(departure.time - walk)};
        terms_.spend(traveller.scores, {.time = walk, .walk = walk});
        board(std::move(traveller), departure, berth);
      }
    }
    while (!queue_.empty() && !rival_) {
      if (!may_go_on(watch_, count_, most_travellers)) return {.is_complete = false};
      std::ranges::pop_heap(queue_, comes_later);
      Traveller traveller = std::move(queue_.back());
      queue_.pop_back();
      if (!is_unbeaten(traveller)) continue;
      if (traveller.vehicle != nullptr) {
        ride(std::move(traveller));
      } else {
        board(traveller, departures_at(traveller.berth)[traveller.position], traveller.berth);
        wait_for(traveller.position + 1, 0, std::move(traveller));
      }
    }
    return {rival_};
  }

 private:
  struct Departure {
    Seconds time;
    const Vehicle* vehicle;
    std::size_t position;
  };

  struct Traveller {
    Seconds time;
    Scores scores;  // with the fares that are paid
    LegGroup unpaid{};
    const Vehicle* vehicle = nullptr;
    NodeId berth = no_node;    // unless on board
    std::size_t position = 0;  // among the vehicle's calls, or the berth's departures
  };

  static bool comes_later(const Traveller& one, const Traveller& other) {
    return one.time != other.time ? one.time > other.time : one.scores > other.scores;
  }

  const std::vector<Departure>& departures_at(NodeId berth) {
    std::optional<std::vector<Departure>>& known = departures_[berth];
    if (known) return *known;
    known.emplace();
    if (terms_.is_at(berth, terms_.to) || terms_.is_avoided(berth)) return *known;
    for (const auto& [pattern, at] : boardings_[berth]) {
      for (const Vehicle* vehicle : of_pattern_[pattern]) {
        if (!terms_.is_closed(*vehicle)) known->push_back({vehicle->depart(at), vehicle, at});
      }
    }
    watch_.tick(known->size());
    std::ranges::stable_sort(*known, {}, &Departure::time);
    return *known;
  }

  /// Whether anything that the traveller can still reach is of interest.
  bool may_matter(const Traveller& traveller, const Effort& ahead) {
    watch_.tick();
    ++count_;
    if (traveller.time + ahead.time > terms_.before) return false;
    bound_ = traveller.scores;
    terms_.spend(bound_, ahead);
    if (!traveller.unpaid.lines.empty()) {
      const std::optional<Number> price = terms_.tickets->price(traveller.unpaid, no_node);
      if (!price) return false;
      terms_.pay(bound_, *price);
    }
    return terms_.broken_limit(bound_) == nullptr && !covered_(bound_);
  }

  void offer(Traveller traveller, const Effort& ahead) {
    if (!may_matter(traveller, ahead)) return;
    queue_.push_back(std::move(traveller));
    std::ranges::push_heap(queue_, comes_later);
  }

  bool is_unbeaten(const Traveller& traveller) {
    if (std::exchange(now_, traveller.time) != traveller.time) seen_.clear();
    auto& others = seen_[{traveller.vehicle, traveller.berth, traveller.position}];
    count_ += others.size() / 16;
    for (const auto& [scores, unpaid] : others) {
      if (std::ranges::equal(scores, traveller.scores, std::less_equal()) &&
          unpaid.is_as_good_as(traveller.unpaid))
        return false;
    }
    others.emplace_back(traveller.scores, traveller.unpaid);
    return true;
  }

  void wait_for(std::size_t departure, Seconds walk, Traveller&& traveller) {
    const std::vector<Departure>& departures = departures_at(traveller.berth);
    if (departure == departures.size()) return;
    terms_.wait(traveller.scores, traveller.berth, departures[departure].time - traveller.time,
                walk);
    traveller.time = departures[departure].time;
    traveller.position = departure;
    const Effort& ahead = least_.on_platform(traveller.berth);
    offer(std::move(traveller), ahead);
  }

  void board(Traveller traveller, const Departure& departure, NodeId berth) {
    terms_.board(traveller.scores, *departure.vehicle);
    if (terms_.tickets) terms_.tickets->board(traveller.unpaid, berth, departure.time);
    leave_with(*departure.vehicle, departure.position, std::move(traveller));
  }

  /// Stays on board until the vehicle leaves that call.
  void leave_with(const Vehicle& vehicle, std::size_t at, Traveller traveller) {
    const timetable::Pattern& pattern = terms_.data.patterns[vehicle.pattern];
    if (terms_.is_avoided(pattern.calls[at].berth)) return;
    if (terms_.tickets)
      terms_.tickets->pass(traveller.unpaid, pattern.line, pattern.calls[at].berth);
    const Seconds seconds = vehicle.depart(at) - traveller.time;
    terms_.spend(traveller.scores, {.time = seconds, .ride = seconds});
    offer({vehicle.depart(at), std::move(traveller.scores), std::move(traveller.unpaid), &vehicle,
           no_node, at},
          least_.on_board(vehicle, at));
  }

  void ride(Traveller traveller) {
    const Vehicle& vehicle = *std::exchange(traveller.vehicle, nullptr);
    const timetable::Pattern& pattern = terms_.data.patterns[vehicle.pattern];
    const std::size_t at = traveller.position + 1;
    const timetable::Call& call = pattern.calls[at];
    if (terms_.is_avoided(call.berth)) return;
    const Seconds seconds = vehicle.arrive(at) - std::exchange(traveller.time, vehicle.arrive(at));
    terms_.spend(traveller.scores, {.time = seconds, .ride = seconds});
    if (terms_.tickets) terms_.tickets->pass(traveller.unpaid, pattern.line, call.berth);
    if (call.alights) get_off(traveller, call.berth);
    if (call.alights && terms_.is_at(call.berth, terms_.to)) return;
    if (at + 1 < pattern.calls.size()) {
      leave_with(vehicle, at, std::move(traveller));
      return;
    }
    for (const std::size_t next : vehicle.goes_on_as) {
      if (!terms_.is_closed(terms_.vehicles()[next]))
        leave_with(terms_.vehicles()[next], 0, traveller);
    }
  }

  /// With fares, one may keep the ticket for the next leg, or pay and be done with it.
  void get_off(Traveller traveller, NodeId berth) {
    if (terms_.tickets) {
      change(traveller, berth);
      const std::optional<Number> price =
          terms_.tickets->price(std::exchange(traveller.unpaid, {}), berth);
      if (!price) return;
      terms_.pay(traveller.scores, *price);
    }
    const auto finish = finishes_.find(berth);
    if (finish != finishes_.end() &&
        may_matter(traveller, {.time = finish->second, .walk = finish->second})) {
      rival_ = bound_;
    }
    change(traveller, berth);
  }

  void change(const Traveller& traveller, NodeId berth) {
    if (terms_.is_at(berth, terms_.to)) return;
    for (const FootWay& way : terms_.ways_from()[berth]) {
      // Most ways are ruled out before their departures need to be listed.
      Effort ahead = least_.on_platform(way.to);
      ahead = {ahead.time + way.change, ahead.wait + way.change, ahead.ride,
               ahead.walk + way.walk.value_or(0), ahead.legs};
      if (!may_matter(traveller, ahead)) continue;
      const std::vector<Departure>& departures = departures_at(way.to);
      const auto next =
          std::ranges::lower_bound(departures, traveller.time + way.change, {}, &Departure::time);
      wait_for(static_cast<std::size_t>(next - departures.begin()), way.walk.value_or(0),
               {traveller.time, traveller.scores, traveller.unpaid, nullptr, way.to});
    }
  }

  const JourneyTerms& terms_;
  const std::map<NodeId, Seconds>& finishes_;
  const std::function<bool(const Scores&)>& covered_;
  Watch& watch_;
  LeastEfforts least_;
  std::vector<std::vector<const Vehicle*>> of_pattern_ =
      decltype(of_pattern_)(terms_.data.patterns.size());
  NodeVector<std::vector<std::pair<std::size_t, std::size_t>>> boardings_ =
      decltype(boardings_)(terms_.data.stop_of_berth.size());  // patterns and positions
  NodeVector<std::optional<std::vector<Departure>>> departures_ =
      decltype(departures_)(boardings_.size());

  std::vector<Traveller> queue_;
  Seconds now_ = 0;
  std::map<std::tuple<const Vehicle*, NodeId, std::size_t>,
           std::vector<std::pair<Scores, LegGroup>>>
      seen_;  // at that time
  Scores bound_;
  std::size_t count_ = 0;
  std::optional<Scores> rival_;
};

}  // namespace

RivalSearch find_rival(const JourneyTerms& terms, const std::map<NodeId, Seconds>& finishes,
                       const std::function<bool(const Scores&)>& covered, Watch& watch) {
  return RivalFinder(terms, finishes, covered, watch).run();
}

}  // namespace fairfront::checker
