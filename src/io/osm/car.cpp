#include "io/osm/car.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <initializer_list>

#include "core/text.hpp"

namespace fairfront::io {

namespace {

struct RoadClass {
  std::string_view highway;
  double speed;  // km/h, where no tag gives one
};

constexpr std::array<RoadClass, 16> road_classes = {{{"motorway", 110},
                                                     {"trunk", 90},
                                                     {"primary", 70},
                                                     {"secondary", 60},
                                                     {"tertiary", 50},
                                                     {"motorway_link", 60},
                                                     {"trunk_link", 50},
                                                     {"primary_link", 50},
                                                     {"secondary_link", 40},
                                                     {"tertiary_link", 40},
                                                     {"unclassified", 40},
                                                     {"residential", 30},
                                                     {"road", 30},
                                                     {"service", 20},
                                                     {"track", 15},
                                                     {"living_street", 10}}};

bool is_one_of(std::string_view value, std::initializer_list<std::string_view> values) {
  return std::ranges::find(values, value) != values.end();
}

/// Takes one entry off a list such as `delivery;customers`.
std::string_view take_entry(std::string_view& list) {
  const std::string_view entry = list.substr(0, list.find(';'));
  list.remove_prefix(std::min(entry.size() + 1, list.size()));
  return trim(entry);
}

/// The tag for one direction, such as `:forward`, else the one for both.
std::string_view directed_tag(const OsmTags& tags, std::string_view key,
                              std::string_view direction) {
  for (const auto& [known, value] : tags.pairs) {
    if (known.starts_with(key) && known.substr(key.size()) == direction) return value;
  }
  return tags[key];
}

/// What the most specific access tag says, if there is one.
std::optional<bool> admits_cars(const OsmTags& tags, std::string_view direction = "") {
  for (const std::string_view key : {"motorcar", "motor_vehicle", "vehicle", "access"}) {
    std::string_view list = directed_tag(tags, key, direction);
    if (list.empty() || list == "unknown") continue;
    while (!list.empty()) {
      if (is_one_of(take_entry(list), {"yes", "public", "permissive", "designated", "official",
                                       "destination", "customers", "discouraged"})) {
        return true;
      }
    }
    return false;
  }
  return std::nullopt;
}

std::optional<double> posted_speed(std::string_view list) {
  const std::string_view text = take_entry(list);
  if (text == "walk") return 6;
  if (text.ends_with(":urban")) return 50;
  double speed = 0;
  const auto [end, fault] = std::from_chars(text.begin(), text.end(), speed);
  const std::string_view unit = trim({end, text.end()});
  if (unit == "mph") speed *= 1.609344;
  if (unit == "knots") speed *= 1.852;
  const bool known = is_one_of(unit, {"", "km/h", "kmh", "kph", "mph", "knots"});
  if (fault == std::errc{} && known && speed >= 1 && speed <= 400) return speed;
  return std::nullopt;
}

std::string_view one_way_tag(const OsmTags& tags) {
  for (const std::string_view key :
       {"oneway:motorcar", "oneway:motor_vehicle", "oneway:vehicle", "oneway"}) {
    if (!tags[key].empty()) return tags[key];
  }
  const bool implied =
      tags["highway"] == "motorway" || is_one_of(tags["junction"], {"roundabout", "circular"});
  return implied ? "yes" : "no";
}

}  // namespace

std::optional<Road> road_for_cars(const OsmTags& tags) {
  const auto* kind = std::ranges::find(road_classes, tags["highway"], &RoadClass::highway);
  if (kind == road_classes.end() || tags["area"] == "yes") return std::nullopt;
  const std::string_view one_way = one_way_tag(tags);
  if (one_way == "reversible") return std::nullopt;
  Road road{.highway = kind->highway};
  const auto speed = [&](std::string_view direction) -> double {
    if (!admits_cars(tags, direction).value_or(kind->highway != "track")) return 0;
    const std::optional<double> posted = posted_speed(directed_tag(tags, "maxspeed", direction));
    road.has_assumed_speed |= !posted;
    return posted.value_or(kind->speed);
  };
  if (!is_one_of(one_way, {"-1", "reverse"})) road.forward_speed = speed(":forward");
  if (!is_one_of(one_way, {"yes", "true", "1"})) road.backward_speed = speed(":backward");
  if (road.forward_speed == 0 && road.backward_speed == 0) return std::nullopt;
  return road;
}

std::optional<Station> station_for_cars(const OsmTags& tags) {
  const std::string_view amenity = tags["amenity"];
  if (amenity != "fuel" && amenity != "charging_station") return std::nullopt;
  // At a station, `motorcar=yes` says what it serves, and does not open a private one.
  if (!admits_cars(tags).value_or(true) || is_one_of(tags["access"], {"private", "no"})) {
    return std::nullopt;
  }
  return amenity == "fuel" ? Station::fuel : Station::charging;
}

}  // namespace fairfront::io
