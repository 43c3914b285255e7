#pragma once

#include "paths/journey/schedule.hpp"

namespace fairfront::journeys {

/// The first fault of the feed that an answer comes near, or null.
///
/// That is one at either end, or where one of the journeys changes, at a time before the last of
/// them arrives. If nothing links the two ends, it is also one that may be the missing link. A trip
/// counts only if it could be part of a journey, by its direction and what is known of its times.
const Error* fault_near(const Rules& rules, const Schedule& schedule, const Question& question,
                        const Findings& findings);

}  // namespace fairfront::journeys
