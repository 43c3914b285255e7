#pragma once

// Small jobs on text, for names and messages.

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "core/unicode.hpp"

namespace fairfront {

std::string_view trim(std::string_view text);

bool equal_ignoring_case(std::string_view left, std::string_view right);

/// A user's text in quotes for a message, shortened if it is long.
std::string quote(std::string_view text);

/// `'a', 'b' or 'c'`; past `most` names it ends in `and 7 more`.
std::string list_names(const std::vector<std::string>& names, std::string_view conjunction = "and",
                       std::size_t most = 8);

/// `1 arc`, `2 arcs`.
std::string count_of(std::size_t count, std::string_view noun);

/// Up to three of `name_at(0..count)` that `typed` may be a misspelling of, nearest first.
std::vector<std::string> nearest_names(std::string_view typed, std::size_t count,
                                       const std::function<std::string_view(std::size_t)>& name_at);

/// `; did you mean 'a' or 'b'?`, or nothing if there are no names.
std::string did_you_mean(const std::vector<std::string>& names);

}  // namespace fairfront
