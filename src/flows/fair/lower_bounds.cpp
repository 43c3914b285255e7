#include "flows/fair/lower_bounds.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/columns/column_data.hpp"
#include "core/ids.hpp"

namespace fairfront::fair {

const Column* lower_column(const Network& network, const Column& capacity, const Column* weight) {
  const Column* lower = network.arcs().find("lower");
  if (lower == nullptr || lower == &capacity || lower == weight) return nullptr;
  bool has_bound = false;
  for (const ArcId arc : IdRange<ArcId>(lower->size())) {
    const std::size_t row = index(arc);
    if (lower->kind(row) == CellKind::empty) continue;
    const Number least = lower->number(row);
    if (least.sign() == 0) continue;
    has_bound = true;
    if (least.sign() < 0 || !least.is_finite()) {
      throw Error(lower->locate(row), "a lower bound must be finite and 0 or more here");
    }
    if (network.is_two_way(arc)) {
      throw Error(lower->locate(row),
                  "a two-way arc must have the lower bound 0; give each direction its own row");
    }
    if (least > capacity.number(row)) {
      throw Error(lower->locate(row),
                  fmt::format("the lower bound {} is above the capacity {}; lower the one or raise "
                              "the other",
                              lower->text(row), capacity.text(row)));
    }
  }
  return has_bound ? lower : nullptr;
}

std::vector<NodeId> network_nodes(const Network& network, const std::vector<Node>& nodes) {
  std::vector<NodeId> own;
  for (const Node node : nodes) {
    if (node < network.node_count()) own.push_back(NodeId{node});
  }
  std::ranges::sort(own);
  return own;
}

LowerBoundCut refuse_lower_bounds(const Pipes& pipes, const std::vector<Node>& overloaded,
                                  Node sink, const OwnAmountOf& own_amount_of, Outcome& outcome) {
  const Network& network = pipes.network();
  LowerBoundCut cut{.is_short = std::ranges::count(overloaded, sink) > 0};
  std::vector<bool> inside(network.node_count(), cut.is_short);
  for (const NodeId node : network_nodes(network, overloaded)) inside[index(node)] = !cut.is_short;
  for (const NodeId node : IdRange<NodeId>(inside.size())) {
    if (inside[index(node)]) cut.nodes.push_back(node);
  }

  std::vector<Pipe> forced;
  for (const Floor& floor : pipes.floors()) {
    const bool starts_inside = inside[index(network.from(floor.arc))];
    if (starts_inside != cut.is_short || starts_inside == inside[index(network.to(floor.arc))]) {
      continue;
    }
    forced.push_back(floor.pipe);
    cut.least += floor.amount;
  }
  std::vector<Pipe> full = pipes.leaving(overloaded);
  std::erase_if(full, [&](Pipe pipe) { return pipe >= pipes.first_added(); });
  auto [own, limits] = own_amount_of(inside, cut.is_short);
  cut.most = own;
  for (const Pipe pipe : full) cut.most += pipes.capacity(pipe);
  cut.forced_arcs = pipes.arcs_of(forced);
  cut.full_arcs = pipes.arcs_of(full);

  if (!full.empty()) limits += (limits.empty() ? "by " : ", and by ") + pipes.names_of(full);
  const char* const verb = cut.is_short ? "get there" : "go on from there";
  outcome.status = Status::infeasible;
  outcome.reason = fmt::format(
      "{} must carry at least {}{}, but {}", pipes.names_of(forced), cut.least.to_string(),
      forced.size() > 1 ? " in all" : "",
      limits.empty() ? fmt::format("nothing can {}", verb)
                     : fmt::format("at most {} can {}, {}", cut.most.to_string(), verb, limits));
  return cut;
}

}  // namespace fairfront::fair
