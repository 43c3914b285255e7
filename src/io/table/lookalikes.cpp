#include "io/table/lookalikes.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/text.hpp"
#include "io/bytes/lines.hpp"

namespace fairfront::io {

namespace {

/// For U+00C0 to U+017F, the letter under the accent, or `?` where there is none.
constexpr std::string_view unaccented =
    "aaaaaa?ceeeeiiii?nooooo??uuuuy??aaaaaa?ceeeeiiii?nooooo??uuuuy?y"
    "aaaaaaccccccccdd??eeeeeeeeeegggggggghh??iiiiiiiii???jjkk?llllll?"
    "???nnnnnn???oooooo??rrrrrrsssssssstttt??uuuuuuuuuuuuwwyyyzzzzzz?";

/// Without letter case, Latin accents, full-width forms and a final point.
std::string plain_form(std::string_view name) {
  std::string plain;
  for (std::size_t at = 0; at < name.size(); ++at) {
    const auto byte = [&](std::size_t ahead) -> unsigned {
      return at + ahead < name.size() ? static_cast<unsigned char>(name[at + ahead]) : 0U;
    };
    // The code point that starts here, if it takes two bytes or three.
    const unsigned pair = (byte(0) & 0x1FU) << 6U | (byte(1) & 0x3FU);
    unsigned code = 0;
    if (byte(0) >> 5U == 0b110) code = pair;
    if (byte(0) >> 4U == 0b1110) code = pair << 6U | (byte(2) & 0x3FU);

    if (0xC0 <= code && code <= 0x17F && unaccented[code - 0xC0] != '?') {
      plain += unaccented[code - 0xC0];
      ++at;
    } else if (0x300 <= code && code <= 0x36F) {  // an accent stored apart from its letter
      ++at;
    } else if (0xFF01 <= code && code <= 0xFF5E) {  // full-width ASCII
      plain += static_cast<char>(code - 0xFEE0);
      at += 2;
    } else {
      plain += name[at];
    }
  }
  if (plain.ends_with('.')) plain.pop_back();
  return lower_case(plain);
}

}  // namespace

void warn_of_lookalikes(const NameIndex& nodes, Input& input) {
  if (nodes.has_only_integers()) return;
  NameIndex forms;
  std::vector<std::size_t> first_with_form;
  std::string example;
  std::size_t count = 0;
  for (std::size_t node = 0; node < nodes.size(); ++node) {
    input.watch.tick();
    const std::string_view name = nodes[node];
    if (std::ranges::all_of(name, is_digit)) continue;
    const std::string form = plain_form(name);
    if (form == name) continue;
    const std::size_t known = forms.add(form);
    if (known == first_with_form.size()) first_with_form.push_back(nodes.find(form).value_or(node));
    const std::size_t twin = first_with_form[known];
    if (twin != node && count++ == 0) example = quote(nodes[twin]) + " and " + quote(name);
  }
  if (count == 0) return;
  input.source.warnings.push_back(fmt::format(
      "{} are two nodes, but differ only in case, accents, letter width or a final point{}; if "
      "they are one place, spell it one way",
      example,
      count > 1 ? fmt::format(" (and {} like that)", count_of(count - 1, "more name")) : ""));
}

}  // namespace fairfront::io
