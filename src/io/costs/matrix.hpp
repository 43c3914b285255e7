#pragma once

// A matrix of costs. In the tables that these give, the first column names the sites, and each
// other one is a client.

#include <string>

#include "io/table/sheet.hpp"

namespace fairfront::io {

/// Whether the rows below the header have distinct labels, and else only numbers.
bool has_matrix_shape(OpenSheet open, Input& input);

/// `is_guess` unless the user has said that it is a matrix.
Table sheet_to_matrix(OpenSheet open, Input& input, bool is_guess);

/// Where a matrix comes from, beyond its cells.
struct MatrixOrigin {
  /// What the rows are called, if anything.
  std::string corner{};
  bool is_guess = false;
  /// A pivot table has no cell for a pair that has no cost.
  bool is_pivot = false;
};

/// Leaves out totals, fills in a blank diagonal or half, and makes the rows the sites. Its source
/// says what was done. A guess that the table does not bear out is a warning or an `Error`.
Table complete_matrix(const Table& matrix, const MatrixOrigin& origin, Watch& watch);

/// Whether rows under this heading are sites.
bool names_sites(std::string_view corner);

}  // namespace fairfront::io
