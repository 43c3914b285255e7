#pragma once

// The primal network simplex method on exact integers, with two costs.

#include <functional>
#include <memory>
#include <vector>

#include "core/watch.hpp"
#include "kernels/simplex/basis.hpp"

namespace fairfront::min_cost {

/// The pivots of a sweep.
struct SweepRecord {
  Pushes pushes;
  /// Each lane that entered or left the tree, as often as it did; artificial ones too.
  std::vector<Index> exchanged;
};

/// Told at each new corner what the way from the last one added to the two totals.
using ReachCorner = std::function<void(const std::array<BigInt, 2>& gain)>;

/// Keeps its basis from call to call, also when one is stopped. `problem` must outlive it.
class NetworkSimplex {
 public:
  explicit NetworkSimplex(const Transshipment& problem) : problem_(problem) {}

  /// Minimises the first objective, then among its optima the next, and so on.
  Optimum minimise(const std::vector<Weights>& objectives, Watch& watch);

  /// From a basis that minimises the first cost and then the second, moves through every corner of
  /// the frontier, to the optimum of the second cost. At a corner, the tree is optimal for the
  /// edge that led to it. The result has no flow. `record` may be null.
  Optimum sweep(SweepRecord* record, const ReachCorner& reach, Watch& watch);

  /// Null until a call has made one.
  [[nodiscard]] const Basis* basis() const { return basis_.get(); }
  [[nodiscard]] std::size_t pivot_count() const { return pivot_count_; }

 private:
  const Transshipment& problem_;
  std::unique_ptr<Basis> basis_;
  std::size_t pivot_count_ = 0;
};

}  // namespace fairfront::min_cost
