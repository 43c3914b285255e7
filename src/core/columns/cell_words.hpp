#pragma once

// The words that people put in cells in place of numbers.

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "fairfront/table.hpp"

namespace fairfront {

/// Whether `word` is among the `words`, which single spaces part.
bool is_among(std::string_view word, std::string_view words);

/// Each word in lower case, and last all of them joined. `maxCap (t)` has max, cap and t.
std::vector<std::string> words_of(std::string_view text);

/// Such as `N/A`, `-` and `NULL`, which stand where nothing is known.
bool is_placeholder(std::string_view cell);

/// A number but 0 is yes. Nothing for an empty cell, a placeholder, or an unknown word.
std::optional<bool> yes_or_no(const Column& column, std::size_t row);

/// As `yes_or_no`, where an empty cell or a placeholder is no, and an unknown word an `Error`.
bool says_yes(const Column& column, std::size_t row);

/// What a row or a column holds, by its label. `Max` and `All`, the last two, are names too.
enum class Summary : std::uint8_t { none, total, average, extreme, any };

Summary summary_of(std::string_view label);

}  // namespace fairfront
