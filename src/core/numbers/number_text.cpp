// `Number` to and from text.

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <ostream>

#include "core/numbers/number_access.hpp"
#include "core/numbers/short_decimal.hpp"
#include "core/text.hpp"
#include "fairfront/error.hpp"

namespace fairfront {

namespace {

bool take_minus(std::string_view& text) {
  const bool minus = text.starts_with('-');
  if (minus || text.starts_with('+')) text.remove_prefix(1);
  return minus;
}

bool is_digits(std::string_view text) {
  return !text.empty() && std::ranges::all_of(text, [](char c) { return '0' <= c && c <= '9'; });
}

std::optional<int> parse_exponent(std::string_view text) {
  const bool minus = take_minus(text);
  int exponent = 0;
  if (!is_digits(text) || std::from_chars(text.begin(), text.end(), exponent).ec != std::errc{} ||
      exponent > Number::max_exponent) {
    return std::nullopt;
  }
  return minus ? -exponent : exponent;
}

std::optional<Number> parse_unsigned_decimal(std::string_view text) {
  int exponent = 0;
  if (const std::size_t mark = text.find_first_of("eE"); mark != std::string_view::npos) {
    const std::optional<int> given = parse_exponent(text.substr(mark + 1));
    if (!given) return std::nullopt;
    exponent = *given;
    text = text.substr(0, mark);
  }
  if (text.size() > Number::max_digits) return std::nullopt;
  std::string digits(text);
  if (const std::size_t point = digits.find('.'); point != std::string::npos) {
    digits.erase(point, 1);
    exponent -= static_cast<int>(digits.size() - point);
  }
  if (!is_digits(digits)) return std::nullopt;
  constexpr int digits_in_int64 = 18;
  if (digits.size() <= digits_in_int64 && -digits_in_int64 <= exponent && exponent <= 0) {
    std::int64_t scale = 1;
    for (; exponent < 0; ++exponent) scale *= 10;
    return Number::fraction(std::stoll(digits), scale);
  }
  const BigInt units(digits, 10);
  const BigInt power = power_of_ten(static_cast<unsigned>(std::abs(exponent)));
  return exponent < 0 ? to_number(units, power) : to_number(Rational(units * power));
}

std::optional<Number> parse_unsigned(std::string_view text) {
  if (equal_ignoring_case(text, "inf") || equal_ignoring_case(text, "infinity")) {
    return Number::infinity();
  }
  const std::size_t slash = text.find('/');
  if (slash == std::string_view::npos) return parse_unsigned_decimal(text);
  // Results have fractions of any length, and unlike an exponent a fraction is as long as its text.
  const std::string top(text.substr(0, slash));
  const std::string bottom(text.substr(slash + 1));
  if (!is_digits(top) || !is_digits(bottom)) return std::nullopt;
  const BigInt denominator(bottom, 10);
  if (denominator == 0) return std::nullopt;
  return to_number(BigInt(top, 10), denominator);
}

/// How many decimals a fraction with this denominator has, if it has a last one.
std::optional<unsigned> decimals_of(BigInt denominator) {
  const auto remove = [&](int prime) {
    return mpz_remove(denominator.get_mpz_t(), denominator.get_mpz_t(), BigInt(prime).get_mpz_t());
  };
  const auto twos = remove(2);
  const auto fives = remove(5);
  if (denominator != 1) return std::nullopt;
  return static_cast<unsigned>(std::max(twos, fives));
}

}  // namespace

Number::Number(double value) {
  if (std::isnan(value)) throw Error("NaN is not a number");
  std::array<char, 32> text{};
  char* end = std::to_chars(text.begin(), text.end(), value, std::chars_format::scientific).ptr;
  *this = parse(std::string_view(text.begin(), end));
}

std::optional<Number> Number::try_parse(std::string_view text) {
  text = trim(text);
  const bool minus = take_minus(text);
  std::optional<Number> number = parse_unsigned(text);
  if (number && minus) return -*number;
  return number;
}

Number Number::parse(std::string_view text) {
  if (std::optional<Number> number = try_parse(text)) return *number;
  throw Error(fmt::format(
      "{} is not a number: write one like 12, 0.5, 1e-3 or 2/3, with at most {} digits and an "
      "exponent of at most {}",
      quote(text), max_digits, max_exponent));
}

std::string Number::to_fraction() const {
  if (!is_finite()) return sign() > 0 ? "inf" : "-inf";
  if (big_) return big_->value.get_str();
  if (denominator_ == 1) return std::to_string(numerator_);
  return std::to_string(numerator_) + '/' + std::to_string(denominator_);
}

void append_decimal(std::string& text, std::int64_t units, int decimals) {
  std::array<char, 24> digits{};
  char* const end = digits.data() + digits.size();
  char* start = end;
  std::uint64_t rest = units < 0 ? 0 - static_cast<std::uint64_t>(units) : units;
  for (; decimals > 0 && rest % 10 == 0; --decimals) rest /= 10;
  for (int place = 0; rest > 0 || place <= decimals; ++place, rest /= 10) {
    if (place == decimals && place > 0) *--start = '.';
    *--start = static_cast<char>('0' + rest % 10);
  }
  if (units < 0) *--start = '-';
  text.append(start, end - start);
}

std::string Number::to_string() const {
  if (!is_finite() || is_integer()) return to_fraction();
  constexpr int quick_decimals = 9;
  constexpr std::int64_t scale = 1'000'000'000;
  if (std::int64_t units = 0; !big_ && scale % denominator_ == 0 &&
                              !__builtin_mul_overflow(numerator_, scale / denominator_, &units)) {
    std::string text;
    append_decimal(text, units, quick_decimals);
    return text;
  }
  const Rational value = to_rational(*this);
  const std::optional<unsigned> decimals = decimals_of(value.get_den());
  if (!decimals) return to_fraction();
  const BigInt units = abs(value.get_num()) * power_of_ten(*decimals) / value.get_den();
  std::string text = fmt::format("{:0>{}}", units.get_str(), *decimals + 1);
  text.insert(text.size() - *decimals, 1, '.');
  return sign() < 0 ? '-' + text : text;
}

std::ostream& operator<<(std::ostream& out, const Number& number) {
  return out << number.to_string();
}

}  // namespace fairfront
