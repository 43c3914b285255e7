#pragma once

#include <cstddef>
#include <cstdint>
#include <unordered_set>
#include <vector>

#include "core/turns/legal_network.hpp"

namespace fairfront {

/// A strong component with fewer nodes is a fragment, such as a yard or a loose end, unless none is
/// larger.
inline constexpr std::size_t least_main_nodes = 1000;

/// The main parts of a network, within each of which legal routes lead everywhere, and how the
/// other nodes hang on them. A network without a cycle has none.
class MainParts {
 public:
  /// A bit for each part, the largest first. Those from the 64th on share one.
  using Set = std::uint64_t;

  /// Linear time for each part.
  MainParts(const LegalNetwork& roads, Watch& watch);

  /// The parts to which a route leads from a user's node, and those from which one leads to it.
  [[nodiscard]] Set ahead_of(NodeId node) const { return ahead_[node]; }
  [[nodiscard]] Set behind(NodeId node) const { return behind_[node]; }
  /// Whether routes lead both ways between the node and the largest part.
  [[nodiscard]] bool is_on_largest(NodeId node) const {
    return (ahead_[node] & behind_[node] & 1U) != 0;
  }

  /// The nodes that routes from `node`, or to it, reach without entering a main part.
  [[nodiscard]] std::unordered_set<NodeId> fragment_of(const LegalNetwork& roads, NodeId node,
                                                       bool is_forward) const;

 private:
  NodeVector<Set> ahead_;
  NodeVector<Set> behind_;
  std::vector<bool> is_inside_;  // by node of the searched network
};

}  // namespace fairfront
