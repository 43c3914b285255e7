#include "io/osm/stations.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <tuple>

#include "core/components.hpp"
#include "core/globe.hpp"
#include "core/text.hpp"

namespace fairfront::io {

namespace {

/// A strong component with fewer nodes is a yard or a loose end, unless it is the largest.
constexpr std::size_t least_road_nodes = 1000;
constexpr double reach_degrees = max_station_metres / (earth_radius_metres * radians_per_degree);

Adjacency links_from(const ArcVector<NodeId>& near, const ArcVector<NodeId>& far,
                     std::size_t nodes) {
  return {nodes, [&](const auto& add) {
            for (const ArcId arc : near.ids()) add(near[arc], Link{far[arc], arc});
          }};
}

/// The nodes that a car can reach and leave, in bands of latitude, each from west to east.
class RoadNodes {
 public:
  RoadNodes(const std::vector<Position>& positions, const detail::NetworkData& network,
            Watch& watch)
      : positions_(positions), watch_(watch) {
    const Components components =
        strong_components(links_from(network.from, network.to, positions.size()),
                          links_from(network.to, network.from, positions.size()), watch);
    const std::size_t enough = std::min(least_road_nodes, std::ranges::max(components.sizes));
    for (std::size_t node = 0; node < positions.size(); ++node) {
      if (components.sizes[components.of_node[make_id<NodeId>(node)]] < enough) continue;
      entries_.emplace_back(band_of(positions[node]), positions[node].x, node);
    }
    std::ranges::sort(entries_);
  }

  [[nodiscard]] std::optional<NearestNode> nearest(Position place) const {
    const double width = reach_degrees / std::max(0.01, std::cos(place.y * radians_per_degree));
    std::optional<NearestNode> best;
    for (int band = band_of(place) - 1; band <= band_of(place) + 1; ++band) {
      const auto end = std::ranges::lower_bound(entries_, Entry{band, place.x + width, 0});
      for (auto entry = std::ranges::lower_bound(entries_, Entry{band, place.x - width, 0});
           entry != end; ++entry) {
        watch_.tick();
        const std::size_t node = std::get<2>(*entry);
        const double metres = metres_between(place, positions_[node]);
        if (metres < (best ? best->metres : max_station_metres)) {
          best = {make_id<NodeId>(node), metres};
        }
      }
    }
    return best;
  }

 private:
  using Entry = std::tuple<int, double, std::size_t>;

  static int band_of(Position place) { return static_cast<int>((place.y + 90) / reach_degrees); }

  const std::vector<Position>& positions_;
  Watch& watch_;
  std::vector<Entry> entries_;
};

}  // namespace

std::vector<Column> mark_stations(const std::vector<PlacedStation>& stations,
                                  const std::vector<Position>& positions,
                                  const detail::NetworkData& network, Input& input) {
  const RoadNodes roads(positions, network, input.watch);
  std::vector<std::int64_t> fuel(positions.size());
  std::vector<std::int64_t> charging(positions.size());
  std::vector<std::int64_t> either(positions.size());
  std::size_t fuel_count = 0;
  std::size_t charging_count = 0;
  double farthest = 0;
  for (const PlacedStation& station : stations) {
    const std::optional<NearestNode> nearest = roads.nearest(station.position);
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
