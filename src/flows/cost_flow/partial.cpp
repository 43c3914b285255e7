#include "flows/cost_flow/partial.hpp"

#include <algorithm>

#include "kernels/max_flow.hpp"

namespace fairfront::min_cost {

namespace {

/// Maximum flows on the lanes, with some of the nodes' own supplies and demands.
template <class Int>
class Shipper {
 public:
  Shipper(Model& model, const Int& plenty, Watch& watch) : model_(model), watch_(watch) {
    const Transshipment& problem = model.problem;
    std::vector<MaxFlowGraph::Arc> ends;
    std::vector<Int> rooms;
    for (Index lane = 0; lane < problem.lane_count(); ++lane) {
      if (problem.tail[lane] == problem.head[lane]) continue;
      ends.push_back({problem.tail[lane], problem.head[lane]});
      rooms.push_back(problem.room.sign(lane) < 0 ? plenty : problem.room.get<Int>(lane));
    }
    std::vector<MaxFlowGraph::Edge> edge_of;
    graph_ = MaxFlowGraph(problem.node_count(), ends, edge_of, watch);
    rooms_.resize(graph_.edge_count());
    for (std::size_t at = 0; at < rooms.size(); ++at) rooms_[edge_of[at]] += rooms[at];
  }

  void solve() {
    bool has_bases = false;
    for (std::size_t arc = 0; arc < model_.base.size(); ++arc)
      has_bases |= model_.base.sign(arc) != 0;
    // What the bounds force into nodes must find a demand, and what they force out a supply.
    if (has_bases && (stuck_without(1) > 0 || stuck_without(-1) > model_.total_supply)) return;
    model_.shipped = model_.total_supply - stuck_without(0);
  }

 private:
  /// What cannot be shipped without the user's supplies of that sign. It leaves the cut in the
  /// model.
  BigInt stuck_without(int sign) {
    const auto supply_of = [&](Index node) -> Int {
      const auto all = model_.problem.supply.get<Int>(node);
      return model_.supply.sign(node) == sign ? Int(all - model_.supply.get<Int>(node)) : all;
    };
    std::vector<Index> nodes = graph_.nodes();
    MaxFlow<Int> flow(graph_, watch_);
    flow.pose(
        nodes, [&](MaxFlowGraph::Edge edge) { return rooms_[edge]; }, supply_of);
    flow.solve();
    Int stuck = 0;
    model_.cut_side.assign(nodes.size(), false);
    for (const Index node : std::span(nodes).first(flow.cut())) {
      model_.cut_side[node] = true;
      stuck += flow.excess(node);
    }
    return to_big(stuck);
  }

  Model& model_;
  Watch& watch_;
  MaxFlowGraph graph_;
  std::vector<Int> rooms_;
};

/// Only the supplies inside the cut and the demands outside it can be left unused.
void add_hubs(Model& model) {
  Transshipment& problem = model.problem;
  const Index taker = problem.node_count();
  for (Index node = 0; node < taker; ++node) {
    const bool is_inside = model.cut_side[node];
    if (model.supply.sign(node) != (is_inside ? 1 : -1)) continue;
    const BigInt room = abs(model.supply.get(node));
    problem.tail.push_back(is_inside ? node : taker + 1);
    problem.head.push_back(is_inside ? taker : node);
    problem.room.push_back(room);
    for (Integers& cost : problem.cost) cost.push_back(std::int64_t{0});
  }
  problem.supply.push_back(BigInt(*model.shipped - model.total_supply));
  problem.supply.push_back(BigInt(model.total_demand - *model.shipped));
  problem.flow_bound += model.total_supply + 2 * model.total_demand;
}

}  // namespace

void ship_the_most(Model& model, Watch& watch) {
  watch.set_progress("finding how much can be shipped");
  const BigInt plenty = model.problem.flow_bound + model.total_supply + model.total_demand + 1;
  with_width(width_for(plenty * (model.problem.lane_count() + 4)),
             [&]<class Int>(std::type_identity<Int>) {
               Shipper<Int>(model, narrow<Int>(plenty), watch).solve();
             });
  if (model.shipped) add_hubs(model);
}

}  // namespace fairfront::min_cost
