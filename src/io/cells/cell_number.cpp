#include "io/cells/cell_number.hpp"

#include <string>

#include "io/table/delimited_rows.hpp"

namespace fairfront::io {

namespace {

bool take(std::string_view& text, std::string_view prefix) {
  if (!text.starts_with(prefix)) return false;
  text.remove_prefix(prefix.size());
  return true;
}

std::size_t leading_digits(std::string_view text) {
  std::size_t count = 0;
  while (count < text.size() && is_digit(text[count])) ++count;
  return count;
}

/// Moves the digits before the decimal mark from `text` to `plain`. False if they are in groups
/// other than thousands, as in 1,234,567, or lakhs, as in 12,34,567.
bool take_whole_part(std::string_view& text, char mark, std::string& plain) {
  const auto take_digits = [&] {
    const std::size_t count = leading_digits(text);
    plain += text.substr(0, count);
    text.remove_prefix(count);
    return count;
  };
  const bool zero_first = text.starts_with('0');
  const std::size_t first = take_digits();
  for (const std::string_view gap :
       {mark == '.' ? "," : ".", " ", "'", "\u00A0", "\u202F", "\u2009", "\u2019"}) {
    if (!take(text, gap)) continue;
    std::size_t last = take_digits();
    const std::size_t inner = last;
    while (last == inner && take(text, gap)) last = take_digits();
    const bool lakhs = inner == 2 && gap == ",";
    return !zero_first && first >= 1 && first <= inner && last == 3 && (inner == 3 || lakhs);
  }
  return true;
}

}  // namespace

Decimal round_decimal(Decimal value, int decimals) {
  if (value.decimals <= decimals) return value;
  std::int64_t scale = 1;
  for (int at = decimals; at < value.decimals; ++at) scale *= 10;
  return {(value.units + (value.units < 0 ? -scale : scale) / 2) / scale, decimals};
}

std::optional<Number> spelt_number(std::string_view cell, char mark) {
  const bool percent = cell.ends_with('%');
  if (percent) cell = trim_cell(cell.substr(0, cell.size() - 1));
  const bool minus = take(cell, "-") || take(cell, "\u2212");
  if (!minus) take(cell, "+");
  if (cell == "\u221E") cell = "inf";
  if (cell.empty()) return std::nullopt;
  if (!is_digit(cell[0]) && cell[0] != mark && cell[0] != 'i' && cell[0] != 'I') {
    return std::nullopt;
  }
  std::string plain = minus ? "-" : "";
  if (!take_whole_part(cell, mark, plain)) return std::nullopt;
  if (take(cell, {&mark, 1})) plain += '.';
  if (cell.find_first_of(".,") != std::string_view::npos) return std::nullopt;
  plain += cell;
  if (plain.size() > Number::max_digits) return std::nullopt;
  std::optional<Number> number = Number::try_parse(plain);
  if (number && percent) return *number / 100;
  return number;
}

}  // namespace fairfront::io
