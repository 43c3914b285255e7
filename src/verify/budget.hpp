#pragma once

#include <cstddef>

#include "core/watch.hpp"

namespace fairfront::checker {

/// Whether a search for a better answer may go on. A time limit takes the place of its usual
/// number of steps, less a tenth that is kept for the checks which follow.
inline bool may_go_on(const Watch& watch, std::size_t steps, std::size_t usual_steps) {
  const std::optional<double> limit = watch.time_limit();
  return limit ? watch.seconds() < 0.9 * *limit : steps < usual_steps;
}

}  // namespace fairfront::checker
