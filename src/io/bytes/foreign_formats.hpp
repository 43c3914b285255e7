#pragma once

#include <string_view>

#include "io/bytes/input.hpp"

namespace fairfront::io {

/// An `Error` that names the format and a way to convert it, if the content is in one that is known
/// but not read. `name` is the file's, in lower case.
void refuse_foreign_format(const Input& input, std::string_view name);

}  // namespace fairfront::io
