#include "io/osm/roads.hpp"

#include <algorithm>
#include <cmath>

#include "io/osm/tag_values.hpp"

namespace fairfront::io {

namespace {

/// The tag for one direction, such as `:forward`, else the one for both.
std::string_view directed_tag(const OsmTags& tags, std::string_view key,
                              std::string_view direction) {
  const std::string_view own = tags.joined(key, direction);
  return own.empty() ? tags[key] : own;
}

/// The most specific of the tags `START` + mode.
std::string_view mode_tag(const OsmTags& tags, std::string_view start, const Profile& profile) {
  for (const std::string_view mode : profile.modes) {
    if (const std::string_view value = tags.joined(start, mode); !value.empty()) return value;
  }
  return {};
}

std::optional<bool> admits_by(std::string_view list, const Profile& profile) {
  if (list.empty() || list == "unknown") return std::nullopt;
  while (!list.empty()) {
    const std::string_view entry = take_entry(list);
    if (is_one_of(entry, {"yes", "public", "permissive", "designated", "official", "destination",
                          "customers", "discouraged"}) ||
        std::ranges::count(profile.also_admitted, entry) > 0) {
      return true;
    }
  }
  return false;
}

/// What the most specific access tag says, if there is one.
std::optional<bool> admits(const OsmTags& tags, const Profile& profile,
                           std::string_view direction = "") {
  for (const std::string_view mode : profile.modes) {
    if (const auto says = admits_by(directed_tag(tags, mode, direction), profile)) return says;
  }
  return admits_by(directed_tag(tags, "access", direction), profile);
}

bool is_open(const OsmTags& tags, const Profile& profile, const RoadClass& kind,
             std::string_view direction) {
  // `access=yes` lets a car onto a track, but no walker onto a motorway.
  if (!profile.has_motor() && (kind.needs_tag || tags["motorroad"] == "yes")) {
    return admits_by(directed_tag(tags, profile.modes[0], direction), profile).value_or(false);
  }
  return admits(tags, profile, direction).value_or(!kind.needs_tag);
}

bool has_contraflow_cycling(const OsmTags& tags, std::string_view one_way) {
  const std::string_view against = is_one_of(one_way, {"-1", "reverse"}) ? "yes" : "-1";
  return std::ranges::any_of(tags.pairs, [&](const auto& tag) {
    const auto& [key, value] = tag;
    return key.starts_with("cycleway") &&
           (key.ends_with(":oneway") ? is_one_of(value, {"no", against})
                                     : value.starts_with("opposite"));
  });
}

std::string_view one_way_tag(const OsmTags& tags, const Profile& profile) {
  const std::string_view own = mode_tag(tags, "oneway:", profile);
  if (!own.empty() || !profile.is_vehicle()) return own;
  const std::string_view general = tags["oneway"];
  if (profile.traveller == Traveller::bike && has_contraflow_cycling(tags, general)) return "no";
  if (!general.empty()) return general;
  const bool implied =
      tags["highway"] == "motorway" || is_one_of(tags["junction"], {"roundabout", "circular"});
  return implied ? "yes" : "no";
}

std::optional<double> posted_speed(const OsmTags& tags, const Profile& profile,
                                   std::string_view direction) {
  const std::optional<double> general =
      kilometres_an_hour(directed_tag(tags, "maxspeed", direction));
  if (profile.traveller != Traveller::truck) return general;
  const std::optional<double> own =
      kilometres_an_hour(directed_tag(tags, "maxspeed:hgv", direction));
  return own ? own : general;
}

bool is_unpaved(const OsmTags& tags) {
  std::string_view surfaces = tags["surface"];
  if (surfaces.empty()) {
    const std::string_view grade = tags["tracktype"];
    return grade.empty() ? tags["highway"] == "track" : grade != "grade1";
  }
  return is_one_of(
      take_entry(surfaces),
      {"unpaved", "compacted", "fine_gravel", "gravel", "shells", "rock", "pebblestone", "ground",
       "dirt", "earth", "grass", "mud", "sand", "clay", "woodchips", "snow", "ice", "salt"});
}

/// Whether a cyclist shares the way with fast or heavy traffic.
bool is_stressful(const OsmTags& tags, std::string_view highway, bool is_one_way) {
  const std::optional<Road> for_cars = road_of(tags, profile_named("car"));
  if (!for_cars) return false;
  const auto is_apart = [&](std::string_view key) {
    return is_one_of(tags[key], {"lane", "track"});
  };
  const bool left = is_apart("cycleway:left");
  const bool right = is_apart("cycleway:right");
  if (is_apart("cycleway") || is_apart("cycleway:both") ||
      (is_one_way ? left || right : left && right)) {
    return false;
  }
  constexpr double fast = 48;  // 50 km/h, or 30 mph
  return is_one_of(highway.substr(0, highway.find('_')),
                   {"motorway", "trunk", "primary", "secondary"}) ||
         std::max(for_cars->forward.speed, for_cars->backward.speed) >= fast;
}

bool has_conditions(const OsmTags& tags, const Profile& profile) {
  return std::ranges::any_of(tags.pairs, [&](const auto& tag) {
    if (!tag.first.ends_with(":conditional")) return false;
    const std::string_view key = tag.first.substr(0, tag.first.find(':'));
    return key == "access" || key == "oneway" || std::ranges::count(profile.modes, key) > 0 ||
           std::ranges::count(SizeLimits::names, key) > 0;
  });
}

}  // namespace

void SizeLimits::narrow_to(const SizeLimits& other) {
  for (std::size_t at = 0; at < units.size(); ++at)
    units[at] = std::min(units[at], other.units[at]);
}

SizeLimits size_limits(const OsmTags& tags, const Profile& profile, std::string_view direction) {
  SizeLimits limits;
  for (const auto& [key, list] : tags.pairs) {
    if (!key.starts_with("max")) continue;
    const std::size_t colon = std::min(key.find(':'), key.size());
    const std::string_view name =
        key.starts_with("maxweightrating") ? "maxweight" : key.substr(0, colon);
    const auto* kind = std::ranges::find(SizeLimits::names, name);
    const std::string_view end = key.substr(colon);
    if (kind == SizeLimits::names.end() ||
        (!is_one_of(end, {"", ":physical", direction}) &&
         std::ranges::count(profile.modes, end.substr(1)) == 0)) {
      continue;
    }
    std::int32_t& least =
        limits.units.at(static_cast<std::size_t>(kind - SizeLimits::names.begin()));
    for (std::string_view rest = list; !rest.empty();) {
      const std::string_view text = take_entry(rest);
      if (const auto amount = name == "maxweight" ? tonnes_in(text) : metres_in(text)) {
        least = static_cast<std::int32_t>(std::min<double>(least, std::round(1e4 * *amount)));
      } else if (!is_one_of(text,
                            {"default", "none", "no", "unsigned", "no_sign", "no_indications"})) {
        limits.has_unread = true;
      }
    }
  }
  return limits;
}

std::optional<Road> road_of(const OsmTags& tags, const Profile& profile) {
  const bool is_ferry = profile.is_whole && tags["route"] == "ferry";
  const std::string_view highway = tags["highway"];
  if (highway.empty() && !is_ferry) return std::nullopt;
  std::optional<RoadClass> kind;
  if (highway != "ferry") kind = road_class(highway, profile.traveller);
  if (!kind && is_ferry) kind = road_class("ferry", profile.traveller);
  // Those without a motor can follow the edge of a square.
  if (!kind || (profile.has_motor() && tags["area"] == "yes")) return std::nullopt;
  const std::string_view one_way = one_way_tag(tags, profile);
  if (one_way == "reversible") return std::nullopt;

  Road road{.highway = kind->highway, .is_ferry = is_ferry};
  const auto direction_of = [&](std::string_view direction) -> Road::Direction {
    if (!is_open(tags, profile, *kind, direction)) return {};
    const std::optional<double> posted = posted_speed(tags, profile, direction);
    double speed = std::min(posted.value_or(kind->speed), profile.top_speed);
    if (profile.has_motor()) {
      road.has_assumed_speed |= !posted;
    } else if (!is_ferry) {
      constexpr double pushing = 5;
      speed = std::min(speed, kind->speed);
      if (tags["bicycle"] == "dismount") speed = std::min(speed, pushing);
    }
    return {speed, size_limits(tags, profile, direction)};
  };
  if (!is_one_of(one_way, {"-1", "reverse"})) road.forward = direction_of(":forward");
  if (!is_one_of(one_way, {"yes", "true", "1"})) road.backward = direction_of(":backward");
  if (road.forward.speed == 0 && road.backward.speed == 0) return std::nullopt;

  const std::string_view own_toll = mode_tag(tags, "toll:", profile);
  road.has_toll = (own_toll.empty() ? tags["toll"] : own_toll) == "yes";
  road.has_conditions = has_conditions(tags, profile);
  if (is_ferry) {
    road.seconds = seconds_in(tags["duration"]).value_or(0);
    return road;
  }
  road.is_unpaved = is_unpaved(tags);
  road.is_stressful = profile.traveller == Traveller::bike &&
                      is_stressful(tags, highway, road.forward.speed * road.backward.speed == 0);
  return road;
}

bool is_barrier(const OsmTags& tags, const Profile& profile) {
  const std::string_view barrier = tags["barrier"];
  if (barrier.empty() || barrier == "no") return false;
  if (const std::optional<bool> may_pass = admits(tags, profile)) return !*may_pass;
  return tags["bollard"] != "rising" && stops_by_default(barrier, profile.traveller);
}

std::optional<Station> station_of(const OsmTags& tags, const Profile& profile) {
  const std::string_view amenity = tags["amenity"];
  if (amenity != "fuel" && amenity != "charging_station") return std::nullopt;
  // At a station, `motorcar=yes` says what it serves, and does not open a private one.
  if (!admits(tags, profile).value_or(true) || is_one_of(tags["access"], {"private", "no"})) {
    return std::nullopt;
  }
  return amenity == "fuel" ? Station::fuel : Station::charging;
}

}  // namespace fairfront::io
