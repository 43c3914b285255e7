#include "core/columns/near_columns.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "core/columns/cell_words.hpp"
#include "core/text.hpp"

namespace fairfront {

namespace {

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

bool contradicts(std::string_view heading, const OptionalColumn& column) {
  return std::ranges::any_of(words_of(heading), [&](const std::string& word) {
    return is_among(word, column.contraries) ||
           is_among(word, "no not non except excluded off reverse return unused used unmet");
  });
}

}  // namespace

bool resembles(std::string_view heading, const OptionalColumn& column) {
  return std::ranges::any_of(words_of(heading), [&](const std::string& word) {
    const auto is_meant = [&](std::string_view name) { return is_form_of(word, name); };
    return is_meant(column.name) || std::ranges::any_of(column.synonyms, is_meant);
  });
}

std::vector<std::string> near_column_warnings(const Table& table,
                                              const std::vector<OptionalColumn>& missing,
                                              const std::vector<const Column*>& used) {
  std::vector<std::string> warnings;
  std::set<const detail::ColumnData*> taken;  // by their cells, which a copy of a table shares
  for (const Column* column : used) {
    if (column != nullptr) taken.insert(&column->data());
  }
  for (const bool suggests : {true, false}) {
    for (const OptionalColumn& wanted : missing) {
      for (const Column& column : table.columns()) {
        if (taken.contains(&column.data()) || !resembles(column.name(), wanted)) continue;
        if (suggests && contradicts(column.name(), wanted)) continue;
        taken.insert(&column.data());
        warnings.push_back(fmt::format("column {} is not used{}", quote(column.name()),
                                       suggests ? did_you_mean({std::string(wanted.name)}) : ""));
      }
    }
  }
  return warnings;
}

}  // namespace fairfront
