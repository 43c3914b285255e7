#pragma once

#include <memory>
#include <optional>

#include "flows/fair/peak_problem.hpp"

namespace fairfront::fair {

/// Decides exactly whether the amount gets through at a peak, each time warm from the last.
class PeakTrial {
 public:
  /// The amount must get through at some peak.
  static std::unique_ptr<PeakTrial> make(const PeakProblem& problem, Watch& watch);

  PeakTrial() = default;
  PeakTrial(const PeakTrial&) = delete;
  PeakTrial& operator=(const PeakTrial&) = delete;
  virtual ~PeakTrial() = default;

  /// A higher bound, or nothing if the peak will do. The peak must allow each lower bound, and be
  /// whole if flows are.
  virtual std::optional<PeakBound> refute(const Rational& peak) = 0;
  /// Once, for the latest peak, which must have done.
  virtual FlowOnArcs flows() = 0;
};

}  // namespace fairfront::fair
