#pragma once

#include <vector>

#include "paths/journey/schedule.hpp"

namespace fairfront::journeys {

/// Where one may stay seated from one run of the schedule's lanes into another, in order of the
/// first.
std::vector<Onward> find_through_trips(const Rules& rules, const Schedule& schedule, Watch& watch);

}  // namespace fairfront::journeys
