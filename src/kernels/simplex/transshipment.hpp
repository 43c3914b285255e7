#pragma once

// The form in which the minimum-cost kernels take a problem and give an answer.

#include <array>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <type_traits>
#include <utility>
#include <vector>

#include "core/exact.hpp"

namespace fairfront::min_cost {

using Index = std::uint32_t;
inline constexpr Index none = std::numeric_limits<Index>::max();

/// Integers of any size, on 64 bits for as long as all fit.
class Integers {
 public:
  Integers() = default;
  template <class Int>
  explicit Integers(std::vector<Int> values) {  // NOLINT(performance-*): narrow ones are moved
    if constexpr (std::is_same_v<Int, std::int64_t>) {
      narrow_ = std::move(values);
    } else {
      for (const Int& value : values) push_back(value);
    }
  }

  template <class Int>
  void push_back(const Int& value) {
    if (wide_.empty() && value <= most && value >= -most) [[likely]] {
      if constexpr (std::is_same_v<Int, BigInt>) {
        narrow_.push_back(value.get_si());
      } else {
        narrow_.push_back(static_cast<std::int64_t>(value));
      }
    } else {
      push_wide(to_big(value));
    }
  }
  void reserve(std::size_t count) { narrow_.reserve(count); }

  /// The entry must fit `Int`.
  template <class Int = BigInt>
  [[nodiscard]] Int get(std::size_t at) const {
    return is_wide() ? narrow<Int>(wide_[at]) : Int(narrow_[at]);
  }
  /// Spares a loop the allocation in `get`.
  void copy_to(std::size_t at, BigInt& target) const {
    if (is_wide()) {
      target = wide_[at];
    } else {
      target = narrow_[at];
    }
  }
  [[nodiscard]] int sign(std::size_t at) const {
    if (is_wide()) return sgn(wide_[at]);
    return narrow_[at] < 0 ? -1 : static_cast<int>(narrow_[at] > 0);
  }
  [[nodiscard]] Number over(std::size_t at, const BigInt& denominator) const {
    return is_wide() ? to_number(wide_[at], denominator) : to_number(narrow_[at], denominator);
  }
  [[nodiscard]] std::size_t size() const { return narrow_.size() + wide_.size(); }
  [[nodiscard]] bool is_wide() const { return !wide_.empty(); }
  [[nodiscard]] BigInt dot(const Integers& other) const;

 private:
  static constexpr std::int64_t most = std::numeric_limits<std::int64_t>::max();
  void push_wide(const BigInt& value);

  std::vector<std::int64_t> narrow_;
  std::vector<BigInt> wide_;
};

/// A list of changes to a flow. Each push adds one amount to some lanes, and takes it from others.
class Pushes {
 public:
  void add_move(Index lane, bool takes) { moves_.push_back(2 * lane + (takes ? 1 : 0)); }
  /// Makes one push of the moves since the last.
  template <class Int>
  void finish(const Int& amount) {
    amounts_.push_back(amount);
    begin_.push_back(moves_.size());
  }
  [[nodiscard]] std::size_t size() const { return begin_.size() - 1; }

  /// Calls `add(lane, change)` for the pushes from `first` until before `end`.
  template <class Add>
  void replay(std::size_t first, std::size_t end, const Add& add) const {
    for (std::size_t push = first; push < end; ++push) {
      const std::array<BigInt, 2> change{amounts_.get(push), -amounts_.get(push)};
      for (std::size_t at = begin_[push]; at < begin_[push + 1]; ++at) {
        add(moves_[at] / 2, change[moves_[at] % 2]);
      }
    }
  }

 private:
  std::vector<Index> moves_;
  std::vector<std::size_t> begin_{0};
  Integers amounts_;
};

/// What the two costs count for in one objective.
using Weights = std::array<BigInt, 2>;

/// Each lane carries from 0 to its room, which is positive, or -1 for no limit. Supplies sum to 0.
struct Transshipment {
  std::vector<Index> tail;
  std::vector<Index> head;
  Integers room;
  std::array<Integers, 2> cost;
  Integers supply;
  /// At least the sum of all finite rooms and positive supplies, so no basic flow is greater.
  BigInt flow_bound;
  /// At least the magnitude of every cost.
  std::array<BigInt, 2> cost_bound;

  [[nodiscard]] Index node_count() const { return static_cast<Index>(supply.size()); }
  [[nodiscard]] Index lane_count() const { return static_cast<Index>(tail.size()); }
  /// More than the magnitude of the weighted cost of any path or cycle.
  [[nodiscard]] BigInt path_bound(const Weights& weights) const;
};

struct Optimum {
  /// Unlimited lanes, in order, around which the objectives fall without end. If there are any, the
  /// other members mean nothing.
  std::vector<Index> cycle{};
  /// If not, the simplex method's `flow` ships as much of the supplies as any flow can.
  bool feasible = false;
  Integers flow{};
  /// For each objective. A lane's reduced cost is its cost, plus its tail's, less its head's.
  std::vector<Integers> potentials{};
};

}  // namespace fairfront::min_cost
