#pragma once

#include <string>

#include "fairfront/result.hpp"

namespace fairfront::io {

/// Whether the file or folder is a GTFS feed, by the `format` given or else by what it holds.
bool is_feed(const std::string& file, const std::string& format, const RunOptions& run);

}  // namespace fairfront::io
