#include "kernels/simplex/transshipment.hpp"

namespace fairfront::min_cost {

void Integers::push_wide(const BigInt& value) {
  wide_.insert(wide_.end(), narrow_.begin(), narrow_.end());
  narrow_.clear();
  wide_.push_back(value);
}

BigInt Integers::dot(const Integers& other) const {
  BigInt total;
  if (is_wide() || other.is_wide()) {
    for (std::size_t at = 0; at < size(); ++at) {
      if (sign(at) != 0) total += get(at) * other.get(at);
    }
    return total;
  }
  Int128 part = 0;
  for (std::size_t at = 0; at < narrow_.size(); ++at) {
    const Int128 term = static_cast<Int128>(narrow_[at]) * other.narrow_[at];
    Int128 sum = 0;
    if (__builtin_add_overflow(part, term, &sum)) [[unlikely]] {
      total += to_big(part);
      sum = term;
    }
    part = sum;
  }
  return total + to_big(part);
}

BigInt Transshipment::path_bound(const Weights& weights) const {
  // The ones make room for a weight whose costs are all 0, and for a cost whose weight is.
  return (abs(weights[0]) * (cost_bound[0] + 1) + abs(weights[1]) * (cost_bound[1] + 1) + 1) *
         (node_count() + 1);
}

}  // namespace fairfront::min_cost
