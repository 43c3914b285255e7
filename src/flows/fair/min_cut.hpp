#pragma once

#include <vector>

#include "flows/fair/pipes.hpp"

namespace fairfront::fair {

struct MinCut {
  /// What its pipes can carry, less what lower bounds force back: the maximum flow, if any flow
  /// keeps those.
  Number capacity;
  /// The cut nearest to the sources. If the capacity is infinite, a way with no limit instead.
  std::vector<Pipe> pipes;
  /// The nodes that the cut leads out of.
  std::vector<Node> side{};
};

/// There are one or two sources.
MinCut min_cut(const Pipes& pipes, const std::vector<Node>& sources, Node sink, Watch& watch);

/// Nodes that cannot pass on what the lower bounds force into them; none if a circulation exists.
std::vector<Node> overloaded_nodes(const Pipes& pipes, Watch& watch);

}  // namespace fairfront::fair
