#include "io/xlsx/cell_style.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <chrono>
#include <cmath>

#include "core/text.hpp"
#include "fairfront/number.hpp"
#include "io/bytes/lines.hpp"
#include "io/cells/units.hpp"

namespace fairfront::io {

namespace {

using Kind = CellStyle::Kind;

constexpr std::int64_t day_ms = 86'400'000;
constexpr double days_to_year_10000 = 2'958'466;

std::string shortest_decimal(double value) {
  // From 2^53 on, the fixed form would spell out digits that nobody typed.
  if (std::abs(value) >= 1e15 || std::abs(value) < 1e-15) return Number(value).to_string();
  std::array<char, 40> text{};
  return {text.data(),
          std::to_chars(text.begin(), text.end(), value, std::chars_format::fixed).ptr};
}

std::string clock_text(std::int64_t ms) {
  const std::int64_t seconds = ms / 1000;
  return fmt::format("{:02}:{:02}:{:02}{}", seconds / 3600, seconds / 60 % 60, seconds % 60,
                     ms % 1000 == 0 ? "" : fmt::format(".{:03}", ms % 1000));
}

std::string serial_date_text(std::int64_t day, bool from_1904) {
  namespace chrono = std::chrono;
  // The count from 1900 includes 29 February 1900, which never was.
  const std::int64_t since_1900 = day > 60 ? day - 2 : day - 1;
  const chrono::sys_days first = chrono::year(from_1904 ? 1904 : 1900) / 1 / 1;
  const chrono::year_month_day date(first + chrono::days(from_1904 ? day : since_1900));
  return fmt::format("{:04}-{:02}-{:02}", static_cast<int>(date.year()),
                     static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()));
}

std::string moment_text(double days, Kind kind, bool from_1904) {
  if (std::abs(days) >= days_to_year_10000) return "#####";  // as a spreadsheet shows it
  const std::int64_t ms = std::llround(days * static_cast<double>(day_ms));
  if (ms < 0) return kind == Kind::duration || kind == Kind::time ? '-' + clock_text(-ms) : "#####";
  const std::int64_t day = ms / day_ms;
  // A time that a sum has carried past midnight is no date in 1900.
  const bool clock_alone = kind == Kind::time ? day <= 366 : day == 0 && !from_1904;
  if (kind == Kind::duration || clock_alone) return clock_text(ms);
  const std::string date = serial_date_text(day, from_1904);
  return kind == Kind::date && ms % day_ms == 0 ? date : date + 'T' + clock_text(ms % day_ms);
}

}  // namespace

CellStyle built_in_style(std::size_t format_id) {
  const auto within = [&](std::size_t low, std::size_t high) {
    return low <= format_id && format_id <= high;
  };
  // From 27 to 36 and from 50 on, they are those of East Asian and Thai editions.
  if (format_id == 46 || format_id == 79) return {Kind::duration};
  if (format_id == 22 || format_id == 77) return {Kind::date_time};
  if (within(18, 21) || within(32, 33) || within(45, 47) || within(75, 80)) return {Kind::time};
  if (within(14, 17) || within(27, 36) || within(50, 58) || within(71, 81)) return {Kind::date};
  return {};
}

CellStyle style_of_code(std::string_view code) {
  constexpr std::size_t longest_code = 30;
  if (code.size() <= longest_code && code.find_first_not_of('0') == std::string_view::npos) {
    return {.least_digits = code.size()};
  }
  const std::string lower = lower_case(code);
  std::string letters;
  std::string shown;  // beside the digits
  for (std::size_t at = 0; at < lower.size() && lower[at] != ';'; ++at) {
    const char letter = lower[at];
    if (letter == '"' || letter == '[') {
      const std::size_t end = std::min(lower.find(letter == '"' ? '"' : ']', at + 1), lower.size());
      if (letter == '[' && end > at + 1 && lower.find_first_not_of("hms", at + 1) == end) {
        return {Kind::duration};
      }
      const std::string_view inside = code.substr(at + 1, end - at - 1);
      if (letter == '"') shown += inside;
      // A currency and its country, as in [$€-407].
      if (letter == '[' && inside.starts_with('$')) shown += inside.substr(1, inside.find('-') - 1);
      at = end;
    } else if (letter == '\\' || letter == '_' || letter == '*') {
      if (++at < code.size() && letter == '\\') shown += code[at];
    } else {
      if (std::string_view("0#?.,-() ").find(letter) == std::string_view::npos) shown += code[at];
      letters += letter;
    }
  }
  const auto has = [&](const char* any) { return letters.find_first_of(any) != std::string::npos; };
  // Some programs leave a unit unquoted, as in `0.0 km`. A time has zeros only after its seconds.
  if (has("#?") || letters.find('0') < letters.find_first_of("ymdhs"))
    return {.unit = known_unit(trim(shown))};
  if (has("hs")) return {has("yd") ? Kind::date_time : Kind::time};
  return {has("ymd") ? Kind::date : Kind::number};
}

std::optional<std::string> styled_text(std::string_view stored, const CellStyle& style,
                                       bool from_1904) {
  // A long id keeps the digits that a double would lose.
  if (style.kind == Kind::number && !stored.empty() && std::ranges::all_of(stored, is_digit)) {
    return std::string(style.least_digits - std::min(style.least_digits, stored.size()), '0') +=
           stored;
  }
  double value = 0;
  const auto [end, fault] = std::from_chars(stored.begin(), stored.end(), value);
  if (fault != std::errc{} || end != stored.end() || !std::isfinite(value)) return std::nullopt;
  return style.kind == Kind::number ? shortest_decimal(value)
                                    : moment_text(value, style.kind, from_1904);
}

}  // namespace fairfront::io
