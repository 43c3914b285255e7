#pragma once

#include <cstddef>
#include <type_traits>
#include <utility>
#include <vector>

#include "core/exact.hpp"

namespace fairfront {

/// The units of a column that outgrew 64 bits. Doubles written in full usually do, though not by
/// much, so GMP's integers are used only once a cell needs them.
class WideUnits {
 public:
  /// Of a magnitude kept in 128 bits. The rest leaves room for a column's sum.
  static constexpr std::size_t most_compact_bits = 94;

  WideUnits() = default;
  /// Each must be within `most_compact_bits`.
  explicit WideUnits(std::vector<Int128> units) : compact_(std::move(units)) {}
  explicit WideUnits(std::vector<BigInt> units) : big_(std::move(units)) {}

  void push_back(const BigInt& units) {
    if (big_.empty() && mpz_sizeinbase(units.get_mpz_t(), 2) <= most_compact_bits) {
      compact_.push_back(to_int128(units));
      return;
    }
    for (const Int128 earlier : std::exchange(compact_, {})) big_.push_back(to_big(earlier));
    big_.push_back(units);
  }

  [[nodiscard]] std::size_t size() const { return compact_.size() + big_.size(); }
  [[nodiscard]] bool empty() const { return compact_.empty() && big_.empty(); }

  /// The units must fit `Int`.
  template <class Int>
  [[nodiscard]] Int get(std::size_t row) const {
    if (!big_.empty()) return narrow<Int>(big_[row]);
    if constexpr (std::is_same_v<Int, BigInt>) {
      return to_big(compact_[row]);
    } else {
      return static_cast<Int>(compact_[row]);
    }
  }
  BigInt operator[](std::size_t row) const { return get<BigInt>(row); }

  /// Calls `work` with the vector that holds the units.
  template <class Work>
  decltype(auto) visit(const Work& work) const {
    return big_.empty() ? work(compact_) : work(big_);
  }

 private:
  std::vector<Int128> compact_;
  std::vector<BigInt> big_;
};

}  // namespace fairfront
