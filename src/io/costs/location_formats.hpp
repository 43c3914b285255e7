#pragma once

// The formats of the public test sets for location problems.

#include <string_view>

#include "core/network_data.hpp"
#include "io/bytes/input.hpp"

namespace fairfront::io {

detail::NetworkData read_orlib(Input& input);

bool is_tsplib(std::string_view start);
detail::NetworkData read_tsplib(Input& input);
/// Makes no arcs where a formula gives the distances.
detail::NetworkData read_tsplib_points(Input& input);

}  // namespace fairfront::io
