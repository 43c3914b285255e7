#pragma once

// Who may go where, and how fast: all that differs between the profiles.

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace fairfront::io {

enum class Traveller : std::uint8_t { car, truck, bike, foot };

struct Profile {
  std::string_view name;
  std::string_view noun;
  Traveller traveller;
  /// Those of its access tags, the most specific first. They also end keys such as `oneway:hgv`.
  std::vector<std::string_view> modes;
  /// Access values that admit it, besides those that admit everyone.
  std::vector<std::string_view> also_admitted{};
  /// In km/h, whatever the signs allow.
  double top_speed = 400;
  /// If false, there are no turn restrictions, barriers or ferries.
  bool is_whole = true;

  [[nodiscard]] bool has_motor() const { return traveller <= Traveller::truck; }
  [[nodiscard]] bool is_vehicle() const { return traveller != Traveller::foot; }
};

/// An empty name is the car. An unknown one is an `Error`.
const Profile& profile_named(const std::string& name);

struct RoadClass {
  std::string_view highway;  ///< Lasts for ever.
  double speed = 0;          ///< In km/h, where no tag gives one.
  /// It is closed unless an access tag opens it.
  bool needs_tag = false;
};

/// Empty if the traveller never uses that class. `ferry` is one.
std::optional<RoadClass> road_class(std::string_view highway, Traveller traveller);

/// Of a barrier without access tags.
bool stops_by_default(std::string_view barrier, Traveller traveller);

}  // namespace fairfront::io
