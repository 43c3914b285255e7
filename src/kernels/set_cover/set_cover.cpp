#include "kernels/set_cover/set_cover.hpp"

#include <algorithm>

#include "kernels/set_cover/bits.hpp"
#include "kernels/set_cover/branch.hpp"
#include "kernels/set_cover/cbc.hpp"
#include "kernels/set_cover/swaps.hpp"

namespace fairfront::cover {

namespace {

constexpr std::size_t few_columns = 12;
// The work that each method gets, in passes over the matrix.
constexpr std::int64_t bit_passes = 100;
constexpr std::int64_t brief_passes = 1000;
constexpr std::int64_t full_passes = 10'000'000;
// With many columns to choose, the exact bounds of the simplex method pay for themselves.
constexpr std::size_t many_columns = 50;
constexpr std::int64_t passes_before_milp = 10'000;
// The local search gets one part in so many of the work of branching.
constexpr std::int64_t brief_share = 2;
constexpr std::int64_t full_share = 24;

Index last_successor(const Indices& successor, Index column) {
  while (successor[column] != column) column = successor[column];
  return column;
}

/// The columns of `matrix` that stand for those of the hint.
Indices start_from(std::span<const Index> hint, const Indices& successor, const Matrix& matrix) {
  Flags wanted(successor.size());
  for (const Index column : hint) wanted[last_successor(successor, column)] = 1;
  Indices start;
  for (Index column = 0; column < matrix.ids.size(); ++column) {
    if (wanted[matrix.ids[column]] != 0) start.push_back(column);
  }
  return start;
}

Answer decide(const Matrix& matrix, std::size_t most, const Indices& start,
              const Question& question, Watch& watch) {
  if (matrix.rows.size() == 0) return {Verdict::covered};
  if (disjoint_rows(matrix.rows, matrix.columns.size()).size() > most) return {Verdict::impossible};
  const auto size = static_cast<std::int64_t>(matrix.rows.item_count());
  SwapSearch swaps(matrix, most, start);
  if (swaps.run(2 * size, watch)) return {Verdict::covered, swaps.columns()};
  if (most <= few_columns) {
    Answer answer = search_bits(matrix, most, bit_passes * size, watch);
    if (answer.verdict != Verdict::undecided) return answer;
  }
  bool swapped = swaps.run(10 * size, watch);
  if (swapped) return {Verdict::covered, swaps.columns()};

  // The local search gets a share of the work all along, since it finds most covers first.
  const bool brief = question.effort == Effort::brief;
  const std::int64_t passes = most > many_columns ? passes_before_milp : full_passes;
  std::int64_t work_left = (brief ? question.patience * brief_passes : passes) * size;
  Answer answer = branch(matrix, most, question.threads, watch, [&](std::int64_t work) {
    work_left -= work;
    if (question.on_work) question.on_work(work);
    swapped = swaps.run(work / (brief ? brief_share : full_share), watch);
    return swapped || work_left < 0;
  });
  if (answer.verdict == Verdict::undecided && !swapped && !brief) {
    answer = solve_milp(matrix, most, watch, [&] { return swapped = swaps.run(size / 4, watch); });
  }
  return swapped ? Answer{Verdict::covered, swaps.columns()} : answer;
}

/// Puts the hint's columns back for those that stood for them, where the rows stay covered.
void restore_hint(const Question& question, const Lists& columns, const Indices& successor,
                  Indices& cover) {
  std::vector<int> covers(question.rows.size());
  const auto count = [&](Index column, int change) {
    for (const Index row : columns[column]) covers[row] += change;
  };
  for (const Index column : cover) count(column, 1);
  for (const Index hinted : question.hint) {
    const auto stand_in = std::ranges::find(cover, last_successor(successor, hinted));
    if (stand_in == cover.end()) continue;
    count(hinted, 1);
    if (std::ranges::all_of(columns[*stand_in], [&](Index row) { return covers[row] > 1; })) {
      count(*stand_in, -1);
      *stand_in = hinted;
    } else {
      count(hinted, -1);
    }
  }
  if (cover.size() > question.most || std::ranges::count(covers, 0) > 0) {
    throw Stopped("the MILP solver returned a cover that fails the check");
  }
}

Answer cover_by_one(const Question& question, Watch& watch) {
  watch.tick(1 + question.rows.item_count() / 256);
  Indices counts(question.column_count);
  for (std::size_t row = 0; row < question.rows.size(); ++row) {
    for (const Index column : question.rows[row]) ++counts[column];
  }
  const auto found = std::ranges::find(counts, question.rows.size());
  if (found == counts.end()) return {Verdict::impossible};
  return {Verdict::covered, {static_cast<Index>(found - counts.begin())}};
}

}  // namespace

Answer find_cover(const Question& question, Watch& watch) {
  if (question.most == 1 && question.rows.size() > 0) return cover_by_one(question, watch);
  watch.expect_memory(5 * sizeof(Index) * question.rows.item_count());
  Matrix matrix(question.rows, question.column_count);
  const Lists columns = matrix.columns;
  Indices successor = matrix.ids;
  Indices needed;
  if (!reduce(matrix, needed, watch, &successor) || needed.size() > question.most) {
    return {Verdict::impossible};
  }
  Answer answer = decide(matrix, question.most - needed.size(),
                         start_from(question.hint, successor, matrix), question, watch);
  if (answer.verdict == Verdict::undecided && question.effort == Effort::full) {
    throw Stopped("the MILP solver gave up");
  }
  if (answer.verdict != Verdict::covered) return answer;
  answer.columns.insert(answer.columns.end(), needed.begin(), needed.end());
  restore_hint(question, columns, successor, answer.columns);
  std::ranges::sort(answer.columns);
  answer.columns.erase(std::ranges::unique(answer.columns).begin(), answer.columns.end());
  return answer;
}

}  // namespace fairfront::cover
