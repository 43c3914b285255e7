// A matrix of costs, with a row for each site and a column for each client.

#include <fmt/core.h>

#include <algorithm>

#include "core/text.hpp"
#include "io/costs/cost_files.hpp"

namespace fairfront::io {

namespace {

bool is_number(std::string_view cell) { return spelt_number(cell, '.') || spelt_number(cell, ','); }

/// Without the empty cells at its end.
std::size_t matrix_width_of(const Row& row) {
  std::size_t width = row.cells.size();
  while (width > 0 && row.cells[width - 1].empty()) --width;
  return width;
}

/// The first row of several cells. The usual search would take a short first row for a title.
Header first_wide_row(Rows& rows) {
  Header header;
  rows.rewind();
  for (Row row; header.names.empty() && rows.next(row); ++header.leading_rows) {
    if (matrix_width_of(row) < 2) continue;
    header.names.assign(row.cells.begin(), row.cells.end());
    header.names.resize(matrix_width_of(row));
    header.line = row.line;
  }
  return header;
}

struct MatrixShape {
  std::size_t rows = 0;
  bool has_zero_diagonal = true;
};

MatrixShape require_rectangle(Sheet& sheet, const Input& input) {
  const Header& header = sheet.header;
  MatrixShape shape;
  for (Row row; sheet.rows->next(row); ++shape.rows) {
    if (matrix_width_of(row) != header.names.size()) {
      input.fail(row.line, fmt::format("the matrix is ragged: this row has {} and line {} has {}; "
                                       "give each row a cost for each client, or inf for none",
                                       count_of(matrix_width_of(row), "cell"), header.line,
                                       header.names.size()));
    }
    shape.has_zero_diagonal =
        shape.has_zero_diagonal && shape.rows < header.names.size() &&
        row.cells[shape.rows].starts_with('0') &&
        row.cells[shape.rows].find_first_not_of("0.,") == std::string_view::npos;
  }
  return shape;
}

Names numbers_to(std::size_t count) {
  Names names;
  for (std::size_t at = 1; at <= count; ++at) names.push_back(std::to_string(at));
  return names;
}

Table with_sites(const Table& costs, const Names& sites) {
  std::vector<Column> columns = costs.columns();
  columns.insert(columns.begin(), Column::from_text("site", sites));
  return Table(std::move(columns), costs.source());
}

}  // namespace

Table sheet_to_matrix(OpenSheet open, Input& input) {
  Sheet sheet = open(input, {});
  if (!input.options.columns.empty()) return read_body(sheet, input);
  sheet.header = first_wide_row(*sheet.rows);
  if (sheet.header.names.empty() && input.options.separator.empty()) {
    input.options.separator = "space";
    sheet = open(input, {});
    sheet.header = first_wide_row(*sheet.rows);
  }
  Names& names = sheet.header.names;
  if (names.empty()) input.fail(0, "there is no table of costs in it: no row has two cells");
  const MatrixShape shape = require_rectangle(sheet, input);
  if (std::ranges::all_of(names, is_number)) {
    input.source.notes.emplace_back("the matrix has no names, so sites and clients count from 1");
    names = numbers_to(names.size());
    --sheet.header.leading_rows;
    return with_sites(read_body(sheet, input), numbers_to(shape.rows + 1));
  }
  if (std::count(names.begin() + 1, names.end(), "") > 0) {
    input.fail(sheet.header.line, "a column of the matrix has no name; name each client");
  }
  if (is_number(names[0])) {
    input.fail(sheet.header.line,
               "the row mixes numbers and text; give a matrix either costs "
               "alone, or a header that starts with 'site'");
  }
  if (shape.rows == names.size() && shape.has_zero_diagonal && !names[0].empty() &&
      !equal_ignoring_case(names[0], "site")) {
    input.source.notes.emplace_back("the rows have no names, so the sites are the clients");
    return with_sites(read_body(sheet, input), names);
  }
  if (names[0].empty()) names[0] = "site";
  std::vector<Column> columns = read_body(sheet, input).columns();
  std::ranges::stable_partition(
      columns, [](const Column& column) { return equal_ignoring_case(column.name(), "site"); });
  return Table(std::move(columns), input.source);
}

}  // namespace fairfront::io
