#pragma once

// The column `lower`, and why no flow keeps it.

#include <string>
#include <vector>

#include "flows/fair/pipes.hpp"

namespace fairfront::fair {

/// Null unless it holds a bound above 0. A column that serves as `capacity` or `weight` is none.
const Column* lower_column(const Network& network, const Column& capacity,
                           const Column* weight = nullptr);

/// The network's own nodes among these, in order.
std::vector<NodeId> network_nodes(const Network& network, const std::vector<Node>& nodes);

/// What the nodes of a cut can take themselves, or give if they are short; and a clause for that.
struct OwnAmount {
  Number amount = 0;
  std::string clause{};
};
using OwnAmountOf = std::function<OwnAmount(const std::vector<bool>& inside, bool is_short)>;

/// Makes the outcome infeasible. `overloaded` cannot pass on what is forced into it. If it holds
/// `sink`, where all flow ends, the cut names the other nodes, which are short.
LowerBoundCut refuse_lower_bounds(const Pipes& pipes, const std::vector<Node>& overloaded,
                                  Node sink, const OwnAmountOf& own_amount_of, Outcome& outcome);

}  // namespace fairfront::fair
