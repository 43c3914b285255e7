#pragma once

// The reference for networks too large to list their routes: label correcting, with no bounds, no
// order and no shortcuts.

#include <cstdint>
#include <string>
#include <vector>

#include "fairfront/path.hpp"
#include "support/random.hpp"

namespace fairfront {

using Sums = std::vector<std::int64_t>;

/// A grid with gaps, one-way streets, ties and a few zones. Node i is named `i`, and the columns
/// `a` to `d` are whole numbers, of which `a` and `b` pull against each other.
Network random_town(Random& random, int side);

/// For each node, the sorted front of the sums of the columns `by` over routes from `source`.
std::vector<std::vector<Sums>> plain_fronts(const Network& network, NodeId source,
                                            const std::vector<std::string>& by);

Sums sums_of(const Values& values);
/// Empty unless the route's arcs join its nodes.
Sums sums_along(const Network& network, const Route& route, const std::vector<std::string>& by);

}  // namespace fairfront
