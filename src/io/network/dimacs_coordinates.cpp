// The `.co` files of the 9th DIMACS challenge.

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>

#include "core/text.hpp"
#include "io/cells/column_reader.hpp"
#include "io/network/dimacs.hpp"

namespace fairfront::io {

namespace {

constexpr std::int64_t degree = 1'000'000;

/// The challenge's road maps are in millionths of a degree, though the format does not say so.
/// Points in a plane either leave that range or come near the origin.
bool are_millionths_of_degrees(const detail::ColumnData& x, const detail::ColumnData& y) {
  for (const detail::ColumnData* axis : {&x, &y}) {
    if (axis->is_wide() || axis->denominator != 1 || !axis->kinds.empty()) return false;
    const std::int64_t most = (axis == &x ? 180 : 90) * degree;
    if (axis->least < -most || axis->greatest > most) return false;
  }
  for (std::size_t node = 0; node < x.size; ++node) {
    if (std::abs(x.narrow_units[node]) < degree && std::abs(y.narrow_units[node]) < degree) {
      return false;
    }
  }
  return x.size > 0;
}

void read_coordinates_header(Lines& lines, std::size_t nodes) {
  std::string_view line;
  while (lines.next(line) && line.starts_with('c')) {
  }
  for (int word = 0; word < 4; ++word) take_word(line);
  if (whole_number(take_word(line)) == nodes && take_word(line).empty()) return;
  lines.fail(fmt::format("the network has {}, so this line must be 'p aux sp co {}'",
                         count_of(nodes, "node"), nodes));
}

}  // namespace

bool is_dimacs_coordinates(std::string_view content) {
  std::string_view line = dimacs_problem_line(content);
  return take_word(line) == "p" && take_word(line) == "aux" && take_word(line) == "sp" &&
         take_word(line) == "co";
}

void add_dimacs_coordinates(detail::NetworkData& network, Input& input) {
  const std::size_t count = network.names.size();
  Lines lines(input);
  if (!is_dimacs_coordinates(input.content)) input.fail(0, "it lacks the line 'p aux sp co NODES'");
  if (network.sources.front().format != "dimacs") input.fail(0, "it fits only a DIMACS network");
  read_coordinates_header(lines, count);
  if (network.nodes.find("x") != nullptr) lines.fail("the nodes have coordinates already");
  auto origin = std::make_shared<RowOrigin>(
      RowOrigin{.file = input.source.path, .lines = std::vector<std::uint32_t>(count)});
  std::vector<std::pair<std::string_view, std::string_view>> places(count);
  for (std::string_view line; lines.next(line);) {
    if (line[0] == 'c') continue;
    const std::string_view kind = take_word(line);
    const std::string_view name = take_word(line);
    const std::string_view x = take_word(line);
    const std::string_view y = take_word(line);
    if (kind != "v" || y.empty() || !take_word(line).empty()) {
      lines.fail("the line must be 'v NODE X Y', or a comment that starts with 'c'");
    }
    require_dimacs_number(x, "x", lines, input);
    require_dimacs_number(y, "y", lines, input);
    const std::size_t node = index(dimacs_node(name, count, lines));
    if (origin->lines[node] != 0) {
      lines.fail(fmt::format("node {} is on line {} too; keep one line for each node", name,
                             origin->lines[node]));
    }
    origin->lines[node] = static_cast<std::uint32_t>(lines.number());
    places[node] = {x, y};
  }
  ColumnReader x_reader("x", '.', std::nullopt, false, count);
  ColumnReader y_reader("y", '.', std::nullopt, false, count);
  for (std::size_t node = 0; node < count; ++node) {
    input.watch.tick();
    if (origin->lines[node] == 0) {
      input.fail(0, fmt::format("node {} has no line; the file may be cut short", node + 1));
    }
    x_reader.add(places[node].first, origin->lines[node]);
    y_reader.add(places[node].second, origin->lines[node]);
  }
  const Column x = x_reader.build(origin, input);
  const Column y = y_reader.build(origin, input);
  std::vector<Column> columns = network.nodes.columns();
  columns.insert(columns.end(), {x, y});
  if (are_millionths_of_degrees(x.data(), y.data())) {
    columns.push_back(Column::from_integers("lon", x.data().narrow_units, 6));
    columns.push_back(Column::from_integers("lat", y.data().narrow_units, 6));
    input.source.notes.emplace_back("x and y are longitude and latitude in millionths of a degree");
  }
  network.nodes = Table(std::move(columns));
}

}  // namespace fairfront::io
