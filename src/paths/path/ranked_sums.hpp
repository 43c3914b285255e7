#pragma once

// Sums in their order of rank, as one number: each has bits of its own, enough for any route, so
// that comparing the numbers compares the sums lexicographically. One hierarchy then serves them.

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "paths/path/solver.hpp"

namespace fairfront::paths {

/// The values from several origins to the same destinations. Each thread has its own.
class RowSweep {
 public:
  virtual ~RowSweep() = default;

  /// A row for each of up to `hierarchy::sweep_lanes` origins. Those of its `others` that are
  /// infeasible lack their reason.
  virtual std::vector<PathRow> rows(std::span<const NodeId> origins, Watch& watch) = 0;
};

class RankedSums : public Solver {
 public:
  /// False until `prepare` has found a hierarchy worth building.
  [[nodiscard]] virtual bool has_hierarchy() const = 0;
  /// It needs that hierarchy.
  [[nodiscard]] virtual std::unique_ptr<RowSweep> sweep_to(std::span<const NodeId> destinations,
                                                           Watch& watch) const = 0;
};

/// Null unless the problem needs no labels, and has only sums that fit 128 bits together.
std::unique_ptr<RankedSums> make_ranked_sums(const Problem& problem);

}  // namespace fairfront::paths
