#include "io/network/turn_table.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/text.hpp"
#include "fairfront/io.hpp"

namespace fairfront {

void io::attach_turn_table(detail::NetworkData& network, const Table& table, Watch& watch) {
  const std::vector<Column> columns = {table.column("from"), table.column("via"),
                                       table.column("to")};
  // Each step of the network, both ways if it is two-way.
  std::vector<std::pair<NodeId, NodeId>> steps;
  for (const ArcId arc : network.from.ids()) {
    steps.emplace_back(network.from[arc], network.to[arc]);
    if (network.is_two_way(arc)) steps.emplace_back(network.to[arc], network.from[arc]);
  }
  std::ranges::sort(steps);

  std::vector<std::size_t> idle_lines;
  for (std::size_t row = 0; row < table.row_count(); ++row) {
    watch.tick();
    std::vector<NodeId> turn;
    for (const Column& column : columns) {
      const std::optional<std::uint32_t> node = network.names.find(column.text(row));
      if (!node) {
        throw Error(column.locate(row),
                    fmt::format("the network has no node {}; a banned turn names three nodes",
                                quote(column.text(row))));
      }
      turn.push_back(make_id<NodeId>(*node));
    }
    if (!std::ranges::binary_search(steps, std::pair(turn[0], turn[1])) ||
        !std::ranges::binary_search(steps, std::pair(turn[1], turn[2]))) {
      idle_lines.push_back(columns[0].locate(row).line);
    }
    network.turns.banned.push_back(std::move(turn));
  }

  Source source = table.source();
  if (!idle_lines.empty()) {
    source.warnings.push_back(
        fmt::format("no arcs make {} that it bans, the first on line {}; from, via and to must be "
                    "neighbours, in that order",
                    count_of(idle_lines.size(), "turn"), idle_lines.front()));
  }
  network.turns.file = source.path;
  network.sources.push_back(std::move(source));
}

Network with_turns(const Network& network, const Table& turns, const RunOptions& run) {
  Watch watch(run);
  detail::NetworkData data = network.data();
  if (!data.sources.empty()) {
    // A saved result must say how to read its network again, or that a file's name will not do.
    std::map<std::string, std::string>& options = data.sources.front().options;
    const bool is_plain = !options.contains("turns") && turns.source().options.empty();
    options["turns"] = is_plain ? turns.source().path : "";
  }
  io::attach_turn_table(data, turns, watch);
  return make_network(std::move(data), watch);
}

}  // namespace fairfront
