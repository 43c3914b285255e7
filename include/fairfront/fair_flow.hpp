#pragma once

// Flows that spread load or shortage evenly. Capacities are 0 or more, and may be infinite. Flow
// crosses no zone, and no answer holds needless circulation. Memory is linear in the network.
//
// `minimax_flow` and `share` keep a column `lower`, the least flow of a one-way arc. An empty cell
// there is 0.

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "fairfront/network.hpp"
#include "fairfront/result.hpp"
#include "fairfront/table.hpp"

namespace fairfront {

/// The amount is negative where flow runs against the row of a two-way arc.
struct FlowOnArc {
  ArcId arc;
  Number amount;
};

/// The arcs that carry any flow, in order.
using FlowOnArcs = std::vector<FlowOnArc>;

/// Nodes into which the lower bounds force more than they can pass on or take; or, if `is_short`,
/// out of which they force more than the nodes can get or give.
struct LowerBoundCut {
  std::vector<NodeId> nodes{};
  bool is_short = false;
  /// Their lower bounds come to `least`.
  std::vector<ArcId> forced_arcs{};
  Number least{};
  /// They cross the other way. With the nodes' own demands or supplies, they come to `most`.
  std::vector<ArcId> full_arcs{};
  Number most{};
};

struct MinimaxFlowOptions {
  std::string capacity = "capacity";
  /// A column of finite weights, 0 or more. Without one, all are 1.
  std::string weight{};
  /// Whole units of flow on every arc.
  bool integer = false;
  /// How much to send. The default is as much as possible.
  std::optional<Number> amount{};
  /// `newton`, or `megiddo` for Megiddo's parametric search. They give the same values.
  std::string method = "newton";
};

struct MinimaxFlow {
  FlowOnArcs flows;
  /// Arcs that all flow must cross, and that cannot carry it at a lower peak. Empty at a peak of 0,
  /// or one that a lower bound sets.
  std::vector<ArcId> peak_cut;
};

/// The values are `flow` and `peak`.
struct MinimaxFlowResult : Result<MinimaxFlow> {
  /// A minimum cut, if no amount was given or the amount is infeasible.
  std::optional<std::vector<ArcId>> flow_cut;
  /// When unbounded: a way from the source to the sink on which no arc has a limit.
  std::vector<ArcId> unlimited_arcs;
  /// Only with lower bounds: the nodes that `flow_cut` and `peak_cut` lead out of. A cut must also
  /// carry what the lower bounds force into its nodes.
  std::vector<NodeId> flow_side{};
  std::vector<NodeId> peak_side{};
  /// When the lower bounds cannot be kept. It has no nodes if no whole flow fits its one arc.
  std::optional<LowerBoundCut> lower_cut{};
};

/// Among the maximum flows, or those of the amount, one with the least peak: the largest
/// `weight × flow` on an arc. An empty `from` or `to` is the source or sink that the file names.
///
/// It takes a few maximum flows, each warm from the last.
MinimaxFlowResult minimax_flow(const Network& network, std::string_view from, std::string_view to,
                               const MinimaxFlowOptions& options = {}, const RunOptions& run = {});

struct ShareOptions {
  std::string capacity = "capacity";
  /// The most that all sources together give.
  std::optional<Number> supply{};
  /// Further sources, each with its own limit: the columns `node` and `supply`.
  std::optional<Table> sources{};
  /// `lex`, `optimal`, `maximin` or `minimax`. The answer to `lex` meets all four.
  std::string rule = "lex";
};

struct SinkShare {
  NodeId node;
  Number amount;
  /// The amount over the weight. A sink that asks for nothing and has no weight has none.
  std::optional<Number> ratio;
};

/// The sinks with one priority and one ratio, and what keeps those that want more from getting it.
struct ShareLevel {
  Number ratio;
  /// Positions in `Sharing::shares`.
  std::vector<std::size_t> sinks{};
  std::vector<ArcId> full_arcs{};
  std::vector<NodeId> spent_sources{};
  bool spent_supply = false;
  /// Absent if the sinks have no priorities.
  std::optional<Number> priority{};
  /// Arcs at their lower bounds, which lead flow away from these sinks.
  std::vector<ArcId> forced_arcs{};
  /// They could get more if the levels before them got less.
  bool is_behind_others = false;
};

struct Sharing {
  /// In the order of the table of sinks.
  std::vector<SinkShare> shares;
  /// By priority, and within each the lowest ratio first.
  std::vector<ShareLevel> levels;
  /// All ratios are equal.
  bool perfect = false;
  FlowOnArcs flows;
  /// False under `RunOptions::values_only`.
  bool has_flows = true;
};

/// The values are `total`, `lowest` and `highest`.
struct ShareResult : Result<Sharing> {
  /// When unbounded: a way from a source to a sink on which nothing has a limit.
  std::vector<ArcId> unlimited_arcs;
  /// When the lower bounds cannot be kept.
  std::optional<LowerBoundCut> lower_cut{};
};

/// Delivers as much as possible, as fairly as possible. `sinks` has `node`, and may have `weight`
/// and `demand`; the weight defaults to the demand, else to 1. `from` has no limit of its own
/// unless `options.sources` lists it. It may be empty if there are such sources, or the file names
/// one.
///
/// With a column `priority`, each class gets all that it can while those with lower numbers keep
/// their amounts, and a node may have a row in each class.
///
/// It takes two maximum flows for each level, on ever smaller parts of the network.
ShareResult share(const Network& network, std::string_view from, const Table& sinks,
                  const ShareOptions& options = {}, const RunOptions& run = {});

struct ViaFlowOptions {
  std::string capacity = "capacity";
  /// What the flow is multiplied by at the check vertex. It is positive.
  Number gain = 1;
};

struct ViaFlow {
  FlowOnArcs before;
  FlowOnArcs after;
  /// Full edges that cut the check vertex off from the source, the sink or both.
  std::vector<ArcId> flow_cut;
};

/// The value is `flow`, as it leaves the source.
struct ViaFlowResult : Result<ViaFlow> {
  /// When unbounded: edges with no limit that join the check vertex to both ends.
  std::vector<ArcId> unlimited_arcs;
};

/// The largest flow that all passes `via`. Every arc must be two-way, and its capacity holds for
/// the flows before and after `via` together. It takes seven maximum flows.
ViaFlowResult via_flow(const Network& network, std::string_view from, std::string_view via,
                       std::string_view to, const ViaFlowOptions& options = {},
                       const RunOptions& run = {});

}  // namespace fairfront
