#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "fairfront/network.hpp"
#include "fairfront/result.hpp"

namespace fairfront {

namespace detail {
struct CostFrontierData;
}

/// With none of `pareto`, `minimax`, `aspire`, `limit` and `near`: the least first cost, then the
/// least second. At most one of them may be set.
struct CostFlowOptions {
  /// One or two columns of costs for a unit of flow. An infinite cost closes its arc.
  std::vector<std::string> by{};
  /// The column of upper bounds. By default it is `capacity`, and without that there are none.
  std::string capacity{};
  /// Every corner of the efficient frontier.
  bool pareto = false;
  /// With `pareto`: only the flow at this corner, from 1. 2.5 is halfway from the second to the
  /// third.
  std::optional<Number> corner{};
  /// a1, b1, a2, b2: minimise the greater of a1 f1 + b1 and a2 f2 + b2, for positive a1 and a2.
  std::vector<Number> minimax{};
  /// The two totals that would be ideal, and the greater two that would just be acceptable.
  std::vector<Number> aspire{};
  std::vector<Number> reserve{};
  /// A budget such as `co2<=900`. A column that is not in `by` becomes the second cost.
  std::string limit{};
  /// Two totals to come nearest to, by the `norm` (from 1 to infinity, 2 by default) and two
  /// positive `weights` (1 by default).
  std::vector<Number> near{};
  std::optional<Number> norm{};
  std::vector<Number> weights{};
  /// `simplex`, or `megiddo`, which is strongly polynomial but far slower.
  std::string method = "simplex";
  /// Supplies and demands are upper limits, and need not balance. Only the flows that ship the most
  /// are considered.
  bool partial = false;
};

/// What each arc carries, by `index(arc)`. A negative flow runs from `to` to `from`.
struct CostFlow {
  std::vector<Number> flows;
};

/// An arc's reduced cost is its weighted cost, plus the potential of `from`, less that of `to`. A
/// flow has the least weighted total if each arc is at its lower bound where that is positive, and
/// at its capacity where it is negative.
struct CostFlowProof {
  std::vector<Number> weights;
  /// By `index(node)`. With `partial` two hubs follow: the one that takes the supply that is not
  /// shipped, and the one that makes up for the demand that is not met.
  std::vector<Number> potentials;
};

/// Nodes whose net `supply` is more than the `capacity` that `arcs` leave for shipping it out.
struct CostFlowCut {
  std::vector<NodeId> nodes;
  std::vector<ArcId> arcs;
  Number supply;
  Number capacity;
};

/// No flow ships more than `amount`: the demands of `nodes`, the supplies of all other nodes, and
/// what the arcs let out of `nodes`.
struct Shipment {
  Number amount;
  std::vector<NodeId> nodes;
  /// Those that leave or enter `nodes` with a flow, which their bounds fix.
  std::vector<ArcId> arcs;
};

/// `arcs[i]` leads from `nodes[i]` to the next node, or the first, and has no bound that way.
struct CostFlowCycle {
  std::vector<NodeId> nodes;
  std::vector<ArcId> arcs;
  /// For each arc, whether it is taken from `to` to `from`.
  std::vector<bool> backward;
  /// What it carries, in proportion to any other cycle of the result.
  Number amount;
};

/// The flows of a frontier, kept as the pivots between its corners. Corners are positions in
/// `CostFlowResult::front`. Copies are cheap.
class CostFrontier {
 public:
  /// What must be added to the flow of the corner before, or for the first corner to no flow.
  struct Changes {
    std::vector<ArcId> arcs;
    std::vector<Number> amounts;
  };
  /// What enters or leaves a spanning forest, which is empty at the first corner. Its potentials
  /// prove the edge that leads to a corner: they are 0 at the roots, and leave its arcs no reduced
  /// cost. `reversed` are two-way arcs that it takes from `to` to `from`.
  struct TreeChanges {
    std::vector<ArcId> arcs;
    std::vector<ArcId> reversed;
    std::vector<NodeId> roots;
    /// With `partial`: the nodes whose link to their hub changes, and the hubs, 0 or 1, as roots.
    std::vector<NodeId> hub_links{};
    std::vector<std::size_t> hub_roots{};
  };

  explicit CostFrontier(std::shared_ptr<const detail::CostFrontierData> data);

  /// 1.5 is halfway from `front[1]` to `front[2]`. Linear in the network and the pivots so far.
  [[nodiscard]] CostFlow flow_at(const Number& position) const;
  [[nodiscard]] Changes changes(std::size_t corner) const;
  [[nodiscard]] TreeChanges tree_changes(std::size_t corner) const;

 private:
  std::shared_ptr<const detail::CostFrontierData> data_;
};

/// `values` are the totals, then `score`, `achievement` or `distance`, then with `partial`
/// `shipped`. The points of `front` hold no solutions: `frontier` gives those.
struct CostFlowResult : Result<CostFlow> {
  /// A second entry breaks the ties of the first, so it covers only arcs with no reduced cost
  /// there. For a front they prove its first and its last corner instead.
  std::vector<CostFlowProof> proof;
  /// With `limit`: what the first cost falls by, for each unit that the budget grows from here.
  std::optional<Number> price;
  std::optional<CostFrontier> frontier;
  /// When `infeasible` although the supplies balance, unless it is the budget that cannot be met.
  std::optional<CostFlowCut> cut;
  /// When `unbounded`, any flow. When the budget cannot be met, the flow that comes nearest to it.
  std::optional<CostFlow> feasible_flow;
  /// When `unbounded`: one or two cycles that can be added to that flow without end.
  std::vector<CostFlowCycle> cycles;
  /// With `partial`, unless no flow keeps the arcs' bounds.
  std::optional<Shipment> shipment{};
  /// With `corner`, to prove its place: the corners of `frontier` up to the one after it, and the
  /// proof of the frontier's two ends.
  std::vector<Values> corners{};
  std::vector<CostFlowProof> end_proof{};
};

/// The best flow by one or two costs, or the whole trade-off between them.
///
/// `supplies` has the columns `node` and `supply`, positive where flow enters. If it has no
/// columns, the nodes' own column `supply` is used, and without that the flow is a circulation. In
/// either, a column `demand` is the opposite of a missing `supply`. The arcs' columns `lower` and
/// `capacity` may be negative or infinite. A two-way arc needs a lower bound of 0 and no negative
/// cost. No flow crosses a zone.
///
/// A pivot takes time linear in the network, at worst; there are usually a few for each node.
CostFlowResult cost_flow(const Network& network, const Table& supplies,
                         const CostFlowOptions& options, const RunOptions& run = {});

/// Answers one question after another on the same network, each from the basis of the last, for as
/// long as their columns stay the same. The values are those of `cost_flow`; where flows tie, it
/// may give another. One thread at a time may use it.
class CostFlowSolver {
 public:
  explicit CostFlowSolver(Network network, Table supplies = {});
  CostFlowSolver(CostFlowSolver&& other) noexcept;
  CostFlowSolver& operator=(CostFlowSolver&& other) noexcept;
  ~CostFlowSolver();

  CostFlowResult solve(const CostFlowOptions& options, const RunOptions& run = {});
  /// The simplex pivots that the latest call took.
  [[nodiscard]] std::size_t pivot_count() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace fairfront
