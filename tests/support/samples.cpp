#include "support/samples.hpp"

#include <algorithm>

namespace fairfront {

Sample::Sample(Random& random, const Recipe& recipe)
    : nodes(recipe.nodes), columns(recipe.columns) {
  // These bring in all three widths of integer.
  const std::vector<std::string> spellings = {"1", "1", "1", "0.1", "1/3", "1e18", "1e40"};
  while (units.size() < columns.size()) units.push_back(Number::parse(random.pick(spellings)));
  for (int node = 0; node < nodes; ++node) {
    zones.push_back(recipe.has_zones_and_closures && random.one_in(8));
  }
  for (int row = 0; row < recipe.arcs; ++row) {
    Arc arc{random.between(0, nodes - 1), random.between(0, nodes - 1),
            recipe.is_undirected || random.one_in(2), std::vector<int>(columns.size())};
    for (int& entry : arc.entries) {
      const bool is_closed = recipe.has_zones_and_closures && random.one_in(30);
      entry = is_closed ? closed : random.between(0, recipe.greatest);
    }
    arcs.push_back(arc);
  }
}

Network Sample::network() const {
  NetworkBuilder builder(columns);
  for (int node = 0; node < nodes; ++node) {
    const NodeId added = builder.add_node(std::to_string(node));
    if (zones[node]) builder.make_zone(added);
  }
  for (const Arc& arc : arcs) {
    std::vector<Number> values(units.size());
    for (std::size_t at = 0; at < units.size(); ++at) {
      values[at] = arc.entries[at] == closed ? Number::infinity() : units[at] * arc.entries[at];
    }
    const ArcId added = builder.add_arc(std::to_string(arc.from), std::to_string(arc.to), values);
    if (arc.is_two_way) builder.make_two_way(added);
  }
  return builder.build();
}

std::vector<Sample::Step> Sample::steps_from(int node) const {
  std::vector<Step> steps;
  for (const Arc& arc : arcs) {
    if (std::ranges::count(arc.entries, closed) > 0) continue;
    if (arc.from == node) steps.push_back({arc.to, &arc.entries});
    if (arc.to == node && arc.is_two_way) steps.push_back({arc.from, &arc.entries});
  }
  return steps;
}

std::vector<RunOptions> ways_to_stop() {
  return {{.time_limit = 0}, {.memory_limit = 1}, {.cancelled = [] { return true; }}};
}

}  // namespace fairfront
