#pragma once

#include <vector>

#include "core/exact.hpp"
#include "core/watch.hpp"

namespace fairfront::location {

using Amounts = std::vector<Rational>;

/// For each point of a sorted front: positive weights that add up to 1 and give no point a smaller
/// sum, nor an equal one if that can be had. Empty where there are none. It solves linear programs
/// exactly.
std::vector<Amounts> supporting_weights(const std::vector<Amounts>& points, Watch& watch);

}  // namespace fairfront::location
