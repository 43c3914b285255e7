#include "core/turns/ban_matcher.hpp"

#include <numeric>

namespace fairfront {

namespace {

std::uint64_t run_key(BanMatcher::Match match, NodeId node) {
  return std::uint64_t{match} << 32U | index(node);
}

}  // namespace

// All bans grow by a node at a time, so that each fallback, being shorter, is complete when needed.
BanMatcher::BanMatcher(const std::vector<std::vector<NodeId>>& banned, std::size_t node_count,
                       Watch& watch)
    : begins_ban_(node_count) {
  std::vector<Match> reached(banned.size(), none);
  std::vector<std::size_t> open(banned.size());
  std::iota(open.begin(), open.end(), 0);
  for (std::uint32_t size = 1; !open.empty(); ++size) {
    for (const std::size_t ban : open) {
      watch.tick();
      const Match shorter = reached[ban];
      const NodeId node = banned[ban][size - 1];
      const auto [entry, is_new] =
          longer_.try_emplace(run_key(shorter, node), static_cast<Match>(runs_.size()));
      if (is_new) {
        const Match fallback = size == 1 ? none : follow(runs_[shorter].fallback, node);
        runs_.push_back({runs_[shorter].last, node, size, fallback, runs_[fallback].is_banned});
      }
      reached[ban] = entry->second;
      if (size == 1) begins_ban_[index(node)] = true;
      if (size == banned[ban].size()) runs_[reached[ban]].is_banned = true;
    }
    std::erase_if(open, [&](std::size_t ban) { return runs_[reached[ban]].is_banned; });
  }
}

BanMatcher::Match BanMatcher::follow(Match match, NodeId node) const {
  for (;; match = runs_[match].fallback) {
    const auto found = longer_.find(run_key(match, node));
    if (found != longer_.end()) return found->second;
    if (match == none) return none;
  }
}

}  // namespace fairfront
