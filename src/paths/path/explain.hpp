#pragma once

#include <string>

#include "core/watch.hpp"
#include "paths/path/solver.hpp"

namespace fairfront::paths {

/// Why a query has no route, with the best value that can be had where a limit is the cause.
/// `own`, the problem's solver, spares a search if it is prepared.
std::string explain_infeasible(const Problem& problem, Ends ends, Watch& watch,
                               Solver* own = nullptr);

/// The same without any search, so it may not know which limit is the cause.
std::string brief_reason(const Problem& problem, Ends ends);

}  // namespace fairfront::paths
