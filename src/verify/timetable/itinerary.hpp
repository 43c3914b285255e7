#pragma once

#include "verify/timetable/terms.hpp"

namespace fairfront::checker {

/// The scores by the criteria of the `journey` in `holder`, which must follow the timetable, keep
/// the limits, and have the values and the tickets given.
Scores require_journey(const JourneyTerms& terms, const Claim& holder, Watch& watch);

}  // namespace fairfront::checker
