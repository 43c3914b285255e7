// Tables whose cells name nodes.

#include "io/table/node_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <utility>

#include "core/columns/cell_words.hpp"
#include "core/columns/column_data.hpp"
#include "core/columns/column_names.hpp"
#include "core/text.hpp"
#include "fairfront/io.hpp"
#include "io/cells/cell_column.hpp"

namespace fairfront {

namespace {

std::string node_name(const Column& column, std::size_t row) {
  std::string name = column.text(row);
  if (!name.empty()) return name;
  throw Error(column.locate(row), "the cell is empty; name a node or remove the row");
}

/// Beside the nodes, a column 'station' as often holds the stations' own names or numbers.
bool holds_names(const Column& column) {
  std::set<std::string> cells;
  bool has_word = false;
  for (std::size_t row = 0; row < column.size(); ++row) {
    if (column.kind(row) == CellKind::empty) continue;
    cells.insert(column.text(row));
    if (column.kind(row) != CellKind::text) continue;
    if (yes_or_no(column, row)) return false;
    has_word = has_word || !is_placeholder(column.text(row));
  }
  const bool counts_rows = column.size() > 2 && cells.size() == column.size() &&
                           column.data().kinds.empty() &&
                           column.data().greatest - column.data().least + 1 == column.size();
  return has_word || cells.empty() || counts_rows;
}

/// It has both yes and no, and nothing else. Of numbers, only 0 and 1 count.
bool is_mixed_answer(const Column& column) {
  const bool may_count = !has_heading(io::coordinate_names(), column.name());
  std::set<bool> answers;
  for (std::size_t row = 0; row < column.size(); ++row) {
    if (column.kind(row) == CellKind::empty) continue;
    const std::optional<bool> answer = yes_or_no(column, row);
    const bool is_word = column.kind(row) == CellKind::text;
    if (!answer || (!is_word && (!may_count || column.number(row) != Number(*answer ? 1 : 0)))) {
      return false;
    }
    answers.insert(*answer);
  }
  return answers.size() == 2;
}

}  // namespace

Table marked_stations(const Table& table, const std::string& mark) {
  Source source = table.source();
  source.warnings.clear();
  const Column* marks = table.find(mark);
  if (marks != nullptr && marks != table.find("node") && !holds_names(*marks)) {
    std::vector<std::size_t> rows;
    for (std::size_t row = 0; row < marks->size(); ++row) {
      if (says_yes(*marks, row)) rows.push_back(row);
    }
    Watch watch;
    return io::select_rows(Table(table.columns(), source), rows, watch);
  }
  for (const Column& column : table.columns()) {
    if (&column == table.find("node") || !is_mixed_answer(column)) continue;
    source.warnings.push_back(
        fmt::format("every row is taken for a station, whatever column {} says; if its yes marks "
                    "the stations, name it with --station-column",
                    quote(column.name())));
  }
  return Table(table.columns(), source);
}

ReadOptions io::side_table_options(const ReadOptions& options) {
  return {.round = options.round, .encoding = options.encoding, .decimal = options.decimal};
}

void io::attach_node_table(detail::NetworkData& network, const Table& table, Watch& watch) {
  const Column& names = table.column("node");
  Source source = table.source();
  std::vector<std::size_t> rows(network.names.size(), no_row);
  auto origin = std::make_shared<RowOrigin>(
      RowOrigin{.file = source.path, .lines = std::vector<std::uint32_t>(rows.size())});
  std::vector<std::string> unknown;
  for (std::size_t row = 0; row < names.size(); ++row) {
    watch.tick();
    std::string name = node_name(names, row);
    const std::optional<std::uint32_t> node = network.names.find(name);
    if (!node) {
      unknown.push_back(std::move(name));
      continue;
    }
    if (rows[*node] != no_row) {
      throw Error(names.locate(row), fmt::format("{} is on line {} too; keep one row for each node",
                                                 quote(name), origin->lines[*node]));
    }
    rows[*node] = row;
    origin->lines[*node] = static_cast<std::uint32_t>(names.locate(row).line);
  }
  if (!unknown.empty()) {
    source.warnings.push_back(fmt::format("passed over {} that the network lacks: {}",
                                          count_of(unknown.size(), "node"),
                                          list_names(unknown, "and", 3)));
  }
  std::vector<Column> columns;
  for (const Column& own : network.nodes.columns()) {
    if (table.find(own.name()) == nullptr) columns.push_back(own);
  }
  for (const Column& column : table.columns()) {
    if (&column != &names) columns.push_back(select_rows(column, rows, origin, watch));
  }
  network.nodes = Table(std::move(columns), source);
  network.sources.push_back(std::move(source));
}

}  // namespace fairfront
