#pragma once

// The Lagrangian bound on the size of a cover. Floating point finds its prices, and integers its
// value.

#include <cstdint>
#include <vector>

#include "kernels/set_cover/matrix.hpp"

namespace fairfront::cover {

/// Every cover has at least `value / unit` columns. To take a column of positive reduced cost, or
/// to leave out one of negative, adds the magnitude of that cost.
struct Bound {
  static constexpr std::int64_t unit = 1 << 20;

  std::int64_t value = 0;
  std::vector<std::int64_t> reduced_costs;
  /// An estimate of each column's part in the best fractional cover.
  std::vector<float> shares{};
  int steps = 0;

  /// How far the bound is below so many columns.
  [[nodiscard]] std::int64_t room(std::size_t most) const {
    return static_cast<std::int64_t>(most) * unit - value;
  }
};

/// The bound of the matrix's prices as they are.
Bound priced_bound(const Matrix& matrix);

/// Improves the prices, until the bound passes `most` or seems unlikely to.
Bound raise_bound(Matrix& matrix, std::size_t most);

}  // namespace fairfront::cover
