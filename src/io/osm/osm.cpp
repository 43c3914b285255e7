// The roads of an OpenStreetMap extract, as a network for a car.

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>

#include "core/globe.hpp"
#include "core/text.hpp"
#include "io/formats.hpp"
#include "io/osm/stations.hpp"

namespace fairfront::io {

namespace {

Position osm_position_of(OsmPlace place) { return {place.lon / 1e7, place.lat / 1e7}; }

/// A way that matters, with its nodes as a range of `Extract::mentions`.
template <class Meaning>
struct Way {
  std::int64_t id;
  Meaning meaning;
  std::size_t first;
  std::size_t size;
};

/// What is needed of the file: the ways first, then the places of their nodes.
struct Extract {
  std::vector<Way<Road>> roads;
  std::vector<Way<Station>> station_areas;
  std::vector<PlacedStation> stations;
  std::vector<OsmNode> nodes;          ///< Sorted by id.
  std::vector<std::int64_t> mentions;  ///< Ids of nodes.

  explicit Extract(Input& input) {
    for_each_osm_way(input, [&](const OsmWay& way) { take_way(way); });
    // Of the entries for one node, one with a known place comes first.
    std::ranges::sort(nodes, {}, [](const OsmNode& node) {
      return std::tuple(node.id, node.place.lon, node.place.lat);
    });
    nodes.erase(std::ranges::unique(nodes, {}, &OsmNode::id).begin(), nodes.end());
    nodes.shrink_to_fit();
    for_each_osm_node(input, [&](const OsmNode& node, const OsmTags& tags) {
      if (!node.place.is_known()) return;
      const std::size_t at = find(node.id);
      if (at < nodes.size() && nodes[at].id == node.id) nodes[at] = node;
      if (const std::optional<Station> kind = station_for_cars(tags)) {
        stations.push_back({*kind, osm_position_of(node.place)});
      }
    });
    for (const Way<Station>& area : station_areas) place_station(area);
  }

  /// The position in `nodes` where that id is, or would be.
  [[nodiscard]] std::size_t find(std::int64_t id) const {
    return static_cast<std::size_t>(std::ranges::lower_bound(nodes, id, {}, &OsmNode::id) -
                                    nodes.begin());
  }

  void take_way(const OsmWay& way) {
    const std::optional<Road> road = road_for_cars(way.tags);
    const std::optional<Station> station = station_for_cars(way.tags);
    if (road) roads.push_back({way.id, *road, mentions.size(), way.nodes.size()});
    if (station) station_areas.push_back({way.id, *station, mentions.size(), way.nodes.size()});
    if (!road && !station) return;
    for (const OsmNode& node : way.nodes) {
      mentions.push_back(node.id);
      nodes.push_back(node);
    }
  }

  void place_station(const Way<Station>& area) {
    Position sum;
    double count = 0;
    for (const std::int64_t id : std::span(mentions).subspan(area.first, area.size)) {
      const OsmPlace place = nodes[find(id)].place;
      if (!place.is_known()) continue;
      sum = {sum.x + osm_position_of(place).x, sum.y + osm_position_of(place).y};
      ++count;
    }
    if (count > 0) stations.push_back({area.meaning, {sum.x / count, sum.y / count}});
  }
};

class RoadNetwork {
 public:
  RoadNetwork(const Extract& extract, Input& input)
      : extract_(extract), input_(input), number_plus_one_(extract.nodes.size()) {}

  detail::NetworkData build() {
    for (const Way<Road>& road : extract_.roads) add_road(road);
    if (network_.from.empty()) input_.fail(0, "it holds no road that a car may use");
    const auto origin = std::make_shared<const RowOrigin>(RowOrigin{.file = input_.source.path});
    network_.arcs = Table({length_.build({origin}), time_.build({origin}), speed_.build({origin}),
                           way_.build({origin}), highway_.build({origin, std::move(classes_)})});
    std::vector<Column> columns = {lat_.build({origin}), lon_.build({origin})};
    describe();
    for (Column& marks : mark_stations(extract_.stations, positions_, network_, input_)) {
      columns.push_back(std::move(marks));
    }
    network_.nodes = Table(std::move(columns), {.path = input_.source.path});
    network_.properties["credit"] = "© OpenStreetMap contributors";
    return std::move(network_);
  }

 private:
  NodeId node_at(std::size_t at) {
    if (number_plus_one_[at] == 0) {
      const auto& [id, place] = extract_.nodes[at];
      number_plus_one_[at] = network_.names.add(std::to_string(id)) + 1;
      positions_.push_back(osm_position_of(place));
      lat_.add_decimal(place.lat, OsmPlace::decimals);
      lon_.add_decimal(place.lon, OsmPlace::decimals);
    }
    return make_id<NodeId>(number_plus_one_[at] - 1);
  }

  void add_road(const Way<Road>& road) {
    bool clipped = false;
    std::optional<std::size_t> last;
    for (const std::int64_t id : std::span(extract_.mentions).subspan(road.first, road.size)) {
      input_.watch.tick();
      const std::size_t at = extract_.find(id);
      if (!extract_.nodes[at].place.is_known()) {
        clipped = true;
        last.reset();
        continue;
      }
      if (last && *last != at) {
        const NodeId from = node_at(*last);
        const NodeId to = node_at(at);
        const double metres = metres_between(positions_[index(from)], positions_[index(to)]);
        add_arc(from, to, metres, road.meaning.forward_speed, road);
        add_arc(to, from, metres, road.meaning.backward_speed, road);
      }
      last = at;
    }
    clipped_roads_ += clipped ? 1 : 0;
  }

  void add_arc(NodeId from, NodeId to, double metres, double speed, const Way<Road>& road) {
    if (speed == 0) return;
    network_.from.push_back(from);
    network_.to.push_back(to);
    add_thousandths(length_, metres);
    add_thousandths(time_, 3.6 * metres / speed);
    add_thousandths(speed_, speed);
    way_.add_decimal(road.id, 0);
    highway_.add_other(CellKind::text);
    classes_.push_back(road.meaning.highway);
  }

  void add_thousandths(ColumnBuilder& column, double value) const {
    const Decimal kept =
        round_decimal({std::llround(1000 * value), 3}, input_.options.round.value_or(3));
    column.add_decimal(kept.units, kept.decimals);
  }

  void describe() {
    std::vector<std::string>& notes = input_.source.notes;
    notes.emplace_back("roads for a car: length in metres, time in seconds, speed in km/h");
    notes.emplace_back("turn restrictions, barriers and ferries are ignored");
    const auto assumed = std::ranges::count_if(
        extract_.roads, [](const Way<Road>& road) { return road.meaning.has_assumed_speed; });
    if (assumed > 0) {
      notes.push_back(fmt::format("the speed comes from the class of road on {} of {}", assumed,
                                  count_of(extract_.roads.size(), "way")));
    }
    if (clipped_roads_ == 0) return;
    notes.push_back(count_of(clipped_roads_, "way") + " cut where the file lacks their nodes");
  }

  const Extract& extract_;
  Input& input_;
  detail::NetworkData network_;
  std::vector<std::uint32_t> number_plus_one_;  // by position in the extract's nodes
  std::vector<Position> positions_;
  ColumnBuilder lat_{"lat"};
  ColumnBuilder lon_{"lon"};
  ColumnBuilder length_{"length"};
  ColumnBuilder time_{"time"};
  ColumnBuilder speed_{"speed"};
  ColumnBuilder way_{"way"};
  ColumnBuilder highway_{"highway"};
  TextList classes_;
  std::size_t clipped_roads_ = 0;
};

}  // namespace

bool is_osm_pbf(std::string_view start) {
  return start.starts_with(std::string_view("\0\0", 2)) &&
         start.substr(0, 64).find("\x09OSMHeader") != std::string_view::npos;
}

detail::NetworkData read_osm_pbf(Input& input) {
  if (!is_osm_pbf(input.content)) {
    input.fail(0,
               "this is not OpenStreetMap PBF; 'osmium cat MAP.osm -o MAP.osm.pbf' converts XML");
  }
  const Extract extract(input);
  return RoadNetwork(extract, input).build();
}

}  // namespace fairfront::io
