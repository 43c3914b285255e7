#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "core/network_data.hpp"
#include "io/bytes/input.hpp"
#include "io/cells/plain_cells.hpp"

namespace fairfront::io {

/// How many nodes a header may declare beyond the ends of the arcs.
inline constexpr std::size_t max_unmentioned_nodes = 1'000'000;

/// Numbers the ends of arcs as a reader meets them. It works in batches, so that the cache misses
/// of many look-ups overlap.
class ArcEnds {
 public:
  /// `expected_arcs` must come from the content's size, not from its header.
  ArcEnds(detail::NetworkData& network, std::size_t expected_arcs);

  void add(std::string_view from, std::string_view to);
  /// The same for the cells at these positions.
  void add(const PlainRows& rows, std::size_t from, std::size_t to);
  /// Brings the network up to date.
  void flush();

 private:
  static constexpr std::size_t batch_size = 512;

  detail::NetworkData& network_;
  std::size_t integer_bound_ = 0;
  std::vector<NameIndex::Key> keys_;
  TextList text_;  // of the keys that are no integers
};

/// Adds those of the nodes 1 to `count` that `network` lacks. `line` declares the count.
void add_declared_nodes(detail::NetworkData& network, std::size_t count, Input& input,
                        std::size_t line);

}  // namespace fairfront::io
