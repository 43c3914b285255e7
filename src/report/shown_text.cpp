#include "report/shown_text.hpp"

#include <fmt/core.h>

namespace fairfront {

bool is_control(char32_t code) {
  return code < 0x20 || (0x7F <= code && code <= 0x9F) || (0x2028 <= code && code <= 0x202E) ||
         (0x2066 <= code && code <= 0x2069);
}

std::string printable(std::string_view text) {
  std::string shown;
  while (!text.empty()) {
    const Letter letter = take_letter(text);
    if (is_control(letter.code)) {
      shown += fmt::format("\\u{:04x}", static_cast<unsigned>(letter.code));
    } else {
      shown += letter.utf8;
    }
  }
  return shown;
}

std::size_t display_width(std::string_view text) {
  std::size_t width = 0;
  while (!text.empty()) width += terminal_columns(take_letter(text).code);
  return width;
}

std::string shortened(std::string_view text, std::size_t width) {
  if (display_width(text) <= width) return std::string(text);
  std::string start;
  for (std::size_t used = 3; !text.empty();) {
    const Letter letter = take_letter(text);
    used += terminal_columns(letter.code);
    if (used > width) break;
    start += letter.utf8;
  }
  return start + "...";
}

}  // namespace fairfront
