#pragma once

// The fairest division of a known total, by Fujishige's decomposition. A part of the network tries
// to give all its sinks one ratio. If a cut prevents that, the cut is full in the answer too, and
// its two sides are divided on their own. With priorities, the part tries to serve its classes in
// order, and to give one ratio to the class in which it runs out.

#include <vector>

#include "flows/fair/share_problem.hpp"

namespace fairfront::fair {

struct Division {
  /// By sink.
  std::vector<Number> amounts;
  /// By edge: whether it could carry more.
  std::vector<bool> has_room;
  FlowOnArcs flows;
};

/// `total` is the maximum flow.
Division divide(const ShareProblem& problem, const Pipes& pipes, const Number& total,
                bool with_flows, Watch& watch);

}  // namespace fairfront::fair
