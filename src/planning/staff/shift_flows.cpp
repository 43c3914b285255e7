// Two ways in which unbroken duties make a minimum-cost flow.

#include <algorithm>
#include <numeric>

#include "kernels/simplex/network_simplex.hpp"
#include "planning/staff/shifts.hpp"

namespace fairfront::shifts {

namespace {

using min_cost::Integers;
using min_cost::NetworkSimplex;
using min_cost::Optimum;
using min_cost::Transshipment;

/// So many places in a row on a circle.
struct Stretch {
  Index start = 0;
  Index length = 0;

  [[nodiscard]] Index end() const { return start + length; }
};

/// `places` is sorted and not empty.
std::optional<Stretch> stretch_of(std::span<const Index> places, std::size_t circle) {
  Stretch stretch{places.front(), static_cast<Index>(places.size())};
  bool has_gap = false;
  for (std::size_t at = 1; at < places.size(); ++at) {
    if (places[at] == places[at - 1] + 1) continue;
    if (std::exchange(has_gap, true) || places.front() != 0 || places.back() + 1 != circle)
      return std::nullopt;
    stretch.start = places[at];
  }
  return stretch;
}

/// A negative room is no limit.
void add_lane(Transshipment& flow, std::size_t tail, std::size_t head, const BigInt& room,
              const BigInt& cost, std::int64_t turns) {
  flow.tail.push_back(static_cast<Index>(tail));
  flow.head.push_back(static_cast<Index>(head));
  flow.room.push_back(room);
  flow.cost[0].push_back(cost);
  flow.cost[1].push_back(turns);
  if (room > 0) flow.flow_bound += room;
  if (mpz_cmpabs(cost.get_mpz_t(), flow.cost_bound[0].get_mpz_t()) > 0)
    flow.cost_bound[0] = abs(cost);
  flow.cost_bound[1] = 1;
}

void add_supply(Transshipment& flow, const BigInt& supply) {
  flow.supply.push_back(supply);
  if (supply > 0) flow.flow_bound += supply;
}

/// Veinott and Wagner's flow. The nodes are the moments between periods; a shift leads from its
/// start to its end, and the spare workers of a period lead back. That balances if every period is
/// short by the same number, which must be 0 or less. Where no duty passes some moment, the cycle
/// is cut there and the number is 0. Otherwise it is the second cost, and gets a multiplier.
class DutyFlow {
 public:
  /// `first` is the period that the cycle is taken to start with.
  DutyFlow(const Problem& problem, const std::vector<Stretch>& duties, std::size_t first,
           bool is_cut, Watch& watch)
      : problem_(problem), first_(first), watch_(watch) {
    const std::size_t count = problem.need.size();
    const std::size_t nodes = count + (is_cut ? 1 : 0);
    BigInt cost;
    for (std::size_t at = 0; at < duties.size(); ++at) {
      const std::size_t start = (duties[at].start + count - first) % count;
      const std::size_t end = start + duties[at].length;
      cost = cost_weight_ * problem.shifts[at].cost + 1;
      add_lane(flow_, start, end % nodes, problem.shifts[at].most, cost, end >= nodes ? -1 : 0);
    }
    const auto need = [&](std::size_t at) {
      return at < count ? problem.need[(at + first) % count] : BigInt(0);
    };
    const BigInt unlimited = -1;
    for (std::size_t at = 0; at < count; ++at) {
      add_lane(flow_, (at + 1) % nodes, at, unlimited, {}, at + 1 == nodes ? 1 : 0);
    }
    for (std::size_t at = 0; at < nodes; ++at)
      add_supply(flow_, need(at) - need((at + nodes - 1) % nodes));
    last_need_ = need(nodes - 1);
  }

  /// Searches by chords for the multiplier at which nobody is short.
  void solve() {
    short_ = ample_ = cheapest({1, 0});
    if (short_.shortfall <= 0) return;
    for (ample_ = cheapest({0, 1});;) {
      const min_cost::Weights chord{short_.shortfall - ample_.shortfall, ample_.cost - short_.cost};
      Corner next = cheapest(chord);
      if (chord[0] * (next.cost - short_.cost) + chord[1] * (next.shortfall - short_.shortfall) ==
          0)
        return;
      (next.shortfall > 0 ? short_ : ample_) = std::move(next);
    }
  }

  /// A period's price is the reduced cost of a spare worker in it.
  [[nodiscard]] Bound bound() const {
    const std::size_t count = problem_.need.size();
    Bound bound{cost_weight_, 1, std::vector<Rational>(count)};
    for (std::size_t at = 0; at < count; ++at) {
      const std::size_t lane = problem_.shifts.size() + at;
      Rational& price = bound.prices[(at + first_) % count];
      price = weights_[1] * flow_.cost[1].sign(lane) + potentials_.get(flow_.tail[lane]) -
              potentials_.get(flow_.head[lane]);
      price /= weights_[0];
    }
    return bound;
  }

  /// All flows between the two ends of the chord are as cheap under the multiplier. This goes from
  /// the short one towards the other, cycle by cycle, and fails if it cannot stop just in time.
  [[nodiscard]] std::optional<std::vector<BigInt>> workers() {
    std::vector<BigInt> amounts(flow_.lane_count());
    const bool is_whole = ample_.shortfall == 0 || short_.shortfall <= 0;
    for (Index lane = 0; lane < amounts.size(); ++lane)
      (is_whole ? ample_ : short_).flow.copy_to(lane, amounts[lane]);
    if (!is_whole && !make_up(amounts, short_.shortfall)) return std::nullopt;
    amounts.resize(problem_.shifts.size());
    return amounts;
  }

 private:
  struct Corner {
    Integers flow;
    BigInt cost;
    BigInt shortfall;
  };

  Corner cheapest(const min_cost::Weights& weights) {
    Optimum optimum = simplex_.minimise({weights}, watch_);
    weights_ = weights;
    potentials_ = std::move(optimum.potentials[0]);
    const BigInt cost = optimum.flow.dot(flow_.cost[0]);
    const BigInt shortfall = optimum.flow.dot(flow_.cost[1]) + last_need_;
    return {std::move(optimum.flow), cost, shortfall};
  }

  bool make_up(std::vector<BigInt>& amounts, BigInt shortfall) {
    std::vector<BigInt> change(amounts.size());
    std::vector<Indices> onward(flow_.node_count());
    for (Index lane = 0; lane < change.size(); ++lane) {
      change[lane] = ample_.flow.get(lane) - amounts[lane];
      if (change[lane] != 0)
        onward[(change[lane] > 0 ? flow_.tail : flow_.head)[lane]].push_back(lane);
    }
    for (Index start = 0; start < onward.size();) {
      const Indices cycle = cycle_from(start, change, onward);
      if (cycle.empty()) {
        ++start;
        continue;
      }
      BigInt times = abs(change[cycle[0]]);
      std::int64_t gain = 0;
      for (const Index lane : cycle) {
        times = std::min<BigInt>(times, abs(change[lane]));
        gain -= sgn(change[lane]) * flow_.cost[1].get<std::int64_t>(lane);
      }
      const BigInt taken = gain > 0 ? std::min<BigInt>(times, shortfall / gain) : BigInt(0);
      shortfall -= taken * gain;
      for (const Index lane : cycle) {
        amounts[lane] += sgn(change[lane]) * taken;
        change[lane] -= sgn(change[lane]) * times;
      }
    }
    return shortfall == 0;
  }

  /// A cycle of the circulation `change` that can be reached from the node; empty if it has none.
  Indices cycle_from(Index node, const std::vector<BigInt>& change, std::vector<Indices>& onward) {
    Indices walk;
    Indices left_at(onward.size(), no_index);
    watch_.tick(1 + onward.size() / 64);
    while (left_at[node] == no_index) {
      Indices& lanes = onward[node];
      while (!lanes.empty() && change[lanes.back()] == 0) lanes.pop_back();
      if (lanes.empty()) return {};
      left_at[node] = static_cast<Index>(walk.size());
      walk.push_back(lanes.back());
      node = (change[walk.back()] > 0 ? flow_.head : flow_.tail)[walk.back()];
    }
    return {walk.begin() + left_at[node], walk.end()};
  }

  const Problem& problem_;
  std::size_t first_;
  /// A roster with no idle worker has no more than the total need, so a unit of cost outweighs all.
  BigInt cost_weight_ = problem_.total_need + 1;
  Watch& watch_;
  Transshipment flow_;
  NetworkSimplex simplex_{flow_};
  BigInt last_need_;
  Corner short_;
  Corner ample_;
  min_cost::Weights weights_;
  Integers potentials_;
};

/// Bartholdi, Orlin and Ratliff's method, where the shifts can be put in a circle so that those of
/// each period are a stretch. For a given number of workers, the needs then bound the differences
/// of their running count, which makes those counts the potentials of a flow. The least cost is
/// convex in that number.
class CountFlow {
 public:
  /// `order` is the shifts around the circle. `crews` is by period; empty for one that no shift
  /// has.
  CountFlow(const Problem& problem, Indices order, const std::vector<Stretch>& crews, Watch& watch)
      : problem_(problem), order_(std::move(order)), watch_(watch) {
    const std::size_t count = order_.size();
    const BigInt unlimited = -1;
    const auto at_least = [&](Stretch crew, const BigInt& need) {
      add_lane(flow_, crew.end() % count, crew.start, unlimited, -need,
               crew.end() >= count ? 1 : 0);
    };
    for (std::size_t at = 0; at < crews.size(); ++at) at_least(crews[at], problem.need[at]);
    for (Index at = 0; at < count; ++at) {
      at_least({at, 1}, 0);
      add_lane(flow_, at, (at + 1) % count, unlimited, shift(at).most, at + 1 == count ? -1 : 0);
      add_supply(flow_, shift(at + count - 1).cost - shift(at).cost);
    }
  }

  Plan solve() {
    Trial fewer;
    Trial more = trial(problem_.total_need + 1);
    while (fewer.count + 1 < more.count) {
      Trial middle = trial((fewer.count + more.count) / 2);
      (middle.bound.worker_weight > 0 ? fewer : more) = std::move(middle);
    }
    const bool takes_fewer = fewer.workers && (!more.workers || fewer.cost <= more.cost);
    return {takes_fewer ? fewer.workers : more.workers, {fewer.bound, more.bound}};
  }

 private:
  /// Its bound weighs the workers positively just if more of them may be better.
  struct Trial {
    BigInt count = -1;
    Bound bound{};
    std::optional<std::vector<BigInt>> workers{};
    BigInt cost{};
  };

  [[nodiscard]] const Shift& shift(std::size_t at) const {
    return problem_.shifts[order_[at % order_.size()]];
  }

  Trial trial(const BigInt& count) {
    const Optimum optimum = simplex_.minimise({{1, count}}, watch_);
    Trial found{count, {0, 0, std::vector<Rational>(problem_.need.size())}};
    auto& [cost_weight, worker_weight, prices] = found.bound;
    for (const Index lane : optimum.cycle) {
      if (lane < prices.size()) prices[lane] = 1;
      worker_weight += flow_.cost[1].get(lane);
    }
    if (!optimum.cycle.empty()) return found;

    cost_weight = 1;
    worker_weight = optimum.flow.dot(flow_.cost[1]) - shift(order_.size() - 1).cost;
    for (std::size_t at = 0; at < prices.size(); ++at) prices[at] = optimum.flow.get(at);
    const Integers& running = optimum.potentials[0];
    found.workers.emplace(order_.size());
    for (std::size_t at = 0; at < order_.size(); ++at) {
      BigInt& workers = (*found.workers)[order_[at]];
      workers = (at + 1 < order_.size() ? running.get(at + 1) : BigInt(running.get(0) + count)) -
                running.get(at);
      found.cost += workers * shift(at).cost;
    }
    return found;
  }

  const Problem& problem_;
  Indices order_;
  Watch& watch_;
  Transshipment flow_;
  NetworkSimplex simplex_{flow_};
};

std::optional<Plan> plan_by_duties(const Problem& problem, const std::vector<Stretch>& duties,
                                   Watch& watch) {
  const std::size_t count = problem.need.size();
  std::vector<std::size_t> passing(count);
  for (const Stretch& duty : duties) {
    for (std::size_t at = duty.start + 1; at < duty.end(); ++at)
      ++passing[at < count ? at : at - count];
  }
  const auto first = static_cast<std::size_t>(std::ranges::min_element(passing) - passing.begin());
  const bool is_cut = passing[first] == 0;
  DutyFlow ranked(problem, duties, first, is_cut, watch);
  ranked.solve();
  std::optional<std::vector<BigInt>> workers = ranked.workers();
  if (!workers) return std::nullopt;
  return Plan{std::move(workers), {ranked.bound()}};
}

std::optional<Plan> plan_by_counts(const Problem& problem, const std::vector<Stretch>& duties,
                                   Watch& watch) {
  Indices order(duties.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(
      order, {}, [&](Index at) { return std::pair(duties[at].start, duties[at].length); });
  Lists by_shift;
  for (const Index at : order) by_shift.add(problem.shifts[at].duty);
  const Lists by_period = by_shift.transposed(problem.need.size());
  std::vector<Stretch> crews(by_period.size());
  for (std::size_t at = 0; at < crews.size(); ++at) {
    if (by_period[at].empty()) continue;
    const std::optional<Stretch> crew = stretch_of(by_period[at], order.size());
    if (!crew) return std::nullopt;
    crews[at] = *crew;
  }
  return CountFlow(problem, std::move(order), crews, watch).solve();
}

}  // namespace

std::optional<Plan> plan_by_flows(const Problem& problem, Watch& watch) {
  if (problem.total_need == 0) {
    return Plan{std::vector<BigInt>(problem.shifts.size()),
                {{1, 1, std::vector<Rational>(problem.need.size())}}};
  }
  std::vector<Stretch> duties;
  for (const Shift& shift : problem.shifts) {
    const std::optional<Stretch> duty = stretch_of(shift.duty, problem.need.size());
    if (!duty) return std::nullopt;
    duties.push_back(*duty);
  }
  watch.set_progress("finding the cheapest roster");
  std::optional<Plan> plan = plan_by_duties(problem, duties, watch);
  return plan ? plan : plan_by_counts(problem, duties, watch);
}

}  // namespace fairfront::shifts
