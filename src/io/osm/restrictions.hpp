#pragma once

// From the turn restrictions of a map to banned runs of nodes.

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "core/network_data.hpp"
#include "io/osm/elements.hpp"
#include "io/osm/profiles.hpp"

namespace fairfront::io {

/// The members are ids of the map.
struct Restriction {
  /// `only_*`, which bans every other way on.
  bool is_only = false;
  bool is_timed = false;
  bool has_odd_part = false;
  std::vector<std::int64_t> from{};
  std::vector<std::int64_t> via_nodes{};
  std::vector<std::int64_t> via_ways{};
  std::vector<std::int64_t> to{};
};

/// Empty unless the relation restricts turns, and does so for this profile.
std::optional<Restriction> restriction_of(const OsmRelation& relation, const Profile& profile);

/// A way of the network. `no_node` stands for each node that the file lacks.
struct WayNodes {
  std::vector<NodeId> nodes;
  bool runs_forward = false;
  bool runs_backward = false;
};

/// Empty for a way that the network lacks.
using FindWay = std::function<std::optional<WayNodes>(std::int64_t id)>;

/// Adds the bans to `network`, which must have its `out`, and notes what was passed over.
void ban_turns(const std::vector<Restriction>& restrictions, const FindWay& find_way,
               detail::NetworkData& network, Input& input);

}  // namespace fairfront::io
