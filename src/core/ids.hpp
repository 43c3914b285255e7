#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <vector>

#include "fairfront/network.hpp"

namespace fairfront {

template <class Id>
constexpr Id make_id(std::size_t position) noexcept {
  return static_cast<Id>(position);
}

template <class Id>
inline constexpr Id no_id = static_cast<Id>(std::numeric_limits<std::uint32_t>::max());
inline constexpr NodeId no_node = no_id<NodeId>;
inline constexpr ArcId no_arc = no_id<ArcId>;

/// `for (NodeId node : IdRange<NodeId>(count))`
template <class Id>
class IdRange {
 public:
  struct Iterator {
    std::size_t position;
    Id operator*() const { return make_id<Id>(position); }
    void operator++() { ++position; }
    bool operator==(const Iterator&) const = default;
  };

  explicit IdRange(std::size_t count) : end_(count) {}
  IdRange(std::size_t first, std::size_t end) : first_(first), end_(end) {}
  [[nodiscard]] Iterator begin() const { return {first_}; }
  [[nodiscard]] Iterator end() const { return {end_}; }

 private:
  std::size_t first_ = 0;
  std::size_t end_;
};

/// A vector that only ids of one kind can index.
template <class Id, class Item>
class IdVector : public std::vector<Item> {
 public:
  using std::vector<Item>::vector;

  decltype(auto) operator[](Id id) {
    return std::vector<Item>::operator[](static_cast<std::size_t>(id));
  }
  decltype(auto) operator[](Id id) const {
    return std::vector<Item>::operator[](static_cast<std::size_t>(id));
  }
  [[nodiscard]] IdRange<Id> ids() const { return IdRange<Id>(this->size()); }
};

template <class Item>
using NodeVector = IdVector<NodeId, Item>;
template <class Item>
using ArcVector = IdVector<ArcId, Item>;

}  // namespace fairfront
