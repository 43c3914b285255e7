#pragma once

// What the checker of one command works with.

#include <any>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "core/watch.hpp"
#include "fairfront/verify.hpp"
#include "verify/claim.hpp"
#include "verify/inputs.hpp"

namespace fairfront::checker {

inline Number magnitude(const Number& number) { return number.sign() < 0 ? -number : number; }

/// Where an answer stands among those that are checked together.
struct Turn {
  std::span<const Claim> answers;
  std::size_t position = 0;
  /// They claim to be all that one run gave.
  bool is_whole_batch = false;
  /// What a checker keeps for the later answers to the same question.
  std::any kept{};
};

struct Audit {
  Claim result;
  Claim options;
  Status status;
  Inputs& inputs;
  Watch& watch;
  Verdict& verdict;
  Turn& turn;

  /// Each takes a claim as a clause: "no route is better". Repeats are dropped.
  void checked(const std::string& claim) const;
  void unchecked(const std::string& claim) const;

  /// Whether there are values, which then need a solution. An optimal result without a front must
  /// have them, and an infeasible or unbounded one must not.
  [[nodiscard]] bool has_values() const;
};

using NamedValues = std::vector<std::pair<std::string, Value>>;

/// Both `values` and `exact` of `holder` are these and no others. An approximate value is absent
/// from `exact`, and must agree to nine digits.
void require_values(const Claim& holder, const NamedValues& found);

NodeId node_named(const Network& network, const Claim& name);
/// Rows count from 1.
ArcId arc_in_row(const Network& network, const Claim& row);

/// The `nodes` and `arc_rows` of a route, which must lead from `from` to `to` and cross no zone.
/// `Positions::require_legal` checks its turns.
Walk require_walk(const Network& network, const Claim& route, NodeId from, NodeId to);

}  // namespace fairfront::checker
