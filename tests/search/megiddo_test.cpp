#include "search/megiddo.hpp"

#include <gtest/gtest.h>

#include "support/random.hpp"

namespace fairfront {
namespace {

Rational small_fraction(Random& random) {
  return Rational(random.between(-6, 6)) / random.between(1, 3);
}

template <class Int>
Linear<Int> small_line(Random& random) {
  return {random.between(-9, 9), random.between(-3, 3)};
}

/// A search whose test answers `on_the_spot` at `optimum` itself.
MegiddoSearch search_for(const Rational& optimum, Side on_the_spot) {
  return {-Number::infinity(), Number::infinity(), [=](const Rational& lambda) {
            if (lambda == optimum) return on_the_spot;
            return optimum < lambda ? Side::below : Side::above;
          }};
}

template <class Int>
void expect_true_signs(Side on_the_spot, const Rational& shift) {
  Random random(1);
  for (int trial = 0; trial < 100; ++trial) {
    const Rational optimum = small_fraction(random);
    MegiddoSearch search = search_for(optimum, on_the_spot);
    for (int step = 0; step < 30; ++step) {
      const Parametric<Int> left{small_line<Int>(random), &search};
      const Parametric<Int> right{small_line<Int>(random), &search};
      const int expected = sgn((left - right).line.at(optimum + shift));
      ASSERT_EQ(left < right, expected < 0);
      ASSERT_EQ(left == right, expected == 0);
      ASSERT_EQ(search.known_sign(left.line - right.line), expected);
    }
  }
}

TEST(Megiddo, ComparesAsAtTheOptimumOrJustBesideIt) {
  expect_true_signs<BigInt>(Side::at, 0);
  expect_true_signs<std::int64_t>(Side::below, Rational(-1, 1000));
  expect_true_signs<Int128>(Side::above, Rational(1, 1000));
}

TEST(Megiddo, SettlesABatchInLogarithmicallyManyTests) {
  Random random(2);
  const Rational optimum(1, 7919);
  std::vector<Linear<>> batch(1000);
  for (Linear<>& line : batch) line = {random.between(-999, 999), random.between(-99, 99)};
  MegiddoSearch search = search_for(optimum, Side::at);
  search.settle(batch);
  EXPECT_LE(search.test_count(), 10U);
  for (const Linear<>& line : batch) ASSERT_EQ(search.known_sign(line), sgn(line.at(optimum)));
}

}  // namespace
}  // namespace fairfront
