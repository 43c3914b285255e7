#pragma once

#include <string>

#include "core/watch.hpp"
#include "paths/path/problem.hpp"

namespace fairfront::paths {

/// Why a query has no route, with the best value that can be had where a limit is the cause.
std::string explain_infeasible(const Problem& problem, Ends ends, Watch& watch);

}  // namespace fairfront::paths
