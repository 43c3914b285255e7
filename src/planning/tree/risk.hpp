#pragma once

#include "core/exact.hpp"
#include "fairfront/tree.hpp"

namespace fairfront::planning {

/// A normal cost.
struct Normal {
  Rational mean;
  Rational variance;
};

/// The aim of `budget` or `confidence`. The costs that are no better than a tree within the budget
/// form a convex set, so no point of a triangle is better than all its corners.
class Risk {
 public:
  /// An `Error` if the budget or the confidence makes no sense.
  explicit Risk(const TreeOptions& options);

  [[nodiscard]] bool is_better(const Normal& left, const Normal& right) const;
  /// Adds the `probability` or the `budget`.
  void add_value(const Normal& cost, Values& values) const;

 private:
  [[nodiscard]] mpf_class budget_of(const Normal& cost) const;

  std::optional<Rational> budget_;
  double deviations_ = 0;  // above the mean, for the confidence
};

}  // namespace fairfront::planning
