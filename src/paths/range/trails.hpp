#pragma once

#include <algorithm>
#include <cstdint>
#include <new>
#include <vector>

#include "core/ids.hpp"

namespace fairfront::paths {

/// Walks that share their beginnings. A step is reused once nothing holds it, so memory follows the
/// walks that are alive, not all that a search has tried.
class Trails {
 public:
  using Id = std::uint32_t;
  static constexpr Id empty = no_id<Id>;

  /// The new walk takes over the caller's hold on `walk`, and is itself held once.
  Id extend(Id walk, ArcId arc) {
    if (free_ == empty) {
      if (steps_.size() == empty) throw std::bad_alloc();
      steps_.push_back({walk, arc, 1});
      return static_cast<Id>(steps_.size() - 1);
    }
    const Id id = free_;
    free_ = steps_[id].before;
    steps_[id] = {walk, arc, 1};
    return id;
  }

  void hold(Id walk) {
    if (walk != empty) ++steps_[walk].holds;
  }

  void release(Id walk) {
    while (walk != empty && --steps_[walk].holds == 0) {
      const Id before = steps_[walk].before;
      steps_[walk].before = free_;
      free_ = walk;
      walk = before;
    }
  }

  [[nodiscard]] std::vector<ArcId> arcs(Id walk) const {
    std::vector<ArcId> found;
    for (; walk != empty; walk = steps_[walk].before) found.push_back(steps_[walk].arc);
    std::ranges::reverse(found);
    return found;
  }

 private:
  struct Step {
    Id before;
    ArcId arc;
    std::uint32_t holds;
  };

  std::vector<Step> steps_;
  Id free_ = empty;
};

}  // namespace fairfront::paths
