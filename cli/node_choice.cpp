#include "node_choice.hpp"

#include <fmt/core.h>

#include <vector>

#include "core/globe.hpp"
#include "core/ids.hpp"
#include "core/text.hpp"
#include "core/timetable_data.hpp"
#include "fairfront/timetable.hpp"
#include "io/places/place_finder.hpp"

namespace fairfront::cli {

namespace {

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

/// Empty if it is missing or wrong, which its own option reports.
std::optional<std::string> usable_end(const Network& network, const std::string& typed) try {
  if (typed.empty()) return std::nullopt;
  const std::optional<NodeChoice> labelled =
      network.find_node(typed) ? std::nullopt : by_label(network, typed);
  if (labelled) return labelled->name;
  find_place(network, typed, PlaceUse::any);
  return typed;
} catch (const Error&) {
  return std::nullopt;
}

PlacedNode find_in_role(const Network& network, const std::string& typed, const NodeRole& role) {
  const std::optional<std::string> other = usable_end(network, role.other_end);
  if (!other) return find_place(network, typed, role.use);
  return role.use == PlaceUse::origin ? find_ends(network, typed, *other).first
                                      : find_ends(network, *other, typed).second;
}

}  // namespace

std::optional<NodeChoice> choose_node(const Network& network, const std::string& typed,
                                      const NodeRole& role) {
  if (typed.empty() || network.find_node(typed)) return std::nullopt;
  if (auto labelled = by_label(network, typed)) return labelled;
  if (!parse_place(typed)) return std::nullopt;
  const PlacedNode found = find_in_role(network, typed, role);
  const std::string_view name = network.name(found.node);
  const std::string which = found.is_second_choice ? "node that is not cut off is " : "node is ";
  return nearest_choice(name, which + quote(name), *found.metres);
}

std::optional<NodeChoice> choose_node(const Timetable& timetable, const std::string& typed) {
  const detail::TimetableData& data = timetable.data();
  const std::optional<Position> place = data.place_in(typed);
  if (!place) return std::nullopt;
  const auto [nearest, metres] = data.nearest_stop(*place);
  const NodeId station = data.stops[nearest].station;
  return nearest_choice(timetable.stop_id(station), "stop is " + data.describe(station), metres);
}

}  // namespace fairfront::cli
