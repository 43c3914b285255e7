#include "core/columns/cell_choice.hpp"

#include <fmt/core.h>

#include <map>

#include "core/columns/column_data.hpp"
#include "core/text.hpp"

namespace fairfront {

CellChoice::CellChoice(const Table& table, std::string_view text) {
  const std::size_t sign = text.find('=');
  if (sign == std::string_view::npos || trim(text.substr(0, sign)).empty()) {
    throw Error(
        fmt::format("cannot read {} as a column and its values; write it like "
                    "highway=motorway,motorway_link",
                    quote(text)));
  }
  const detail::ColumnData& data = table.column(trim(text.substr(0, sign))).data();
  const std::string_view whole = trim(text.substr(sign + 1));
  std::vector<std::string_view> values;
  for (std::size_t start = 0, end = 0; end != std::string_view::npos; start = end + 1) {
    end = whole.find(',', start);
    values.push_back(trim(whole.substr(start, end - start)));
  }

  // Whether some cell has it, by what a value is as text, as units and as a kind of cell.
  std::map<std::string_view, bool> texts = {{whole, false}};
  std::map<BigInt, bool> numbers;
  std::map<CellKind, bool> kinds;
  std::vector<const bool*> is_found;
  for (const std::string_view value : values) {
    const std::optional<Number> number = Number::try_parse(value);
    const Rational units =
        number && number->is_finite() ? to_rational(*number) * data.denominator : Rational(1, 2);
    if (value.empty()) {
      is_found.push_back(&kinds[CellKind::empty]);
    } else if (number && !number->is_finite()) {
      is_found.push_back(&kinds[*number > 0 ? CellKind::infinite : CellKind::minus_infinite]);
    } else {
      is_found.push_back(units.get_den() == 1 ? &numbers[units.get_num()] : nullptr);
    }
    texts.emplace(value, false);
  }
  const auto note = [](auto& wanted, const auto& key) {
    const auto entry = wanted.find(key);
    return entry != wanted.end() && (entry->second = true);
  };
  BigInt units;
  for (std::size_t row = 0; row < data.size; ++row) {
    bool is_chosen = note(kinds, data.kind(row));
    if (!numbers.empty() && data.is_finite(row)) {
      if (data.is_wide()) {
        units = data.wide_units[row];
      } else {
        units = data.narrow_units[row];
      }
      is_chosen |= note(numbers, units);
    }
    if (!data.text.empty()) is_chosen |= note(texts, data.text[row]);
    if (is_chosen) rows.push_back(row);
  }
  for (std::size_t at = 0; at < values.size() && !texts[whole]; ++at) {
    if (texts[values[at]] || (is_found[at] != nullptr && *is_found[at])) continue;
    absent.emplace_back(values[at]);
  }
}

}  // namespace fairfront
