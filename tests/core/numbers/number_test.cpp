#include "fairfront/number.hpp"

#include <gmock/gmock.h>

#include <bit>
#include <cmath>
#include <cstdlib>
#include <limits>

#include "core/exact.hpp"
#include "support/errors.hpp"
#include "support/random.hpp"

namespace fairfront {
namespace {

using testing::HasSubstr;

/// Mostly next to a power of two at which a representation changes.
BigInt edge_integer(Random& random) {
  const int bits = random.pick<int>({0, 2, 31, 32, 53, 62, 63, 63, 63, 64, 126, 127, 200});
  const BigInt magnitude = (BigInt(1) << bits) + random.between(-2, 2);
  return random.one_in(2) ? magnitude : BigInt(-magnitude);
}

Rational edge_rational(Random& random) {
  const BigInt top = edge_integer(random);
  const BigInt bottom = random.one_in(3) ? BigInt(1) : edge_integer(random);
  return bottom == 0 ? Rational(top) : Rational(top) / bottom;
}

void expect_same(const Number& number, const Rational& value) {
  EXPECT_EQ(number.to_fraction(), value.get_str());
  // Equality compares representations, so this fails if one value can have two.
  EXPECT_EQ(number, to_number(value));
}

TEST(Number, AgreesWithGmpAroundTheEdgesOfEachWidth) {
  Random random(1);
  for (int trial = 0; trial < 4000 && !HasFailure(); ++trial) {
    const Rational p = edge_rational(random);
    const Rational q = edge_rational(random);
    SCOPED_TRACE(p.get_str() + " and " + q.get_str());
    const Number a = Number::parse(p.get_str());
    const Number b = Number::parse(q.get_str());
    expect_same(a + b, p + q);
    expect_same(a - b, p - q);
    expect_same(a * b, p * q);
    if (q != 0) expect_same(a / b, p / q);
    expect_same(-a, -p);
    expect_same(a.numerator(), p.get_num());
    expect_same(a.denominator(), p.get_den());
    EXPECT_EQ(a < b, p < q);
    EXPECT_EQ(a == b, p == q);
    EXPECT_EQ(a.sign(), sgn(p));
    EXPECT_EQ(a.to_int64().has_value(), p.get_den() == 1 && p.get_num().fits_slong_p());
    EXPECT_TRUE(a.floor().is_integer() && a.floor() <= a && a < a.floor() + 1);
    EXPECT_TRUE(a.ceil().is_integer() && a.ceil() >= a && a > a.ceil() - 1);
    EXPECT_EQ(Number::parse(a.to_string()), a);
  }
}

TEST(Number, TakesTheExtremeMachineIntegers) {
  constexpr std::int64_t lowest = std::numeric_limits<std::int64_t>::min();
  EXPECT_EQ(Number(~std::uint64_t{0}).to_string(), "18446744073709551615");
  EXPECT_EQ(Number::fraction(lowest, -1).to_string(), "9223372036854775808");
  EXPECT_EQ(Number::fraction(1, lowest).to_fraction(), "-1/9223372036854775808");
  EXPECT_EQ(Number::fraction(lowest, lowest), 1);
}

TEST(Number, ReadsADecimalAsTheNumberItSpells) {
  EXPECT_EQ(Number(0.1) + 0.2, Number::parse("0.3"));
  EXPECT_EQ(Number::parse(" +.50 ").to_fraction(), "1/2");
  EXPECT_EQ(Number::parse("-1.25E-2").to_string(), "-0.0125");
  EXPECT_EQ(Number::parse("010.e2").to_string(), "1000");
  EXPECT_EQ(Number::parse("-4/6").to_string(), "-2/3");
  EXPECT_EQ(Number::parse("-0").to_string(), "0");
  for (const char* text : {"", ".", "-", "+-1", "1e", "e1", "1.2.3", "1 2", "1,5", "0x10", "nan",
                           "1/0", "1/-2", "1.5/2", "1e10001", "1e99999999999999999999"}) {
    EXPECT_THAT(error_of([&] { Number::parse(text); }), HasSubstr("is not a number")) << text;
  }
}

TEST(Number, RoundsToTheNearestAndHalvesAwayFromZero) {
  Random random(2);
  for (int trial = 0; trial < 2000; ++trial) {
    const int top = random.between(-3000, 3000);
    const Number value = Number::fraction(top, random.pick<int>({1, 3, 8, 20, 200, 2000}));
    const int decimals = random.between(-2, 3);
    const Number step = Number::parse("1e" + std::to_string(-decimals));
    const Number steps = value.round(decimals) / step;
    const Number outwards = (steps - value / step) * (top < 0 ? -1 : 1);
    ASSERT_TRUE(steps.is_integer() && -0.5 < outwards && outwards <= 0.5)
        << value << " to " << decimals;
  }
}

TEST(Number, GivesTheDoubleThatTheCLibraryReads) {
  Random random(3);
  for (int trial = 0; trial < 6000; ++trial) {
    std::string text = std::to_string(random.between(-9, 9)) + '.';
    for (int left = random.between(0, 25); left > 0; --left) {
      text += std::to_string(random.between(0, 9));
    }
    text += 'e' + std::to_string(random.pick<int>({-330, -324, -309, -308, -20, 0, 15, 19, 308}));
    ASSERT_EQ(Number::parse(text).to_double(), std::strtod(text.c_str(), nullptr)) << text;
  }
  EXPECT_EQ(Number::parse("9007199254740993").to_double(), 9007199254740992.0);
  EXPECT_EQ(Number::parse("9007199254740995").to_double(), 9007199254740996.0);
  EXPECT_EQ(Number::parse("9007199254740993.000000000000001").to_double(), 9007199254740994.0);
}

TEST(Number, KeepsEveryDouble) {
  Random random(4);
  for (int trial = 0; trial < 2000; ++trial) {
    std::uint64_t bits = 0;
    for (int part = 0; part < 4; ++part) bits = bits << 16U | random.between(0, 0xFFFF);
    const auto value = std::bit_cast<double>(bits);
    if (std::isnan(value)) continue;
    ASSERT_EQ(Number(value).to_double(), value);
  }
  EXPECT_THAT(error_of([] { (void)Number(std::nan("")); }), HasSubstr("NaN"));
}

TEST(Number, TreatsInfinityAsAState) {
  const Number inf = Number::infinity();
  const Number huge = Number::parse("1e400");
  EXPECT_TRUE(-inf < -huge && huge < inf);
  EXPECT_EQ(inf - huge, inf);
  EXPECT_EQ(inf / -huge, Number::parse("-Infinity"));
  EXPECT_EQ(huge / -inf, 0);
  EXPECT_EQ(inf.round(2).floor().to_string(), "inf");
  EXPECT_EQ(error_of([&] { inf - Number::infinity(); }), "inf - inf has no value");
  EXPECT_EQ(error_of([&] { inf / -inf; }), "inf / inf has no value");
  EXPECT_EQ(error_of([&] { inf * 0; }), "0 times inf has no value");
  EXPECT_EQ(error_of([&] { huge / 0; }), "division by zero");
}

TEST(Width, HoldsTwiceItsBound) {
  Random random(5);
  for (int trial = 0; trial < 500; ++trial) {
    const BigInt bound = edge_integer(random);
    with_width(width_for(bound), [&]<class Int>(std::type_identity<Int>) {
      const Int twice = narrow<Int>(bound) + narrow<Int>(bound);
      EXPECT_EQ(to_number(twice, 2), to_number(Rational(bound)));
    });
  }
  EXPECT_EQ(width_for((BigInt(1) << 62) - 1), Width::bits64);
  EXPECT_EQ(width_for((BigInt(1) << 126) - 1), Width::bits128);
}

}  // namespace
}  // namespace fairfront
