#pragma once

// From what a search has found to what the caller sees.

#include <optional>
#include <span>
#include <vector>

#include "paths/journey/fares.hpp"
#include "paths/journey/schedule.hpp"

namespace fairfront::journeys {

/// `fares` is null unless the journey is to have tickets.
Journey to_journey(const Rules& rules, const Schedule& schedule, const Question& question,
                   const Findings::Point& point, Fares* fares);

/// The cheapest tickets for the most rides, from the first on, that have a price.
std::vector<JourneyTicket> tickets_for(const detail::TimetableData& data, const Schedule& schedule,
                                       std::span<const Ride> rides, Fares& fares);

}  // namespace fairfront::journeys
