#pragma once

// The test of one cost for `locate`: shortest paths from the fixed points along one axis.

#include <algorithm>
#include <optional>
#include <queue>
#include <vector>

#include "location/locate/link_plan.hpp"

namespace fairfront::location {

/// How long a link may be at some cost. Without a length it may be any.
template <class Num>
struct Reach {
  std::optional<Num> length{};
  bool is_limit = false;
};

/// Links that lead from the fixed point `start` to another.
struct Chain {
  struct Step {
    Index link = 0;
    bool is_limit = false;
  };
  Index start = 0;
  Index end = 0;
  std::vector<Step> steps{};
};

/// The highest that each point can stand, given the heights of the fixed ones. No point needs to
/// stand above them all, so each starts from the highest.
template <class Num>
class Sweep {
 public:
  Sweep(const LinkPlan& plan, const std::vector<Reach<Num>>& reaches, std::vector<Num> heights,
        Watch& watch)
      : plan_(plan),
        reaches_(reaches),
        heights_(std::move(heights)),
        via_(plan.names.size(), no_index) {
    ceilings_ = heights_;
    ceilings_.resize(via_.size(), *std::max_element(heights_.begin(), heights_.end()));
    std::vector<char> settled(via_.size());
    const auto is_higher = [](const auto& left, const auto& right) {
      return right.first < left.first;
    };
    using Entry = std::pair<Num, Index>;
    std::priority_queue<Entry, std::vector<Entry>, decltype(is_higher)> queue(is_higher);
    Num offer{};
    const auto leave = [&](Index point, const Num& height) {
      watch.tick(1 + plan.links_at[point].size());
      for (const Index link : plan.links_at[point]) {
        const Index next = plan.links[link].other_end(point);
        if (settled[next] != 0 || !reaches[link].length) continue;
        offer = height + *reaches[link].length;
        if (!(offer < ceilings_[next])) continue;
        ceilings_[next] = offer;
        via_[next] = link;
        if (!plan.is_fixed(next)) queue.emplace(offer, next);
      }
    };
    for (Index point = 0; point < plan.fixed_count; ++point) leave(point, heights_[point]);
    while (!queue.empty()) {
      const Index point = queue.top().second;
      queue.pop();
      if (std::exchange(settled[point], 1) == 0) leave(point, ceilings_[point]);
    }
  }

  [[nodiscard]] const Num& ceiling(std::size_t point) const { return ceilings_[point]; }

  /// The chain that falls furthest short of a fixed point, if any does.
  [[nodiscard]] std::optional<Chain> short_chain() const {
    Index worst = no_index;
    for (Index point = 0; point < plan_.fixed_count; ++point) {
      if (via_[point] == no_index) continue;
      if (worst == no_index ||
          Num(ceilings_[point] + heights_[worst]) < Num(ceilings_[worst] + heights_[point])) {
        worst = point;
      }
    }
    if (worst == no_index) return std::nullopt;
    Chain chain{.start = worst, .end = worst};
    do {
      const Index link = via_[chain.start];
      chain.steps.push_back({link, reaches_[link].is_limit});
      chain.start = plan_.links[link].other_end(chain.start);
    } while (!plan_.is_fixed(chain.start));
    std::ranges::reverse(chain.steps);
    return chain;
  }

 private:
  const LinkPlan& plan_;
  const std::vector<Reach<Num>>& reaches_;
  std::vector<Num> heights_;
  std::vector<Num> ceilings_;
  Indices via_;
};

/// The reach of each link at `cost`, which is at least every offset.
std::vector<Reach<Rational>> reaches_at(const LinkPlan& plan, const Rational& cost, Watch& watch);

/// A chain that is too short on either axis. There is none exactly if the cost can be met.
std::optional<Chain> short_chain(const LinkPlan& plan, const std::vector<Reach<Rational>>& reaches,
                                 Watch& watch);

/// By Megiddo's search: a chain that is too short at any cost below the least that can be met.
/// `low` is at least every offset, and cannot be met.
Chain critical_chain(const LinkPlan& plan, const Rational& low, Watch& watch);

}  // namespace fairfront::location
