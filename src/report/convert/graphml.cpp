// A network as GraphML.

#include <fmt/core.h>

#include <algorithm>
#include <ostream>

#include "core/columns/column_data.hpp"
#include "io/network/marks.hpp"
#include "report/convert/export.hpp"

namespace fairfront::exporting {

namespace {

/// Tabs and line ends too, which a parser would turn into spaces in an attribute.
std::string escaped(std::string_view text) {
  std::string safe;
  for (const char letter : text) {
    if (letter == '&') {
      safe += "&amp;";
    } else if (letter == '<') {
      safe += "&lt;";
    } else if (std::string_view(">\"\t\n\r").find(letter) != std::string_view::npos) {
      safe += fmt::format("&#{};", static_cast<int>(letter));
    } else {
      safe += letter;
    }
  }
  return safe;
}

std::string_view type_of(const Column& column, Watch& watch) {
  const detail::ColumnData& data = column.data();
  if (data.first_of(CellKind::text)) return "string";
  bool whole = true;
  for (std::size_t row = 0; row < data.size; ++row) {
    watch.tick();
    if (data.kind(row) == CellKind::empty) continue;
    const Number number = column.number(row);
    const bool has_point = !data.text.empty() && data.text[row].find('.') != std::string_view::npos;
    if (number.to_int64() && !has_point) continue;
    if (number.to_string().find('/') != std::string::npos) return "string";
    whole = false;
  }
  return whole ? "long" : "double";
}

void declare(std::ostream& out, std::string_view domain, std::size_t number, std::string_view name,
             std::string_view type) {
  out << fmt::format("  <key id=\"{}{}\" for=\"{}\" attr.name=\"{}\" attr.type=\"{}\"/>\n",
                     domain[0], number, domain, escaped(name), type);
}

std::string datum(char domain, std::size_t number, std::string_view value) {
  return fmt::format(R"(<data key="{}{}">{}</data>)", domain, number, escaped(value));
}

void write_cells(Export& source, std::ostream& out, char domain, const Columns& columns,
                 std::size_t row) {
  source.watch.tick(1 + columns.size());
  for (std::size_t at = 0; at < columns.size(); ++at) {
    const Column& column = columns[at].column;
    std::string cell = source.cell(column, row);
    // The spelling that Java, Python and C all read.
    if (cell.ends_with("inf") && column.kind(row) != CellKind::text) {
      cell = cell[0] == '-' ? "-Infinity" : "Infinity";
    }
    if (!cell.empty()) out << datum(domain, at, cell);
  }
}

void write_keys(Export& source, std::ostream& out) {
  std::size_t number = 0;
  for (const auto& [name, value] : source.network.properties) {
    declare(out, "graph", number++, source.text(name), "string");
  }
  number = 0;
  for (const auto& [name, column] : source.node_columns) {
    declare(out, "node", number++, name, type_of(column, source.watch));
  }
  if (!source.network.zones.empty()) declare(out, "node", number, io::mark_column, "string");
  number = 0;
  for (const auto& [name, column] : source.arc_columns) {
    declare(out, "edge", number++, name, type_of(column, source.watch));
  }
}

}  // namespace

void write_graphml(Export& source, std::ostream& out) {
  const detail::NetworkData& network = source.network;
  out << "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
         "<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n";
  write_keys(source, out);
  const std::vector<bool>& two_way = network.two_way;
  const bool undirected = !two_way.empty() && std::ranges::find(two_way, false) == two_way.end();
  out << "  <graph edgedefault=\"" << (undirected ? "undirected" : "directed") << "\">\n";
  std::size_t number = 0;
  for (const auto& [name, value] : network.properties) {
    out << "    " << datum('g', number++, source.text(value)) << '\n';
  }
  for (std::size_t node = 0; node < network.names.size(); ++node) {
    out << "    <node id=\"" << escaped(source.names[node]) << "\">";
    write_cells(source, out, 'n', source.node_columns, node);
    if (network.is_zone(make_id<NodeId>(node))) {
      out << datum('n', source.node_columns.size(), "zone");
    }
    out << "</node>\n";
  }
  for (const ArcId arc : network.from.ids()) {
    out << "    <edge source=\"" << escaped(source.names[index(network.from[arc])])
        << "\" target=\"" << escaped(source.names[index(network.to[arc])])
        << (network.is_two_way(arc) && !undirected ? R"(" directed="false">)" : "\">");
    write_cells(source, out, 'e', source.arc_columns, index(arc));
    out << "</edge>\n";
  }
  out << "  </graph>\n</graphml>\n";
  if (!undirected && !two_way.empty()) {
    source.notes.emplace_back("one-way and two-way edges are mixed, which networkx does not read");
  }
}

}  // namespace fairfront::exporting
