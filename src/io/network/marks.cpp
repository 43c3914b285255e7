#include "io/network/marks.hpp"

#include <algorithm>
#include <utility>

#include "core/text.hpp"
#include "io/cells/cell_column.hpp"

namespace fairfront::io {

namespace {

std::optional<Column> take_marks(Table& table) {
  std::vector<Column> columns = table.columns();
  const auto found = std::ranges::find(columns, mark_column, &Column::name);
  if (found == columns.end()) return std::nullopt;
  Column marks = *found;
  columns.erase(found);
  table = Table(std::move(columns), table.source());
  return marks;
}

[[noreturn]] void refuse(const Column& marks, std::size_t row) {
  throw Error(marks.locate(row),
              "this version knows no mark " + quote(marks.text(row)) + " in such a place");
}

void make_zone(detail::NetworkData& network, std::size_t node) {
  network.zones.resize(network.names.size());
  network.zones[node] = true;
}

void apply_arc_marks(const Column& marks, detail::NetworkData& network, Watch& watch) {
  std::vector<std::size_t> kept;
  std::vector<bool> two_way;
  for (std::size_t row = 0; row < marks.size(); ++row) {
    watch.tick();
    const auto arc = make_id<ArcId>(row);
    const std::string mark = marks.text(row);
    if (mark.empty() || mark == "one-way" || mark == "two-way") {
      two_way.push_back(mark == "two-way" || network.is_two_way(arc));
      network.from[make_id<ArcId>(kept.size())] = network.from[arc];
      network.to[make_id<ArcId>(kept.size())] = network.to[arc];
      kept.push_back(row);
    } else if (mark != "reverse") {
      if (network.from[arc] != network.to[arc] || (mark != "node" && mark != "zone")) {
        refuse(marks, row);
      }
      if (mark == "zone") make_zone(network, index(network.from[arc]));
    }
  }
  network.from.resize(kept.size());
  network.to.resize(kept.size());
  if (std::ranges::find(two_way, true) == two_way.end()) two_way.clear();
  network.two_way = std::move(two_way);
  network.arcs = select_rows(network.arcs, kept, watch);
}

}  // namespace

void apply_marks(detail::NetworkData& network, Watch& watch) {
  if (const std::optional<Column> marks = take_marks(network.arcs)) {
    apply_arc_marks(*marks, network, watch);
  }
  const std::optional<Column> marks = take_marks(network.nodes);
  for (std::size_t node = 0; marks && node < marks->size(); ++node) {
    if (marks->kind(node) == CellKind::empty) continue;
    if (marks->text(node) != "zone") refuse(*marks, node);
    make_zone(network, node);
  }
}

}  // namespace fairfront::io
