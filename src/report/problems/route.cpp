#include "report/problems/route.hpp"

#include "core/columns/cell_choice.hpp"
#include "core/text.hpp"
#include "report/describe.hpp"
#include "report/pictures/marks.hpp"
#include "report/problems/streets.hpp"

namespace fairfront {

Details describe_route(const Network& network, const Route& route,
                       const std::vector<Column>& columns) {
  Grid table{{"from", "to", "arc_row"}, route.arcs.size()};
  for (const Column& column : columns) table.columns.push_back(column.name());
  table.row = [network, columns, &route](std::size_t step) {
    std::vector<Item> cells = {network.name(route.nodes[step]), network.name(route.nodes[step + 1]),
                               row_of(route.arcs[step])};
    for (const Column& column : columns) cells.push_back(cell_of(column, index(route.arcs[step])));
    return cells;
  };
  const List nodes = node_names(network, route.nodes, " -> ");
  const List rows = arc_rows(route.arcs);
  return {.fields = {{"route", Fields{{"nodes", nodes}, {"arc_rows", rows}}}},
          .summary = {{"route", nodes}},
          .table = std::move(table),
          .cells = {{"route", nodes}, {"arc_rows", rows}},
          .nodes = route.nodes,
          .arcs = route.arcs,
          .draw =
              [&route](Drawing& drawing) {
                drawing.lines.push_back(route_lines("route", route.nodes, route.arcs));
              },
          .reword = by_streets(network, route, columns)};
}

std::vector<std::string> doubts_about_without(const Network& network,
                                              const std::vector<std::string>& without) {
  std::vector<std::string> doubts;
  for (const std::string& text : without) {
    const std::vector<std::string> absent = CellChoice(network.arcs(), text).absent;
    if (absent.empty()) continue;
    doubts.push_back("without " + quote(text) + ": no arc has " + list_names(absent, "or"));
  }
  return doubts;
}

}  // namespace fairfront
