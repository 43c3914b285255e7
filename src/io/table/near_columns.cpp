#include "io/table/near_columns.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/text.hpp"

namespace fairfront::io {

namespace {

/// Each word in lower case, and last all of them joined. `maxCap (t)` has max, cap and t.
std::vector<std::string> heading_words(std::string_view heading) {
  const auto is_small = [](char letter) { return 'a' <= letter && letter <= 'z'; };
  const auto is_capital = [](char letter) { return 'A' <= letter && letter <= 'Z'; };
  std::vector<std::string> words;
  std::string joined;
  char before = ' ';
  for (const char letter : heading) {
    const auto is_letter = [&](char one) {
      return is_small(one) || is_capital(one) || !is_ascii(one);
    };
    if (is_letter(letter)) {
      if (!is_letter(before) || (is_small(before) && is_capital(letter))) words.emplace_back();
      words.back() += letter;
      joined += letter;
    }
    before = letter;
  }
  words.push_back(joined);
  for (std::string& word : words) word = lower_case(word);
  return words;
}

/// One letter added, dropped or changed, or two swapped. Not the first: `power` is no `lower`.
bool is_one_slip(std::string_view typed, std::string_view meant) {
  if (typed.empty() || typed.front() != meant.front()) return false;
  const auto [left, right] = std::ranges::mismatch(typed, meant);
  typed = {left, typed.end()};
  meant = {right, meant.end()};
  while (!typed.empty() && !meant.empty() && typed.back() == meant.back()) {
    typed.remove_suffix(1);
    meant.remove_suffix(1);
  }
  if (typed.size() <= 1 && meant.size() <= 1) return true;
  return typed.size() == 2 && meant.size() == 2 && typed[0] == meant[1] && typed[1] == meant[0];
}

bool is_form_of(const std::string& word, std::string_view name) {
  std::string meant(name);
  std::erase(meant, '_');
  if (word == meant) return true;
  if (meant.size() > 2 && word == meant + 's') return true;
  // A short word is one slip from too many others.
  if (meant.size() < 5) return false;
  return word.starts_with(meant.substr(0, std::max<std::size_t>(5, meant.size() - 1))) ||
         is_one_slip(word, meant);
}

}  // namespace

bool resembles(std::string_view heading, const OptionalColumn& column) {
  return std::ranges::any_of(heading_words(heading), [&](const std::string& word) {
    const auto is_meant = [&](std::string_view name) { return is_form_of(word, name); };
    return is_meant(column.name) || std::ranges::any_of(column.synonyms, is_meant);
  });
}

std::vector<std::string> near_column_warnings(const Table& table,
                                              const std::vector<OptionalColumn>& missing,
                                              std::vector<const Column*> used) {
  std::vector<std::string> warnings;
  for (const OptionalColumn& wanted : missing) {
    for (const Column& column : table.columns()) {
      // By their cells, since a copy of a table shares those.
      const auto is_this = [&](const Column* one) {
        return one != nullptr && &one->data() == &column.data();
      };
      if (std::ranges::any_of(used, is_this) || !resembles(column.name(), wanted)) continue;
      used.push_back(&column);
      warnings.push_back(fmt::format("column {} is not used; did you mean {}?",
                                     quote(column.name()), quote(wanted.name)));
    }
  }
  return warnings;
}

}  // namespace fairfront::io
