#include "report/text_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <ostream>

#include "report/shown_text.hpp"
#include "report/tables.hpp"

namespace fairfront {

namespace {

constexpr std::size_t longest_number = 24;
constexpr std::size_t widest_list = 56;
constexpr std::size_t widest_list_of_rows = 20;
constexpr std::size_t widest_cell = 200;
constexpr std::size_t most_rows = 50;
constexpr std::size_t rows_at_each_end = 15;

/// Ten significant digits, also beyond the range of a double.
std::string rounded(Number number) {
  const Number step = Number::parse("1e200");
  const auto size = [&] { return std::abs(number.to_double()); };
  int exponent = 0;
  for (; size() > 1e300; exponent += 200) number /= step;
  for (; size() < 1e-300; exponent -= 200) number *= step;
  if (exponent == 0) return fmt::format("~{:.10g}", number.to_double());
  const std::string text = fmt::format("{:.9e}", number.to_double());
  const std::size_t mark = text.find('e');
  return fmt::format("~{}e{:+}", text.substr(0, mark), std::stoi(text.substr(mark + 1)) + exponent);
}

std::string readable_number(const Value& value) {
  if (value.is_null()) return "none";
  std::string text = value.to_string();
  if (!value.is_exact()) return text;
  if (text.size() > longest_number) return rounded(value.exact());
  if (text.find('/') == std::string::npos) return text;
  return fmt::format("{} (~{:.6g})", text, value.to_double());
}

std::string both_ends(const List& list) {
  const bool of_rows = list.size > 0 && list.at(0).get<std::size_t>() != nullptr;
  const std::size_t widest = of_rows ? widest_list_of_rows : widest_list;
  std::string start;
  std::string end;
  std::size_t taken = 0;
  for (; taken < list.size; ++taken) {
    const bool at_start = taken % 2 == 0;
    const std::string next = text_of(list.at(at_start ? taken / 2 : list.size - 1 - taken / 2));
    if (taken >= 2 && display_width(start) + display_width(end) + display_width(next) >
                          widest - 2 * list.separator.size()) {
      break;
    }
    if (at_start) {
      start += next + list.separator;
    } else {
      end.insert(0, list.separator + next);
    }
  }
  return taken + 1 >= list.size ? text_of(list) : start + "..." + end;
}

}  // namespace

std::string text_of(const Item& item) { return printable(line_of(item, readable_number)); }

std::string cell_text(const Item& item) {
  const auto* list = item.get<List>();
  return shortened(list != nullptr ? both_ends(*list) : text_of(item), widest_cell);
}

void TextTable::add(std::vector<std::string> row) {
  columns_.resize(std::max(columns_.size(), row.size()));
  for (std::size_t at = 0; at < row.size(); ++at) {
    columns_[at].width = std::max(columns_[at].width, display_width(row[at]));
  }
  rows_.push_back(std::move(row));
}

void TextTable::add_header(const std::vector<std::string>& names) {
  std::vector<std::string> row;
  row.reserve(names.size());
  for (const std::string& name : names) row.push_back(cell_text(name));
  add(std::move(row));
}

void TextTable::add_row(const std::vector<Item>& cells) {
  std::vector<std::string> row;
  columns_.resize(std::max(columns_.size(), cells.size()));
  for (const Item& cell : cells) {
    Layout& column = columns_[row.size()];
    row.push_back(cell_text(cell));
    column.used |= !row.back().empty();
    column.numeric |= cell.get<Value>() != nullptr || cell.get<std::size_t>() != nullptr;
  }
  add(std::move(row));
}

void TextTable::add_gap() { add(std::vector<std::string>(columns_.size(), "...")); }

void TextTable::print(std::ostream& out) const {
  for (const std::vector<std::string>& row : rows_) {
    std::string line;
    for (std::size_t at = 0; at < row.size(); ++at) {
      if (!columns_[at].used) continue;
      const std::string padding(columns_[at].width - display_width(row[at]), ' ');
      line += (columns_[at].numeric ? padding + row[at] : row[at] + padding) + "  ";
    }
    line.erase(line.find_last_not_of(' ') + 1);
    out << line << '\n';
  }
}

void print_grid(std::ostream& out, const Grid& grid, std::string_view how_to_get_all) {
  TextTable table;
  table.add_header(grid.columns);
  const bool is_long = grid.size > most_rows;
  for (std::size_t at = 0; at < grid.size; ++at) {
    if (is_long && at == rows_at_each_end) {
      table.add_gap();
      at = grid.size - rows_at_each_end;
    }
    table.add_row(grid.row(at));
  }
  table.print(out);
  if (is_long) {
    out << fmt::format("{} of {} rows are shown; {} gives all.\n", 2 * rows_at_each_end, grid.size,
                       how_to_get_all);
  }
}

}  // namespace fairfront
