#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>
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
  /// Such as `time<=90` or `widest:width>=2.5`, on any criterion, in `by` or not.
  std::vector<std::string> limit{};
  /// Nodes that a route may not touch.
  std::vector<std::string> avoid{};
  /// Every non-dominated vector, in place of the lexicographic optimum.
  bool pareto = false;
  /// Such as `highway=motorway,trunk`: the arcs with such a cell are closed.
  std::vector<std::string> without{};
};

struct PathResult : Result<Route> {};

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

}  // namespace fairfront
