#pragma once

#include <functional>

#include "verify/timetable/terms.hpp"

namespace fairfront::checker {

struct RivalSearch {
  std::optional<Scores> rival{};
  bool is_complete = true;  ///< Else it ran out of steps.
};

/// Looks for a journey with rides that keeps the limits, and whose scores are not `covered`. Scores
/// that are nowhere better than covered ones must be covered too. The journey ends with one of the
/// `finishes`, which give the seconds still to walk from a berth.
RivalSearch find_rival(const JourneyTerms& terms, const std::map<NodeId, Seconds>& finishes,
                       const std::function<bool(const Scores&)>& covered, Watch& watch);

}  // namespace fairfront::checker
