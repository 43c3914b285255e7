#pragma once

// What `convert` adds where a format has no place for a zone, or for a node without arcs.

#include <string_view>

#include "core/network_data.hpp"
#include "core/watch.hpp"

namespace fairfront::io {

/// Among the nodes' columns, `zone` in it marks a zone. Among the arcs', a loop marked `node` or
/// `zone` stands for its node and is no arc; and an arc marked `two-way` runs both ways, which one
/// marked `reverse` repeats for other programs. `one-way` is as good as no mark.
inline constexpr std::string_view mark_column = "fairfront_mark";

/// Carries out the marks and removes their columns.
void apply_marks(detail::NetworkData& network, Watch& watch);

}  // namespace fairfront::io
