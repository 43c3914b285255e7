#pragma once

// All that the project asks of the MILP solver CBC. It computes in floating point, so a caller
// checks each solution itself, and says when an answer rests on its word that none is better.

#include <functional>
#include <optional>
#include <vector>

#include "core/watch.hpp"
#include "kernels/index_lists.hpp"

namespace fairfront::milp {

/// Whole numbers from 0 to `most`, with the least total of `costs`, that give each row its need.
struct Program {
  /// The rows of each variable.
  const Lists& columns;
  /// For each of those in turn, what a unit of the variable gives the row.
  std::vector<double> entries;
  std::vector<double> needs;
  std::vector<double> most;
  std::vector<double> costs;
  /// Only solutions that cost less count.
  std::optional<double> cutoff{};
  /// It ends with the first solution, and spends nothing on cuts and heuristics.
  bool any_will_do = false;
};

struct Solution {
  /// The search came to its end, and no linear program failed in it.
  bool is_proved = false;
  /// The best found; empty if none was.
  std::vector<double> values{};
  /// Of the rows, in the best fractional solution; empty if there is none.
  std::vector<double> prices{};
};

/// It prints nothing, and fills `solution` even if `watch` stops it. `gives_up` is asked after each
/// step of the simplex method.
void solve(
    const Program& program, Solution& solution, Watch& watch,
    const std::function<bool()>& gives_up = [] { return false; });

}  // namespace fairfront::milp
