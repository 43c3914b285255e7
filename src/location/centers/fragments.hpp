#pragma once

// The sites and clients that lie off the main component of a network.

#include <string>
#include <vector>

#include "core/watch.hpp"
#include "fairfront/centers.hpp"

namespace fairfront::location {

/// The options with their sites and clients narrowed; `left_out` gets the other clients. An `Error`
/// if the costs are no shortest paths, or nothing is left.
CentersOptions on_main_component(const Costs& costs, CentersOptions options,
                                 std::vector<std::string>& left_out, Watch& watch);

/// What to add to the reason of an infeasible result, if fragments may be the cause.
std::string blame_fragments(const Costs& costs, const CentersResult& result, Watch& watch);

}  // namespace fairfront::location
