#pragma once

#include <cstddef>
#include <string>

namespace fairfront::io {

/// Bytes from `500M`, `2GiB` or `1.5 GB`.
std::size_t parse_size(const std::string& text);

}  // namespace fairfront::io
