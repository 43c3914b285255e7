#pragma once

// Branch and bound on the peak, for discrete and continuous settings alike.

#include <algorithm>
#include <functional>
#include <optional>
#include <utility>
#include <vector>

#include "core/turns/legal_network.hpp"
#include "core/watch.hpp"
#include "kernels/dijkstra.hpp"

namespace fairfront::paths {

template <class Cost>
struct Setting {
  Cost peak{};
  Cost rate{};
  Cost fixed{};
  double x = 0;
};

template <class Cost>
struct Tuned {
  Cost total{};
  Setting<Cost> whole{};  ///< The greatest peak and the two sums.
  std::vector<ArcId> arcs{};
  std::vector<Setting<Cost>> settings{};
};

/// A route whose peak lies in [low, high] costs at least its length when each arc weighs
/// `low * rate + fixed` at its best setting with a peak up to `high`. Halving the interval only
/// raises those weights, so each search is an A* on the distances of the one before, in the other
/// direction, and keeps to the nodes that could still beat the best route. Those soon are few.
///
/// `Model` has:
/// - `Cost`, and `is_exact`;
/// - `best(arc, low, high)`, that setting if there is one;
/// - `cutoff(best, low)`, the bound from which an interval is of no more interest;
/// - unless it is exact, `end_weights(arc, low, high)`: the values at both ends of a line that
///   stays below the arc's cost over the interval.
template <class Model>
class PeakSearch {
 public:
  using Cost = typename Model::Cost;

  /// The model and the routes found have the user's arcs.
  PeakSearch(const LegalNetwork& roads, Model& model, NodeId source, NodeId target, Watch& watch)
      : roads_(roads),
        network_(roads.network().data()),
        model_(model),
        source_(source),
        target_(target),
        watch_(watch) {}

  /// `show_standing` is called before each step.
  void run(const Cost& greatest_peak, const std::function<void()>& show_standing) {
    guide_.resize(network_.names.size());
    Interval all{.low = Cost(0), .high = greatest_peak};
    for (Guide& guide : guide_) guide.stamp = stamp_;
    if (explore(all)) open_.push_back(std::move(all));
    while (!open_.empty()) {
      show_standing();
      // It stays on the stack until its halves are there, so that `bound` holds at any moment.
      std::vector<Interval> halves = split(open_.back());
      open_.pop_back();
      if (halves.size() == 2 && halves[0].bound <= halves[1].bound) std::swap(halves[0], halves[1]);
      for (Interval& half : halves) open_.push_back(std::move(half));
    }
  }

  [[nodiscard]] const std::optional<Tuned<Cost>>& best() const { return best_; }

  /// What no route in the intervals that a stop has left open can beat.
  [[nodiscard]] Cost bound() const {
    if (open_.empty()) return Cost(0);
    Cost least = best_->total;
    for (const Interval& interval : open_) least = std::min(least, interval.bound);
    return least;
  }

 private:
  struct Interval {
    Cost low;
    Cost high;
    bool is_forward = true;
    Cost bound{};
    std::vector<std::pair<NodeId, Cost>> corridor{};  // with distances from where it began
  };

  struct Guide {
    Cost distance{};
    std::size_t stamp = 0;  // `stamp_` inside the corridor
  };

  [[nodiscard]] bool is_beaten(const Cost& bound, const Cost& low) const {
    return best_ && bound >= model_.cutoff(*best_, low);
  }

  std::vector<Interval> split(const Interval& whole) {
    std::vector<Interval> halves;
    Cost middle = whole.low + (whole.high - whole.low) / 2;
    if (is_beaten(whole.bound, whole.low)) return halves;
    if constexpr (!Model::is_exact) {
      if (middle <= whole.low || middle >= whole.high || is_beaten_at_both_ends(whole))
        return halves;
    }
    ++stamp_;
    for (const auto& [node, distance] : whole.corridor) guide_[node] = {distance, stamp_};
    Interval lower{whole.low, middle, !whole.is_forward};
    Interval upper{middle + Cost(Model::is_exact ? 1 : 0), whole.high, !whole.is_forward};
    if (explore(lower)) halves.push_back(std::move(lower));
    // An interval that was narrowed to one peak is its own lower half, and that search ends it.
    if (upper.low <= upper.high && explore(upper)) halves.push_back(std::move(upper));
    return halves;
  }

  /// Settles the nodes of the guide's corridor through which a route may still beat the best.
  template <class Weigh, class Visit>
  void sweep(const Interval& interval, const Weigh& weigh, const Visit& visit) {
    const NodeId start = interval.is_forward ? source_ : target_;
    const NodeId goal = interval.is_forward ? target_ : source_;
    const Adjacency& links = interval.is_forward ? network_.out : network_.in;
    search_.restart(guide_.size());
    search_.reach(start, guide_[start].distance, no_arc);
    for (NodeId node{}; (node = search_.settle_next()) != no_node;) {
      watch_.tick();
      const Cost estimate = search_.cost(node);
      if (is_beaten(estimate, interval.low)) return;
      const Cost distance = estimate - guide_[node].distance;
      visit(node, distance, node == goal);
      if (node == goal || (network_.is_zone(node) && node != start)) continue;
      for (const auto [next, arc] : links[node]) {
        if (guide_[next].stamp != stamp_) continue;
        if (!Model::is_exact && search_.is_settled(next)) continue;
        if (const std::optional<Cost> weight = weigh(roads_.original(arc))) {
          // Rounding alone can make the estimate fall.
          search_.reach(next, std::max<Cost>(estimate, distance + *weight + guide_[next].distance),
                        arc);
        }
      }
    }
  }

  /// Finds the bound and the corridor, and narrows a discrete interval to the peaks met in it.
  /// False if nothing better lies in it.
  bool explore(Interval& interval) {
    bool has_route = false;
    Cost least = interval.high;
    Cost greatest = interval.low;
    const auto weigh = [&](ArcId arc) -> std::optional<Cost> {
      const std::optional<Setting<Cost>> setting = model_.best(arc, interval.low, interval.high);
      if (!setting) return std::nullopt;
      if (!Model::is_exact || setting->peak < interval.low) {
        return Cost(interval.low * setting->rate + setting->fixed);
      }
      least = std::min(least, setting->peak);
      greatest = std::max(greatest, setting->peak);
      return Cost(setting->peak * setting->rate + setting->fixed);
    };
    sweep(interval, weigh, [&](NodeId node, const Cost& distance, bool is_goal) {
      interval.corridor.emplace_back(node, distance);
      if (!is_goal) return;
      has_route = true;
      interval.bound = distance;
      retune(nodes_to(node, interval.is_forward), interval);
    });
    if constexpr (Model::is_exact) {
      if (least > greatest) return false;
      interval.low = least;
      interval.high = greatest;
    }
    return has_route && !is_beaten(interval.bound, interval.low);
  }

  /// The plain bound errs by the width of the interval, and this one by its square.
  bool is_beaten_at_both_ends(const Interval& interval) {
    ++stamp_;
    for (const auto& entry : interval.corridor) guide_[entry.first] = {Cost(0), stamp_};
    bool has_route = false;
    for (std::size_t end = 0; end < 2 && !has_route; ++end) {
      const auto weigh = [&](ArcId arc) -> std::optional<Cost> {
        const auto weights = model_.end_weights(arc, interval.low, interval.high);
        return weights ? std::optional((*weights)[end]) : std::nullopt;
      };
      sweep(interval, weigh, [&](NodeId, const Cost&, bool is_goal) { has_route |= is_goal; });
    }
    return !has_route;
  }

  /// The route that the last search found, from the source on.
  [[nodiscard]] std::vector<NodeId> nodes_to(NodeId goal, bool is_forward) const {
    std::vector<NodeId> nodes = {goal};
    for (ArcId arc{}; (arc = search_.via(nodes.back())) != no_arc;) {
      nodes.push_back(network_.other_end(arc, nodes.back()));
    }
    if (is_forward) std::ranges::reverse(nodes);
    return nodes;
  }

  /// Tries the route at both ends of the interval, then closes in on a good peak between them.
  void retune(const std::vector<NodeId>& nodes, const Interval& interval) {
    tune(nodes, interval.low);
    Cost centre = interval.high;
    Cost total = *tune(nodes, centre);
    Cost step = interval.high - interval.low;
    for (int round = 0; round < retuning_rounds; ++round) {
      step /= 2;
      if (step == 0) return;
      for (const Cost& peak : {Cost(centre - step), Cost(centre + step)}) {
        if (peak > interval.high || peak < interval.low) continue;
        if (const std::optional<Cost> tried = tune(nodes, peak); tried && *tried < total) {
          total = *tried;
          centre = peak;
        }
      }
    }
  }

  /// Gives each step its best setting for that peak, and keeps the result if it is the best yet.
  std::optional<Cost> tune(const std::vector<NodeId>& nodes, const Cost& peak) {
    Tuned<Cost> tuned;
    for (std::size_t at = 1; at < nodes.size(); ++at) {
      watch_.tick();
      std::optional<Setting<Cost>> chosen;
      ArcId chosen_arc = no_arc;
      for (const auto [next, arc] : network_.out[nodes[at - 1]]) {
        if (next != nodes[at]) continue;
        std::optional<Setting<Cost>> one = model_.best(roads_.original(arc), peak, peak);
        if (!one) continue;
        if (chosen && peak * chosen->rate + chosen->fixed <= peak * one->rate + one->fixed)
          continue;
        chosen = std::move(one);
        chosen_arc = roads_.original(arc);
      }
      if (!chosen) return std::nullopt;
      tuned.whole.peak = std::max(tuned.whole.peak, chosen->peak);
      tuned.whole.rate += chosen->rate;
      tuned.whole.fixed += chosen->fixed;
      tuned.arcs.push_back(chosen_arc);
      tuned.settings.push_back(std::move(*chosen));
    }
    Cost total = tuned.total = tuned.whole.peak * tuned.whole.rate + tuned.whole.fixed;
    if (!best_ || total < best_->total ||
        (total == best_->total && tuned.whole.peak < best_->whole.peak)) {
      best_ = std::move(tuned);
    }
    return total;
  }

  /// Retuning only finds a good route early, and each round gains less than the one before.
  static constexpr int retuning_rounds = 6;

  const LegalNetwork& roads_;
  const detail::NetworkData& network_;
  Model& model_;
  NodeId source_;
  NodeId target_;
  Watch& watch_;
  Dijkstra<Cost> search_;
  NodeVector<Guide> guide_;
  std::size_t stamp_ = 1;
  std::vector<Interval> open_;
  std::optional<Tuned<Cost>> best_;
};

}  // namespace fairfront::paths
