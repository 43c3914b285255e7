#include "paths/journey/footpaths.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/globe.hpp"
#include "kernels/dijkstra.hpp"

namespace fairfront::journeys {

namespace {

/// The search for walks may look at so many stops for each, of which about a third are in reach,
/// or at so many in all.
constexpr std::size_t most_looks_a_stop = 1500;
constexpr std::size_t looks_always_allowed = 1'000'000;

}  // namespace

Footpaths::Footpaths(const Rules& rules, Watch& watch) : rules_(rules), data_(*rules.timetable) {
  berths_ = NodeLists<NodeId>(data_.stops.size(), [&](const auto& add) {
    for (const NodeId berth : data_.stop_of_berth.ids()) {
      const NodeId stop = data_.stop_of_berth[berth];
      add(stop, berth);
      if (data_.stops[stop].station != stop) add(data_.stops[stop].station, berth);
    }
  });
  if (rules.walk) {
    const std::size_t effort = near_.emplace(data_, *rules.walk).effort();
    if (effort > std::max(looks_always_allowed, most_looks_a_stop * data_.stops.size())) {
      throw Error(fmt::format(
          "--walk {} would join each stop to hundreds of others; give a shorter walk, in metres",
          *rules.walk));
    }
  }
  const std::vector<std::pair<NodeId, Link>> links = all_links(watch);
  watch.expect_memory(2 * links.size() * sizeof(Link));
  from_ = NodeLists<Link>(data_.stop_of_berth.size(), [&](const auto& add) {
    for (const auto& [from, link] : links) add(from, link);
  });
  to_ = NodeLists<Link>(data_.stop_of_berth.size(), [&](const auto& add) {
    if (!rules.walk) return;
    for (auto [from, link] : links) {
      std::swap(from, link.berth);
      add(from, link);
    }
  });
  find_parts();
}

Time Footpaths::seconds_for(double metres) const {
  return static_cast<Time>(
      std::min<double>(std::ceil(metres / rules_.walk_speed), timetable::longest_leg));
}

Footpaths::Link Footpaths::link_for(NodeId from, const timetable::Change& change,
                                    std::optional<Time> pathway) const {
  const timetable::Stop& start = data_.stops[data_.stop_of_berth[from]];
  const timetable::Stop& end = data_.stops[data_.stop_of_berth[change.berth]];
  Link link{.berth = change.berth,
            .is_timed = change.kind == timetable::Change::Kind::timed,
            .is_walk = start.station != end.station};
  if (change.seconds != timetable::unstated) {
    link.seconds = link.alone = change.seconds;
    link.basis = Basis::transfers;
  } else if (pathway && !link.is_walk) {
    link.alone = *pathway;
    link.seconds = link.is_timed ? 0 : link.alone;
    link.basis = Basis::pathways;
  } else if (is_on_globe(start.position()) && is_on_globe(end.position())) {
    link.alone = seconds_for(metres_between(start.position(), end.position()));
    link.seconds = link.is_timed || !link.is_walk ? 0 : link.alone;
  } else {
    link.basis = Basis::transfers;
  }
  return link;
}

std::vector<std::pair<NodeId, Footpaths::Link>> Footpaths::all_links(Watch& watch) const {
  std::vector<std::pair<NodeId, Link>> links;
  Dijkstra<std::int64_t> inside;
  std::vector<std::pair<NodeId, double>> near;
  NodeVector<NodeId> ruled_from = data_.stop_of_berth;
  std::ranges::fill(ruled_from, no_node);
  for (const NodeId berth : data_.stop_of_berth.ids()) {
    const NodeId stop = data_.stop_of_berth[berth];
    if (!data_.stops[stop].is_spot()) continue;
    const bool has_pathways = data_.pathways.node_count() > 0 && !data_.pathways[stop].empty();
    if (has_pathways) {
      inside.restart(data_.pathways.node_count());
      inside.reach(stop, 0, no_arc);
      for (NodeId at = inside.settle_next(); at != no_node; at = inside.settle_next()) {
        watch.tick();
        for (const timetable::Pathway& way : data_.pathways[at]) {
          if (way.only_starts && at != stop) continue;
          const Time seconds =
              way.seconds == timetable::unstated ? seconds_for(way.metres) : way.seconds;
          inside.reach(way.to, inside.cost(at) + seconds, no_arc);
        }
      }
    }
    for (const timetable::Change& change : data_.changes[berth]) {
      watch.tick();
      ruled_from[change.berth] = berth;
      if (change.kind == timetable::Change::Kind::forbidden) continue;
      const NodeId other = data_.stop_of_berth[change.berth];
      std::optional<Time> pathway;
      if (has_pathways && inside.is_reached(other)) {
        pathway = static_cast<Time>(std::min(inside.cost(other), timetable::longest_leg));
      }
      links.emplace_back(berth, link_for(berth, change, pathway));
    }
    if (!near_) continue;
    near_->around(data_.stops[stop].position(), near);
    watch.tick(near.size() / 4);
    for (const auto& [other, metres] : near) {
      const Time seconds = seconds_for(metres);
      for (const NodeId to : berths_[other]) {
        if (ruled_from[to] == berth || data_.stop_of_berth[to] != other) continue;
        links.emplace_back(
            berth, Link{.berth = to, .seconds = seconds, .alone = seconds, .is_walk = true});
      }
    }
  }
  return links;
}

void Footpaths::find_parts() {
  for (const timetable::Stop& stop : data_.stops) parts_.push_back(stop.station);
  const auto root = [&](NodeId stop) {
    while (parts_[stop] != stop) stop = parts_[stop] = parts_[parts_[stop]];
    return stop;
  };
  const auto join = [&](NodeId berth, NodeId other) {
    const NodeId kept = root(data_.stop_of_berth[berth]);
    parts_[root(data_.stop_of_berth[other])] = kept;
  };
  for (const timetable::Pattern& pattern : data_.patterns) {
    for (const timetable::Call& call : pattern.calls) join(pattern.calls.front().berth, call.berth);
  }
  for (const NodeId berth : data_.stop_of_berth.ids()) {
    for (const Link& link : from_[berth]) join(berth, link.berth);
  }
  const auto start_of_trip = [&](std::uint32_t trip) {
    return data_.patterns[data_.trips[trip].pattern].calls.front().berth;
  };
  std::map<std::uint32_t, std::uint32_t> first_of_block;
  for (std::uint32_t trip = 0; trip < data_.trips.size(); ++trip) {
    for (const std::uint32_t next : data_.trips[trip].goes_on_as) {
      join(start_of_trip(trip), start_of_trip(next));
    }
    const std::uint32_t block = data_.trips[trip].block;
    if (!rules_.through_blocks || block == timetable::blank) continue;
    join(start_of_trip(trip), start_of_trip(first_of_block.try_emplace(block, trip).first->second));
  }
  for (const NodeId stop : parts_.ids()) parts_[stop] = root(stop);
}

bool Footpaths::links(const Question& question) const {
  const auto part_of = [&](const Way& way) { return parts_[data_.stop_of_berth[way.berth]]; };
  return std::ranges::any_of(question.starts, [&](const Way& start) {
    return std::ranges::find(question.finishes, part_of(start), part_of) != question.finishes.end();
  });
}

void Footpaths::find_ways(const End& end, const NodeLists<Link>& links,
                          const NodeVector<bool>& avoided, std::vector<Way>& ways) const {
  const auto is_avoided = [&](NodeId berth) { return avoided[data_.stop_of_berth[berth]]; };
  ways.clear();
  if (end.is_place()) {
    std::vector<std::pair<NodeId, double>> near;
    near_->around(end.place, near);
    for (const auto& [stop, metres] : near) {
      for (const NodeId berth : berths_[stop]) {
        if (data_.stop_of_berth[berth] != stop || is_avoided(berth)) continue;
        ways.push_back({berth, seconds_for(metres)});
      }
    }
    return;
  }
  std::size_t sources = 0;
  for (const NodeId own : berths_[end.stop]) {
    if (is_avoided(own)) continue;
    ways.push_back({.berth = own, .stop = data_.stop_of_berth[own], .is_walk = false});
    // Someone on foot is at the stop itself, which no rule for a route or a trip singles out.
    if (!rules_.walk || own != data_.stop_of_berth[own]) continue;
    ++sources;
    for (const Link& link : links[own]) {
      if (end.holds(data_, data_.stop_of_berth[link.berth]) || is_avoided(link.berth)) continue;
      ways.push_back({link.berth, link.alone, own, link.basis});
    }
  }
  if (sources < 2) return;
  std::ranges::sort(ways, {},
                    [](const Way& way) { return std::tuple(way.berth, way.seconds, way.stop); });
  ways.erase(std::ranges::unique(ways, {}, &Way::berth).begin(), ways.end());
}

void Footpaths::find_starts(Question& question, const NodeVector<bool>& avoided) const {
  find_ways(question.from, from_, avoided, question.starts);
}

void Footpaths::find_finishes(Question& question, const NodeVector<bool>& avoided) const {
  const auto& [from, to] = std::tie(question.from, question.to);
  find_ways(to, to_, avoided, question.finishes);
  std::optional<Way>& direct = question.direct;
  direct.reset();
  if (from.is_place() && to.is_place()) {
    const double metres = metres_between(from.place, to.place);
    if (metres <= *rules_.walk) direct = {.seconds = seconds_for(metres)};
    return;
  }
  for (Way way : to.is_place() ? question.finishes : question.starts) {
    const bool is_stop = way.berth == data_.stop_of_berth[way.berth];
    if (!is_stop || !(to.is_place() ? from : to).holds(data_, way.berth)) continue;
    if (to.is_place()) std::swap(way.berth, way.stop);
    if (!direct ||
        std::pair(way.is_walk, way.seconds) < std::pair(direct->is_walk, direct->seconds)) {
      direct = way;
    }
  }
}

std::vector<std::string> Footpaths::doubts(Watch& watch) const {
  constexpr double close_metres = 100;
  if (rules_.walk || !data_.is_feed) return {};
  const NearStops close(data_, close_metres);
  std::vector<std::pair<NodeId, double>> near;
  for (const NodeId stop : data_.stops.ids()) {
    if (!data_.stops[stop].is_served) continue;
    close.around(data_.stops[stop].position(), near);
    watch.tick(near.size());
    for (const auto& [other, metres] : near) {
      const auto is_ruled = [&](NodeId from, NodeId to) {
        return std::ranges::any_of(berths_[from], [&](NodeId berth) {
          return std::ranges::any_of(data_.changes[berth], [&](const timetable::Change& change) {
            return data_.stop_of_berth[change.berth] == to;
          });
        });
      };
      if (!data_.stops[other].is_served || is_ruled(stop, other) || is_ruled(other, stop)) continue;
      return {fmt::format(
          "the feed has close stops that nothing joins, such as {} and {}, {:.0f} m apart; "
          "--walk 400 allows walks of up to 400 m",
          data_.describe(stop), data_.describe(other), metres)};
    }
  }
  return {};
}

}  // namespace fairfront::journeys
