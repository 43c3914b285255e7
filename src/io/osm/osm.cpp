// The roads of an OpenStreetMap extract, as a network for one kind of traveller.

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "core/columns/column_builder.hpp"
#include "core/globe.hpp"
#include "core/text.hpp"
#include "io/formats.hpp"
#include "io/osm/arc_columns.hpp"

namespace fairfront::io {

namespace {

bool is_osm_pbf(std::string_view start) {
  return start.starts_with(std::string_view("\0\0", 2)) &&
         start.substr(0, 64).find("\x09OSMHeader") != std::string_view::npos;
}

bool starts_as_xml(std::string_view start) {
  const std::size_t first = start.find_first_not_of("\xEF\xBB\xBF \t\r\n");
  return first != std::string_view::npos && start[first] == '<';
}

Adjacency links_from(const ArcVector<NodeId>& near, const ArcVector<NodeId>& far,
                     std::size_t nodes) {
  return {nodes, [&](const auto& add) {
            for (const ArcId arc : near.ids()) add(near[arc], Link{far[arc], arc});
          }};
}

class RoadNetwork {
 public:
  RoadNetwork(const Extract& extract, const Profile& profile, Input& input)
      : extract_(extract),
        profile_(profile),
        input_(input),
        ids_(extract.nodes.size(), no_node),
        has_limits_(extract.nodes.size()) {
    for (const auto& entry : extract.node_limits) has_limits_[entry.first] = true;
  }

  detail::NetworkData build() {
    input_.watch.expect_memory(2 * extract_.mentions.size() * sizeof(RoadStep));
    reserve_large(steps_, 2 * extract_.mentions.size());
    // Saved results name the rows of the roads, so the ferries follow them.
    for (const bool ferries : {false, true}) {
      for (const Way& road : extract_.roads) {
        if ((road.meaning.highway == "ferry") == ferries) add_road(road);
      }
    }
    if (steps_.empty()) {
      input_.fail(0, fmt::format("it holds no road that {} may use", profile_.noun));
    }
    network_.arcs = arc_columns(std::exchange(steps_, {}), extract_, profile_, input_);
    network_.out = links_from(network_.from, network_.to, positions_.size());
    network_.in = links_from(network_.to, network_.from, positions_.size());
    describe();
    if (profile_.is_whole && !input_.options.ignore_turns) {
      add_turn_rules();
    } else {
      input_.source.notes.emplace_back("turn restrictions and barriers are ignored");
    }
    const auto origin = std::make_shared<const RowOrigin>(RowOrigin{.file = input_.source.path});
    std::vector<Column> columns = {lat_.build({origin}), lon_.build({origin})};
    for (Column& marks : mark_stations(extract_.stations, positions_, network_, input_)) {
      columns.push_back(std::move(marks));
    }
    network_.nodes = Table(std::move(columns), {.path = input_.source.path});
    network_.properties["credit"] = "© OpenStreetMap contributors";
    return std::move(network_);
  }

 private:
  using Way = Extract::Way<Road>;

  NodeId node_at(std::size_t at) {
    if (ids_[at] == no_node) {
      const auto& [id, place] = extract_.nodes[at];
      ids_[at] = make_id<NodeId>(network_.names.add(std::to_string(id)));
      positions_.push_back(position_of_place(place));
      lat_.add_decimal(place.lat, OsmPlace::decimals);
      lon_.add_decimal(place.lon, OsmPlace::decimals);
    }
    return ids_[at];
  }

  void add_road(const Way& road) {
    const std::size_t first_step = steps_.size();
    bool clipped = false;
    double whole_metres = 0;
    std::optional<std::size_t> last;
    for (const std::size_t at : extract_.nodes_of(road)) {
      input_.watch.tick();
      if (!extract_.nodes[at].place.is_known()) {
        clipped = true;
        last.reset();
        continue;
      }
      if (last && *last != at) whole_metres += add_step(road, *last, at);
      last = at;
    }
    clipped_roads_ += clipped ? 1 : 0;
    if (!road.meaning.is_ferry) return;
    // A duration is for the whole crossing, so it says nothing of a part.
    if (road.meaning.seconds == 0 || clipped || whole_metres == 0) {
      ++untimed_ferries_;
      return;
    }
    for (RoadStep& step : std::span(steps_).subspan(first_step)) {
      step.speed = 3.6 * whole_metres / road.meaning.seconds;
    }
  }

  /// Returns its length.
  double add_step(const Way& road, std::size_t first, std::size_t second) {
    const NodeId one = node_at(first);
    const NodeId other = node_at(second);
    const double metres = metres_between(positions_[index(one)], positions_[index(other)]);
    const auto add_arc = [&](NodeId from, NodeId to, const Road::Direction& direction) {
      if (direction.speed == 0) return;
      network_.from.push_back(from);
      network_.to.push_back(to);
      steps_.push_back({&road, metres, direction.speed, direction.limits});
      for (const std::size_t end : {first, second}) {
        if (has_limits_[end]) steps_.back().limits.narrow_to(extract_.node_limits.at(end));
      }
    };
    add_arc(one, other, road.meaning.forward);
    add_arc(other, one, road.meaning.backward);
    return metres;
  }

  void add_turn_rules() {
    network_.turns.limits_u_turns = profile_.is_vehicle();
    for (const std::size_t at : extract_.barriers) {
      if (ids_[at] != no_node) network_.turns.barriers.push_back(ids_[at]);
    }
    note("no route crosses ", network_.turns.barriers.size(), "barrier", "");
    std::vector<const Way*> by_id;
    by_id.reserve(extract_.roads.size());
    for (const Way& road : extract_.roads) by_id.push_back(&road);
    if (!std::ranges::is_sorted(by_id, {}, &Way::id)) std::ranges::sort(by_id, {}, &Way::id);
    const auto find_way = [&](std::int64_t id) -> std::optional<WayNodes> {
      const auto found = std::ranges::lower_bound(by_id, id, {}, &Way::id);
      if (found == by_id.end() || (*found)->id != id) return std::nullopt;
      const Road& road = (*found)->meaning;
      WayNodes way{{}, road.forward.speed > 0, road.backward.speed > 0};
      for (const std::size_t at : extract_.nodes_of(**found)) {
        if (way.nodes.empty() || way.nodes.back() != ids_[at]) way.nodes.push_back(ids_[at]);
      }
      return way;
    };
    ban_turns(extract_.restrictions, find_way, network_, input_);
  }

  void note(const std::string& before, std::size_t count, std::string_view noun,
            const std::string& after) {
    if (count > 0) input_.source.notes.push_back(before + count_of(count, noun) + after);
  }

  void describe() {
    input_.source.notes.push_back(fmt::format(
        "roads for {}: lengths in metres, time in seconds, speed in km/h, weight in tonnes",
        profile_.noun));
    std::size_t assumed = 0;
    std::size_t conditional = 0;
    std::size_t unread = 0;
    for (const Way& way : extract_.roads) {
      const Road& road = way.meaning;
      assumed += road.has_assumed_speed && !road.is_ferry ? 1 : 0;
      conditional += road.has_conditions ? 1 : 0;
      unread += road.forward.limits.has_unread || road.backward.limits.has_unread ? 1 : 0;
    }
    for (const auto& entry : extract_.node_limits) unread += entry.second.has_unread ? 1 : 0;
    note("the speed comes from the class of road on ", assumed, "way",
         fmt::format(" of {}", extract_.roads.size()));
    note("", clipped_roads_, "way", " cut where the file lacks their nodes");
    note("the speed is assumed on ", untimed_ferries_, "ferry route",
         ", cut or without a duration");
    note("passed over the conditional rules of ", conditional, "way", "");
    note("passed over ", unread, "limit", " on size or weight without a number that can be read");
  }

  const Extract& extract_;
  const Profile& profile_;
  Input& input_;
  detail::NetworkData network_;
  std::vector<NodeId> ids_;  // by position in the extract's nodes, as is the next
  std::vector<bool> has_limits_;
  std::vector<Position> positions_;
  std::vector<RoadStep> steps_;
  ColumnBuilder lat_{"lat"};
  ColumnBuilder lon_{"lon"};
  std::size_t clipped_roads_ = 0;
  std::size_t untimed_ferries_ = 0;
};

}  // namespace

bool is_osm(std::string_view start) {
  if (is_osm_pbf(start)) return true;
  if (!starts_as_xml(start)) return false;
  // The first tag that is no declaration or comment.
  std::size_t tag = start.find('<');
  while (tag != std::string_view::npos && start.find_first_of("?!", tag) == tag + 1) {
    tag = start.find('<', tag + 1);
  }
  return tag != std::string_view::npos && start.substr(tag).starts_with("<osm");
}

detail::NetworkData read_osm(Input& input) {
  const Profile& profile = profile_named(input.options.profile);
  const bool is_pbf = is_osm_pbf(input.content);
  if (!is_pbf && !starts_as_xml(input.content)) {
    input.fail(0, "this is no OpenStreetMap file, which is PBF, or XML in UTF-8");
  }
  // Even the default is recorded, since a result that names no profile was read as `plain`.
  input.source.options["profile"] = profile.name;
  const Extract extract(*(is_pbf ? open_osm_pbf(input) : open_osm_xml(input)), profile,
                        input.watch);
  return RoadNetwork(extract, profile, input).build();
}

}  // namespace fairfront::io
