#include "io/table/sheet.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/columns/column_names.hpp"
#include "core/columns/lookalikes.hpp"
#include "core/text.hpp"

namespace fairfront::io {

namespace {

Sheet open_checked(OpenSheet open, Input& input, const std::vector<Names>& spellings) {
  Sheet sheet = open(input, spellings);
  const Header& header = sheet.header;
  if (header.names.empty()) {
    Row row;
    sheet.rows->rewind();
    sheet.rows->next(row);  // raises the fault, if one hid the first row
    input.fail(0, "there is no table in it: it is empty");
  }
  if (header.leading_rows > 1) {
    input.source.notes.push_back(fmt::format("the header is on line {}, below a title of {}",
                                             header.line,
                                             count_of(header.leading_rows - 1, "row")));
  }
  return sheet;
}

/// In GMNS, a false `directed` means both ways.
void mark_two_way_links(detail::NetworkData& network, Input& input) {
  const Column* directed = network.arcs.find("directed");
  if (directed == nullptr) return;
  std::vector<bool> two_way(directed->size());
  for (std::size_t row = 0; row < directed->size(); ++row) {
    input.watch.tick();
    const std::string cell =
        lower_case(directed->kind(row) == CellKind::finite ? directed->number(row).to_string()
                                                           : directed->text(row));
    two_way[row] = cell == "0" || cell == "false" || cell == "no";
    if (!two_way[row] && !cell.empty() && cell != "1" && cell != "true" && cell != "yes") {
      throw Error(directed->locate(row), quote(directed->text(row)) + " must be true or false");
    }
  }
  const auto count = static_cast<std::size_t>(std::count(two_way.begin(), two_way.end(), true));
  if (count == 0) return;
  network.two_way = std::move(two_way);
  input.source.notes.push_back(count_of(count, "arc") + " with a false 'directed' run both ways");
}

/// Where rows need not name nodes, nothing else would show that one is a spreadsheet's sum.
Table with_warning_of_total(const Table& table) {
  if (table.row_count() < 3) return table;
  const std::string label = table.columns().front().text(table.row_count() - 1);
  const Names totals = {"total", "total:", "totals", "grand total", "sum", "summe", "gesamt"};
  if (std::ranges::count(totals, lower_case(label)) == 0) return table;
  Source source = table.source();
  source.warnings.push_back(
      fmt::format("the last row, {}, is read as data; if it is a sum, remove it", quote(label)));
  return Table(table.columns(), source);
}

}  // namespace

Table sheet_to_table(OpenSheet open, Input& input, const Names& expected, const Names& unrounded,
                     const std::vector<Names>& aliases) {
  // The end columns named by option may be those of the network alone.
  std::vector<Names> spellings = spellings_of(expected, input.options);
  for (Names& usual : spellings_of(expected)) spellings.push_back(std::move(usual));
  spellings.insert(spellings.end(), aliases.begin(), aliases.end());
  Sheet sheet = open_checked(open, input, spellings);
  Names& names = sheet.header.names;
  if (const auto positions = find_columns(names, spellings)) {
    for (std::size_t at = 0; at < expected.size(); ++at) {
      std::string& name = names[(*positions)[at]];
      if (is_same_heading(name, expected[at])) continue;
      input.source.notes.push_back(
          fmt::format("column {} is {}", quote(name), quote(expected[at])));
      // A column that has the expected name but was not chosen must not be taken for it.
      std::ranges::replace(names, expected[at], expected[at] + " (unused)");
      name = expected[at];
    }
  } else if (!expected.empty() && input.options.columns.empty() &&
             spelt_number(names.back(), '.') && !names[0].empty()) {
    input.source.warnings.push_back(fmt::format(
        "line {} looks like data; if there is no header, name the columns after the file, as in {}",
        sheet.header.line, quote("FILE#columns=" + expected[0] + ",...")));
  }
  return with_warning_of_total(read_body(sheet, input, unrounded));
}

void warn_of_lookalikes(const NameIndex& nodes, Input& input) {
  for (std::string& warning : lookalike_warnings(nodes, input.watch)) {
    input.source.warnings.push_back(std::move(warning));
  }
}

detail::NetworkData sheet_to_network(OpenSheet open, Input& input) {
  const std::vector<Names> spellings = spellings_of({"from", "to"}, input.options);
  Sheet sheet = open_checked(open, input, spellings);
  const Names& names = sheet.header.names;
  const auto ends = find_columns(names, spellings);
  if (!ends) {
    for (const std::string& given : {input.options.from_column, input.options.to_column}) {
      if (given.empty() || find_columns(names, {{given}})) continue;
      input.fail(sheet.header.line, fmt::format("there is no column {}; the columns are {}",
                                                quote(given), list_names(names, "and", 20)));
    }
    input.fail(sheet.header.line, no_ends_message(names));
  }
  const std::string& from = names[ends->front()];
  const std::string& to = names[ends->back()];
  if (!equal_ignoring_case(from, "from") || !equal_ignoring_case(to, "to")) {
    input.source.notes.push_back(fmt::format("arcs run from {} to {}", quote(from), quote(to)));
  }
  detail::NetworkData network = read_arcs(sheet, input, ends->front(), ends->back());
  if (is_same_heading(from, "from_node_id")) mark_two_way_links(network, input);
  warn_of_lookalikes(network.names, input);
  return network;
}

}  // namespace fairfront::io
