#pragma once

// Plain searches for routes that an answer has missed.

#include <optional>
#include <vector>

#include "verify/path/rules.hpp"

namespace fairfront::checker {

/// Thrown by these searches once they have used up their budget.
struct OutOfSteps {};

/// The scores of a route within the limits that none of the sorted `points` is as good as, if there
/// is one. Each of these refutes the answer if it meets a negative cycle.
std::optional<Scores> missed_route(const PathRules& rules, const std::vector<Scores>& points,
                                   Watch& watch);

/// The best score by one measure, whatever the limits are. Empty if there is no route.
std::optional<Number> best_score(const PathRules& rules, const ArcMeasure& measure, Watch& watch);

/// By node, the whole front or the one optimum. No sum may have gains.
NodeVector<std::vector<Scores>> scores_to_all(const PathRules& rules, Watch& watch);

/// By position, whether usable arcs lead there from the origin, or from there to the destination.
std::vector<bool> joined_positions(const PathRules& rules, bool from_origin, Watch& watch);

}  // namespace fairfront::checker
