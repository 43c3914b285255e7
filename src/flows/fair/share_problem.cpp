#include "flows/fair/share_problem.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_set>

#include "core/columns/column_data.hpp"
#include "core/text.hpp"
#include "flows/fair/lower_bounds.hpp"

namespace fairfront::fair {

namespace {

std::vector<Number> read_priorities(const Table& sinks) {
  const Column* column = sinks.find("priority");
  if (column == nullptr) return {};
  require_finite(*column, "a priority must be a finite number, the lowest first");
  std::vector<Number> priorities(column->size());
  for (std::size_t row = 0; row < column->size(); ++row) priorities[row] = column->number(row);
  std::ranges::sort(priorities);
  priorities.erase(std::ranges::unique(priorities).begin(), priorities.end());
  return priorities;
}

/// A node may have one row for each of `ranks`, which is by row or empty.
std::vector<NodeId> distinct_nodes(const Network& network, const Column& column,
                                   std::string_view role,
                                   const std::vector<std::uint32_t>& ranks = {}) {
  std::vector<NodeId> nodes;
  std::unordered_set<std::uint64_t> listed;
  for (std::size_t row = 0; row < column.size(); ++row) {
    const std::string name = column.text(row);
    if (name.empty()) {
      throw Error(column.locate(row), "the cell is empty; name a node or remove the row");
    }
    try {
      nodes.push_back(network.node(name));
    } catch (const Error& unknown) {
      throw Error(column.locate(row), unknown.what());
    }
    const std::uint64_t rank = ranks.empty() ? 0 : ranks[row];
    if (!listed.insert(rank << 32U | index(nodes.back())).second) {
      throw Error(column.locate(row),
                  fmt::format("the {} {} is listed twice{}; merge its rows", role, quote(name),
                              ranks.empty() ? "" : " with one priority"));
    }
  }
  return nodes;
}

std::vector<ShareProblem::Sink> read_sinks(const Network& network, const Table& table,
                                           const std::vector<Number>& priorities) {
  std::vector<std::uint32_t> ranks;
  const Column* priority = table.find("priority");
  for (std::size_t row = 0; priority != nullptr && row < priority->size(); ++row) {
    const auto place = std::ranges::lower_bound(priorities, priority->number(row));
    ranks.push_back(static_cast<std::uint32_t>(place - priorities.begin()));
  }
  const std::vector<NodeId> nodes = distinct_nodes(network, table.column("node"), "sink", ranks);
  if (nodes.empty()) {
    throw Error({.file = table.source().path}, "the table of sinks has no rows; list at least one");
  }
  const Column* weights = table.find("weight");
  const Column* demands = table.find("demand");
  if (demands) require_within(*demands, 0, Number::infinity(), "a demand cannot be negative");
  if (weights) {
    require_within(*weights, 0, Number::infinity(), "a weight cannot be negative");
    require_finite(*weights, "a weight must be finite");
  } else if (demands) {
    require_finite(*demands, "with no column 'weight', a demand is the weight and must be finite");
    weights = demands;
  }
  std::vector<ShareProblem::Sink> sinks;
  sinks.reserve(nodes.size());
  for (std::size_t row = 0; row < nodes.size(); ++row) {
    sinks.push_back({nodes[row], weights ? weights->number(row) : 1,
                     demands ? demands->number(row) : Number::infinity(),
                     ranks.empty() ? 0 : ranks[row]});
    if (sinks.back().weight.sign() == 0 && sinks.back().demand.sign() > 0) {
      throw Error(weights->locate(row),
                  "a weight of 0 gives no ratio; make it positive, or remove the row");
    }
  }
  return sinks;
}

std::vector<ShareProblem::Source> read_sources(const Network& network, std::string_view from,
                                               const std::optional<Table>& table) {
  std::vector<ShareProblem::Source> sources;
  if (table) {
    const Column& supplies = table->column("supply");
    require_within(supplies, 0, Number::infinity(), "a supply cannot be negative");
    for (const NodeId node : distinct_nodes(network, table->column("node"), "source")) {
      sources.push_back({node, supplies.number(sources.size())});
    }
    if (from.empty() && sources.empty()) {
      throw Error({.file = table->source().path},
                  "the table of sources has no rows; list at least one");
    }
    if (from.empty()) return sources;
  }
  const NodeId node = terminal(network, from, "source");
  if (std::ranges::count(sources, node, &ShareProblem::Source::node) == 0) {
    sources.push_back({node, Number::infinity()});
  }
  return sources;
}

}  // namespace

ShareProblem::ShareProblem(const Network& network, std::string_view from, const Table& sink_table,
                           const ShareOptions& options)
    : priorities(read_priorities(sink_table)),
      sinks(read_sinks(network, sink_table, priorities)),
      sources(read_sources(network, from, options.sources)),
      supply(options.supply.value_or(Number::infinity())),
      spring(static_cast<Node>(network.node_count())),
      pool(spring + 1),
      drain(spring + 2),
      capacity(capacity_column(network, options.capacity)),
      lower(lower_column(network, capacity)) {
  const std::vector<std::string> rules = {"lex", "optimal", "maximin", "minimax"};
  if (std::ranges::count(rules, options.rule) == 0) {
    throw Error(
        fmt::format("the rule is {}, not {}", list_names(rules, "or"), quote(options.rule)));
  }
  if (supply.sign() < 0)
    throw Error("the supply cannot be negative, but it is " + supply.to_string());
  std::vector<bool> is_source(network.node_count());
  for (const Source& source : sources) is_source[index(source.node)] = true;
  for (std::size_t row = 0; row < sinks.size(); ++row) {
    if (!is_source[index(sinks[row].node)]) continue;
    throw Error(sink_table.column("node").locate(row),
                fmt::format("the source {} is also a sink; give the sink a node of its own",
                            quote(network.name(sinks[row].node))));
  }
}

PipeOptions ShareProblem::pipe_options() const {
  PipeOptions options{.lower = lower};
  options.added.reserve(sinks.size() + sources.size() + 1);
  for (const Sink& sink : sinks) {
    options.ends.push_back(sink.node);
    options.added.push_back({node_of(sink.node), drain, sink.demand});
  }
  for (const Source& source : sources) {
    options.starts.push_back(source.node);
    options.added.push_back({pool, node_of(source.node), source.supply});
  }
  options.added.push_back({spring, pool, supply});
  return options;
}

}  // namespace fairfront::fair
