#pragma once

// Lagrangian bounds, as in Handler and Zang's method for constrained shortest paths. No route from
// a node weighs less than its shortest path under the same weights, so a label that would then
// weigh more than every vector that can still be an answer leads to none.

#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <vector>

#include "core/adjacency.hpp"
#include "core/watch.hpp"
#include "kernels/dijkstra.hpp"
#include "paths/path/problem.hpp"

namespace fairfront::paths {

/// Sharper bounds for a long search over two sums. The least of each sum alone promises an ideal
/// point that no route has. The least of a few weighted sums shows how near a label can really
/// come, and the routes that have them show what it must beat. All costs are excesses over the
/// ideal point.
class SlopeBounds {
 public:
  using Pair = std::array<std::int64_t, 2>;

  struct Step {
    Pair excess;
    NodeId node;
  };

  struct Question {
    Ends ends;
    std::size_t node_count;
    /// Appends the steps out of a node that no label reaches with less than that first excess.
    std::function<void(NodeId, std::int64_t, std::vector<Step>&)> list_steps;
    /// A guess at the end of what is left of the front, on the side of the small first sums.
    Pair first_end;
    /// The whole front, or else the lexicographic optimum.
    bool wants_many;
  };

  /// Each slope costs a shortest-path search, and a test of every label. On roads, more than these
  /// prune too little to repay that.
  static constexpr std::size_t slopes_for_a_limit = 6;
  static constexpr std::size_t slopes_for_a_front = 14;
  /// Weighted sums of excesses up to this fit 64 bits.
  static constexpr std::int64_t most_excess = std::int64_t{1} << 44;

  /// No answer has more than `most`, which this and `admits` may lower.
  void build(const Question& question, Pair& most, Watch& watch);

  /// False if no route that goes on from the label is an answer. Labels come in order.
  bool admits(NodeId node, const Pair& excess, Pair& most);

 private:
  struct Slope {
    Pair weights;
    /// The least weighted sum of a route, and the most that an answer which it watches can have.
    std::int64_t least;
    std::int64_t most = 0;

    [[nodiscard]] std::int64_t weigh(const Pair& costs) const {
      return weights[0] * costs[0] + weights[1] * costs[1];
    }
  };

  /// A stretch of the first sum.
  struct Band {
    std::int64_t least_second;  // of the routes known in it
    std::size_t slope;          // the one that watches it
  };

  void find_corridor(const Question& question, const Pair& most, Watch& watch);
  /// Adds the slope of a chord, and returns the costs of the best route by it.
  Pair add_slope(const Pair& left, const Pair& right, const Pair& most, Watch& watch);
  void close_in_on_limit(Pair left, Pair& most, Watch& watch);
  void spread_over_front(const Pair& left, const Pair& most, Watch& watch);
  void note_route(const Pair& costs);
  void tighten(std::int64_t least_first, const Pair& most);

  bool wants_many_ = false;
  Dijkstra<std::int64_t> search_;
  NodeVector<NodeId> place_;  // in the corridor of nodes that a label can reach; the source is 0
  NodeId target_{};
  NodeLists<Step> steps_in_;

  std::vector<Slope> slopes_;
  std::size_t most_slopes_ = 0;
  std::vector<Pair> rests_;  // for each place and slope, the costs of the best way to the target

  std::vector<Band> bands_;
  int band_bits_ = 0;
  std::size_t labels_until_tightening_ = 0;
};

}  // namespace fairfront::paths
