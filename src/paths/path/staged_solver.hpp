#pragma once

#include <memory>

#include "paths/path/solver.hpp"

namespace fairfront::paths {

/// For a problem that needs no labels. It prepares nothing.
std::unique_ptr<Solver> make_staged_solver(const Problem& problem);

/// How many arcs its searches look at for the whole workload, judged by the samples.
double plain_steps(const Problem& problem, const Workload& workload, Watch& watch);

}  // namespace fairfront::paths
