#pragma once

// Why there is no answer. Each sets the status, the reason and the proof of a result.

#include "flows/cost_flow/weighted_sums.hpp"

namespace fairfront::min_cost {

void explain_imbalance(const Model& model, CostFlowResult& result);
/// For supplies that balance but cannot be shipped.
void explain_cut(WeightedSums& sums, CostFlowResult& result);
/// It leaves `feasible_flow` to the caller.
void explain_ray(const Model& model, const Question& question, const Plan& ray,
                 CostFlowResult& result);

/// For a model that is partial: how much is shipped and why, or why no flow keeps the bounds.
void explain_shipment(const Model& model, CostFlowResult& result);

}  // namespace fairfront::min_cost
