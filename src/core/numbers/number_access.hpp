#pragma once

// The inside of `Number`, for the files that implement it.

#include "core/exact.hpp"

namespace fairfront::detail {

struct BigNumber {
  Rational value;
};

struct NumberAccess {
  static std::int64_t numerator(const Number& number) { return number.numerator_; }
  static std::int64_t denominator(const Number& number) { return number.denominator_; }
  /// Null for a number that fits 64 bits, and for infinity.
  static const Rational* big(const Number& number) {
    return number.big_ ? &number.big_->value : nullptr;
  }

  static Number from_lowest_terms(std::int64_t numerator, std::int64_t denominator) {
    Number number;
    number.numerator_ = numerator;
    number.denominator_ = denominator;
    return number;
  }

  static Number from_big(const Rational& value) {
    Number number = from_lowest_terms(sgn(value), 1);
    number.big_ = std::make_shared<const BigNumber>(BigNumber{value});
    return number;
  }
};

}  // namespace fairfront::detail
