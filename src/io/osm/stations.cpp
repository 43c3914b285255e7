#include "io/osm/stations.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/components.hpp"
#include "core/point_index.hpp"
#include "core/text.hpp"
#include "core/turns/main_parts.hpp"

namespace fairfront::io {

namespace {

/// The nodes that can be reached and left, without passing a barrier.
PointIndex road_nodes(const std::vector<Position>& positions, const detail::NetworkData& network,
                      Watch& watch) {
  std::vector<bool> barriers(positions.size());
  for (const NodeId node : network.turns.barriers) barriers[index(node)] = true;
  const Components components = strong_components(network.out, network.in, watch, barriers);
  const std::size_t enough = std::min(least_main_nodes, std::ranges::max(components.sizes));
  std::vector<std::pair<NodeId, Position>> points;
  for (const NodeId node : components.of_node.ids()) {
    if (components.sizes[components.of_node[node]] < enough) continue;
    points.emplace_back(node, positions[index(node)]);
  }
  return PointIndex(points);
}

}  // namespace

std::vector<Column> mark_stations(const std::vector<PlacedStation>& stations,
                                  const std::vector<Position>& positions,
                                  const detail::NetworkData& network, Input& input) {
  const PointIndex roads =
      stations.empty() ? PointIndex({}) : road_nodes(positions, network, input.watch);
  std::vector<std::int64_t> fuel(positions.size());
  std::vector<std::int64_t> charging(positions.size());
  std::vector<std::int64_t> either(positions.size());
  std::size_t fuel_count = 0;
  std::size_t charging_count = 0;
  double farthest = 0;
  for (const PlacedStation& station : stations) {
    input.watch.tick();
    const std::optional<NearestNode> nearest = roads.nearest(station.position, max_station_metres);
    if (!nearest) continue;
    (station.kind == Station::fuel ? fuel : charging)[index(nearest->node)] = 1;
    either[index(nearest->node)] = 1;
    ++(station.kind == Station::fuel ? fuel_count : charging_count);
    farthest = std::max(farthest, nearest->metres);
  }
  const std::size_t marked = fuel_count + charging_count;
  if (marked > 0) {
    input.source.notes.push_back(
        fmt::format("{} and {} are marked at the nearest road node, at most {:.0f} m away",
                    count_of(fuel_count, "fuel station"),
                    count_of(charging_count, "charging station"), std::ceil(farthest)));
  }
  if (marked < stations.size()) {
    input.source.notes.push_back(fmt::format("passed over {} with no road node within {} m",
                                             count_of(stations.size() - marked, "station"),
                                             max_station_metres));
  }
  return {Column::from_integers("station", std::move(either)),
          Column::from_integers("fuel", std::move(fuel)),
          Column::from_integers("charging", std::move(charging))};
}

}  // namespace fairfront::io
