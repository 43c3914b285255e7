#pragma once

#include <cstdint>
#include <vector>

#include "kernels/set_cover/matrix.hpp"

namespace fairfront::cover {

/// A local search over sets of a fixed size. Each step covers one bare row by the best swap, and
/// rows gain weight while they stay bare, which drives the search out of local optima.
class SwapSearch {
 public:
  /// `matrix` must outlive it and have no empty row. `most` is at least 1.
  SwapSearch(const Matrix& matrix, std::size_t most, const Indices& start);

  /// Goes on for about so many visits to entries of the matrix. True once all rows are covered.
  bool run(std::int64_t work, Watch& watch);
  /// By id.
  [[nodiscard]] Indices columns() const;

 private:
  struct Row {
    std::int64_t weight = 1;
    Index covers = 0;
    Index slots = 0;  // the exclusive or of those that cover it, so the owner if there is one
    Index bare_at = 0;
  };
  struct Swap {
    Index column = 0;
    Index slot = 0;
  };

  void open(Index column, Index slot);
  void close(Index slot);
  Swap best_swap(Index bare_row);
  std::size_t random_below(std::size_t count);

  const Matrix& matrix_;
  std::size_t most_;
  std::vector<Row> rows_;
  Indices bare_;
  Indices open_;                        // the column in each slot
  std::vector<std::int64_t> loss_;      // by slot: the weight that it alone covers
  std::vector<std::int64_t> regained_;  // by slot: scratch, all 0 between uses
  Indices touched_;
  std::vector<std::int64_t> frozen_until_;  // by column: the step
  std::int64_t step_ = 0;
  std::int64_t work_ = 0;
  std::uint64_t seed_ = 1;
};

}  // namespace fairfront::cover
