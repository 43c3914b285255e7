#include <fmt/core.h>

#include <algorithm>

#include "core/columns/column_builder.hpp"
#include "core/columns/column_data.hpp"
#include "core/text.hpp"

namespace fairfront {

namespace {

template <class Int>
void summarise_units(detail::ColumnData& data, const std::vector<Int>& units) {
  std::size_t row = 0;
  while (row < units.size() && !data.is_finite(row)) ++row;
  if (row == units.size()) return;
  Int least = units[row];
  Int greatest = least;
  std::conditional_t<std::is_same_v<Int, BigInt>, BigInt, Int128> sum = 0;
  for (; row < units.size(); ++row) {
    if (!data.is_finite(row)) continue;
    const Int& cell = units[row];
    if (cell < least) least = cell;
    if (cell > greatest) greatest = cell;
    if (cell < 0) {
      sum -= cell;
    } else {
      sum += cell;
    }
  }
  data.least = to_big(least);
  data.greatest = to_big(greatest);
  data.magnitude_sum = to_big(sum);
}

Column column_of(std::string name, const std::vector<Number>& numbers) {
  ColumnBuilder builder(std::move(name));
  for (const Number& number : numbers) builder.add_number(number);
  return builder.build();
}

[[noreturn]] void refuse(const Column& column, std::size_t row, std::string_view need) {
  throw Error(column.locate(row), fmt::format("{}, but this is {}", need, quote(column.text(row))));
}

}  // namespace

std::optional<std::size_t> detail::ColumnData::first_of(CellKind wanted) const {
  const auto found = std::ranges::find(kinds, wanted);
  if (found == kinds.end()) return std::nullopt;
  return static_cast<std::size_t>(found - kinds.begin());
}

void detail::ColumnData::summarise() {
  visit_units([&](const auto& units) { summarise_units(*this, units); });
}

Column::Column(std::shared_ptr<const detail::ColumnData> data) : data_(std::move(data)) {}

Column::Column(std::string name, const std::vector<Number>& numbers)
    : Column(column_of(std::move(name), numbers)) {}

Column Column::from_integers(std::string name, std::vector<std::int64_t> units, int decimals) {
  if (decimals < 0 || decimals > Number::max_exponent) {
    throw Error({.column = name}, fmt::format("decimals must be 0 to {}", Number::max_exponent));
  }
  auto data = std::make_shared<detail::ColumnData>();
  data->name = std::move(name);
  data->size = units.size();
  data->narrow_units = std::move(units);
  data->denominator = power_of_ten(static_cast<unsigned>(decimals));
  data->summarise();
  return Column(std::move(data));
}

Column Column::from_text(std::string name, const std::vector<std::string>& cells) {
  ColumnBuilder builder(std::move(name));
  TextList text;
  for (const std::string& cell : cells) {
    text.push_back(cell);
    if (const std::optional<Number> number = Number::try_parse(cell)) {
      builder.add_number(*number);
    } else {
      builder.add_other(trim(cell).empty() ? CellKind::empty : CellKind::text);
    }
  }
  return builder.build({.text = std::move(text)});
}

const std::string& Column::name() const noexcept { return data_->name; }
std::size_t Column::size() const noexcept { return data_->size; }

CellKind Column::kind(std::size_t row) const {
  if (row >= size()) {
    throw Error({.column = name()},
                fmt::format("row index {} is past its {}", row, count_of(size(), "row")));
  }
  return data_->kind(row);
}

Number Column::number(std::size_t row) const {
  switch (kind(row)) {
    case CellKind::finite:
      return data_->is_wide() ? to_number(data_->wide_units[row], data_->denominator)
                              : to_number(data_->narrow_units[row], data_->denominator);
    case CellKind::infinite:
      return Number::infinity();
    case CellKind::minus_infinite:
      return -Number::infinity();
    case CellKind::empty:
      if (!trim(text(row)).empty()) break;  // NaN
      throw Error(locate(row), "the cell is empty; fill in a number or remove the row");
    case CellKind::text:
      break;
  }
  if (!data_->text_fault.empty() && data_->first_of(CellKind::text) == row) {
    throw Error(locate(row), data_->text_fault);
  }
  throw Error(locate(row), quote(text(row)) + " is not a number; write one like 12, 0.5 or 1e-3");
}

std::string Column::text(std::size_t row) const {
  const CellKind cell = kind(row);
  if (!data_->text.empty()) return std::string(data_->text[row]);
  return cell == CellKind::empty || cell == CellKind::text ? "" : number(row).to_string();
}

Location Column::locate(std::size_t row) const {
  const RowOrigin* origin = data_->origin.get();
  if (origin == nullptr) return {.line = row + 1, .column = name()};
  return {origin->file, row < origin->lines.size() ? origin->lines[row] : 0, name()};
}

void require_numbers(const Column& column) {
  const std::vector<CellKind>& kinds = column.data().kinds;
  for (std::size_t row = 0; row < kinds.size(); ++row) {
    // Asking such a cell for its number raises the error that fits it.
    if (kinds[row] == CellKind::empty || kinds[row] == CellKind::text) (void)column.number(row);
  }
}

void require_finite(const Column& column, std::string_view need) {
  require_numbers(column);
  const std::vector<CellKind>& kinds = column.data().kinds;
  for (std::size_t row = 0; row < kinds.size(); ++row) {
    if (kinds[row] != CellKind::finite) refuse(column, row, need);
  }
}

void require_within(const Column& column, const Number& low, const Number& high,
                    std::string_view need) {
  require_numbers(column);
  const detail::ColumnData& data = column.data();
  if (low <= to_number(data.least, data.denominator) &&
      to_number(data.greatest, data.denominator) <= high &&
      (!high.is_finite() || !data.first_of(CellKind::infinite)) &&
      (!low.is_finite() || !data.first_of(CellKind::minus_infinite))) {
    return;
  }
  for (std::size_t row = 0; row < column.size(); ++row) {
    const Number cell = column.number(row);
    if (cell < low || cell > high) refuse(column, row, need);
  }
}

}  // namespace fairfront
