#pragma once

#include <string>
#include <vector>

#include "fairfront/network.hpp"
#include "fairfront/result.hpp"
#include "support/random.hpp"

namespace fairfront {

/// Small integers on a random multigraph, for the exhaustive searches, and the same as a network
/// in which each column has its own unit.
struct Sample {
  /// The entry of an arc that is infinite in the network.
  static constexpr int closed = -1000;

  struct Recipe {
    int nodes = 0;
    int arcs = 0;
    std::vector<std::string> columns{};
    int greatest = 5;
    bool has_zones_and_closures = false;
    bool is_undirected = false;
  };
  struct Arc {
    int from;
    int to;
    bool is_two_way;
    std::vector<int> entries;
  };
  /// One way of taking an open arc.
  struct Step {
    int to;
    const std::vector<int>* entries;
  };

  Sample(Random& random, const Recipe& recipe);

  /// Node i is named `i`.
  [[nodiscard]] Network network() const;
  /// Over the arcs that are open in all columns.
  [[nodiscard]] std::vector<Step> steps_from(int node) const;

  int nodes;
  std::vector<std::string> columns;
  std::vector<Number> units;
  std::vector<bool> zones;
  std::vector<Arc> arcs;
};

/// A time limit, a memory limit and a cancellation, each of which stops a call at once.
std::vector<RunOptions> ways_to_stop();

}  // namespace fairfront
