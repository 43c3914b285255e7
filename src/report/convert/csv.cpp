// A network as a table of arcs and a table of nodes.

#include <ostream>
#include <utility>

#include "core/columns/column_data.hpp"
#include "core/text.hpp"
#include "io/cells/formula_guard.hpp"
#include "io/network/marks.hpp"
#include "report/convert/export.hpp"

namespace fairfront::exporting {

CsvRow& CsvRow::add(std::string_view text) {
  const std::string guarded = io::guard_formulas(text);
  const bool quoted = guarded.find_first_of(",\"\r\n;\t|") != std::string::npos ||
                      guarded.starts_with("# ") || guarded.starts_with("// ");  // no comments
  if (quoted) row_ += '"';
  for (const char letter : guarded) row_.append(letter == '"' ? 2 : 1, letter);
  row_ += quoted ? "\"," : ",";
  return *this;
}

CsvRow& CsvRow::add_names(const Columns& columns) {
  for (const NamedColumn& column : columns) add(column.name);
  return *this;
}

CsvRow& CsvRow::add_cells(const Columns& columns, std::size_t row) {
  for (const auto& [name, column] : columns) {
    if (column.data().kind(row) == CellKind::text) {
      add(source_.cell(column, row));
    } else {
      row_ += source_.cell(column, row);
      row_ += ',';
    }
  }
  return *this;
}

CsvRow& CsvRow::add_empty(std::size_t count) {
  row_.append(count, ',');
  return *this;
}

std::string CsvRow::finish() {
  source_.watch.tick(1 + row_.size() / 16);
  row_.back() = '\n';
  return std::exchange(row_, {});
}

void write_arc_table(Export& source, std::ostream& out) {
  const detail::NetworkData& network = source.network;
  std::vector<std::size_t> marked_nodes;
  for (std::size_t node = 0; node < network.names.size(); ++node) {
    const auto id = make_id<NodeId>(node);
    if (network.is_zone(id) || (network.out[id].empty() && network.in[id].empty())) {
      marked_nodes.push_back(node);
    }
  }
  const bool marked = !marked_nodes.empty() || !network.two_way.empty();
  CsvRow row(source);
  row.add("from").add("to").add_names(source.arc_columns);
  if (marked) row.add(io::mark_column);
  out << row.finish();
  for (const ArcId arc : network.from.ids()) {
    row.add(source.names[index(network.from[arc])]).add(source.names[index(network.to[arc])]);
    row.add_cells(source.arc_columns, index(arc));
    if (marked) row.add(network.is_two_way(arc) ? "two-way" : "");
    out << row.finish();
  }
  for (const std::size_t node : marked_nodes) {
    row.add(source.names[node]).add(source.names[node]).add_empty(source.arc_columns.size());
    out << row.add(network.is_zone(make_id<NodeId>(node)) ? "zone" : "node").finish();
  }
  if (!network.two_way.empty()) {
    source.notes.push_back("two-way arcs are marked in the column " + quote(io::mark_column));
  }
  if (!marked_nodes.empty()) {
    source.notes.push_back("zones and nodes without arcs are marked loops, in the last " +
                           count_of(marked_nodes.size(), "row"));
  }
  std::vector<std::string> properties;
  properties.reserve(network.properties.size());
  for (const auto& [name, value] : network.properties) properties.push_back(name);
  if (!properties.empty()) {
    source.warn("a table has no place for the properties " + list_names(properties, "and", 4));
  }
}

void write_node_table(Export& source, std::ostream& out) {
  CsvRow row(source);
  out << row.add("node").add_names(source.node_columns).finish();
  for (std::size_t node = 0; node < source.network.names.size(); ++node) {
    out << row.add(source.names[node]).add_cells(source.node_columns, node).finish();
  }
}

}  // namespace fairfront::exporting
