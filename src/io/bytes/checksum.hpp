#pragma once

#include <string>

namespace fairfront::io {

/// The SHA-256 of a file's stored bytes, as `Source` holds it, without reading what they mean.
std::string checksum(const std::string& file);

}  // namespace fairfront::io
