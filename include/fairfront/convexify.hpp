#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "fairfront/centers.hpp"

namespace fairfront {

struct ConvexifyOptions {
  /// The most bytes that the new costs may take as text.
  static constexpr std::size_t max_size = 100'000'000;

  std::size_t p = 0;
  /// Two or more columns of costs; with several inputs, as for `centers`.
  std::vector<std::string> by{};
  /// Also find the Pareto set, with the weights that select each point. That part is NP-hard.
  bool pareto = false;
  /// The only sets allowed on the front. Empty allows any. The table does not depend on them.
  std::vector<Choice> choices{};
  std::string site_column = "site";
  std::string client_column = "client";
  /// As for `centers`.
  std::vector<std::string> sites{};
  std::vector<std::string> clients{};
  std::string metric{};
};

struct SelectedSiting {
  std::vector<std::string> sites;
  /// The name of the choice, if there were choices.
  std::string choice;
  /// The radii under the costs as they were given.
  Values original;
};

/// The values of `front` are under the new costs.
struct ConvexifyResult : Result<SelectedSiting> {
  /// The given table with the new costs. It has no columns if the call stopped before it was made.
  Table table;
  /// For each point of a complete front, positive weights that add up to 1, under which every
  /// other vector of radii has a larger sum.
  std::vector<std::vector<Number>> weights;
};

/// Changes the costs of a table of sites and clients so that `centers` has the same Pareto set, and
/// some weighted sum selects each of its points (Emelichev and Gurevsky's algorithm).
///
/// With s criteria, each distinct cost becomes about s times the one below it. Time and memory are
/// about linear in the result, and one above `max_size` is an `Error` before any of it is made.
ConvexifyResult convexify(const Table& table, const ConvexifyOptions& options,
                          const RunOptions& run = {});

/// The same for whatever `centers` takes. Unless that is one whole table of pairs, the result has a
/// row for each site and client, and a column for each criterion.
ConvexifyResult convexify(const std::vector<Costs>& costs, const ConvexifyOptions& options,
                          const RunOptions& run = {});

}  // namespace fairfront
