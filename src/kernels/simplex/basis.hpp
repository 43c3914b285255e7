#pragma once

// The half of the network simplex that knows flows but no costs.

#include <cstdint>
#include <memory>
#include <vector>

#include "kernels/simplex/transshipment.hpp"

namespace fairfront::min_cost {

/// A spanning tree, with every other lane empty or full. An added root holds it together: the
/// artificial lane `lane_count + v` joins it to node v, and never returns once it has left.
///
/// The tree is strongly feasible: every node can send some flow to the root along it. Pivots keep
/// it so, which rules out cycling under any rule for the entering lane.
class Basis {
 public:
  struct Pivot {
    /// `none` if nothing limits the cycle; the basis is then unchanged.
    Index leaving = none;
    /// The end of the entering lane whose subtree was hung from the other; `none` if it left again.
    Index moved = none;
    /// Whether `is_full(leaving)` changed.
    bool turned = false;
    bool degenerate = false;
  };

  /// The first tree takes those guides that have room for the supplies behind them.
  struct Start {
    /// All nodes, each after the other end of its guide.
    std::vector<Index> order;
    /// By node: a lane at it, or `none`.
    std::vector<Index> guide;
    /// From here on in `order` no cycle but that of a two-way arc can pass a guide, which may
    /// therefore be at either bound.
    std::size_t first_pendant = 0;
  };

  static std::unique_ptr<Basis> make(const Transshipment& problem, const Start& start);
  Basis(const Basis&) = delete;
  Basis& operator=(const Basis&) = delete;
  virtual ~Basis() = default;

  /// Pushes flow from `from(lane)` to `to(lane)` and back through the tree. Any flow that moves
  /// is added to `record`, if that is given.
  virtual Pivot pivot(Index lane, Pushes* record) = 0;
  /// What the latest pivot pushed.
  [[nodiscard]] virtual BigInt pushed() const = 0;
  /// Whether the artificial lanes are all empty.
  [[nodiscard]] virtual bool is_feasible() const = 0;
  [[nodiscard]] virtual Integers flow() const = 0;
  /// The lanes of the cycle that `lane` closes, in order.
  [[nodiscard]] virtual std::vector<Index> cycle_of(Index lane) const = 0;

  /// For a lane in the tree, whether it was full when it entered.
  [[nodiscard]] bool is_full(Index lane) const { return full_[lane] != 0; }
  [[nodiscard]] Index from(Index lane) const {
    return is_full(lane) ? problem_.head[lane] : problem_.tail[lane];
  }
  [[nodiscard]] Index to(Index lane) const {
    return is_full(lane) ? problem_.tail[lane] : problem_.head[lane];
  }
  [[nodiscard]] Index root() const { return problem_.node_count(); }
  [[nodiscard]] std::vector<Index> tree() const { return {above_.begin(), above_.end() - 1}; }

  /// Potentials that give the tree's lanes no reduced cost, with 0 at the root. An artificial lane
  /// costs `penalty` if it leaves the root, else nothing.
  template <class Cost, class CostOf>
  std::vector<Cost> potentials(const CostOf& cost_of, const Cost& penalty) const {
    std::vector<Cost> potential(root() + 1);
    for (Index node = next_[root()]; node != root(); node = next_[node]) {
      const Index lane = above_[node];
      if (lane >= problem_.lane_count()) {
        if (rises_[node] == 0) potential[node] = penalty;
      } else if (rises_[node] != 0) {
        potential[node] = potential[problem_.head[lane]] - cost_of(lane);
      } else {
        potential[node] = potential[problem_.tail[lane]] + cost_of(lane);
      }
    }
    return potential;
  }

  /// Whether `visit_smaller_side` takes the subtree of `top`, rather than all other nodes.
  [[nodiscard]] bool is_smaller_side(Index top) const { return 2 * size_[top] <= root() + 1; }

  /// Walks in from both ends at once, since each step waits for memory. Returns the count.
  template <class Visit>
  [[nodiscard]] Index visit_smaller_side(Index top, const Visit& visit) const {
    const bool inside = is_smaller_side(top);
    const Index count = inside ? size_[top] : root() + 1 - size_[top];
    Index front = inside ? top : next_[last_[top]];
    Index back = inside ? last_[top] : previous_[top];
    for (Index pairs = count / 2; pairs > 0; --pairs) {
      visit(front);
      visit(back);
      front = next_[front];
      back = previous_[back];
    }
    if (count % 2 != 0) visit(front);
    return count;
  }

 private:
  template <class Flow>
  friend class BasisOf;
  explicit Basis(const Transshipment& problem);

  const Transshipment& problem_;
  std::vector<std::uint8_t> full_;
  // By node: the lane to its parent, and whether that lane points at the parent.
  std::vector<Index> above_;
  std::vector<std::uint8_t> rises_;
  // A ring of the nodes in preorder, in which a subtree runs from its top to its `last_`.
  std::vector<Index> next_;
  std::vector<Index> previous_;
  std::vector<Index> last_;
  std::vector<Index> size_;
};

}  // namespace fairfront::min_cost
