#pragma once

// What every format that holds a table shares, once it has become a `Sheet`.

#include "io/table/table_body.hpp"

namespace fairfront::io {

/// Opens the table that `input` holds; `spellings` help to find its header.
using OpenSheet = Sheet (*)(Input& input, const std::vector<Names>& spellings);

/// See `read_table`. The columns in `unrounded` are exempt from rounding. Any of `aliases` may
/// stand for all of `expected`.
Table sheet_to_table(OpenSheet open, Input& input, const Names& expected, const Names& unrounded,
                     const std::vector<Names>& aliases = {});

/// Of nodes that are probably one place typed in two ways.
void warn_of_lookalikes(const NameIndex& nodes, Input& input);

/// A network from a table of arcs.
detail::NetworkData sheet_to_network(OpenSheet open, Input& input);

}  // namespace fairfront::io
