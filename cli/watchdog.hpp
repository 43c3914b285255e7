#pragma once

// The last resort for work that does not look at its limits, as inside another library or while a
// file is written. It counts the processor's time, so a process that only waits is never ended.

#include <optional>
#include <string>

namespace fairfront::cli {

/// What a run that is cut short says. `answer` goes to standard output, unless printing has begun.
struct LastWords {
  std::string answer;
  std::string message;
};

/// From now on the process ends with `exit_code` if it works on for long after Ctrl-C or the time
/// limit. It may take two seconds, or as long again as it had run.
void start_watchdog(std::optional<double> seconds_left, LastWords if_late, LastWords if_interrupted,
                    int exit_code);

/// An answer has come, so the time allowed starts anew, for writing it.
void feed_watchdog();

}  // namespace fairfront::cli
