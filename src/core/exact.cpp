#include "core/exact.hpp"

#include "core/numbers/number_access.hpp"

namespace fairfront {

using detail::NumberAccess;

Rational to_rational(const Number& number) {
  if (const Rational* big = NumberAccess::big(number)) return *big;
  return {BigInt(NumberAccess::numerator(number)), BigInt(NumberAccess::denominator(number))};
}

Number to_number(const Rational& value) {
  if (value.get_num().fits_slong_p() && value.get_den().fits_slong_p()) {
    return NumberAccess::from_lowest_terms(value.get_num().get_si(), value.get_den().get_si());
  }
  return NumberAccess::from_big(value);
}

Number to_number(std::int64_t numerator, const BigInt& denominator) {
  if (denominator.fits_slong_p()) return Number::fraction(numerator, denominator.get_si());
  return to_number(BigInt(numerator), denominator);
}

Number to_number(Int128 numerator, const BigInt& denominator) {
  const auto low = static_cast<std::int64_t>(numerator);
  return low == numerator ? to_number(low, denominator) : to_number(to_big(numerator), denominator);
}

Number to_number(const BigInt& numerator, const BigInt& denominator) {
  Rational quotient(numerator, denominator);
  quotient.canonicalize();
  return to_number(quotient);
}

BigInt power_of_ten(unsigned exponent) {
  BigInt power;
  mpz_ui_pow_ui(power.get_mpz_t(), 10, exponent);
  return power;
}

BigInt floor_of(const Rational& value) {
  BigInt quotient;
  mpz_fdiv_q(quotient.get_mpz_t(), value.get_num_mpz_t(), value.get_den_mpz_t());
  return quotient;
}

BigInt ceil_of(const Rational& value) { return -floor_of(-value); }

BigInt to_big(Int128 value) {
  BigInt result(static_cast<std::int64_t>(value >> 64));
  result <<= 64;
  result += static_cast<std::uint64_t>(value);
  return result;
}

Int128 to_int128(const BigInt& value) {
  const auto limb = [&](int position) -> unsigned __int128 {
    return mpz_getlimbn(value.get_mpz_t(), position);
  };
  static_assert(GMP_LIMB_BITS == 64);
  const auto magnitude = static_cast<Int128>(limb(1) << 64U | limb(0));
  return sgn(value) < 0 ? -magnitude : magnitude;
}

Width width_for(const BigInt& bound) {
  const std::size_t bits = mpz_sizeinbase(bound.get_mpz_t(), 2);
  if (bits <= 62) return Width::bits64;
  return bits <= 126 ? Width::bits128 : Width::unlimited;
}

}  // namespace fairfront
