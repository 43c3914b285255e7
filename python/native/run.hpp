#pragma once

#include <atomic>
#include <mutex>
#include <string>
#include <tuple>

#include "fairfront/report_model.hpp"

namespace fairfront::python {

/// One call as Python steers it. The call runs on a thread of its own without the GIL, while the
/// thread that made it waits for Ctrl-C and reads the progress.
struct Run {
  RunOptions options;
  std::atomic<bool> is_cancelled = false;
  std::mutex mutex;  // guards `progress`
  std::tuple<std::string, std::size_t, std::size_t, std::optional<double>, std::optional<double>>
      progress;
};

}  // namespace fairfront::python
