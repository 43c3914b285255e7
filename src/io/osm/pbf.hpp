#pragma once

// The nodes and ways of an OpenStreetMap PBF file. Only osm_pbf.cpp pays for libosmium's headers.

#include <cstdint>
#include <functional>
#include <string_view>
#include <utility>
#include <vector>

#include "io/bytes/input.hpp"

namespace fairfront::io {

struct OsmTags {
  std::vector<std::pair<std::string_view, std::string_view>> pairs;

  /// Empty if the tag is missing.
  std::string_view operator[](std::string_view key) const {
    for (const auto& [known, value] : pairs) {
      if (known == key) return value;
    }
    return {};
  }
};

/// In ten-millionths of a degree.
struct OsmPlace {
  static constexpr int decimals = 7;
  static constexpr std::int32_t unknown = INT32_MAX;

  std::int32_t lon = unknown;
  std::int32_t lat = unknown;

  [[nodiscard]] bool is_known() const { return lon != unknown; }
};

/// Its place is known inside a way only if the file stores it there.
struct OsmNode {
  std::int64_t id = 0;
  OsmPlace place{};
};

struct OsmWay {
  std::int64_t id = 0;
  std::vector<OsmNode> nodes;
  OsmTags tags;
};

/// Each is one pass over the file. What it hands over lasts for that call.
void for_each_osm_way(Input& input, const std::function<void(const OsmWay&)>& take);
void for_each_osm_node(Input& input,
                       const std::function<void(const OsmNode&, const OsmTags&)>& take);

}  // namespace fairfront::io
