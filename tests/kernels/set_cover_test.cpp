#include "kernels/set_cover/set_cover.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <bit>

#include "kernels/milp.hpp"
#include "kernels/set_cover/bits.hpp"
#include "kernels/set_cover/branch.hpp"
#include "kernels/set_cover/cbc.hpp"
#include "support/random.hpp"

namespace fairfront::cover {
namespace {

Lists random_rows(Random& random, int rows, int columns, int most_per_row) {
  Lists lists;
  for (int row = 0; row < rows; ++row) {
    Indices row_columns;
    for (int left = random.between(2, most_per_row); left > 0; --left) {
      row_columns.push_back(static_cast<Index>(random.between(0, columns - 1)));
    }
    std::ranges::sort(row_columns);
    row_columns.erase(std::ranges::unique(row_columns).begin(), row_columns.end());
    lists.add(row_columns);
  }
  return lists;
}

unsigned bits_of(std::span<const Index> columns) {
  unsigned bits = 0;
  for (const Index column : columns) bits |= 1U << column;
  return bits;
}

bool covers_all(const std::vector<unsigned>& rows, unsigned chosen) {
  return std::ranges::all_of(rows, [&](unsigned row) { return (row & chosen) != 0; });
}

TEST(SetCover, EachMethodAgreesWithExhaustiveSearch) {
  Watch watch;
  for (int seed = 0; seed < 150; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const int columns = random.between(3, 13);
    const Lists rows = random_rows(random, random.between(1, 80), columns, random.between(2, 6));
    std::vector<unsigned> masks(rows.size());
    for (std::size_t row = 0; row < rows.size(); ++row) masks[row] = bits_of(rows[row]);
    std::size_t least = columns;
    for (unsigned chosen = 0; chosen < 1U << columns; ++chosen) {
      const std::size_t size = std::popcount(chosen);
      if (size < least && covers_all(masks, chosen)) least = size;
    }
    const Matrix matrix = Matrix(rows, columns).part(Flags(rows.size(), 1), Flags(columns, 1));
    const Indices hint = {0, 2};
    for (const std::size_t most : {least - 1, least}) {
      for (const Answer& answer :
           {find_cover({rows, static_cast<std::size_t>(columns), most, hint}, watch),
            search_bits(matrix, most, 1'000'000'000, watch),
            branch(matrix, most, 1, watch, [](std::int64_t) { return false; }),
            solve_milp(matrix, most, watch, [] { return false; })}) {
        ASSERT_EQ(answer.verdict, most < least ? Verdict::impossible : Verdict::covered);
        if (most < least) continue;
        EXPECT_LE(answer.columns.size(), most);
        EXPECT_TRUE(covers_all(masks, bits_of(answer.columns)));
      }
    }
  }
}

TEST(SetCover, BranchingAgreesWithTheMilpSolverOnLargerCovers) {
  Watch watch;
  for (int seed = 0; seed < 12; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Lists rows = random_rows(random, 90, 40, 3 + seed % 4);
    const Matrix matrix = Matrix(rows, 40).part(Flags(90, 1), Flags(40, 1));
    std::size_t least = 1;
    const auto never = [](auto...) { return false; };
    while (branch(matrix, least, 1, watch, never).verdict == Verdict::impossible) ++least;
    EXPECT_EQ(solve_milp(matrix, least, watch, never).verdict, Verdict::covered);
    EXPECT_EQ(solve_milp(matrix, least - 1, watch, never).verdict, Verdict::impossible);
  }
}

TEST(SetCover, ALongSearchIsTheSameOnAnyNumberOfThreads) {
  Watch watch;
  Random random(3);
  const Matrix matrix =
      Matrix(random_rows(random, 330, 66, 8), 66).part(Flags(330, 1), Flags(66, 1));
  std::int64_t longest = 0;
  std::size_t most = 66;
  for (Verdict verdict = Verdict::covered; verdict == Verdict::covered;) {
    std::array<std::int64_t, 2> work{};
    const auto on = [&](std::size_t threads) {
      return branch(matrix, most, threads, watch, [&](std::int64_t more) {
        work[threads - 1] += more;
        return false;
      });
    };
    const Answer answer = on(1);
    EXPECT_EQ(on(2).columns, answer.columns);
    EXPECT_EQ(work[0], work[1]);
    longest = std::max(longest, work[0]);
    verdict = answer.verdict;
    if (verdict == Verdict::covered) most = answer.columns.size() - 1;
  }
  EXPECT_GT(longest, 12'000'000);  // enough for the search to be shared out
  const auto never = [] { return false; };
  EXPECT_EQ(solve_milp(matrix, most, watch, never).verdict, Verdict::impossible);
  EXPECT_EQ(solve_milp(matrix, most + 1, watch, never).verdict, Verdict::covered);
}

TEST(SetCover, AnAbandonedLinearProgramProvesNothing) {
  Lists columns;
  columns.add(Indices{0, 1});
  columns.add(Indices{0, 1});
  const auto solved = [&](double entry, double need) {
    Watch watch;
    milp::Solution solution;
    milp::solve({columns, {entry, 1, 1, 1}, {1, need}, {1, 1}, {1, 1}}, solution, watch);
    return solution;
  };
  EXPECT_TRUE(solved(1, 3).is_proved);
  EXPECT_TRUE(solved(1, 3).values.empty());
  EXPECT_FALSE(solved(1e25, 1).is_proved);  // CLP gives up on such an entry
}

TEST(SetCover, TheMilpSolverIsSilentAndStops) {
  Random random(1);
  const Lists rows = random_rows(random, 1500, 300, 12);
  const Matrix matrix = Matrix(rows, 300).part(Flags(1500, 1), Flags(300, 1));
  testing::internal::CaptureStdout();
  testing::internal::CaptureStderr();
  int steps = 0;
  Watch free;
  EXPECT_EQ(solve_milp(matrix, 120, free, [&] { return ++steps > 50; }).verdict,
            Verdict::undecided);
  steps = 0;
  Watch cancelled({.cancelled = [&] { return steps > 10; }});
  EXPECT_THROW(solve_milp(matrix, 120, cancelled, [&] { return ++steps < 0; }), Stopped);
  EXPECT_EQ(testing::internal::GetCapturedStdout() + testing::internal::GetCapturedStderr(), "");
}

}  // namespace
}  // namespace fairfront::cover
