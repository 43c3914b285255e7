#pragma once

#include "core/network_data.hpp"
#include "core/watch.hpp"
#include "fairfront/io.hpp"

namespace fairfront::io {

/// Those of a network's options that hold for its table of nodes too.
ReadOptions side_table_options(const ReadOptions& options);

/// Adds the columns of a table with a `node` column to the nodes of `network`, and its source to
/// the network's. A node without a row gets empty cells.
void attach_node_table(detail::NetworkData& network, const Table& table, Watch& watch);

}  // namespace fairfront::io
