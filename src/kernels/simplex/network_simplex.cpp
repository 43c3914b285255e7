#include "kernels/simplex/network_simplex.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "kernels/simplex/first_basis.hpp"

namespace fairfront::min_cost {

namespace {

/// Pivots to the optimum of one objective.
template <class Cost>
class Descent {
 public:
  /// The lanes marked in `settled` keep their flow.
  Descent(const Transshipment& problem, Basis& basis, const Weights& weights,
          const std::vector<bool>& settled)
      : basis_(basis), penalty_(narrow<Cost>(problem.path_bound(weights))) {
    const auto cost_of = [&, first = narrow<Cost>(weights[0]),
                          second = narrow<Cost>(weights[1])](Index lane) {
      Cost cost = 0;
      if (first != 0) cost += first * problem.cost[0].get<Cost>(lane);
      if (second != 0) cost += second * problem.cost[1].get<Cost>(lane);
      return cost;
    };
    potential_ = basis.potentials(cost_of, penalty_);
    moves_.resize(problem.lane_count());
    for (Index lane = 0; lane < moves_.size(); ++lane) {
      if (!settled.empty() && settled[lane]) continue;
      moves_[lane] = {problem.tail[lane], problem.head[lane], cost_of(lane)};
      if (basis.is_full(lane)) moves_[lane].turn();
    }
    block_ = std::max<Index>(64, static_cast<Index>(std::sqrt(moves_.size())));
    shortlist_.resize(most_kept + block_);
  }

  /// Returns a cycle if the objective has no least value.
  std::vector<Index> run(std::size_t& pivot_count, Watch& watch) {
    for (Index lane = choose(); lane != none; lane = choose()) {
      const Cost saving = reduced(lane);
      const Basis::Pivot pivot = basis_.pivot(lane, nullptr);
      if (pivot.leaving == none) return basis_.cycle_of(lane);
      ++pivot_count;
      Index work = block_;
      if (pivot.moved != none) {
        const bool at_end = pivot.moved == moves_[lane].to;
        work +=
            shift(pivot.moved, at_end == basis_.is_smaller_side(pivot.moved) ? saving : -saving);
      }
      if (pivot.turned) moves_[pivot.leaving].turn();
      watch.tick(1 + work / 256);
    }
    return {};
  }

  /// Marks the lanes whose flow is the same in every optimum.
  void settle(std::vector<bool>& settled) const {
    settled.resize(moves_.size());
    for (Index lane = 0; lane < moves_.size(); ++lane) {
      if (reduced(lane) != 0) settled[lane] = true;
    }
  }

  Integers take_potentials() {
    level();
    potential_.pop_back();
    return Integers(std::move(potential_));
  }

 private:
  /// A longer shortlist is cut to half of this, so that cutting is rare.
  static constexpr Index most_kept = 32;

  /// A lane, in the direction in which its flow can change.
  struct Move {
    Index from = 0;
    Index to = 0;
    Cost cost{};

    void turn() {
      std::swap(from, to);
      cost = -cost;
    }
  };
  struct Candidate {
    Cost reduced{};
    Index lane = none;
  };

  [[nodiscard]] Cost reduced(Index lane) const {
    const Move& move = moves_[lane];
    return move.cost + potential_[move.from] - potential_[move.to];
  }

  /// The best of the next block of lanes and of the runners-up from earlier blocks.
  Index choose() {
    Candidate* const list = shortlist_.data();
    Index count = 0;
    const auto consider = [&](Index lane) {
      list[count] = {reduced(lane), lane};
      count += static_cast<Index>(list[count].reduced < 0);
    };
    for (Index at = 0; at < kept_; ++at) consider(list[at].lane);
    const auto lanes = static_cast<Index>(moves_.size());
    for (Index seen = 0; seen < lanes;) {
      const Index end = std::min(lanes, cursor_ + block_);
      for (Index lane = cursor_; lane < end; ++lane) consider(lane);
      seen += end - cursor_;
      cursor_ = end == lanes ? 0 : end;
      if (count > 0) break;
    }
    if (count == 0) return none;
    const auto better = [](const Candidate& left, const Candidate& right) {
      return left.reduced < right.reduced;
    };
    kept_ = count;
    if (count > most_kept) {
      kept_ = most_kept / 2;
      std::nth_element(list, list + kept_, list + count, better);
    }
    return std::min_element(list, list + kept_, better)->lane;
  }

  Index shift(Index top, const Cost& amount) {
    Cost* const potential = potential_.data();
    const Index count = basis_.visit_smaller_side(
        top, [potential, amount](Index node) { potential[node] += amount; });
    if (potential_.back() > penalty_ || potential_.back() < -penalty_) level();
    return count;
  }

  /// Brings the root back to 0, from which it drifts whenever it is on the smaller side.
  void level() {
    const Cost drift = potential_.back();
    for (Cost& potential : potential_) potential -= drift;
  }

  Basis& basis_;
  Cost penalty_;
  std::vector<Move> moves_;
  std::vector<Cost> potential_;
  std::vector<Candidate> shortlist_;
  Index block_ = 0;
  Index kept_ = 0;
  Index cursor_ = 0;
};

}  // namespace

Optimum NetworkSimplex::minimise(const std::vector<Weights>& objectives, Watch& watch) {
  if (!basis_) basis_ = first_basis(problem_, objectives.front(), watch);
  Optimum optimum;
  std::vector<bool> settled;
  for (const Weights& weights : objectives) {
    watch.tick(problem_.lane_count() / 64);
    // In path bounds: 2 for a potential, 3 for a reduced cost, and 4 for the root's drift.
    with_width(width_for(4 * problem_.path_bound(weights)),
               [&]<class Cost>(std::type_identity<Cost>) {
                 Descent<Cost> descent(problem_, *basis_, weights, settled);
                 optimum.cycle = descent.run(pivot_count_, watch);
                 if (&weights != &objectives.back()) descent.settle(settled);
                 optimum.potentials.push_back(descent.take_potentials());
               });
    if (!optimum.cycle.empty()) return optimum;
    optimum.feasible = basis_->is_feasible();
    if (!optimum.feasible) break;
  }
  optimum.flow = basis_->flow();
  return optimum;
}

}  // namespace fairfront::min_cost
