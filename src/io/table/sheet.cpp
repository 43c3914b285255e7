#include "io/table/sheet.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/columns/column_names.hpp"
#include "core/columns/lookalikes.hpp"
#include "core/text.hpp"
#include "io/network/direction.hpp"
#include "io/table/totals.hpp"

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
    sheet.keys = {*positions, expected.size() == 1 && expected[0] != "need"};
    for (std::size_t at = 0; at < expected.size(); ++at) {
      std::string& name = names[(*positions)[at]];
      if (has_heading({expected[at]}, name)) continue;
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
  Table table = without_total_rows(read_body(sheet, input, unrounded), input.watch);
  if (expected != Names{"node"}) return table;
  Source source = table.source();
  for (std::string& warning : lookalike_warnings({table.find("node")}, input.watch)) {
    source.warnings.push_back(std::move(warning));
  }
  return Table(table.columns(), std::move(source));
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
  apply_direction(network, true, input);
  warn_of_lookalikes(network.names, input);
  return network;
}

}  // namespace fairfront::io
