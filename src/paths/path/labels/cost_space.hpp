#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <type_traits>
#include <vector>

#include "paths/path/problem.hpp"

namespace fairfront::paths {

inline constexpr std::size_t any_size = std::dynamic_extent;

struct DimensionRange {
  std::size_t first = 1;
  std::size_t count = 0;
};

/// The dimensions on which a label must be no worse than a later one at its node to replace it.
DimensionRange compared_dimensions(const Problem& problem);

/// The arithmetic of a problem's cost vectors. A fixed `Size` is the fast case: all dimensions
/// are sums, and all but the first are compared.
template <class CostType, std::size_t Size>
class CostSpace {
 public:
  static constexpr bool is_fixed = Size != any_size;
  using Cost = CostType;
  using Vector =
      std::conditional_t<is_fixed, std::array<Cost, is_fixed ? Size : 1>, std::vector<Cost>>;

  explicit CostSpace(const Problem& problem)
      : dimensions_(problem.dimensions.data()),
        size_(problem.dimensions.size()),
        compared_(compared_dimensions(problem)),
        own_allowance_(zero()) {
    for (std::size_t at = 0; at < size(); ++at) {
      const std::optional<Number>& limit = dimensions_[at].limit;
      own_allowance_[at] = limit ? measure(at).template allowance<Cost>(*limit)
                                 : measure(at).template ceiling<Cost>();
    }
    allowance_ = own_allowance_;
  }

  /// Sets the limits that one query has besides the problem's.
  void tighten(std::span<const Limit> limits, const Problem& problem) {
    allowance_ = own_allowance_;
    for (const Limit& limit : limits) {
      const Measure limited = problem.measure_of(limit.criterion);
      for (std::size_t at = 0; at < size(); ++at) {
        if (!measure(at).measures_the_same(limited)) continue;
        allowance_[at] = std::min(allowance_[at], limited.allowance<Cost>(limit.bound));
      }
    }
  }

  [[nodiscard]] std::size_t size() const { return is_fixed ? Size : size_; }
  [[nodiscard]] const Measure& measure(std::size_t at) const { return dimensions_[at].measure; }
  /// The most that a route may cost. Dropping all that costs more also rules out overflow.
  [[nodiscard]] const Vector& allowance() const { return allowance_; }

  [[nodiscard]] Vector zero() const {
    Vector costs{};
    if constexpr (!is_fixed) costs.resize(size_);
    return costs;
  }

  [[nodiscard]] bool adds(std::size_t at) const {
    return is_fixed || !measure(at).criterion().is_bottleneck();
  }

  [[nodiscard]] Cost combine(std::size_t at, const Cost& left, const Cost& right) const {
    return adds(at) ? left + right : std::max(left, right);
  }

  /// `total` may be one of the other two.
  void combine(const Vector& left, const Vector& right, Vector& total) const {
    for (std::size_t at = 0; at < size(); ++at) total[at] = combine(at, left[at], right[at]);
  }

  void load(ArcId arc, Vector& costs) const {
    for (std::size_t at = 0; at < size(); ++at) costs[at] = measure(at).template cost<Cost>(arc);
  }

  [[nodiscard]] std::span<const Cost> compared(const Vector& costs) const {
    return {costs.data() + compared_.first, compared_.count};
  }

  [[nodiscard]] Values values(std::span<const Cost> costs, const Problem& problem) const {
    std::vector<Value> values;
    values.reserve(problem.by.size());
    for (std::size_t at = 0; at < problem.by.size(); ++at)
      values.push_back(measure(at).value(costs[at]));
    return {problem.names, std::move(values)};
  }

  /// The least cost that `cost` is within a factor of. Only sums have such slack.
  [[nodiscard]] Cost shrunk(std::size_t at, const Cost& cost, const Rational& factor) const {
    if (!measure(at).criterion().is_sum()) return cost;
    return narrow<Cost>(ceil_of(Rational(to_big(cost)) / factor));
  }

 private:
  const Dimension* dimensions_;
  std::size_t size_;
  DimensionRange compared_;
  Vector own_allowance_;
  Vector allowance_;
};

}  // namespace fairfront::paths
