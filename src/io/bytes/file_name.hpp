#pragma once

// The name of an input may go on to say how to read it: `a.xlsx#Roads`, `q.csv#columns=from,to`.

#include <string>

#include "fairfront/io.hpp"

namespace fairfront::io {

/// `name` without that suffix. A file whose own name holds a `#` comes first.
std::string stored_file(const std::string& name);

/// `options` with the changes that the suffix of `name` makes.
ReadOptions options_for(const std::string& name, ReadOptions options);

}  // namespace fairfront::io
