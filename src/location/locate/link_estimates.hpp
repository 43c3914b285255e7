#pragma once

// `locate` in floating point, which proposes chains and spares the exact sweeps most of the links.

#include <array>
#include <optional>
#include <vector>

#include "location/locate/link_sweep.hpp"

namespace fairfront::location {

/// For each axis, where the new facilities stand.
using Positions = std::array<std::vector<Rational>, 2>;

class LinkEstimates {
 public:
  LinkEstimates(const LinkPlan& plan, Watch& watch);

  /// A chain that seems too short along `axis` at this cost.
  [[nodiscard]] std::optional<Chain> short_chain(std::size_t axis, double cost) const;
  /// The links that seem to hold some point's ceiling or floor at this cost.
  [[nodiscard]] Indices tight_links(double cost) const;
  /// Every link that the positions stretch beyond the cost or its limit, and those too near to
  /// tell.
  [[nodiscard]] Indices doubtful_links(const Positions& positions, double cost) const;

 private:
  struct Link {
    double weight = 0;
    double offset = 0;
    double limit = 0;
  };

  [[nodiscard]] std::vector<Reach<double>> reaches_at(double cost) const;

  const LinkPlan& plan_;
  Watch& watch_;
  std::vector<Link> links_;
  std::array<std::vector<double>, 2> axes_;
};

}  // namespace fairfront::location
