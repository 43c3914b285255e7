#pragma once

// What the tags of OpenStreetMap mean for a car.

#include <cstdint>
#include <optional>
#include <string_view>

#include "io/osm/pbf.hpp"

namespace fairfront::io {

struct Road {
  std::string_view highway;  ///< Outlives the tags.
  /// In km/h, along the way and against it; 0 where a car may not go.
  double forward_speed = 0;
  double backward_speed = 0;
  bool has_assumed_speed = false;
};

/// Empty unless a car may use the way in some direction.
std::optional<Road> road_for_cars(const OsmTags& tags);

enum class Station : std::uint8_t { fuel, charging };

/// Empty unless this is a station that is open to cars.
std::optional<Station> station_for_cars(const OsmTags& tags);

}  // namespace fairfront::io
