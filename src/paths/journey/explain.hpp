#pragma once

#include <memory>
#include <string>

#include "paths/journey/fares.hpp"
#include "paths/journey/first_arrival.hpp"

namespace fairfront::journeys {

/// Empty unless the journey that arrives first has a leg that no ticket covers.
std::string explain_unpriced(const Rules& rules, const Schedule& schedule, const Question& question,
                             FirstArrival& first_arrival, Fares& fares, Watch& watch);

/// Why a question has no journey. It may search again with the rules relaxed, or for a week longer:
/// `week_after` keeps that schedule for further questions on the same one.
std::string explain_infeasible(const Rules& rules, const Schedule& schedule,
                               std::unique_ptr<Schedule>& week_after, const Question& question,
                               Watch& watch);

}  // namespace fairfront::journeys
