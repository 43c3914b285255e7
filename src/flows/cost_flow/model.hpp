#pragma once

// The user's network in the form that the kernels take.

#include <array>
#include <optional>
#include <vector>

#include "core/watch.hpp"
#include "flows/cost_flow/question.hpp"
#include "kernels/simplex/transshipment.hpp"

namespace fairfront::min_cost {

/// An arc carries its `base`, the flow nearest to 0 that its bounds allow. Each direction in which
/// it can carry more is a lane. Where supplies are only limits, two hubs follow the nodes, and the
/// lanes that link them follow those of the arcs.
struct Model {
  Model(Network source, const Table& supplies, const Question& question, Watch& watch);

  [[nodiscard]] bool serves(const Question& question) const;
  /// What so many units of lane costs times lane flows come to.
  [[nodiscard]] Pair amount_of(const std::array<BigInt, 2>& units) const;
  [[nodiscard]] Pair totals_of(const Integers& flow) const;

  [[nodiscard]] bool is_hub_lane(Index lane) const { return lane >= arc_of.size(); }

  Network network;
  std::vector<Column> costs;
  std::optional<Column> capacity;

  Transshipment problem;
  std::vector<ArcId> arc_of;
  std::vector<bool> is_backward;
  Integers base;
  /// As the user gave it; that of `problem` is what the bases leave.
  Integers supply;
  BigInt total_supply;
  BigInt total_demand;

  /// The denominators.
  BigInt flow_unit = 1;
  std::array<BigInt, 2> cost_unit{1, 1};
  Pair base_totals{};
  bool has_negative_cost = false;
  bool has_two_way_cost = false;

  bool is_partial = false;
  /// With `is_partial`: the most that can be shipped, and by node the cut that shows it. If no flow
  /// keeps the bounds there is no amount, and the cut shows that.
  std::optional<BigInt> shipped;
  std::vector<bool> cut_side;
};

}  // namespace fairfront::min_cost
