#pragma once

#include <cstddef>
#include <cstdint>
#include <unordered_map>
#include <vector>

#include "core/ids.hpp"
#include "core/watch.hpp"

namespace fairfront {

/// Finds banned runs in a route, node by node: the automaton of Aho and Corasick.
class BanMatcher {
 public:
  /// The longest end of a route, of two nodes or more, with which some ban begins.
  using Match = std::uint32_t;
  static constexpr Match none = 0;

  /// The start of one or more bans.
  struct Run {
    NodeId before = no_node;
    NodeId last = no_node;
    std::uint32_t size = 0;
    Match fallback = none;  ///< The longest shorter end of it that is a run too.
    bool is_banned = false;
  };

  BanMatcher(const std::vector<std::vector<NodeId>>& banned, std::size_t node_count, Watch& watch);

  /// The match of a route that had `match` at `tail` and goes on to `head`.
  [[nodiscard]] Match after(Match match, NodeId tail, NodeId head) const {
    if (match == none && !begins_ban_[index(tail)]) return none;
    const Match next = follow(match == none ? follow(none, tail) : match, head);
    return runs_[next].size < 2 ? none : next;
  }

  /// By match.
  [[nodiscard]] const std::vector<Run>& runs() const { return runs_; }

 private:
  [[nodiscard]] Match follow(Match match, NodeId node) const;

  std::vector<Run> runs_ = {Run{}};
  std::unordered_map<std::uint64_t, Match> longer_;  // by a run and one more node
  std::vector<bool> begins_ban_;
};

}  // namespace fairfront
