#pragma once

#include <string>
#include <vector>

#include "fairfront/network.hpp"

namespace fairfront {

/// What a route may not do, though the arcs are there. The rules name nodes, so each holds for all
/// parallel arcs.
struct TurnRules {
  /// Runs of three or more nodes that no route may visit in a row.
  std::vector<std::vector<NodeId>> banned{};
  /// A route may start, end or turn back at these, but not pass them.
  std::vector<NodeId> barriers{};
  /// If true, a route may go back to the node that it came from only at a barrier, or where every
  /// other way on is missing or banned by a run of three.
  bool limits_u_turns = false;
  /// The table that some of the bans came from, if it is a file.
  std::string file{};

  /// Without the others, the rule on U-turns changes no best route.
  [[nodiscard]] bool empty() const { return banned.empty() && barriers.empty(); }
};

}  // namespace fairfront
