#pragma once

// The input of `locate`, checked and numbered.

#include <array>
#include <vector>

#include "core/exact.hpp"
#include "core/name_index.hpp"
#include "core/watch.hpp"
#include "fairfront/table.hpp"
#include "kernels/index_lists.hpp"

namespace fairfront::location {

struct LinkPlan {
  struct Link {
    Index from = 0;
    Index to = 0;
    Number weight;
    Number offset;
    Number limit;  ///< Infinite if there is none.

    [[nodiscard]] Index other_end(Index end) const { return end == from ? to : from; }
  };

  /// The fixed points come first.
  NameIndex names;
  std::size_t fixed_count = 0;
  /// Of the fixed points, x + y and x − y. A rectilinear distance is the larger of the differences
  /// along these two axes, so each axis is a problem of its own.
  std::array<std::vector<Rational>, 2> axes;
  std::vector<Link> links;
  /// The links of each point.
  Lists links_at;

  [[nodiscard]] bool is_fixed(std::size_t point) const { return point < fixed_count; }
};

LinkPlan make_link_plan(const Table& links, const Table& points, Watch& watch);

}  // namespace fairfront::location
