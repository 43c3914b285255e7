#pragma once

#include "core/name_index.hpp"
#include "io/bytes/input.hpp"

namespace fairfront::io {

/// Warns of nodes that are probably one place typed in two ways, which would silently cut routes.
void warn_of_lookalikes(const NameIndex& nodes, Input& input);

}  // namespace fairfront::io
