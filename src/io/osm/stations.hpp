#pragma once

#include <vector>

#include "core/network_data.hpp"
#include "fairfront/coordinates.hpp"
#include "io/osm/roads.hpp"

namespace fairfront::io {

inline constexpr double max_station_metres = 500;

struct PlacedStation {
  Station kind;
  Position position;
};

/// The node columns `station`, `fuel` and `charging`: 1 at the node nearest to one, else 0. The
/// network must have its `out` and `in`.
std::vector<Column> mark_stations(const std::vector<PlacedStation>& stations,
                                  const std::vector<Position>& positions,
                                  const detail::NetworkData& network, Input& input);

}  // namespace fairfront::io
