#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <set>

#include "paths/path/labels/excess_queue.hpp"
#include "paths/path/labels/staircase.hpp"
#include "support/random.hpp"

namespace fairfront::paths {
namespace {

TEST(Staircase, AgreesWithAScanAtEveryScale) {
  const std::vector<std::int64_t> scales{1, 1, 40, 90'000'000, 1'000'000'000'000};
  Staircase staircase;
  for (int seed = 0; seed < 60; ++seed) {
    Random random(seed);
    const std::int64_t across_scale = random.pick(scales);
    const std::int64_t up_scale = random.pick(scales);
    std::vector<std::pair<std::int64_t, std::int64_t>> pairs;
    staircase.clear();
    for (int round = 0; round < 200; ++round) {
      const int place = random.between(0, 100);
      const std::int64_t across = place * across_scale;
      const std::int64_t up = (100 - place + random.between(0, 30)) * up_scale;
      const bool is_covered = std::ranges::any_of(
          pairs, [&](const auto& pair) { return pair.first <= across && pair.second <= up; });
      ASSERT_EQ(staircase.covers(across, up), is_covered) << "seed " << seed;
      if (is_covered) continue;
      staircase.insert(across, up);
      pairs.emplace_back(across, up);
    }
  }
}

TEST(ExcessQueue, GivesOutLabelsInLexicographicOrder) {
  using Excess = std::array<std::int64_t, 3>;
  struct Label {
    Excess excess;
  };
  const std::vector<std::int64_t> steps{0, 0, 0, 1, 2, 63, 64, 5'000'000'000};
  ExcessQueue<Label, 3> queue;
  for (int seed = 0; seed < 40; ++seed) {
    Random random(seed);
    std::multiset<Excess> expected{Excess{}};
    queue.clear();
    queue.push({});
    Label label{};
    for (int round = 0; round < 300 && !expected.empty(); ++round) {
      ASSERT_TRUE(queue.pop(label, [](const Label&) { return false; }));
      ASSERT_EQ(label.excess, *expected.begin()) << "seed " << seed;
      expected.erase(expected.begin());
      for (int children = random.between(0, 3); children > 0; --children) {
        Label child = label;
        for (std::int64_t& excess : child.excess) excess += random.pick(steps);
        queue.push(child);
        expected.insert(child.excess);
      }
    }
    EXPECT_EQ(queue.pop(label, [](const Label&) { return false; }), !expected.empty());
  }
}

}  // namespace
}  // namespace fairfront::paths
