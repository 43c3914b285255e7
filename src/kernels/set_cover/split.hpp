#pragma once

// How the branch and bound divides a covering problem.

#include <memory>
#include <vector>

#include "kernels/set_cover/bound.hpp"

namespace fairfront::cover {

/// To cover a part of a matrix that its siblings share, with some columns chosen already.
struct Subproblem {
  std::shared_ptr<const Matrix> matrix;
  Flags keep_row;
  Flags keep_column;
  Indices chosen;
  /// The work that its lesser components may take before it waits for another turn.
  std::int64_t allowance = 10'000'000;

  static Subproblem whole(Matrix matrix, Indices chosen);
};

/// The columns whose reduced cost is at most `room`.
Flags affordable_columns(const Bound& bound, std::int64_t room);

/// Subproblems of which one has a cover if the matrix has one of `most` columns, likeliest first.
std::vector<Subproblem> split(Matrix matrix, const Indices& chosen, const Bound& bound,
                              std::size_t most);

}  // namespace fairfront::cover
