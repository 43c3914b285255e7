#pragma once

#include <algorithm>
#include <array>
#include <numeric>
#include <utility>
#include <vector>

#include "location/centers/cost_map.hpp"

namespace fairfront::location {

template <class Coordinate>
using Place = std::array<Coordinate, 3>;

/// A k-d tree. Part i has the halves 2i + 1 and 2i + 2.
template <class Coordinate>
class PointTree {
 public:
  using Spot = Place<Coordinate>;

  explicit PointTree(const std::vector<Spot>& spots) {
    for (const Spot& spot : spots) entries_.push_back({spot, static_cast<Index>(entries_.size())});
    if (!spots.empty()) divide(0, entries_);
  }

  /// Calls `visit(spot, its position)`, near `centre` first. `least(spot)` is at most the cost of
  /// any spot that is no nearer along any axis, and a part is passed over if `is_useless(that)`.
  template <class Least, class IsUseless, class Visit>
  void search(const Spot& centre, const Least& least, const IsUseless& is_useless,
              const Visit& visit) const {
    const auto descend = [&](const auto& self, std::size_t part,
                             std::span<const Entry> entries) -> void {
      if (entries.size() <= leaf_size) {
        for (const Entry& entry : entries) visit(entry.spot, entry.position);
        return;
      }
      const std::array halves = {entries.first(entries.size() / 2),
                                 entries.subspan(entries.size() / 2)};
      const std::array bounds = {least(nearest_in(2 * part + 1, centre)),
                                 least(nearest_in(2 * part + 2, centre))};
      const std::size_t nearer = bounds[1] < bounds[0] ? 1 : 0;
      for (const std::size_t half : {nearer, 1 - nearer}) {
        if (!is_useless(bounds[half])) self(self, 2 * part + 1 + half, halves[half]);
      }
    };
    descend(descend, 0, entries_);
  }

 private:
  static constexpr std::size_t leaf_size = 16;

  struct Entry {
    Spot spot;
    Index position;
  };
  struct Box {
    Spot low;
    Spot high;
  };

  void divide(std::size_t part, std::span<Entry> entries) {
    Box box{entries[0].spot, entries[0].spot};
    std::size_t widest = 0;
    for (std::size_t axis = 0; axis < box.low.size(); ++axis) {
      for (const Entry& entry : entries) {
        box.low[axis] = std::min(box.low[axis], entry.spot[axis]);
        box.high[axis] = std::max(box.high[axis], entry.spot[axis]);
      }
      if (box.high[axis] - box.low[axis] > box.high[widest] - box.low[widest]) widest = axis;
    }
    boxes_.resize(std::max(boxes_.size(), part + 1));
    boxes_[part] = box;
    if (entries.size() <= leaf_size) return;
    const std::size_t half = entries.size() / 2;
    std::ranges::nth_element(
        entries, entries.begin() + static_cast<std::ptrdiff_t>(half), {},
        [&](const Entry& entry) { return std::pair(entry.spot[widest], entry.position); });
    divide(2 * part + 1, entries.first(half));
    divide(2 * part + 2, entries.subspan(half));
  }

  [[nodiscard]] Spot nearest_in(std::size_t part, Spot spot) const {
    for (std::size_t axis = 0; axis < spot.size(); ++axis) {
      spot[axis] = std::clamp(spot[axis], boxes_[part].low[axis], boxes_[part].high[axis]);
    }
    return spot;
  }

  std::vector<Entry> entries_;
  std::vector<Box> boxes_;
};

}  // namespace fairfront::location
