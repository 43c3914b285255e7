#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "core/turns/legal_network.hpp"
#include "fairfront/path.hpp"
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
  std::size_t query_count = 1;
  /// How many threads one query may use.
  std::size_t threads_per_query = 1;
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
  [[nodiscard]] Measure measure_of(const Criterion& criterion) const;
  [[nodiscard]] Values values_of_route(std::span<const ArcId> arcs) const;
};

/// An `Error` if the options do not fit the network.
Problem make_problem(const LegalNetwork& roads, const PathOptions& options, bool with_routes);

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
