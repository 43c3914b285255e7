#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "core/turns/legal_network.hpp"
#include "fairfront/path.hpp"
#include "kernels/hierarchy/order.hpp"
#include "search/measure.hpp"

namespace fairfront::paths {

struct Ends {
  NodeId source;
  NodeId target;
};

/// One criterion that a search keeps track of.
struct Dimension {
  Measure measure;
  std::optional<Number> limit{};  ///< Never on a bottleneck, whose limit closes arcs instead.
};

/// Columns of reduced costs, each with what it takes off every route. A sum of the column of the
/// same name goes by them.
using ReducedColumns = std::vector<std::pair<Column, Number>>;

/// What all queries of one call have in common, checked against the network.
struct Problem {
  const LegalNetwork* roads = nullptr;
  /// What is searched: `roads->network()`.
  const Network* network = nullptr;
  std::vector<Criterion> by;
  std::vector<Limit> limits;
  std::vector<NodeId> avoid;
  std::vector<std::string> without;
  bool pareto = false;
  bool with_routes = true;
  /// Those written as `C<=K*best`, with K as the bound.
  std::vector<Limit> relative_limits;
  /// One more than epsilon, if the front may be approximate.
  std::optional<Rational> stretch;
  std::shared_ptr<const ReducedColumns> reduced;
  /// Side problems share it, as it depends on the network alone.
  std::shared_ptr<std::shared_ptr<const hierarchy::Order>> order;
  /// For a side question: give up, as `stopped`, rather than search for long.
  bool only_if_quick = false;

  /// The criteria of `by`, then the sums and products that only have a limit.
  std::vector<Dimension> dimensions;
  Values::Names names;
  /// By arc; empty if all are open.
  ArcVector<std::uint8_t> closed;

  [[nodiscard]] const detail::NetworkData& graph() const { return network->data(); }
  [[nodiscard]] bool is_open(ArcId arc) const { return closed.empty() || closed[arc] == 0; }
  [[nodiscard]] bool wants_many() const { return pareto && by.size() > 1; }
  /// False if one shortest-path search for each criterion solves it.
  [[nodiscard]] bool needs_labels() const;
  /// Whether the limit is on a dimension that is searched with one already.
  [[nodiscard]] bool can_tighten(const Limit& limit) const;
  /// The order for a hierarchy, or null if building one would not pay where plain searches take so
  /// many steps. Only while preparing, since it may be made now.
  [[nodiscard]] std::shared_ptr<const hierarchy::Order> order_within(double plain_steps,
                                                                     Watch& watch) const;
  [[nodiscard]] Measure measure_of(const Criterion& criterion) const;
  [[nodiscard]] Values values_of_route(std::span<const ArcId> arcs) const;
};

/// An `Error` if the options do not fit the network.
Problem make_problem(const LegalNetwork& roads, const PathOptions& options, bool with_routes,
                     std::shared_ptr<const ReducedColumns> reduced = {});

/// As `parse_limit`, but the bound may be `K*best`, which gives K.
Limit parse_path_limit(std::string_view text);
bool is_relative(const Limit& limit);

/// The problem of one query that has further limits.
Problem with_limits(Problem problem, std::span<const Limit> limits);

/// The best value of one criterion under other limits, with the same nodes avoided and the same
/// arcs closed by `without` and by infinite entries.
Problem side_problem(const Problem& problem, const Criterion& criterion, std::vector<Limit> limits);

/// Closes the arcs that cost more than `most`.
template <class Cost>
void close_beyond(const Measure& measure, const Cost& most, std::size_t arc_count,
                  ArcVector<std::uint8_t>& closed) {
  closed.resize(arc_count);
  for (const ArcId arc : closed.ids()) {
    if (most < measure.cost<Cost>(arc)) closed[arc] = 1;
  }
}

}  // namespace fairfront::paths
