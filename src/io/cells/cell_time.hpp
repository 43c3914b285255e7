#pragma once

// Dates, times and weekdays as people spell them in tables.

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/civil_time.hpp"
#include "core/watch.hpp"
#include "fairfront/table.hpp"

namespace fairfront::io {

/// What one cell says. It has a date, a clock reading, or both.
struct CellTime {
  std::optional<Day> day{};
  std::optional<Seconds> clock{};   ///< May pass 24 hours.
  std::optional<int> offset{};      ///< From UTC.
  std::optional<int> days_later{};  ///< As in `06:30+1`.
};

enum class DateOrder : std::uint8_t { day_first, month_first };

/// Absent for an empty `option`. An `Error` unless it is `dmy` or `mdy`.
std::optional<DateOrder> given_date_order(std::string_view option);

/// Reads the time cells of one table, taking all dates such as 03/04/2026 the same way round.
class TimeReader {
 public:
  /// Without an `option`, the cells must settle the order if it matters. Null columns are skipped.
  TimeReader(const std::vector<const Column*>& columns, std::string_view option, Watch& watch);

  /// An `Error` with the cell's location if it is empty or no time.
  [[nodiscard]] CellTime read(const Column& column, std::size_t row) const;
  /// How the order was settled; empty if there was nothing to settle.
  [[nodiscard]] const std::string& note() const { return note_; }

 private:
  DateOrder order_ = DateOrder::day_first;
  std::string note_;
};

/// The weekday, with 0 for Monday, whose English or German name starts with these small letters.
std::optional<unsigned> weekday_named(std::string_view start);

/// `Mon-Fri`, `Sa Su`, `daily`, `1.3.5..` or `1111100` as bits, with bit 0 for Monday.
std::optional<std::uint8_t> parse_weekdays(std::string_view text);

}  // namespace fairfront::io
