#include "io/osm/extract.hpp"

#include <algorithm>

namespace fairfront::io {

namespace {

struct Mention {
  OsmNode node;
  std::size_t position;
};

/// Fills `nodes` and `mentions`.
void number_nodes(std::vector<Mention> mentioned, Extract& extract, Watch& watch) {
  std::ranges::sort(mentioned, {}, [](const Mention& mention) { return mention.node.id; });
  extract.mentions.resize(mentioned.size());
  std::vector<OsmNode>& nodes = extract.nodes;
  for (const auto& [node, position] : mentioned) {
    watch.tick();
    if (nodes.empty() || nodes.back().id != node.id) nodes.push_back(node);
    if (node.place.is_known()) nodes.back().place = node.place;
    extract.mentions[position] = nodes.size() - 1;
  }
}

void place_nodes(OsmFile& file, const Profile& profile, Extract& extract) {
  std::vector<OsmNode>& nodes = extract.nodes;
  std::size_t at = 0;  // the first node whose id is not below the last one read
  file.read_nodes([&](const OsmNode& node, const OsmTags& tags) {
    if (!node.place.is_known()) return;
    // Files are mostly sorted, which spares the search.
    if (at < nodes.size() && nodes[at].id < node.id) ++at;
    if ((at < nodes.size() && nodes[at].id < node.id) || (at > 0 && nodes[at - 1].id >= node.id)) {
      at = static_cast<std::size_t>(std::ranges::lower_bound(nodes, node.id, {}, &OsmNode::id) -
                                    nodes.begin());
    }
    const bool is_on_way = at < nodes.size() && nodes[at].id == node.id;
    if (is_on_way) nodes[at] = node;
    if (tags.pairs.empty()) return;
    if (const std::optional<Station> kind = station_of(tags, profile)) {
      extract.stations.push_back({*kind, position_of_place(node.place)});
    }
    if (!is_on_way) return;
    if (is_barrier(tags, profile)) extract.barriers.push_back(at);
    const SizeLimits limits = size_limits(tags, profile);
    if (limits != SizeLimits{}) extract.node_limits[at] = limits;
  });
}

void place_station(const Extract::Way<Station>& area, Extract& extract) {
  Position sum;
  double count = 0;
  for (const std::size_t node : extract.nodes_of(area)) {
    const OsmPlace place = extract.nodes[node].place;
    if (!place.is_known()) continue;
    sum = {sum.x + position_of_place(place).x, sum.y + position_of_place(place).y};
    ++count;
  }
  if (count > 0) extract.stations.push_back({area.meaning, {sum.x / count, sum.y / count}});
}

}  // namespace

Extract::Extract(OsmFile& file, const Profile& profile, Watch& watch) {
  std::vector<Way<Station>> station_areas;
  std::vector<Mention> mentioned;
  const auto take_way = [&](const OsmWay& way) {
    const std::optional<Road> road = road_of(way.tags, profile);
    const std::optional<Station> station = station_of(way.tags, profile);
    if (road) {
      roads.push_back({way.id, *road, mentioned.size(), way.nodes.size()});
      road_names.push_back(way.tags[way.tags["name"].empty() ? "ref" : "name"]);
    }
    if (station) station_areas.push_back({way.id, *station, mentioned.size(), way.nodes.size()});
    if (!road && !station) return;
    for (const OsmNode& node : way.nodes) mentioned.push_back({node, mentioned.size()});
  };
  file.read_ways(take_way, [&](const OsmRelation& relation) {
    if (auto rule = restriction_of(relation, profile)) restrictions.push_back(std::move(*rule));
  });
  number_nodes(std::move(mentioned), *this, watch);
  place_nodes(file, profile, *this);
  for (const Way<Station>& area : station_areas) place_station(area, *this);
}

}  // namespace fairfront::io
