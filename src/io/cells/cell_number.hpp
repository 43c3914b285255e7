#pragma once

// The spellings of a number in one cell.

#include <cstdint>
#include <optional>
#include <string_view>

#include "core/columns/column_builder.hpp"
#include "io/bytes/lines.hpp"

namespace fairfront::io {

struct Decimal {
  std::int64_t units = 0;
  int decimals = 0;
};

/// The quick way, for the likes of `12` and `-0.5` with up to 18 digits.
inline std::optional<Decimal> plain_decimal(std::string_view cell, char mark = '.') {
  const bool minus = cell.starts_with('-');
  if (minus) cell.remove_prefix(1);
  if (cell.size() > ColumnBuilder::max_decimals) {
    if (cell[0] == '0') cell.remove_prefix(1);
    if (cell.size() > ColumnBuilder::max_decimals + 1 || cell.find(mark) == std::string_view::npos)
      return std::nullopt;
  }
  if (cell.empty()) return std::nullopt;
  Decimal value;
  for (std::size_t at = 0; at < cell.size(); ++at) {
    if (is_digit(cell[at])) {
      value.units = 10 * value.units + (cell[at] - '0');
    } else if (cell[at] == mark && value.decimals == 0 && at + 1 < cell.size()) {
      value.decimals = static_cast<int>(cell.size() - at - 1);
    } else {
      return std::nullopt;
    }
  }
  if (minus) value.units = -value.units;
  return value;
}

/// Half away from zero.
Decimal round_decimal(Decimal value, int decimals);

/// Any spelling with that decimal mark: thousands separators, an exponent, a percentage, a
/// fraction, `inf`.
std::optional<Number> spelt_number(std::string_view cell, char mark);

}  // namespace fairfront::io
