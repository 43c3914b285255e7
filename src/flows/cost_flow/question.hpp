#pragma once

// The options of `cost-flow`, checked.

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "core/exact.hpp"
#include "fairfront/cost_flow.hpp"

namespace fairfront::min_cost {

/// Two totals, or what they count for, in the user's units.
using Pair = std::array<Rational, 2>;

enum class Mode : std::uint8_t { ranked, frontier, minimax, aspire, budget, nearest };

struct Question {
  Mode mode = Mode::ranked;
  bool megiddo = false;
  bool partial = false;
  std::vector<Column> costs{};
  std::optional<Column> capacity{};
  /// Of the costs as typed, then of the mode's own value if it has one.
  std::vector<std::string> names{};

  /// For `minimax` and `aspire`: minimise the greater of `slope × total + offset`.
  Pair slope{};
  Pair offset{};
  /// On the second cost in the mode `budget`, and on the first in `ranked`.
  std::optional<Rational> budget{};
  Pair goal{};
  Pair weights{1, 1};
  Number norm = 2;
};

Question read_question(const Network& network, const CostFlowOptions& options);

}  // namespace fairfront::min_cost
