#include "io/cells/formula_guard.hpp"

#include <algorithm>

namespace fairfront::io {

namespace {

bool may_run(std::string_view piece, bool ends_text) {
  // Passing over apostrophes guards guarded text again, which makes the guard reversible.
  const std::size_t start = piece.find_first_not_of(" \"'");
  if (start == std::string_view::npos) return false;
  piece.remove_prefix(start);
  if (piece[0] == '-') {
    return !ends_text || piece.find_first_not_of("0123456789.", 1) != std::string_view::npos;
  }
  const auto marks = {"=", "+", "@", "\uFF1D", "\uFF0B", "\uFF0D", "\uFF20"};
  return std::ranges::any_of(marks, [&](const char* mark) { return piece.starts_with(mark); });
}

std::string set_guards(std::string_view text, bool guarded) {
  std::string changed;
  while (!text.empty()) {
    const std::size_t end = std::min(text.find_first_of(";\t\r\n"), text.size());
    std::string_view piece = text.substr(0, end + 1);
    text.remove_prefix(piece.size());
    if (may_run(piece.substr(0, end), end == piece.size())) {
      if (guarded) changed += '\'';
      if (!guarded && piece[0] == '\'') piece.remove_prefix(1);
    }
    changed += piece;
  }
  return changed;
}

}  // namespace

std::string guard_formulas(std::string_view text) { return set_guards(text, true); }
std::string unguard_formulas(std::string_view text) { return set_guards(text, false); }

}  // namespace fairfront::io
