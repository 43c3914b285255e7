#pragma once

// A workbook stores dates, times and codes as numbers; a cell's number format says which it is.

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace fairfront::io {

struct CellStyle {
  enum class Kind : std::uint8_t { number, date, date_time, time, duration };
  Kind kind = Kind::number;
  std::size_t least_digits = 0;  ///< 3 for the format `000`.
  std::string unit{};            ///< `km` for the format `0.0 "km"`.
};

/// Of a number format that ECMA-376 (part 1, 18.8.30) gives an id.
CellStyle built_in_style(std::size_t format_id);
/// Of a format code, such as `dd.mm.yyyy`.
CellStyle style_of_code(std::string_view code);

/// A stored number as its shortest decimal, or as ISO 8601 text. Days count from 1900, or from 1904
/// in some workbooks. Empty if `stored` is no number.
std::optional<std::string> styled_text(std::string_view stored, const CellStyle& style,
                                       bool from_1904);

}  // namespace fairfront::io
