#pragma once

#include <cstddef>
#include <memory>
#include <span>

#include "core/watch.hpp"
#include "paths/path/problem.hpp"

namespace fairfront::paths {

/// One query.
struct Ask {
  Ends ends;
  /// The problem must have been made for routes, if they are asked for.
  bool with_routes = false;
  /// Besides the problem's, and only those that it `can_tighten`.
  std::span<const Limit> limits{};
  /// Whether no other query runs beside it, so that its progress is the call's.
  bool is_alone = false;
  std::size_t threads = 1;
};

/// The work that a preparation must repay.
struct Workload {
  double queries = 1;
  /// A few of them, to tell how far they go. Without any they are taken to cross half the network.
  std::vector<Ends> samples{};
};

/// Answers the queries of one problem, which must outlive it. Each thread has its own.
class Solver {
 public:
  virtual ~Solver() = default;

  /// Call it at most once, before the other two. If it throws, the solver works unprepared.
  virtual void prepare(const Workload& /*workload*/, Watch& /*watch*/) {}

  /// The ends must differ. Every solution comes as a point of `front`, and an infeasible result
  /// without its reason.
  virtual PathResult solve(const Ask& ask, Watch& watch) = 0;

  /// A solver for another thread, which shares this one's preparation.
  [[nodiscard]] virtual std::unique_ptr<Solver> fork() const = 0;
};

/// One search from a source to all other nodes.
class Spread {
 public:
  virtual ~Spread() = default;

  /// It may end as soon as all `targets` have their answers.
  virtual void run(NodeId source, std::span<const NodeId> targets, Watch& watch) = 0;
  /// As `Solver::solve`.
  [[nodiscard]] virtual PathResult result_at(NodeId target, bool with_routes) const = 0;
};

std::unique_ptr<Solver> make_solver(const Problem& problem);
std::unique_ptr<Spread> make_spread(const Problem& problem);

/// What those two choose from.
template <class Cost, std::size_t Size>
std::unique_ptr<Solver> make_label_solver(const Problem& problem);
template <class Cost>
std::unique_ptr<Spread> make_label_spread(const Problem& problem);

}  // namespace fairfront::paths
