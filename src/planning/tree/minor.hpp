#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "core/columns/column_data.hpp"
#include "core/watch.hpp"
#include "fairfront/network.hpp"

namespace fairfront::planning {

/// Two totals, or their two weights, in the units of the columns.
struct Moments {
  BigInt mean;
  BigInt variance;
};

inline BigInt dot(const Moments& left, const Moments& right) {
  return left.mean * right.mean + left.variance * right.variance;
}

/// What is left to decide of a spanning tree: the network with some edges taken and contracted,
/// and others dropped.
class Minor {
 public:
  struct Choice {
    Moments totals;           ///< Of the whole tree.
    std::vector<ArcId> arcs;  ///< Those that this minor left open.
  };

  /// The whole network, which must outlive it, as must the columns.
  Minor(const Network& network, const Column& mean, const Column& variance);

  /// The least tree by these non-negative weights, then by mean, then by variance. That is a corner
  /// of the frontier. It is a forest if the network is not connected.
  [[nodiscard]] Choice least_tree(const Moments& weights, Watch& watch) const;
  /// All the arcs of the tree.
  [[nodiscard]] std::vector<ArcId> complete(const Choice& choice) const;

  /// A minor with the same least trees for all weights between `first` and `second`. `typical` is
  /// the totals of one of them.
  static std::shared_ptr<const Minor> reduce(std::shared_ptr<const Minor> whole,
                                             const Moments& first, const Moments& second,
                                             const Moments& typical, Watch& watch);

 private:
  struct Edge {
    ArcId arc;
    std::uint32_t from;
    std::uint32_t to;
  };

  explicit Minor(std::shared_ptr<const Minor> parent);
  template <class Int>
  [[nodiscard]] std::vector<std::uint32_t> least_forest(const Moments& weights, Watch& watch) const;
  [[nodiscard]] Moments totals_with(const std::vector<ArcId>& arcs) const;

  const detail::ColumnData& mean_;
  const detail::ColumnData& variance_;
  std::size_t tree_size_;
  std::size_t node_count_ = 0;
  std::vector<Edge> edges_;
  std::vector<ArcId> taken_;  // besides those of `parent_`
  Moments taken_totals_;      // with those of `parent_`
  std::shared_ptr<const Minor> parent_;
};

}  // namespace fairfront::planning
