#pragma once

#include <set>
#include <vector>

#include "core/network_data.hpp"
#include "core/watch.hpp"
#include "verify/claim.hpp"

namespace fairfront::checker {

struct Walk {
  std::vector<NodeId> nodes;
  std::vector<ArcId> arcs;
};

/// The legal moves on a network, worked out from its turn rules alone. A position is a node
/// together with the last few nodes before it. Its id is a `NodeId`, and that of a node itself is
/// the position of a route that starts there. Without turn rules there are no others.
class Positions {
 public:
  /// A route may turn round at the nodes of `turning`, and starts anew at those of `afresh`.
  Positions(Network network, Watch& watch, std::set<NodeId> turning = {},
            std::set<NodeId> afresh = {});

  [[nodiscard]] const Network& network() const { return network_; }
  [[nodiscard]] bool has_rules() const { return !network_.data().turns.empty(); }
  [[nodiscard]] std::size_t size() const { return out().node_count(); }
  [[nodiscard]] NodeId node(NodeId position) const {
    return has_rules() ? histories_[position].back() : position;
  }
  /// All positions at a node.
  [[nodiscard]] std::vector<NodeId> at(NodeId node) const;

  /// Their links hold positions, and the network's own arcs. Zones are left to the caller.
  [[nodiscard]] const Adjacency& out() const { return has_rules() ? out_ : network_.data().out; }
  [[nodiscard]] const Adjacency& in() const { return has_rules() ? in_ : network_.data().in; }

  /// The walk must follow the network.
  void require_legal(const Walk& walk, const Claim& route) const;

 private:
  using History = std::vector<NodeId>;

  [[nodiscard]] bool allows(const History& history) const;
  [[nodiscard]] History shortened(History history) const;

  Network network_;
  std::set<NodeId> turning_;
  std::set<NodeId> afresh_;
  std::set<NodeId> barriers_;
  std::set<History> banned_;
  NodeVector<History> histories_;
  NodeLists<NodeId> by_node_;
  Adjacency out_;
  Adjacency in_;
};

}  // namespace fairfront::checker
