#pragma once

// What is needed of an OpenStreetMap file.

#include <cstdint>
#include <span>
#include <unordered_map>
#include <vector>

#include "core/text_list.hpp"
#include "io/osm/restrictions.hpp"
#include "io/osm/stations.hpp"

namespace fairfront::io {

inline Position position_of_place(OsmPlace place) { return {place.lon / 1e7, place.lat / 1e7}; }

/// Nodes go by their position in `nodes`.
struct Extract {
  /// A way that matters, with its nodes as a range of `mentions`.
  template <class Meaning>
  struct Way {
    std::int64_t id;
    Meaning meaning;
    std::size_t first;
    std::size_t size;
  };

  Extract(OsmFile& file, const Profile& profile, Watch& watch);

  template <class Meaning>
  [[nodiscard]] std::span<const std::size_t> nodes_of(const Way<Meaning>& way) const {
    return std::span(mentions).subspan(way.first, way.size);
  }

  std::vector<Way<Road>> roads;
  TextList road_names;
  std::vector<OsmNode> nodes;  ///< Those of the ways, sorted by id.
  std::vector<std::size_t> mentions;
  std::vector<std::size_t> barriers;
  std::unordered_map<std::size_t, SizeLimits> node_limits;
  std::vector<Restriction> restrictions;
  std::vector<PlacedStation> stations;
};

}  // namespace fairfront::io
