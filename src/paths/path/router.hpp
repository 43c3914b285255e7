#pragma once

// From a query in the user's terms to its whole answer: limits that depend on the query, the
// solver that suits the problem, turn rules, and the reason where there is no route.

#include <memory>
#include <mutex>
#include <vector>

#include "paths/path/ranked_sums.hpp"
#include "paths/path/solver.hpp"

namespace fairfront::paths {

/// `brief` searches no further, as suits the cells of a matrix.
enum class Reasons : std::uint8_t { full, brief };

/// One set of options on one network, with what has been prepared for it. Once `prepare` is over,
/// any number of threads may ask.
class Router {
 public:
  /// An `Error` if the options do not fit the network.
  Router(const Network& network, const PathOptions& options, bool with_routes,
         std::shared_ptr<const ReducedColumns> reduced = {});
  Router(const Router&) = delete;
  Router& operator=(const Router&) = delete;

  /// If it throws, the router still works.
  void prepare(const Workload& workload, Watch& watch);

  /// `ask.limits` may be any limits.
  PathResult answer(const Ask& ask, Reasons reasons, Watch& watch) const;
  /// The same from one search that has run.
  [[nodiscard]] PathResult answer(const Ask& ask, const Spread& spread) const;

  [[nodiscard]] const Problem& problem() const { return problem_; }
  /// Whether all queries have the same costs and limits, so that one search can serve many.
  [[nodiscard]] bool can_spread() const;
  /// Null unless a hierarchy gives each answer's values.
  [[nodiscard]] const RankedSums* ranked_sums() const;

 private:
  /// The first answers the query, and each other finds the best for one relative limit.
  using Solvers = std::vector<std::unique_ptr<Solver>>;

  Solvers borrow() const;
  PathResult answer(Ask ask, Reasons reasons, Solvers& solvers, Watch& watch) const;
  [[nodiscard]] PathResult finished(PathResult result) const;

  PathOptions options_;
  LegalNetwork roads_;
  bool has_gains_;
  Problem problem_;
  std::vector<Problem> sides_;  // for the relative limits
  Solvers models_;
  mutable std::mutex mutex_;
  mutable std::vector<Solvers> idle_;
};

}  // namespace fairfront::paths
