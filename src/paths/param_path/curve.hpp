#pragma once

#include <array>
#include <functional>
#include <optional>
#include <vector>

#include "fairfront/error.hpp"
#include "paths/param_path/peak_search.hpp"

namespace fairfront::paths {

/// The settings of one arc over a range of x. Minima are found by sampling the range and refining
/// each local one, which is sure for convex functions and good for most others.
struct Curve {
  using Objective = std::function<double(const Setting<double>&)>;

  /// What one look over the whole range shows.
  struct Survey {
    double calmest = 0;  ///< The x with the least peak.
    double greatest_peak = 0;
    std::optional<std::size_t> not_convex;  ///< A position in `parts`.
  };

  double low = 0;
  double high = 0;
  std::array<std::function<double(double)>, 3> parts{};  ///< Peak, rate and fixed.
  std::function<Location(std::size_t)> locate{};         ///< Of a part.
  double calmest = 0;                                    ///< From the survey.

  /// Here and below, a value that is negative or not finite is an `Error`.
  [[nodiscard]] Survey survey() const;
  /// The settings with a peak up to `cap` from which `least` starts; none if there is no such.
  [[nodiscard]] std::vector<Setting<double>> samples(double cap) const;
  /// `samples` are those of `cap`, and there are some.
  [[nodiscard]] Setting<double> least(const std::vector<Setting<double>>& samples, double cap,
                                      const Objective& objective) const;

 private:
  [[nodiscard]] double value(std::size_t part, double x) const;
  [[nodiscard]] Setting<double> at(double x) const;
  [[nodiscard]] std::vector<double> grid() const;
};

}  // namespace fairfront::paths
