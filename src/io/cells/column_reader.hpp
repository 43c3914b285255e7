#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/columns/column_builder.hpp"
#include "io/bytes/input.hpp"
#include "io/cells/cell_number.hpp"
#include "io/cells/plain_cells.hpp"

namespace fairfront::io {

/// What a file's kind says of a number such as `1.234`, where its column says nothing.
enum class PointHabit : std::uint8_t { certain, usual, likely, doubtful };

/// Exact storage writes `1e-9999` out, and gives every cell of its column as many decimals. Past
/// `ordinary_digits` a number, which any double is within, a table may add `max_added_digits` so.
inline constexpr std::size_t ordinary_digits = 400;
inline constexpr std::size_t max_added_digits = 100'000'000;

/// What is left of `max_added_digits`; the columns of a table share it.
using SpareDigits = std::shared_ptr<std::size_t>;
inline SpareDigits new_spare_digits() { return std::make_shared<std::size_t>(max_added_digits); }

/// Turns the cells of one column into numbers. The first pass assumes a decimal mark and gathers
/// the evidence; only a column that proves to have the other mark, or text, is read again.
class ColumnReader {
 public:
  /// `mark` is the decimal mark where that is known.
  ColumnReader(const std::string& name, std::optional<char> mark, std::optional<int> round,
               bool keep_text, std::size_t expected_rows,
               SpareDigits spare_digits = new_spare_digits());

  void add(std::string_view cell, std::size_t line) {
    if (keep_text_) text_.push_back(cell);
    const std::optional<Decimal> value = plain_decimal(cell, mark_);
    if (!value || (value->decimals > 0 && !is_mark_shown(mark_))) [[unlikely]] {
      add_unusual(cell, line);
      return;
    }
    add_plain(*value, cell);
  }

  /// The same for the cells at `position`.
  void add(const PlainRows& rows, std::size_t position);

  /// A decimal with a point that the file stores as a number, whatever mark its text cells have.
  /// After a space may come the unit that its format shows.
  void add_stored(std::string_view cell);

  /// Whether a cell can be read with that decimal mark alone.
  [[nodiscard]] bool is_mark_shown(char mark) const {
    return settled_ ? mark == mark_ && !refused_ : (mark == '.' ? point_ : comma_).line > 0;
  }

  /// Ends the first pass, given the marks that the table's columns show. True if the cells must
  /// all be added again.
  bool settle(PointHabit habit, bool table_shows_point, bool table_shows_comma, Source& source);

  /// In place of one in the heading, as a row of units gives it.
  void declare_unit(std::string_view unit) { declared_unit_ = unit; }

  /// Records the column's unit in the source.
  Column build(std::shared_ptr<const RowOrigin> origin, Input& input);

 private:
  struct Example {
    std::string cell;
    std::size_t line = 0;
  };

  void add_plain(Decimal value, std::string_view cell) {
    // Such a cell may be a code, whose spelling matters.
    if (cell[0] == '0' && cell.size() > 1 && is_digit(cell[1])) has_text_ = true;
    const Decimal kept = round_ ? round_decimal(value, *round_) : value;
    numbers_.add_decimal(kept.units, kept.decimals);
  }

  void add_unusual(std::string_view cell, std::size_t line);
  void add_spelt(std::string_view digits, std::string_view cell, std::size_t line);
  void note_unit(const std::string& unit, std::string_view cell, std::size_t line);
  [[nodiscard]] std::string unit_fault(const Column& column) const;
  [[nodiscard]] Column with_units_refused(const Column& column, const std::string& fault) const;
  bool refuse_long(std::string_view cell);
  bool spend_digits(std::size_t digits);
  void weigh(std::string_view cell, std::size_t line, bool fits_point);
  void add_number(const Number& number, std::string_view cell);
  void add_text(const std::string& fault = {});
  void choose_mark(PointHabit habit, bool table_shows_point, bool table_shows_comma,
                   Source& source);

  std::string name_;
  ColumnBuilder numbers_;
  TextList text_;
  std::optional<int> round_;
  char mark_;
  bool settled_;
  bool keep_text_;
  SpareDigits spare_digits_;
  bool has_text_ = false;
  bool too_wide_ = false;  // a cell with very many decimals is no number
  bool refused_ = false;   // cells that the two marks read differently are no numbers
  Example point_;
  Example comma_;
  Example either_;
  std::string declared_unit_;
  std::string unit_;  // of the first cell that has one
  Example with_unit_;
  Example with_other_unit_;
  std::vector<std::size_t> unit_rows_;
  bool has_typed_unit_ = false;       // else only the formats of a workbook show it
  std::optional<std::string> fault_;  // of the first text cell
  BigInt denominator_ = 1;            // common to the cells that are not plain decimals
};

}  // namespace fairfront::io
