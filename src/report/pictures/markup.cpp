#include "report/pictures/markup.hpp"

#include "report/shown_text.hpp"

namespace fairfront {

std::string escaped(std::string_view text) {
  std::string safe;
  while (!text.empty()) {
    const Letter letter = take_letter(text);
    switch (letter.code) {
      case '&':
        safe += "&amp;";
        break;
      case '<':
        safe += "&lt;";
        break;
      case '>':
        safe += "&gt;";
        break;
      case '"':
        safe += "&quot;";
        break;
      case 0xFFFE:  // XML forbids these two
      case 0xFFFF:
        safe += "\uFFFD";
        break;
      default:
        safe += letter.utf8;
    }
  }
  return safe;
}

std::string markup_text(std::string_view text) { return escaped(printable(text)); }

}  // namespace fairfront
