// Tables whose cells name nodes.

#include "io/table/node_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "core/columns/column_data.hpp"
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

}  // namespace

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
