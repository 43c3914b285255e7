#pragma once

// A covering problem in the course of being reduced.

#include <cstdint>
#include <vector>

#include "kernels/set_cover/set_cover.hpp"

namespace fairfront::cover {

struct Matrix {
  Lists rows;     ///< The columns of each row.
  Lists columns;  ///< The rows of each column, in order.
  Indices ids;    ///< Each column's number in the question.
  /// The rows' multipliers in the Lagrangian bound, which a part inherits. Empty at first.
  std::vector<float> prices;

  Matrix() = default;
  Matrix(const Lists& row_lists, std::size_t column_count);

  /// Leaves out columns that cover none of the rows kept, too.
  [[nodiscard]] Matrix part(const Flags& keep_row, Flags keep_column) const;
  /// The rows that are connected by shared columns, smallest first; nothing if all are.
  [[nodiscard]] std::vector<Matrix> components() const;
};

/// Drops dominated rows and columns, and moves the ids of the columns that every cover needs to
/// `chosen`. False if a row has no column. `successor`, if given, gets for each column dropped the
/// one that dominates it, by id.
bool reduce(Matrix& matrix, Indices& chosen, Watch& watch, Indices* successor = nullptr);

/// The positions of the lists, shortest first.
Indices by_length(const Lists& lists);

}  // namespace fairfront::cover
