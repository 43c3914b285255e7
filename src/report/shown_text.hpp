#pragma once

// Users' text may hold any bytes; these make it fit to show.

#include <cstddef>
#include <string>
#include <string_view>

#include "core/unicode.hpp"

namespace fairfront {

/// True for what a terminal acts on: control codes, and the marks that reorder or break a line.
bool is_control(char32_t code);

/// Valid UTF-8 in which each such code is spelt out, as `\u001b`.
std::string printable(std::string_view text);

/// How many columns of a terminal printable text takes.
std::size_t display_width(std::string_view text);

/// Printable text cut to `width` columns, ending in `...` if it was longer.
std::string shortened(std::string_view text, std::size_t width);

}  // namespace fairfront
