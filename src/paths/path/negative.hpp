#pragma once

// Sums with negative entries, by Johnson's reweighting. The distances from the source are
// potentials: adding their difference to each arc makes it non-negative, and changes every route
// between the two ends by the same amount, so fronts and limits carry over.

#include "paths/path/router.hpp"

namespace fairfront::paths {

/// Whether the options allow a negative entry in a sum, and the network has one. If so, whatever
/// else is wrong with the options is an `Error` at once.
bool has_gains(const Network& network, const PathOptions& options);

/// Options that close the same arcs, but for those with an infinite entry, and sum no column.
PathOptions without_sums(const PathOptions& options);

/// `open` is the problem of `without_sums(options)`.
PathResult answer_with_gains(const Problem& open, const PathOptions& options, const Ask& ask,
                             Reasons reasons, Watch& watch);

}  // namespace fairfront::paths
