#pragma once

#include "paths/journey/schedule.hpp"

namespace fairfront::journeys {

/// Adds the journey that has no rides, if the question has a direct way, and drops what it beats.
///
/// It can start at any time. A front with both `arrival` and `departure` gets its first and its
/// last start, which stand for all between.
void add_journey_on_foot(const Rules& rules, const Question& question, Findings& findings);

}  // namespace fairfront::journeys
