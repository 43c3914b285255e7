#pragma once

// An apostrophe keeps a spreadsheet from running a cell of CSV as a formula.

#include <string>
#include <string_view>

namespace fairfront::io {

/// Puts an apostrophe before `=`, `+`, `-` or `@` wherever a spreadsheet may start a cell: at the
/// start, and after a semicolon, a tab or a line end. A negative number needs none.
std::string guard_formulas(std::string_view text);

/// Undoes `guard_formulas`, for any text.
std::string unguard_formulas(std::string_view text);

}  // namespace fairfront::io
