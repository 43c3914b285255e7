#include "flows/cost_flow/explain.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/network_data.hpp"
#include "core/text.hpp"

namespace fairfront::min_cost {

namespace {

/// The nodes that the supplies left over by `flow` can still reach.
std::vector<bool> stranded_nodes(const Transshipment& problem, const Integers& flow) {
  std::vector<BigInt> left(problem.node_count());
  std::vector<std::vector<Index>> onward(problem.node_count());
  for (Index lane = 0; lane < problem.lane_count(); ++lane) {
    const BigInt amount = flow.get(lane);
    left[problem.tail[lane]] -= amount;
    left[problem.head[lane]] += amount;
    if (amount != problem.room.get(lane)) onward[problem.tail[lane]].push_back(problem.head[lane]);
    if (amount > 0) onward[problem.head[lane]].push_back(problem.tail[lane]);
  }
  std::vector<bool> inside(problem.node_count());
  std::vector<Index> waiting;
  for (Index node = 0; node < problem.node_count(); ++node) {
    if (left[node] + problem.supply.get(node) > 0) waiting.push_back(node);
  }
  while (!waiting.empty()) {
    const Index node = waiting.back();
    waiting.pop_back();
    if (inside[node]) continue;
    inside[node] = true;
    waiting.insert(waiting.end(), onward[node].begin(), onward[node].end());
  }
  return inside;
}

std::string names_of(const Network& network, const std::vector<NodeId>& nodes) {
  std::vector<std::string> names(nodes.size());
  std::ranges::transform(nodes, names.begin(), [&](NodeId node) { return network.name(node); });
  return list_names(names);
}

std::string text_of(const Network& network, const CostFlowCycle& cycle) {
  constexpr std::size_t most_named = 12;
  std::string text;
  for (std::size_t at = 0; at < std::min(cycle.nodes.size(), most_named); ++at) {
    text += quote(network.name(cycle.nodes[at])) + " -> ";
  }
  if (cycle.nodes.size() > most_named) {
    text += fmt::format("{} more -> ", cycle.nodes.size() - most_named);
  }
  return text + quote(network.name(cycle.nodes.front()));
}

std::string change_of(const Question& question, const Pair& totals) {
  std::string text;
  for (std::size_t at = 0; at < question.costs.size(); ++at) {
    text += fmt::format("{}{} by {}", at == 0 ? "" : " and ", question.names[at],
                        to_number(totals[at]).to_string());
  }
  return text;
}

CostFlowCut cut_around(const Model& model, const std::vector<bool>& inside) {
  const Network& network = model.network;
  const Transshipment& problem = model.problem;
  CostFlowCut cut;
  BigInt supply;
  for (const NodeId node : IdRange<NodeId>(inside.size())) {
    if (!inside[index(node)]) continue;
    cut.nodes.push_back(node);
    supply += model.supply.get(index(node));
  }
  std::vector<BigInt> outward(network.arc_count());
  for (Index lane = 0; !model.is_hub_lane(lane); ++lane) {
    if (inside[problem.tail[lane]] && !inside[problem.head[lane]]) {
      outward[index(model.arc_of[lane])] = problem.room.get(lane);
    }
  }
  BigInt capacity;
  for (const ArcId arc : IdRange<ArcId>(outward.size())) {
    const bool leaves = inside[index(network.from(arc))];
    if (leaves == inside[index(network.to(arc))]) continue;
    const BigInt most = outward[index(arc)] + (leaves ? 1 : -1) * model.base.get(index(arc));
    if (most != 0) cut.arcs.push_back(arc);
    capacity += most;
  }
  cut.supply = to_number(supply, model.flow_unit);
  cut.capacity = to_number(capacity, model.flow_unit);
  return cut;
}

std::string arcs_named(const Network& network, const std::vector<ArcId>& arcs) {
  constexpr std::size_t most_named = 4;
  std::string text;
  for (std::size_t at = 0; at < std::min(arcs.size(), most_named); ++at) {
    if (at > 0) text += at + 1 == arcs.size() ? " and " : ", ";
    text += quote(network.name(network.from(arcs[at]))) +
            (network.is_two_way(arcs[at]) ? " -- " : " -> ") +
            quote(network.name(network.to(arcs[at])));
  }
  if (arcs.size() > most_named) text += fmt::format(" and {} more", arcs.size() - most_named);
  return text;
}

}  // namespace

void explain_imbalance(const Model& model, CostFlowResult& result) {
  result.status = Status::infeasible;
  result.reason = fmt::format(
      "the supplies come to {} and the demands to {}; they must be equal, or give --partial",
      to_number(model.total_supply, model.flow_unit).to_string(),
      to_number(model.total_demand, model.flow_unit).to_string());
}

void explain_shipment(const Model& model, CostFlowResult& result) {
  CostFlowCut cut = cut_around(model, model.cut_side);
  const auto text = [&](const BigInt& units) {
    return to_number(units, model.flow_unit).to_string();
  };
  if (!model.shipped) {
    BigInt demand_inside;
    BigInt supply_outside;
    for (std::size_t node = 0; node < model.cut_side.size(); ++node) {
      const BigInt supply = model.supply.get(node);
      if (model.cut_side[node] && supply < 0) demand_inside -= supply;
      if (!model.cut_side[node] && supply > 0) supply_outside += supply;
    }
    const BigInt most = std::min(demand_inside, supply_outside);
    cut.supply = -to_number(most, model.flow_unit);
    result.status = Status::infeasible;
    result.reason = fmt::format(
        "the bounds of {} force {} into {}, but {} only {}", arcs_named(model.network, cut.arcs),
        (-cut.capacity).to_string(), names_of(model.network, cut.nodes),
        most == demand_inside ? "the demand there is" : "the supply elsewhere is", text(most));
    result.cut = std::move(cut);
    return;
  }
  const BigInt& shipped = *model.shipped;
  std::string reason =
      fmt::format("{} of a supply of {} is shipped, for a demand of {}", text(shipped),
                  text(model.total_supply), text(model.total_demand));
  if (shipped < std::min(model.total_supply, model.total_demand)) {
    reason += cut.arcs.empty()
                  ? "; no open arc leads from the rest to a demand that is left"
                  : "; the rest is held back by " + arcs_named(model.network, cut.arcs);
  }
  if (result.status == Status::optimal) {
    result.reason = result.reason.empty() ? reason : reason + "; " + result.reason;
  }
  result.shipment = {to_number(shipped, model.flow_unit), std::move(cut.nodes),
                     std::move(cut.arcs)};
  if (result.values.empty()) return;
  std::string name = "shipped";
  while (result.values.contains(name)) name.insert(0, "goal_");
  result.values.add(name, result.shipment->amount);
}

void explain_cut(WeightedSums& sums, CostFlowResult& result) {
  const Model& model = sums.model();
  const Network& network = model.network;
  CostFlowCut cut = cut_around(
      model,
      stranded_nodes(model.problem, sums.simplex().minimise({Weights{}}, sums.watch()).flow));
  const bool is_one = cut.nodes.size() == 1;
  const char* const them = is_one ? "it" : "them";
  std::string passage = fmt::format("at most {} can leave {}", cut.capacity.to_string(), them);
  if (cut.capacity == 0) passage = fmt::format("nothing can leave {} on balance", them);
  if (cut.arcs.empty()) passage = fmt::format("no open arc leaves {}", them);
  if (cut.capacity < 0) {
    passage = fmt::format("the arcs' bounds force {} into {}", (-cut.capacity).to_string(), them);
  }
  result.status = Status::infeasible;
  result.reason = fmt::format("{} cannot be shipped from the {} {}: {} net supply is {}, but {}",
                              (cut.supply - cut.capacity).to_string(), is_one ? "node" : "nodes",
                              names_of(network, cut.nodes), is_one ? "its" : "their",
                              cut.supply.to_string(), passage);
  result.cut = std::move(cut);
}

void explain_ray(const Model& model, const Question& question, const Plan& ray,
                 CostFlowResult& result) {
  result.status = Status::unbounded;
  for (const Plan::Part& part : ray.parts) {
    std::vector<Index> lanes = part.cycle;
    std::ranges::rotate(
        lanes, std::ranges::min_element(lanes, {}, [&](Index lane) { return model.arc_of[lane]; }));
    CostFlowCycle& cycle = result.cycles.emplace_back();
    cycle.amount = to_number(part.share);
    for (const Index lane : lanes) {
      cycle.nodes.push_back(static_cast<NodeId>(model.problem.tail[lane]));
      cycle.arcs.push_back(model.arc_of[lane]);
      cycle.backward.push_back(model.is_backward[lane]);
    }
    result.reason += fmt::format("{}the cycle {} has no limit, and each unit around it changes {}",
                                 result.reason.empty() ? "" : "; ", text_of(model.network, cycle),
                                 change_of(question, Plan::of_cycle(model, lanes).totals));
  }
  if (ray.parts.size() > 1) result.reason += "; together they lower both";
  if (question.mode == Mode::frontier) result.reason += ", so the frontier has no end";
}

}  // namespace fairfront::min_cost
