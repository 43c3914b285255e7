#pragma once

// What the checkers of minimax-flow, share and via-flow have in common.

#include <functional>
#include <vector>

#include "core/network_data.hpp"
#include "verify/audit.hpp"

namespace fairfront::checker {

/// Positive along the arc's row.
using SignedFlows = ArcVector<Number>;

/// The network with its capacities. Flow leaves a zone only if it is among `starts`, and enters
/// one only if it is among `ends`.
class Piping {
 public:
  Piping(const Audit& audit, const std::vector<NodeId>& starts, const std::vector<NodeId>& ends);

  [[nodiscard]] Number capacity(ArcId arc) const;
  /// Whether flow may take the arc, starting from that end of it.
  [[nodiscard]] bool allows(ArcId arc, NodeId tail) const;

  /// The column `name` of the result's `flows`. It must follow the arcs and hold no circulation.
  [[nodiscard]] SignedFlows flows(const std::string& name) const;
  /// What enters each node, less what leaves it.
  [[nodiscard]] NodeVector<Number> gains(const SignedFlows& flows) const;
  /// Just so much leaves `from` and reaches `to`, and no other node gains or loses any.
  void require_sent(const SignedFlows& flows, NodeId from, NodeId to, const Number& amount) const;
  void require_fit(ArcId arc, const Number& amount) const;

  /// The `arc_rows` of a part of the result, none of them twice.
  [[nodiscard]] std::vector<ArcId> arcs(const std::string& part) const;
  /// The nodes that flow from `starts` reaches without those arcs, or only on them.
  [[nodiscard]] std::vector<bool> reach_without(const std::vector<NodeId>& starts,
                                                const std::vector<ArcId>& cut) const;
  [[nodiscard]] std::vector<bool> reach_on(const std::vector<NodeId>& starts,
                                           const std::vector<ArcId>& open) const;
  /// The arcs of `unlimited`, which must be so.
  [[nodiscard]] std::vector<ArcId> unlimited_arcs() const;

  const Network network;

 private:
  [[nodiscard]] std::vector<bool> reach(std::vector<NodeId> pending,
                                        const std::vector<ArcId>& listed, bool only_listed) const;
  void require_acyclic(const SignedFlows& flows) const;

  const Audit& audit_;
  const Column& capacities_;
  std::vector<bool> may_leave_;
  std::vector<bool> may_enter_;
};

}  // namespace fairfront::checker
