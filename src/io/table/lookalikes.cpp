#include "io/table/lookalikes.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/text.hpp"
#include "io/bytes/lines.hpp"

namespace fairfront::io {

namespace {

/// Without letter case, Latin accents, full-width forms and a final point.
std::string plain_form(std::string_view name) {
  std::string plain = without_accents(name);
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
