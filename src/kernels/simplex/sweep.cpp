// The parametric network simplex: the optimum of first + λ second, as λ grows from 0.

#include <algorithm>
#include <numeric>
#include <span>
#include <utility>

#include "kernels/simplex/network_simplex.hpp"

namespace fairfront::min_cost {

namespace {

/// A lane enters at the λ where its reduced cost reaches 0. Only those that do so before a horizon
/// are queued, and one addition tells which they are: their reduced cost there is negative.
///
/// A pivot brings that λ forward only for lanes that cross its cut in one direction. The others
/// keep a place in the queue that is too early, and are put back then. And most lanes are far from
/// due: each shares out its reduced cost between its ends, and a node's lanes are looked at only
/// once its potential has moved by more than the least of its shares.
template <class Int>
class Sweep {
 public:
  Sweep(const Transshipment& problem, Basis& basis)
      : problem_(problem),
        basis_(basis),
        begin_(problem.node_count() + 2),
        ends_(2 * std::size_t{problem.lane_count()}),
        place_(ends_.size()),
        nodes_(problem.node_count() + 1),
        queued_(problem.lane_count()),
        in_tree_(problem.lane_count() + nodes_.size()),
        restless_(nodes_.size()) {
    const std::vector<Int> first = potentials(0);
    const std::vector<Int> second = potentials(1);
    for (std::size_t node = 0; node < nodes_.size(); ++node) {
      nodes_[node].potential = {first[node], -second[node]};
    }
    for (const Index lane : basis.tree()) in_tree_[lane] = true;
    for (Index lane = 0; lane < problem.lane_count(); ++lane) {
      ++begin_[basis.from(lane) + 1];
      ++begin_[basis.to(lane) + 1];
    }
    std::partial_sum(begin_.begin(), begin_.end(), begin_.begin());
    split_ = begin_;
    std::vector<Index> back(begin_.begin() + 1, begin_.end());
    for (Index lane = 0; lane < problem.lane_count(); ++lane) {
      put(split_[basis.from(lane)]++, {basis.to(lane), 2 * lane});
      put(--back[basis.to(lane)], {basis.from(lane), 2 * lane + 1});
    }
  }

  Optimum run(SweepRecord* record, const ReachCorner& reach, std::size_t& pivot_count,
              Watch& watch) {
    std::array<BigInt, 2> gain;
    Ratio now{0, 1};
    const auto finish_step = [&] {
      if (gain[1] == 0) return;
      reach(gain);
      gain[0] = gain[1] = 0;
    };
    while (!queue_.empty() || horizon_.fall != 0) {
      if (queue_.empty()) {
        watch.tick(problem_.lane_count() / 64);
        move_horizon();
        continue;
      }
      std::pop_heap(queue_.begin(), queue_.end());
      const auto [due, lane] = std::move(queue_.back());
      queue_.pop_back();
      if (due.rise != queued_[lane].rise || due.fall != queued_[lane].fall) continue;
      queued_[lane] = {};
      const Ratio ratio = ratio_of(lane);
      if (ratio.fall <= 0 || due < ratio) {
        if (ratio.fall > 0 && ratio < horizon_) enqueue(lane);
        continue;
      }
      if (now < ratio) finish_step();
      now = ratio;

      const Basis::Pivot pivot = basis_.pivot(lane, record != nullptr ? &record->pushes : nullptr);
      ++pivot_count;
      if (pivot.leaving == none) return {.cycle = basis_.cycle_of(lane)};
      if (!pivot.degenerate) {
        const BigInt pushed = basis_.pushed();
        gain[0] += pushed * to_big(ratio.rise);
        gain[1] -= pushed * to_big(ratio.fall);
      }
      if (pivot.turned) turn(pivot.leaving);
      if (pivot.moved == none) {
        guard(lane);
        continue;
      }
      in_tree_[lane] = true;
      in_tree_[pivot.leaving] = false;
      if (record != nullptr)
        record->exchanged.insert(record->exchanged.end(), {lane, pivot.leaving});
      watch.tick(1 + shift(pivot.moved, pivot.moved == basis_.to(lane), ratio) / 32);
      if (pivot.leaving < problem_.lane_count()) guard(pivot.leaving);
    }
    finish_step();
    std::vector<Int> last = potentials(1);
    last.pop_back();
    return {.feasible = true, .potentials = {Integers(std::move(last))}};
  }

 private:
  /// λ = rise / fall: what a unit of flow adds to the first cost, and takes from the second.
  struct Ratio {
    Int rise{};
    Int fall{};
    bool operator<(const Ratio& other) const { return rise * other.fall < other.rise * fall; }
  };
  struct Due {
    Ratio ratio;
    Index lane = none;
    bool operator<(const Due& other) const { return other.ratio < ratio; }
  };
  /// One end of a lane: `id` is twice the lane at its `from`, and one more at its `to`.
  struct End {
    Index other = 0;
    Index id = 0;
    Int cost{};  // at the horizon, from `from` to `to`
  };

  struct Node {
    Ratio potential{};
    Int far{};  // the potential at the horizon
    // No lane out of it is due while that stays at or above `low`, and none into it up to `high`.
    Int low{};
    Int high{};
  };

  [[nodiscard]] std::vector<Int> potentials(std::size_t which) const {
    return basis_.potentials([&](Index lane) { return problem_.cost[which].get<Int>(lane); },
                             Int(0));
  }

  [[nodiscard]] Ratio own_ratio(Index lane) const {
    const Int first = problem_.cost[0].get<Int>(lane);
    const Int second = problem_.cost[1].get<Int>(lane);
    return basis_.is_full(lane) ? Ratio{-first, second} : Ratio{first, -second};
  }

  [[nodiscard]] Ratio ratio_of(Index lane) const {
    const Ratio own = own_ratio(lane);
    const Ratio& from = nodes_[basis_.from(lane)].potential;
    const Ratio& to = nodes_[basis_.to(lane)].potential;
    return {own.rise + from.rise - to.rise, own.fall + from.fall - to.fall};
  }

  [[nodiscard]] Int at_horizon(const Ratio& ratio) const {
    return ratio.rise * horizon_.fall - ratio.fall * horizon_.rise;
  }

  void enqueue(Index lane) {
    const Ratio ratio = ratio_of(lane);
    if (queued_[lane].fall != 0 && !(ratio < queued_[lane])) return;
    queued_[lane] = ratio;
    queue_.push_back({ratio, lane});
    std::push_heap(queue_.begin(), queue_.end());
  }

  /// Queues the lane if it is due, and then any move of its ends must be looked at.
  void guard(const End& end, Node& from, Node& to) {
    if (in_tree_[end.id / 2]) return;
    const Int reduced = end.cost + (from.far - to.far);
    if (reduced < 0) enqueue(end.id / 2);
    const Int share = reduced < 0 ? Int(-most_share_) : Int(reduced / 2);
    from.low = std::max<Int>(from.low, from.far - share);
    to.high = std::min<Int>(to.high, to.far + share);
  }

  void guard(Index lane) {
    guard(ends_[place_[2 * lane]], nodes_[basis_.from(lane)], nodes_[basis_.to(lane)]);
  }

  void guard_outward(Index at) {
    for (Index out = begin_[at]; out < split_[at]; ++out) {
      guard(ends_[out], nodes_[at], nodes_[ends_[out].other]);
    }
  }

  /// Also brings the root back to 0, from which it drifts whenever it is on the smaller side.
  void guard_all() {
    const Ratio drift = nodes_.back().potential;
    for (Node& node : nodes_) {
      node.potential.rise -= drift.rise;
      node.potential.fall -= drift.fall;
      node.far = at_horizon(node.potential);
      node.low = node.far - most_share_;
      node.high = node.far + most_share_;
    }
    for (Index at = 0; at < problem_.node_count(); ++at) guard_outward(at);
  }

  /// Goes so far that about one lane in a hundred is due, as judged by a sample.
  void move_horizon() {
    std::vector<Ratio> sample;
    for (Index lane = 0; lane < problem_.lane_count(); lane += 32) {
      Ratio ratio = ratio_of(lane);
      if (ratio.fall > 0 && horizon_ < ratio) sample.push_back(std::move(ratio));
    }
    if (const std::size_t rank = problem_.lane_count() / 3200; rank < sample.size()) {
      const auto chosen = sample.begin() + static_cast<std::ptrdiff_t>(rank);
      std::nth_element(sample.begin(), chosen, sample.end());
      horizon_ = *chosen;
    } else {
      horizon_ = {1, 0};
    }
    for (Index lane = 0; lane < problem_.lane_count(); ++lane) {
      ends_[place_[2 * lane]].cost = ends_[place_[2 * lane + 1]].cost = at_horizon(own_ratio(lane));
    }
    guard_all();
  }

  void put(Index place, End end) {
    place_[end.id] = place;
    ends_[place] = std::move(end);
  }

  /// Follows a lane that has changed direction.
  void turn(Index lane) {
    End start = ends_[place_[2 * lane]];
    End end = ends_[place_[2 * lane + 1]];
    if (start.other == end.other) {  // a loop keeps its places
      ends_[place_[start.id]].cost = ends_[place_[end.id]].cost = -start.cost;
      return;
    }
    const Index first_in = --split_[end.other];
    const Index last_out = split_[start.other]++;
    put(place_[start.id], ends_[first_in]);
    put(place_[end.id], ends_[last_out]);
    put(first_in, {start.other, end.id, -start.cost});
    put(last_out, {end.other, start.id, -end.cost});
  }

  /// Takes the entering lane's reduced cost to 0. Returns how many nodes that took.
  Index shift(Index top, bool holds_end, const Ratio& entering) {
    const bool at_end = holds_end == basis_.is_smaller_side(top);
    const Ratio change = at_end ? entering : Ratio{-entering.rise, -entering.fall};
    const Int far_change = at_horizon(change);
    Index* restless_end = restless_.data();
    const auto move_side = [&](const auto& is_restless) {
      return basis_.visit_smaller_side(top,
                                       [&, nodes = nodes_.data(), change, far_change](Index at) {
                                         Node& node = nodes[at];
                                         node.potential.rise += change.rise;
                                         node.potential.fall += change.fall;
                                         node.far += far_change;
                                         if (is_restless(node)) [[unlikely]] {
                                           *restless_end++ = at;
                                         }
                                       });
    };
    const Index count = at_end ? move_side([](const Node& node) { return node.far < node.low; })
                               : move_side([](const Node& node) { return node.far > node.high; });
    const Ratio& drift = nodes_.back().potential;
    if (drift.rise > most_drift_.rise || drift.rise < -most_drift_.rise ||
        drift.fall > most_drift_.fall || drift.fall < -most_drift_.fall) {
      guard_all();
      return count;
    }
    for (const Index at : std::span(restless_.data(), restless_end)) {
      Node& node = nodes_[at];
      if (at_end) {
        node.low = node.far - most_share_;
        guard_outward(at);
      } else {
        node.high = node.far + most_share_;
        for (Index in = split_[at]; in < begin_[at + 1]; ++in) {
          guard(ends_[in], nodes_[ends_[in].other], node);
        }
      }
    }
    return count;
  }

  const Transshipment& problem_;
  Basis& basis_;
  // The ends at a node: from `begin_` those of lanes out of it, from `split_` those into it.
  std::vector<Index> begin_;
  std::vector<Index> split_;
  std::vector<End> ends_;
  std::vector<Index> place_;

  Ratio horizon_{0, 1};
  Ratio most_drift_{narrow<Int>(problem_.path_bound({1, 0})),
                    narrow<Int>(problem_.path_bound({0, 1}))};
  Int most_share_ = most_drift_.rise * most_drift_.fall;
  std::vector<Node> nodes_;
  std::vector<Due> queue_;
  std::vector<Ratio> queued_;  // by lane: its earliest place in the queue, or 0 over 0
  std::vector<bool> in_tree_;
  std::vector<Index> restless_;
};

}  // namespace

Optimum NetworkSimplex::sweep(SweepRecord* record, const ReachCorner& reach, Watch& watch) {
  // A potential is within three path bounds, drift included, and is multiplied by a horizon;
  // a share of a reduced cost is added to that.
  const BigInt bound = 5 * problem_.path_bound({1, 0}) * problem_.path_bound({0, 1});
  return with_width(width_for(bound), [&]<class Int>(std::type_identity<Int>) {
    return Sweep<Int>(problem_, *basis_).run(record, reach, pivot_count_, watch);
  });
}

}  // namespace fairfront::min_cost
