#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "fairfront/param_path.hpp"
#include "paths/param_path/curve.hpp"
#include "paths/param_path/formulas.hpp"

namespace fairfront::paths {

/// The model of `PeakSearch`, in floating point, for a network where some arcs have a range of x.
class ContinuousSettings {
 public:
  using Cost = double;
  static constexpr bool is_exact = false;

  /// Finds the arcs that have formulas or callables. A bad range is an `Error`.
  ContinuousSettings(const Network& network, const std::array<Column, 3>& columns,
                     const ParamPathOptions& options, Watch& watch);

  [[nodiscard]] bool empty() const { return ranges_.empty(); }
  [[nodiscard]] bool is_continuous(ArcId arc) const { return !empty() && range_of_[arc] != none; }

  /// Checks every cell and function, and returns the greatest peak. It must precede what follows.
  double survey();
  /// Names a function that is not convex, if the survey met one.
  [[nodiscard]] const std::string& doubt() const { return doubt_; }

  std::optional<Setting<double>> best(ArcId arc, double low, double high);
  std::optional<std::array<double, 2>> end_weights(ArcId arc, double low, double high);
  /// Half of the tolerance is left for rounding.
  [[nodiscard]] double cutoff(const Tuned<double>& best, double) const {
    return best.total - tolerance(best.total) / 2;
  }
  /// `epsilon`, unless floating point cannot hold that.
  [[nodiscard]] double tolerance(double total) const {
    return std::max(epsilon_.value_or(1e-9 * total), 1e-13 * total);
  }

 private:
  static constexpr std::uint32_t none = no_id<std::uint32_t>;

  struct Range {
    double low;
    double high;
    const Tuning* tuning = nullptr;
    double calmest = 0;
  };

  void add_range(ArcId arc, const Range& range, const Location& location);
  Curve curve(ArcId arc);

  std::array<Column, 3> columns_;
  std::array<Formulas, 3> formulas_;
  std::optional<double> epsilon_;
  Watch& watch_;
  std::vector<Range> ranges_;
  ArcVector<std::uint32_t> range_of_;
  ArcVector<Setting<double>> discrete_;  // a closed row has an infinite peak
  std::string doubt_;
};

}  // namespace fairfront::paths
