#pragma once

// Orlin's enhanced capacity scaling. It is strongly polynomial, and it only adds and compares
// costs, so these may be linear in an unknown multiplier.

#include <vector>

#include "core/watch.hpp"
#include "kernels/simplex/transshipment.hpp"
#include "search/megiddo.hpp"

namespace fairfront::min_cost {

/// Minimises the first objective, then among its optima the next, and so on.
Optimum minimise_by_scaling(const Transshipment& problem, const std::vector<Weights>& objectives,
                            Watch& watch);

/// Minimises `weights[0] × first + λ × weights[1] × second`. The flow is optimal, or the cycle
/// negative, throughout the interval that `search` ends with. There are no potentials.
Optimum minimise_by_scaling(const Transshipment& problem, const Weights& weights,
                            MegiddoSearch& search, Watch& watch);

}  // namespace fairfront::min_cost
