#include "io/network/dimacs_comments.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "core/text.hpp"
#include "core/unicode.hpp"
#include "io/bytes/lines.hpp"
#include "io/cells/cell_column.hpp"
#include "io/formats.hpp"
#include "io/network/marks.hpp"

namespace fairfront::io {

namespace {

constexpr std::size_t most_text_bytes = 68;

Column renamed(const Column& column, std::string name) {
  auto data = std::make_shared<detail::ColumnData>(column.data());
  data->name = std::move(name);
  return Column(std::move(data));
}

/// `added`, after those of `own` that it does not replace.
Table joined(const std::vector<Column>& own, const std::vector<Column>& added) {
  std::vector<Column> columns;
  for (const Column& column : own) {
    if (std::ranges::count(added, column.name(), &Column::name) == 0) columns.push_back(column);
  }
  columns.insert(columns.end(), added.begin(), added.end());
  return Table(std::move(columns));
}

}  // namespace

std::string to_dimacs_comments(std::string_view part, std::string_view text) {
  std::string comments;
  while (!text.empty()) {
    std::string_view line = take_line(text);
    while (line.size() > most_text_bytes) {
      const std::size_t size = whole_letters(line, most_text_bytes).size();
      comments += fmt::format("c {}+ {}\n", part, line.substr(0, size));
      line.remove_prefix(size);
    }
    comments += fmt::format("c {}: {}\n", part, line);
  }
  return comments;
}

DimacsComments::DimacsComments(Input& input) : input_(input) {
  Lines lines(input);
  std::string_view line;
  if (!lines.next(line) ||
      !line.starts_with(dimacs_signature.substr(0, dimacs_signature.size() - 1))) {
    return;
  }
  if (trim(line) != dimacs_signature) lines.fail("a later version of fairfront wrote this file");
  while (lines.next(line) && line[0] != 'a') {
    if (take_word(line) != "c") continue;
    const std::string_view word = take_word(line);
    const std::string_view name = word.substr(0, word.size() - 1);
    if (name != "weight" && name != "about" && name != "nodes" && name != "arcs") continue;
    Part& part = parts_[std::string(name)];
    if (!part.in_quotes && (part.text.empty() || part.text.back() == '\n')) {
      // Empty rows keep each row on the line that it has in the file, for messages.
      part.text.append(lines.number() - 1 - part.line_ends, '\n');
      part.line_ends = lines.number() - 1;
    }
    if (!line.empty()) line.remove_prefix(1);
    part.text += line;
    if (std::ranges::count(line, '"') % 2 == 1) part.in_quotes = !part.in_quotes;
    if (word.back() == '+') continue;
    part.text += '\n';
    ++part.line_ends;
  }
}

Table DimacsComments::table_of(const std::string& part, const std::string& first_column) {
  const auto found = parts_.find(part);
  if (found == parts_.end()) return {};
  Input text{.content = std::move(found->second.text),
             .source = {.path = input_.source.path},
             .options = {.round = input_.options.round, .separator = "comma", .decimal = "point"},
             .watch = input_.watch};
  Table table = sheet_to_table(open_csv, text, {first_column}, coordinate_names());
  if (table.columns().empty() || table.columns()[0].name() != first_column) {
    input_.fail(0,
                fmt::format("its comments on '{}' are damaged; convert the network again", part));
  }
  return table;
}

void DimacsComments::require_rows(const Table& table, std::size_t count,
                                  std::string_view noun) const {
  if (table.row_count() == count) return;
  input_.fail(0, fmt::format("it has {}, but its comments describe {}; convert the network again, "
                             "or remove the first line to read it without them",
                             count_of(count, noun), table.row_count()));
}

void DimacsComments::rename_nodes(detail::NetworkData& network) {
  nodes_ = table_of("nodes", "node");
  if (nodes_.columns().empty()) return;
  require_rows(nodes_, network.names.size(), "node");
  const Column& names = nodes_.columns()[0];
  network.names = {};
  for (std::size_t node = 0; node < names.size(); ++node) {
    input_.watch.tick();
    const std::string name = names.text(node);
    if (name.empty() || network.names.add(name) != node) {
      throw Error(names.locate(node), "each node needs a name of its own");
    }
  }
}

void DimacsComments::complete_arcs(detail::NetworkData& network) {
  const Table table = table_of("arcs", std::string(mark_column));
  std::vector<Column> added = table.columns();
  if (!added.empty()) require_rows(table, network.from.size(), "arc");
  std::vector<Column> own = network.arcs.columns();
  if (!input_.options.columns.empty()) {
    // Each file gives one column then, under the name asked for.
    if (!added.empty()) added.erase(added.begin() + 1, added.end());
  } else if (const auto weight = parts_.find("weight"); weight != parts_.end()) {
    own.insert(own.begin(), renamed(own[0], std::string(trim(weight->second.text))));
    // It goes by `weight` too, as in any such file, unless that would hide another column.
    const auto hidden = [](const Column& column) { return lower_case(column.name()) == "weight"; };
    if (hidden(own[0]) || std::ranges::any_of(added, hidden)) own.pop_back();
  }
  network.arcs = joined(own, added);
}

void DimacsComments::complete(detail::NetworkData& network) {
  if (parts_.empty()) return;
  input_.source.notes.emplace_back("names and further columns come from its comments");
  complete_arcs(network);
  if (const std::vector<Column>& columns = nodes_.columns(); !columns.empty()) {
    network.nodes = joined(network.nodes.columns(), {columns.begin() + 1, columns.end()});
  }
  const Table about = table_of("about", "property");
  for (std::size_t row = 0; row < about.row_count(); ++row) {
    network.properties[about.columns()[0].text(row)] = about.column("value").text(row);
  }
}

}  // namespace fairfront::io
