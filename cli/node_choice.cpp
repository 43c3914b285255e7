#include "node_choice.hpp"

#include <fmt/core.h>

#include <vector>

#include "core/globe.hpp"
#include "core/ids.hpp"
#include "core/text.hpp"
#include "core/timetable_data.hpp"
#include "fairfront/coordinates.hpp"

namespace fairfront::cli {

namespace {

std::optional<Position> place_in(std::string_view typed) {
  const std::size_t comma = typed.find(',');
  if (comma == std::string_view::npos) return std::nullopt;
  const std::optional<Number> latitude = Number::try_parse(trim(typed.substr(0, comma)));
  const std::optional<Number> longitude = Number::try_parse(trim(typed.substr(comma + 1)));
  if (!latitude || !longitude) return std::nullopt;
  return Position{longitude->to_double(), latitude->to_double()};
}

NodeChoice nearest_choice(std::string_view name, const std::string& described, double metres) {
  std::string distance = fmt::format("{:.0f} m away", metres);
  if (metres >= 10'000) {
    distance = fmt::format("{:.0f} km away; is the place on the map, with its latitude first?",
                           metres / 1000);
  }
  return {std::string(name), fmt::format("the nearest {}, {}", described, distance), metres};
}

std::optional<NodeChoice> by_label(const Network& network, const std::string& typed) {
  for (const Column& column : network.nodes().columns()) {
    const std::string kind = lower_case(column.name());
    if (kind != "name" && kind != "label" && kind != "graphml_id") continue;
    std::vector<std::string> names;
    for (std::size_t node = 0; node < column.size(); ++node) {
      if (column.text(node) == typed) names.emplace_back(network.name(make_id<NodeId>(node)));
    }
    if (names.size() > 1) {
      throw Error(fmt::format("the nodes {} have that {}; name one", list_names(names), kind));
    }
    if (names.empty()) continue;
    return NodeChoice{names[0], fmt::format("that is the {} of node {}", kind, quote(names[0]))};
  }
  return std::nullopt;
}

}  // namespace

std::optional<NodeChoice> choose_node(const Network& network, const std::string& typed) {
  if (typed.empty() || network.find_node(typed)) return std::nullopt;
  if (auto labelled = by_label(network, typed)) return labelled;
  const std::optional<Position> place = place_in(typed);
  if (!place) return std::nullopt;
  const auto [node, metres] = nearest_node(network, place->y, place->x);
  return nearest_choice(network.name(node), "node is " + quote(network.name(node)), metres);
}

std::optional<NodeChoice> choose_node(const Timetable& timetable, const std::string& typed) {
  const detail::TimetableData& data = timetable.data();
  const std::optional<Position> place = place_in(typed);
  if (!place || data.stop_ids.find(typed)) return std::nullopt;
  if (!is_on_globe(*place)) {
    throw Error("that is not on the globe; give the latitude, then the longitude");
  }
  std::optional<NearestNode> nearest;
  for (const NodeId id : data.stops.ids()) {
    const auto& stop = data.stops[id];
    if (stop.name == typed) return std::nullopt;
    if (!is_on_globe({stop.longitude, stop.latitude})) continue;
    const double metres = metres_between(*place, {stop.longitude, stop.latitude});
    if (!nearest || metres < nearest->metres) nearest = {stop.station, metres};
  }
  if (!nearest) throw Error("the stops have no coordinates, so LAT,LON cannot pick one");
  return nearest_choice(timetable.stop_id(nearest->node), "stop is " + data.describe(nearest->node),
                        nearest->metres);
}

}  // namespace fairfront::cli
