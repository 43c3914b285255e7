#pragma once

#include <memory>

#include "core/watch.hpp"
#include "kernels/simplex/basis.hpp"

namespace fairfront::min_cost {

/// A first tree of cheapest ways, which spares most of the pivots that would only attach a node.
/// On a deep tree each of those would take linear time.
std::unique_ptr<Basis> first_basis(const Transshipment& problem, const Weights& weights,
                                   Watch& watch);

}  // namespace fairfront::min_cost
