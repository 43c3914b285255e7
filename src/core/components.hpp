#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/adjacency.hpp"
#include "core/watch.hpp"

namespace fairfront {

struct Components {
  NodeVector<std::uint32_t> of_node;
  std::vector<std::size_t> sizes;
};

/// `in` is the reverse of `out`. Both take linear time and no recursion. Each of `zones`, if
/// there are any, is a strong component by itself.
Components weak_components(const Adjacency& out, const Adjacency& in, Watch& watch);
Components strong_components(const Adjacency& out, const Adjacency& in, Watch& watch,
                             const std::vector<bool>& zones = {});

}  // namespace fairfront
