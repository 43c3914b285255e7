#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>
#include <vector>

namespace fairfront {

using Index = std::uint32_t;
using Indices = std::vector<Index>;
inline constexpr Index no_index = std::numeric_limits<Index>::max();
using Flags = std::vector<std::uint8_t>;

/// Lists of indices in one flat array.
class Lists {
 public:
  /// Adds to the list that the next `close` ends.
  void push(Index item) { items_.push_back(item); }
  void close() { first_.push_back(items_.size()); }
  void add(std::span<const Index> list);

  std::span<const Index> operator[](std::size_t list) const {
    return {items_.data() + first_[list], items_.data() + first_[list + 1]};
  }
  [[nodiscard]] std::size_t size() const { return first_.size() - 1; }
  [[nodiscard]] std::size_t item_count() const { return items_.size(); }

  /// For each index below `count`, the lists that hold it, in order.
  [[nodiscard]] Lists transposed(std::size_t count) const;
  /// The flagged lists with their flagged items, both numbered anew.
  [[nodiscard]] Lists part(const Flags& keep_list, const Flags& keep_item) const;

 private:
  std::vector<std::size_t> first_ = {0};
  Indices items_;
};

}  // namespace fairfront
