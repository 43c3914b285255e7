#include "io/osm/restrictions.hpp"

#include <algorithm>
#include <array>

#include "core/text.hpp"
#include "io/osm/tag_values.hpp"

namespace fairfront::io {

namespace {

using NodeRun = std::vector<NodeId>;

/// The most specific of the tags `restriction:MODE` + `end`, else the one for every vehicle.
std::string_view restriction_tag(const OsmTags& tags, const Profile& profile,
                                 std::string_view end) {
  bool is_bound = tags["type"] == "restriction" && profile.is_vehicle();
  for (const std::string_view mode : profile.modes) {
    const std::string key = "restriction:" + std::string(mode);
    if (const std::string_view own = tags.joined(key, end); !own.empty()) return own;
    is_bound |= tags["type"] == key;
  }
  for (std::string_view exempt = tags["except"]; !exempt.empty();) {
    if (std::ranges::count(profile.modes, take_entry(exempt)) > 0) return {};
  }
  return is_bound ? tags.joined("restriction", end) : "";
}

/// The neighbours of `node` on the way, from which it is reached or to which it leads.
NodeRun neighbours_on(const WayNodes& way, NodeId node, bool reaching_it) {
  NodeRun found;
  const bool earlier = reaching_it ? way.runs_forward : way.runs_backward;
  const bool later = reaching_it ? way.runs_backward : way.runs_forward;
  for (std::size_t at = 0; at < way.nodes.size(); ++at) {
    if (way.nodes[at] != node) continue;
    if (earlier && at > 0) found.push_back(way.nodes[at - 1]);
    if (later && at + 1 < way.nodes.size()) found.push_back(way.nodes[at + 1]);
  }
  std::erase(found, no_node);
  return found;
}

/// The nodes of all `ways`, joined end to end from `start`. Empty if they do not join so.
NodeRun chain_from(NodeId start, std::vector<WayNodes> ways, Watch& watch) {
  NodeRun chain = {start};
  while (!ways.empty()) {
    watch.tick(ways.size());
    const auto next = std::ranges::find_if(ways, [&](const WayNodes& way) {
      return (way.runs_forward && way.nodes.front() == chain.back()) ||
             (way.runs_backward && way.nodes.back() == chain.back());
    });
    if (next == ways.end()) return {};
    if (!next->runs_forward || next->nodes.front() != chain.back())
      std::ranges::reverse(next->nodes);
    chain.insert(chain.end(), next->nodes.begin() + 1, next->nodes.end());
    ways.erase(next);
  }
  return std::ranges::count(chain, no_node) == 0 ? chain : NodeRun{};
}

enum class Fate : std::uint8_t { kept, timed, off_the_network, broken };

class TurnBanner {
 public:
  TurnBanner(const FindWay& find_way, detail::NetworkData& network, Watch& watch)
      : find_way_(find_way), network_(network), watch_(watch) {}

  Fate apply(const Restriction& rule) {
    if (rule.is_timed) return Fate::timed;
    if (rule.has_odd_part) return Fate::broken;
    const std::vector<WayNodes> from = ways_of(rule.from);
    const std::vector<WayNodes> via = ways_of(rule.via_ways);
    const std::vector<WayNodes> to = ways_of(rule.to);
    if (from.empty() || to.empty() || via.size() < rule.via_ways.size())
      return Fate::off_the_network;
    if (via.empty() && rule.via_nodes.size() != 1) return Fate::broken;
    bool is_kept = false;
    for (const WayNodes& entry : from) {
      NodeRun starts = {entry.nodes.front(), entry.nodes.back()};
      if (via.empty()) {
        const auto node = network_.names.find(std::to_string(rule.via_nodes[0]));
        starts = {node ? make_id<NodeId>(*node) : no_node};
      }
      for (const NodeId start : starts) {
        const NodeRun chain = chain_from(start, via, watch_);
        is_kept |= !chain.empty() && ban_along(entry, chain, to, rule.is_only);
      }
    }
    return is_kept ? Fate::kept : Fate::broken;
  }

 private:
  [[nodiscard]] std::vector<WayNodes> ways_of(const std::vector<std::int64_t>& ids) const {
    std::vector<WayNodes> ways;
    for (const std::int64_t id : ids) {
      std::optional<WayNodes> way = find_way_(id);
      watch_.tick(way ? way->nodes.size() : 1);
      if (way && way->nodes.size() > 1) ways.push_back(std::move(*way));
    }
    return ways;
  }

  /// False if the ways make no turn, or if one runs on through the junction so that it is open
  /// which turn is meant.
  bool ban_along(const WayNodes& entry, const NodeRun& chain, const std::vector<WayNodes>& to,
                 bool is_only) {
    NodeRun run = neighbours_on(entry, chain.front(), true);
    NodeRun exits;
    for (const WayNodes& way : to) {
      const NodeRun own = neighbours_on(way, chain.back(), false);
      if (is_only || own.size() == 1) exits.insert(exits.end(), own.begin(), own.end());
    }
    if (run.size() != 1 || exits.empty()) return false;
    const auto ban = [&](NodeId next) {
      watch_.tick(run.size());
      network_.turns.banned.emplace_back(run).push_back(next);
    };
    for (std::size_t at = 0; at < chain.size(); ++at) {
      run.push_back(chain[at]);
      if (!is_only) continue;
      const bool is_last = at + 1 == chain.size();
      for (const Link link : network_.out[chain[at]]) {
        // On the way, the rule on U-turns spares a ban for each node.
        const bool is_left = is_last ? std::ranges::count(exits, link.node) > 0
                                     : link.node == chain[at + 1] || link.node == run[at];
        if (!is_left) ban(link.node);
      }
    }
    if (!is_only) std::ranges::for_each(exits, ban);
    return true;
  }

  const FindWay& find_way_;
  detail::NetworkData& network_;
  Watch& watch_;
};

}  // namespace

std::optional<Restriction> restriction_of(const OsmRelation& relation, const Profile& profile) {
  const OsmTags& tags = relation.tags;
  if (!tags["type"].starts_with("restriction")) return std::nullopt;
  const std::string_view value = restriction_tag(tags, profile, "");
  if (value.empty() && !restriction_tag(tags, profile, ":conditional").empty()) {
    return Restriction{.is_timed = true};
  }
  const auto has_key = [&](const auto& fits) {
    return std::ranges::any_of(tags.pairs, [&](const auto& tag) { return fits(tag.first); });
  };
  const bool says_what =
      has_key([](std::string_view key) { return key.starts_with("restriction"); });
  // A ban on turning at a red light only makes one wait.
  if ((value.empty() && says_what) || value == "none" || value.ends_with("_on_red")) {
    return std::nullopt;
  }
  Restriction rule{.is_only = value.starts_with("only_"),
                   .is_timed = has_key([](std::string_view key) {
                     return is_one_of(key, {"day_on", "day_off", "hour_on", "hour_off", "time"});
                   })};
  for (const auto& [kind, id, role] : relation.members) {
    const bool is_way = kind == OsmMember::Kind::way;
    if (role == "via" && kind == OsmMember::Kind::node) {
      rule.via_nodes.push_back(id);
    } else if (is_one_of(role, {"from", "via", "to"})) {
      rule.has_odd_part |= !is_way;
      if (role == "from") rule.from.push_back(id);
      if (role == "via") rule.via_ways.push_back(id);
      if (role == "to") rule.to.push_back(id);
    }
  }
  rule.has_odd_part |=
      (!rule.is_only && !value.starts_with("no_")) || rule.from.empty() || rule.to.empty();
  return rule;
}

void ban_turns(const std::vector<Restriction>& restrictions, const FindWay& find_way,
               detail::NetworkData& network, Input& input) {
  // By `Fate`.
  constexpr std::array<std::pair<const char*, const char*>, 4> wordings = {
      {{"routes keep ", ""},
       {"passed over ", " for certain times only"},
       {"passed over ", " on ways that are closed or not in the file"},
       {"passed over ", " with parts that are missing or make no one turn"}}};
  std::array<std::size_t, wordings.size()> counts{};
  TurnBanner banner(find_way, network, input.watch);
  for (const Restriction& rule : restrictions)
    ++counts.at(static_cast<std::size_t>(banner.apply(rule)));
  for (std::size_t fate = 0; fate < counts.size(); ++fate) {
    if (counts[fate] == 0) continue;
    input.source.notes.push_back(wordings[fate].first + count_of(counts[fate], "turn restriction") +
                                 wordings[fate].second);
  }
}

}  // namespace fairfront::io
