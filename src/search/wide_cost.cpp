#include "search/wide_cost.hpp"

#include <cmath>
#include <limits>

namespace fairfront {

namespace {

/// Many times the relative error of one addition or logarithm.
constexpr double rounding = 1e-14;

/// A product with a longer denominator becomes shared factors, so that a search along a long route
/// does not keep all its digits at every node.
constexpr std::size_t most_own_limbs = 16;

double log2_of(const BigInt& value) {
  mp_exp_t exponent = 0;
  const double mantissa = mpz_get_d_2exp(&exponent, value.get_mpz_t());
  return std::log2(mantissa) + static_cast<double>(exponent);
}

}  // namespace

struct WideCost::Factors {
  BigInt units;
  BigInt scale;
  mutable std::shared_ptr<const Factors> earlier;
  std::size_t length = 1 + (earlier ? earlier->length : 0);

  Factors(BigInt top, BigInt bottom, std::shared_ptr<const Factors> before)
      : units(std::move(top)), scale(std::move(bottom)), earlier(std::move(before)) {}
  Factors(const Factors&) = delete;
  Factors& operator=(const Factors&) = delete;
  /// In a loop, since a chain may be too long for the stack.
  ~Factors() {
    for (auto next = std::move(earlier); next.use_count() == 1;) next = std::move(next->earlier);
  }
};

std::pair<BigInt, BigInt> WideCost::fraction(const Factors* common) const {
  if (!is_probability()) return {1, 1};
  std::pair whole{units_, scale_};
  for (const Factors* part = factors_.get(); part != common; part = part->earlier.get()) {
    whole.first *= part->units;
    whole.second *= part->scale;
  }
  return whole;
}

WideCost WideCost::of_probability(const Rational& probability) {
  WideCost cost;
  if (probability == 1) return cost;
  cost.units_ = probability.get_num();
  cost.scale_ = probability.get_den();
  if (probability == 0) {
    cost.error_ = std::numeric_limits<double>::infinity();
    return cost;
  }
  const double top = log2_of(cost.units_);
  const double bottom = log2_of(cost.scale_);
  cost.surprise_ = bottom - top;
  cost.error_ = rounding * (1 + top + bottom);
  return cost;
}

Number WideCost::probability() const {
  const auto [units, scale] = fraction();
  return to_number(units, scale);
}

WideCost operator+(const WideCost& left, const WideCost& right) {
  if (left.is_probability() != right.is_probability()) return left.is_probability() ? left : right;
  if (!left.is_probability()) return WideCost(left.units_ + right.units_);
  if (right.factors_ && (!left.factors_ || left.factors_->length < right.factors_->length))
    return right + left;
  WideCost product(left.units_ * right.units_);
  product.scale_ = left.scale_ * right.scale_;
  product.factors_ = left.factors_;
  for (const auto* part = right.factors_.get(); part != nullptr; part = part->earlier.get()) {
    product.units_ *= part->units;
    product.scale_ *= part->scale;
  }
  if (mpz_size(product.scale_.get_mpz_t()) > most_own_limbs && product.units_ != 0) {
    product.factors_ = std::make_shared<const WideCost::Factors>(
        std::exchange(product.units_, 1), std::exchange(product.scale_, 1), product.factors_);
  }
  product.surprise_ = left.surprise_ + right.surprise_;
  product.error_ = left.error_ + right.error_ + rounding * std::abs(product.surprise_);
  return product;
}

std::strong_ordering operator<=>(const WideCost& left, const WideCost& right) {
  if (!left.is_probability() && !right.is_probability())
    return cmp(left.units_, right.units_) <=> 0;
  const double gap = left.surprise_ - right.surprise_;
  if (std::abs(gap) > left.error_ + right.error_) {
    return gap < 0 ? std::strong_ordering::less : std::strong_ordering::greater;
  }
  if (!left.factors_ && !right.factors_ && left.scale_ == right.scale_)
    return cmp(right.units_, left.units_) <=> 0;
  const auto* common = left.factors_.get();
  for (const auto* other = right.factors_.get(); common != other;) {
    if (other == nullptr || (common != nullptr && common->length > other->length))
      std::swap(common, other);
    other = other->earlier.get();
  }
  const auto [left_units, left_scale] = left.fraction(common);
  const auto [right_units, right_scale] = right.fraction(common);
  return cmp(BigInt(right_units * left_scale), BigInt(left_units * right_scale)) <=> 0;
}

}  // namespace fairfront
