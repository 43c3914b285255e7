#include "core/columns/column_names.hpp"

#include <algorithm>

#include "core/columns/cell_words.hpp"
#include "core/text.hpp"

namespace fairfront {

bool is_same_heading(std::string_view left, std::string_view right) {
  const auto joined = [](std::string_view heading) {
    std::string letters;
    for (std::size_t at = 0; at < heading.size(); ++at) {
      // R writes `From.Node`, but 1.5 is not 15.
      const bool joins = (heading[at] == '.' || heading[at] == '-') && at + 1 < heading.size() &&
                         heading[at + 1] >= 'A';
      if (heading[at] != ' ' && heading[at] != '_' && heading[at] != '\n' && !joins) {
        letters += heading[at];
      }
    }
    return letters;
  };
  return equal_ignoring_case(joined(left), joined(right));
}

Heading split_heading(std::string_view heading) {
  if (!heading.ends_with(')') && !heading.ends_with(']')) return {heading, {}};
  const std::size_t open = heading.rfind(heading.back() == ')' ? '(' : '[');
  if (open == std::string_view::npos) return {heading, {}};
  const Heading parts{trim(heading.substr(0, open)),
                      trim(heading.substr(open + 1, heading.size() - open - 2))};
  // These would turn the meaning round. Beside a bound, `min` is no minute.
  const std::string word = lower_case(parts.unit);
  const bool is_bound = is_among(lower_case(parts.name), "capacity demand supply limit");
  if (is_among(word, "minimum lower least reverse return back") ||
      (is_bound && is_among(word, "min min."))) {
    return {heading, {}};
  }
  return parts;
}

bool adds_unit(std::string_view heading, std::string_view name) {
  const Heading parts = split_heading(heading);
  return !parts.unit.empty() && is_same_heading(parts.name, name);
}

bool has_heading(const std::vector<std::string>& names, std::string_view heading) {
  return std::ranges::any_of(names, [&](const std::string& name) {
    return is_same_heading(name, heading) || adds_unit(heading, name);
  });
}

}  // namespace fairfront
