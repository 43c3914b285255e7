#pragma once

// What the checkers of minimax-flow, share and via-flow have in common.

#include <functional>
#include <vector>

#include "core/network_data.hpp"
#include "verify/audit.hpp"

namespace fairfront::checker {

/// Positive along the arc's row.
using SignedFlows = ArcVector<Number>;

/// A column that the answer has taken into account, as `options` says under `flag`. Results saved
/// before it was read are checked without it, and say so.
const Column* column_read(const Audit& audit, const Table& table, const std::string& name,
                          const std::string& flag);

/// The arcs that cross the border of some nodes in one direction.
struct Crossing {
  std::vector<ArcId> arcs{};
  /// Those of them with a lower bound above 0.
  std::vector<ArcId> forced{};
  Number least{};
  Number most{};
};

/// The network with its bounds. Flow leaves a zone only if it is among `starts`, and enters
/// one only if it is among `ends`.
class Piping {
 public:
  Piping(const Audit& audit, const std::vector<NodeId>& starts, const std::vector<NodeId>& ends);

  /// From here on arcs have their lower bounds, and with `whole` both bounds are rounded inwards.
  void read_bounds(bool whole);
  [[nodiscard]] Number capacity(ArcId arc) const;
  [[nodiscard]] Number lower(ArcId arc) const;
  /// Whether flow may take the arc, starting from that end of it.
  [[nodiscard]] bool allows(ArcId arc, NodeId tail) const;

  /// The column `name` of the result's `flows`. It must follow the arcs and hold no circulation
  /// beyond the lower bounds.
  [[nodiscard]] SignedFlows flows(const std::string& name) const;
  /// What enters each node, less what leaves it.
  [[nodiscard]] NodeVector<Number> gains(const SignedFlows& flows) const;
  /// Just so much leaves `from` and reaches `to`, and no other node gains or loses any.
  void require_sent(const SignedFlows& flows, NodeId from, NodeId to, const Number& amount) const;
  void require_fit(ArcId arc, const Number& amount) const;

  /// By node: whether it is among the names.
  [[nodiscard]] std::vector<bool> marks(const Claim& names) const;
  [[nodiscard]] Crossing crossing(const std::vector<bool>& inside, bool outward) const;
  /// The result's `lower_cut`. `own_amount` is the most that its nodes can give, or take.
  void require_unmet_bounds(
      const std::function<Number(const std::vector<bool>& inside, bool gives)>& own_amount) const;

  [[nodiscard]] std::vector<ArcId> arcs_in(const Claim& rows) const;
  /// The `arc_rows` of a part of the result, none of them twice.
  [[nodiscard]] std::vector<ArcId> arcs(const std::string& part) const;
  /// The nodes that flow from `starts` reaches without those arcs, or only on them.
  [[nodiscard]] std::vector<bool> reach_without(const std::vector<NodeId>& starts,
                                                const std::vector<ArcId>& cut) const;
  [[nodiscard]] std::vector<bool> reach_on(const std::vector<NodeId>& starts,
                                           const std::vector<ArcId>& open) const;
  /// The arcs of `unlimited`, which must be so. They prove nothing if no flow keeps the lower
  /// bounds.
  [[nodiscard]] std::vector<ArcId> unlimited_arcs() const;

  const Network network;

 private:
  [[nodiscard]] std::vector<bool> reach(std::vector<NodeId> pending,
                                        const std::vector<ArcId>& listed, bool only_listed) const;
  void require_acyclic(SignedFlows flows) const;

  const Audit& audit_;
  const Column& capacities_;
  const Column* lower_ = nullptr;
  bool whole_ = false;
  std::vector<bool> may_leave_;
  std::vector<bool> may_enter_;
};

}  // namespace fairfront::checker
