#pragma once

#include <vector>

#include "core/exact.hpp"
#include "core/watch.hpp"

namespace fairfront::location {

using Amounts = std::vector<Rational>;

/// Positive weights that add up to 1 and give no point a smaller sum than `points[chosen]`, nor an
/// equal one if that can be had. Empty if there are none. It solves linear programs exactly.
Amounts supporting_weights(const std::vector<Amounts>& points, std::size_t chosen, Watch& watch);

}  // namespace fairfront::location
