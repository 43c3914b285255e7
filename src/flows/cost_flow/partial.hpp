#pragma once

#include "flows/cost_flow/model.hpp"

namespace fairfront::min_cost {

/// Finds by a maximum flow how much can be shipped. Then it balances the problem: one hub takes the
/// supply that stays behind, and another makes up for the demand that is not met.
void ship_the_most(Model& model, Watch& watch);

}  // namespace fairfront::min_cost
