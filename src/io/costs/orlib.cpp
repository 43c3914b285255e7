// The p-median files of OR-Library.

#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>

#include "core/text.hpp"
#include "io/cells/column_reader.hpp"
#include "io/costs/location_formats.hpp"
#include "io/network/dimacs.hpp"
#include "io/table/arc_ends.hpp"

namespace fairfront::io {

detail::NetworkData read_orlib(Input& input) {
  Lines lines(input);
  std::string_view line;
  lines.next(line);
  const std::optional<std::size_t> nodes = whole_number(take_word(line));
  const std::optional<std::size_t> edges = whole_number(take_word(line));
  const std::optional<std::size_t> p = whole_number(take_word(line));
  if (!nodes || !edges || !p || !take_word(line).empty() || *nodes > Network::max_size) {
    lines.fail("an OR-Library p-median file starts with the line 'NODES EDGES P'");
  }
  const std::size_t first_line = lines.number();

  detail::NetworkData network;
  auto origin = std::make_shared<RowOrigin>(RowOrigin{.file = input.source.path});
  std::vector<std::string_view> costs;
  std::unordered_map<std::uint64_t, std::size_t> row_of_ends;
  std::size_t listed = 0;
  for (; lines.next(line); ++listed) {
    const std::string_view from = take_word(line);
    const std::string_view to = take_word(line);
    const std::string_view cost = take_word(line);
    if (cost.empty() || !take_word(line).empty()) lines.fail("the line must be 'FROM TO COST'");
    require_dimacs_number(cost, "distance", lines, input);
    const NodeId tail = dimacs_node(from, *nodes, lines);
    const NodeId head = dimacs_node(to, *nodes, lines);
    const std::uint64_t ends = index(std::min(tail, head)) * *nodes + index(std::max(tail, head));
    const std::size_t row = row_of_ends.try_emplace(ends, costs.size()).first->second;
    if (row == costs.size()) {
      network.from.push_back(tail);
      network.to.push_back(head);
      costs.emplace_back();
      origin->lines.emplace_back();
    }
    costs[row] = cost;
    origin->lines[row] = static_cast<std::uint32_t>(lines.number());
  }
  if (listed != *edges) {
    input.fail(first_line, fmt::format("the file declares {} but has {}; it may be cut short, else "
                                       "correct the count",
                                       count_of(*edges, "edge"), listed));
  }
  if (listed > costs.size()) {
    input.source.notes.push_back(count_of(listed - costs.size(), "repeated edge") +
                                 " replaced an earlier cost");
  }
  ColumnReader reader("distance", '.', input.options.round, false, costs.size());
  for (std::size_t row = 0; row < costs.size(); ++row) reader.add(costs[row], origin->lines[row]);
  network.arcs = Table({reader.build(origin, input)});
  network.two_way.assign(costs.size(), true);
  network.properties["p"] = std::to_string(*p);
  add_declared_nodes(network, *nodes, input, first_line);
  return network;
}

}  // namespace fairfront::io
