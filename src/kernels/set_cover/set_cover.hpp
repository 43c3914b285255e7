#pragma once

// Can so many columns cover every row? The question is NP-complete.

#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>

#include "core/watch.hpp"
#include "kernels/index_lists.hpp"

namespace fairfront::cover {

enum class Verdict : std::uint8_t { covered, impossible, undecided };

/// `brief` takes a bounded amount of work and may leave the question undecided.
enum class Effort : std::uint8_t { brief, full };

struct Answer {
  Verdict verdict = Verdict::undecided;
  Indices columns{};
  /// That there is no cover is the word of the MILP solver, which computes in floating point.
  bool rests_on_milp = false;
};

struct Question {
  /// For each row, the distinct columns that cover it.
  const Lists& rows;
  std::size_t column_count = 0;
  std::size_t most = 0;
  /// Columns that nearly cover the rows. The answer keeps as many of them as it easily can.
  std::span<const Index> hint{};
  Effort effort = Effort::full;
  std::size_t threads = 1;
  /// A brief effort is so many times the usual one.
  std::int64_t patience = 1;
  /// Is told now and then of the branching's work since it was last told, on the calling thread.
  std::function<void(std::int64_t work)> on_work{};
};

/// Reduces by dominance, tries a local search and a search with exact bounds, and only then calls
/// the MILP solver. Every cover is checked. The answer does not depend on threads or timing.
Answer find_cover(const Question& question, Watch& watch);

/// Rows of which no two share a column, chosen greedily: a cover needs a column for each.
Indices disjoint_rows(const Lists& rows, std::size_t column_count);

}  // namespace fairfront::cover
