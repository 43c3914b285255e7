#pragma once

// What the tags of a way or a node mean under a profile.

#include <array>
#include <cstdint>
#include <limits>
#include <optional>
#include <string_view>

#include "io/osm/elements.hpp"
#include "io/osm/profiles.hpp"

namespace fairfront::io {

/// The greatest height, width and length in metres, and weight in tonnes, that may pass.
struct SizeLimits {
  static constexpr std::array<std::string_view, 4> names = {"maxheight", "maxwidth", "maxlength",
                                                            "maxweight"};
  static constexpr int decimals = 4;
  static constexpr std::int32_t none = std::numeric_limits<std::int32_t>::max();

  std::array<std::int32_t, names.size()> units = {none, none, none, none};
  /// Some tag gave a limit that could not be read.
  bool has_unread = false;

  void narrow_to(const SizeLimits& other);
  bool operator==(const SizeLimits&) const = default;
};

struct Road {
  struct Direction {
    double speed = 0;  ///< In km/h; 0 if it is closed.
    SizeLimits limits{};
  };

  std::string_view highway;  ///< Outlives the tags.
  Direction forward{};
  Direction backward{};
  /// Of a ferry, for the whole way; 0 if it is not given.
  double seconds = 0;
  bool is_ferry = false;
  bool has_toll = false;
  bool is_unpaved = false;
  bool is_stressful = false;
  bool has_assumed_speed = false;
  /// Its access, direction or limits differ at some times or for some purposes.
  bool has_conditions = false;
};

/// Empty unless the way may be used in some direction.
std::optional<Road> road_of(const OsmTags& tags, const Profile& profile);

/// Of a way, `direction` is `:forward` or `:backward`.
SizeLimits size_limits(const OsmTags& tags, const Profile& profile,
                       std::string_view direction = "");

/// Whether a node may not be passed.
bool is_barrier(const OsmTags& tags, const Profile& profile);

enum class Station : std::uint8_t { fuel, charging };

/// Empty unless this is a station that is open to the profile.
std::optional<Station> station_of(const OsmTags& tags, const Profile& profile);

}  // namespace fairfront::io
