#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "fairfront/network.hpp"
#include "fairfront/result.hpp"

namespace fairfront {

/// `arcs[i]` leads from `nodes[i]` to `nodes[i + 1]`.
struct Route {
  std::vector<NodeId> nodes;
  std::vector<ArcId> arcs;
};

struct PathOptions {
  /// Criteria, most important first: `COL` (a sum of non-negative entries), `hops`, `worst:COL`,
  /// `widest:COL` or `reliable:COL` (a product of probabilities). An arc whose entry in a summed
  /// column is infinite is closed.
  std::vector<std::string> by{};
  /// Such as `time<=90` or `widest:width>=2.5`, on any criterion, in `by` or not. In
  /// `time<=1.1*best`, `best` is the best time that the query can have without any limit.
  std::vector<std::string> limit{};
  /// Nodes that a route may not touch.
  std::vector<std::string> avoid{};
  /// Every non-dominated vector, in place of the lexicographic optimum.
  bool pareto = false;
  /// Such as `highway=motorway,trunk`: the arcs with such a cell are closed.
  std::vector<std::string> without{};
  /// With `pareto`: few routes, such that each point of the front has one that is at most
  /// 1 + `epsilon` times as large in every sum, and no worse otherwise. The status is
  /// `approximate`.
  std::optional<Number> epsilon{};
  /// Summed columns may have negative entries. Each query then takes up to nodes times arcs steps.
  bool negative = false;
};

struct PathResult : Result<Route> {
  /// If `unbounded`: a cycle on a way between the two ends, round which a sum is negative.
  std::optional<Route> cycle{};
};

/// The best route, or every sensible trade-off. A route keeps the network's turn rules, and repeats
/// no node unless there are some.
///
/// Without `pareto` and without a limit on a sum or a product, this takes at most one
/// shortest-path search for each criterion. Otherwise the problem is NP-hard, and time and memory
/// grow with the number of non-dominated partial routes.
PathResult path(const Network& network, std::string_view from, std::string_view to,
                const PathOptions& options, const RunOptions& run = {});

/// The two ends of one query.
struct Query {
  std::string from;
  std::string to;
};

/// Answers many queries in parallel, with the preprocessing shared. The limits of `run` hold for
/// the whole batch. The `seconds` of the results add up to all the work, preprocessing included.
std::vector<PathResult> path(const Network& network, const std::vector<Query>& queries,
                             const PathOptions& options, const RunOptions& run = {});

/// The same, without keeping the results: `receive` gets each with its position, in order and one
/// at a time. Bad input is an `Error` before any of them.
void path_each(const Network& network, const std::vector<Query>& queries,
               const PathOptions& options,
               const std::function<void(std::size_t, PathResult)>& receive,
               const RunOptions& run = {});

/// Every origin to every destination, origin by origin. `receive` gets the positions of the two.
/// The first result that is `stopped` is also the last.
void path_between(const Network& network, const std::vector<std::string>& origins,
                  const std::vector<std::string>& destinations, const PathOptions& options,
                  const std::function<void(std::size_t, std::size_t, PathResult)>& receive,
                  const RunOptions& run = {});

/// The same to each node that can be reached within the limits, in the network's order.
void path_to_all(const Network& network, std::string_view from, const PathOptions& options,
                 const std::function<void(NodeId, PathResult)>& receive,
                 const RunOptions& run = {});

/// The exact values from one origin, with no object for each destination.
struct PathRow {
  /// For each criterion, a cell for each destination. It is empty where there is no value.
  std::vector<Column> values{};
  /// The destinations whose answer is not optimal, in order. One that is `stopped` ends the row.
  std::vector<std::pair<std::size_t, Outcome>> others{};
  double seconds = 0;
};

/// As `path_between`, but far quicker: it gives the values alone, for an origin at a time, and no
/// fronts.
void path_matrix(const Network& network, const std::vector<std::string>& origins,
                 const std::vector<std::string>& destinations, const PathOptions& options,
                 const std::function<void(std::size_t, PathRow)>& receive,
                 const RunOptions& run = {});

/// Prepares a network once for one set of options, and then answers in a small part of the time
/// that `path` takes. Where routes tie, it may give another of the same values. Copies share the
/// preparation, and any number of threads may ask at once.
class PathSolver {
 public:
  /// Bad input is an `Error`; when a limit of `run` ends the preparation, that is `Stopped`.
  PathSolver(Network network, PathOptions options, const RunOptions& run = {});

  [[nodiscard]] PathResult solve(std::string_view from, std::string_view to,
                                 const RunOptions& run = {}) const;
  /// Under further limits. The first call that limits a certain sum prepares for that, whatever
  /// its bound; a limit on any other kind of criterion is answered unprepared.
  [[nodiscard]] PathResult solve_within(std::string_view from, std::string_view to,
                                        const std::vector<std::string>& limit,
                                        const RunOptions& run = {}) const;

  /// As `path_each` and `path_matrix`.
  void each(const std::vector<Query>& queries,
            const std::function<void(std::size_t, PathResult)>& receive,
            const RunOptions& run = {}) const;
  void matrix(const std::vector<std::string>& origins, const std::vector<std::string>& destinations,
              const std::function<void(std::size_t, PathRow)>& receive,
              const RunOptions& run = {}) const;

 private:
  struct State;
  std::shared_ptr<State> state_;
};

}  // namespace fairfront
