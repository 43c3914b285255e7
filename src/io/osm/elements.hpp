#pragma once

// The nodes, ways and relations of an OpenStreetMap file, whether it is PBF or XML.

#include <cstdint>
#include <functional>
#include <memory>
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

  /// The tag whose key is the two parts joined, such as `oneway:` and `bicycle`.
  [[nodiscard]] std::string_view joined(std::string_view start, std::string_view end) const {
    for (const auto& [known, value] : pairs) {
      if (known.size() == start.size() + end.size() && known.starts_with(start) &&
          known.ends_with(end)) {
        return value;
      }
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

struct OsmMember {
  enum class Kind : std::uint8_t { node, way, other };

  Kind kind = Kind::other;
  std::int64_t id = 0;
  std::string_view role;
};

struct OsmRelation {
  std::vector<OsmMember> members;
  OsmTags tags;
};

/// Two passes over a file, the ways first. What they hand over lasts for that call.
class OsmFile {
 public:
  using TakeWay = std::function<void(const OsmWay&)>;
  using TakeRelation = std::function<void(const OsmRelation&)>;
  using TakeNode = std::function<void(const OsmNode&, const OsmTags&)>;

  OsmFile() = default;
  OsmFile(const OsmFile&) = delete;
  OsmFile& operator=(const OsmFile&) = delete;
  virtual ~OsmFile() = default;

  virtual void read_ways(const TakeWay& take_way, const TakeRelation& take_relation) = 0;
  virtual void read_nodes(const TakeNode& take) = 0;
};

std::unique_ptr<OsmFile> open_osm_pbf(Input& input);
std::unique_ptr<OsmFile> open_osm_xml(Input& input);

}  // namespace fairfront::io
