#pragma once

// The inside of a `LegalNetwork`.

#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <vector>

#include "core/network_data.hpp"
#include "core/turns/legal_network.hpp"

namespace fairfront::detail {

struct Expansion {
  std::optional<Network> network;
  /// The copies of a user's node have the ids from its entry up to the next one.
  std::vector<std::uint32_t> first_copy;
  /// For each added node and each added arc, in order, the user's that it stands for.
  std::vector<NodeId> copied_nodes;
  std::vector<ArcId> copied_arcs;
  /// By user's node: an illegal U-turn there gains nothing, so it is not built in. May be empty.
  std::vector<bool> is_lax;

  mutable std::mutex mutex;
  /// By the user's column, which the entry keeps alive: that column, and the expanded one.
  mutable std::map<const ColumnData*, std::pair<Column, Column>> columns;
};

/// With `stops`, every rule is built in. Time and memory are linear in the result.
std::shared_ptr<const Expansion> expand(const NetworkData& network, const TurnStops* stops,
                                        Watch& watch);

}  // namespace fairfront::detail
