#pragma once

// Many queries on one router: lists of pairs, and matrices.

#include <functional>
#include <span>
#include <string>
#include <vector>

#include "paths/path/router.hpp"

namespace fairfront::paths {

using Receive = std::function<void(std::size_t, PathResult)>;

/// One call, whose limits hold for all its queries.
struct Batch {
  const Router& router;
  const RunOptions& run;
  Watch& watch;
};

struct Matrix {
  std::vector<NodeId> origins;
  std::vector<NodeId> destinations;
};

Workload workload_of(std::span<const Ends> queries);
/// It counts a search that serves a whole row as a few queries.
Workload workload_of(const Matrix& matrix, const Router& router);

void answer_pairs(const Batch& batch, std::span<const Ends> queries, const Receive& receive);
/// These two end with the first answer that is stopped, since there may be millions more.
void answer_cells(const Batch& batch, const Matrix& matrix, const Receive& receive);
void answer_rows(const Batch& batch, const Matrix& matrix, const std::vector<std::string>& names,
                 const std::function<void(std::size_t, PathRow)>& receive);

}  // namespace fairfront::paths
