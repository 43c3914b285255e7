#pragma once

#include "core/network_data.hpp"
#include "io/bytes/input.hpp"

namespace fairfront::io {

/// Turns the arcs as the column named by the option `direction` says. Without that option, the
/// arcs of a table follow pgRouting's `reverse_cost` or GMNS's `directed`, and any other column
/// that seems to give directions brings a warning. Every row keeps its number.
void apply_direction(detail::NetworkData& network, bool is_table, Input& input);

}  // namespace fairfront::io
