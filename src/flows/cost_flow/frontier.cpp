#include "flows/cost_flow/frontier.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>
#include <map>
#include <utility>

#include "core/text.hpp"
#include "flows/cost_flow/point_search.hpp"

namespace fairfront {

using namespace min_cost;
using detail::CostFrontierData;

namespace {

void add_corner(CostFrontierData& frontier, Pair totals, Watch& watch) {
  frontier.corners.push_back(
      {std::move(totals), frontier.record.pushes.size(), frontier.record.exchanged.size()});
  watch.set_progress("tracing the frontier", frontier.corners.size());
}

/// `before` is null for no flow.
void record_change(const Integers* before, const Integers& after, Pushes& pushes) {
  for (Index lane = 0; lane < after.size(); ++lane) {
    if (before == nullptr && after.sign(lane) == 0) continue;
    const BigInt change = before == nullptr ? after.get(lane) : after.get(lane) - before->get(lane);
    if (change == 0) continue;
    pushes.add_move(lane, false);
    pushes.finish(change);
  }
}

std::optional<Plan> trace_by_sweep(WeightedSums& sums, bool keep_flows,
                                   CostFrontierData& frontier) {
  const Model& model = sums.model();
  if (keep_flows) frontier.record.exchanged = sums.simplex().basis()->tree();
  const auto reach = [&](const std::array<BigInt, 2>& gain) {
    Pair totals = model.amount_of(gain);
    for (std::size_t at = 0; at < 2; ++at) totals[at] += frontier.corners.back().totals[at];
    add_corner(frontier, std::move(totals), sums.watch());
  };
  Optimum last = sums.simplex().sweep(keep_flows ? &frontier.record : nullptr, reach, sums.watch());
  if (!last.cycle.empty()) return Plan::of_cycle(model, std::move(last.cycle));
  if (keep_flows) frontier.ends.push_back(sums.proof_of({0, 1}, last.potentials[0]));
  return std::nullopt;
}

/// One search for each corner, by a budget just below the last: the totals of corners are whole
/// numbers of units, so half a unit less lies on the next edge.
std::optional<Plan> trace_by_megiddo(WeightedSums& sums, Plan corner, bool keep_flows,
                                     CostFrontierData& frontier) {
  Plan last = sums.least(objectives_of(Number::infinity()));
  if (last.is_ray()) return last;
  const Rational half_unit = sums.model().amount_of({0, 1})[1] / 2;
  std::vector<Index> tree;
  while (corner.totals != last.totals) {
    Budget budget(corner.totals[1] - half_unit);
    Trail trail;
    const Pair edge{1, to_rational(search_point(sums, budget, {1, 1}, trail).multiplier)};
    Plan next = sums.least({edge, {0, 1}});
    if (keep_flows) {
      record_change(corner.parts[0].flow.get(), *next.parts[0].flow, frontier.record.pushes);
      // The proof is stored as a tree, which only the simplex method has.
      sums.simplex().minimise({sums.weights_of(edge)}, sums.watch());
      std::vector<Index> next_tree = sums.simplex().basis()->tree();
      std::ranges::sort(next_tree);
      std::ranges::set_symmetric_difference(tree, next_tree,
                                            std::back_inserter(frontier.record.exchanged));
      tree = std::move(next_tree);
    }
    corner = std::move(next);
    add_corner(frontier, corner.totals, sums.watch());
  }
  if (keep_flows) frontier.ends.push_back(sums.prove(objectives_of(Number::infinity())).front());
  return std::nullopt;
}

void require_position(const CostFrontierData& frontier, const Number& position) {
  if (position < 0 || position + 1 > frontier.corners.size()) {
    throw Error(fmt::format("the frontier has {}, so it has no position {} from 0",
                            count_of(frontier.corners.size(), "corner"), position.to_string()));
  }
}

/// Sorts the ids, and keeps those that are there an odd number of times.
template <class Id>
void keep_odd(std::vector<Id>& ids) {
  std::ranges::sort(ids);
  std::vector<Id> odd;
  for (const Id id : ids) {
    if (!odd.empty() && odd.back() == id) {
      odd.pop_back();
    } else {
      odd.push_back(id);
    }
  }
  ids = std::move(odd);
}

}  // namespace

std::optional<Plan> min_cost::trace_frontier(WeightedSums& sums, bool keep_flows,
                                             CostFrontierData& frontier) {
  Plan first = sums.least(objectives_of(0));
  if (first.is_ray()) return first;
  if (keep_flows) {
    record_change(nullptr, *first.parts[0].flow, frontier.record.pushes);
    frontier.ends.push_back(sums.prove(objectives_of(0)).front());
  }
  add_corner(frontier, first.totals, sums.watch());
  if (sums.model().costs.size() == 1) return std::nullopt;
  return sums.is_megiddo() ? trace_by_megiddo(sums, std::move(first), keep_flows, frontier)
                           : trace_by_sweep(sums, keep_flows, frontier);
}

Rational min_cost::multiplier_between(const Pair& left, const Pair& right) {
  return (right[0] - left[0]) / (left[1] - right[1]);
}

Plan CostFrontierData::plan_at(const Number& position) const {
  require_position(*this, position);
  std::vector<BigInt> flow(model->problem.lane_count());
  std::size_t done = 0;
  const auto advance = [&](const Number& corner) {
    const std::size_t end = corners[static_cast<std::size_t>(*corner.to_int64())].pushes;
    record.pushes.replay(std::exchange(done, end), end,
                         [&](Index lane, const BigInt& change) { flow[lane] += change; });
    return Plan::of_flow(*model, Integers(flow));
  };
  const Plan before = advance(position.floor());
  return before.toward(advance(position.ceil()), to_rational(position - position.floor()));
}

CostFrontier::CostFrontier(std::shared_ptr<const CostFrontierData> data) : data_(std::move(data)) {}

CostFlow CostFrontier::flow_at(const Number& position) const {
  return arc_flows(*data_->model, data_->plan_at(position));
}

CostFrontier::Changes CostFrontier::changes(std::size_t corner) const {
  require_position(*data_, corner);
  const Model& model = *data_->model;
  std::map<ArcId, BigInt> sums;
  for (std::size_t arc = 0; corner == 0 && arc < model.base.size(); ++arc) {
    if (model.base.sign(arc) != 0) sums[static_cast<ArcId>(arc)] = model.base.get(arc);
  }
  data_->record.pushes.replay(corner == 0 ? 0 : data_->corners[corner - 1].pushes,
                              data_->corners[corner].pushes, [&](Index lane, const BigInt& change) {
                                if (model.is_hub_lane(lane)) return;
                                BigInt& sum = sums[model.arc_of[lane]];
                                if (model.is_backward[lane]) {
                                  sum -= change;
                                } else {
                                  sum += change;
                                }
                              });
  Changes changes;
  for (const auto& [arc, sum] : sums) {
    if (sum == 0) continue;
    changes.arcs.push_back(arc);
    changes.amounts.push_back(sum.fits_slong_p() ? to_number(sum.get_si(), model.flow_unit)
                                                 : to_number(sum, model.flow_unit));
  }
  return changes;
}

CostFrontier::TreeChanges CostFrontier::tree_changes(std::size_t corner) const {
  require_position(*data_, corner);
  const Model& model = *data_->model;
  TreeChanges changes;
  for (std::size_t at = corner == 0 ? 0 : data_->corners[corner - 1].exchanges;
       at < data_->corners[corner].exchanges; ++at) {
    const Index lane = data_->record.exchanged[at];
    if (lane >= model.problem.lane_count()) {
      const Index root = lane - model.problem.lane_count();
      if (root < model.network.node_count()) {
        changes.roots.push_back(static_cast<NodeId>(root));
      } else {
        changes.hub_roots.push_back(root - model.network.node_count());
      }
      continue;
    }
    if (model.is_hub_lane(lane)) {
      changes.hub_links.push_back(
          NodeId{std::min(model.problem.tail[lane], model.problem.head[lane])});
      continue;
    }
    const ArcId arc = model.arc_of[lane];
    const bool is_reversed = model.is_backward[lane] && model.network.is_two_way(arc);
    (is_reversed ? changes.reversed : changes.arcs).push_back(arc);
  }
  keep_odd(changes.arcs);
  keep_odd(changes.reversed);
  keep_odd(changes.roots);
  keep_odd(changes.hub_links);
  keep_odd(changes.hub_roots);
  return changes;
}

}  // namespace fairfront
