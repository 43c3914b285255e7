#pragma once

#include "core/network_data.hpp"
#include "core/watch.hpp"

namespace fairfront::io {

/// Bans the turns of a `from,via,to` table in `network`, and adds its source to the network's.
void attach_turn_table(detail::NetworkData& network, const Table& table, Watch& watch);

}  // namespace fairfront::io
