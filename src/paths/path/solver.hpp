#pragma once

#include <cstddef>
#include <memory>

#include "core/watch.hpp"
#include "paths/path/problem.hpp"

namespace fairfront::paths {

/// Answers the queries of one problem, which must outlive it. Each thread has its own.
class Solver {
 public:
  virtual ~Solver() = default;

  /// The ends must differ. Every solution comes as a point of `front`, and an infeasible result
  /// without its reason.
  virtual PathResult solve(Ends ends, Watch& watch) = 0;

  /// A solver for another thread, which shares this one's preprocessing.
  [[nodiscard]] virtual std::unique_ptr<Solver> fork() const = 0;
};

std::unique_ptr<Solver> make_solver(const Problem& problem);

/// The solvers that `make_solver` chooses from.
std::unique_ptr<Solver> make_staged_solver(const Problem& problem);
template <class Cost, std::size_t Size>
std::unique_ptr<Solver> make_label_solver(const Problem& problem);

}  // namespace fairfront::paths
