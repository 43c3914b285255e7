#include "paths/path/problem.hpp"

#include <algorithm>

#include "core/columns/cell_choice.hpp"

namespace fairfront::paths {

namespace {

void close_infinite(Problem& problem, const Criterion& criterion) {
  const Measure measure = problem.measure_of(criterion);
  if (!measure.closes_arcs()) return;
  problem.closed.resize(problem.network->arc_count());
  for (const ArcId arc : problem.closed.ids()) {
    if (measure.closes(arc)) problem.closed[arc] = 1;
  }
}

/// The arcs that no route may take, whatever the limits are.
void close_unusable(Problem& problem, const Problem& original) {
  for (const Criterion& criterion : original.by) close_infinite(problem, criterion);
  for (const Limit& limit : original.limits) close_infinite(problem, limit.criterion);
  if (problem.avoid.empty() && problem.without.empty()) return;
  const detail::NetworkData& users = problem.roads->users().data();
  ArcVector<std::uint8_t>& closed = problem.closed;
  closed.resize(problem.network->arc_count());
  for (const NodeId node : problem.avoid) {
    for (const Link link : users.out[node]) closed[link.arc] = 1;
    for (const Link link : users.in[node]) closed[link.arc] = 1;
  }
  for (const std::string& text : problem.without) {
    const CellChoice choice(users.arcs, text);
    for (const std::size_t row : choice.rows) closed[make_id<ArcId>(row)] = 1;
  }
  for (const ArcId copy : IdRange<ArcId>(users.from.size(), closed.size())) {
    closed[copy] = closed[problem.roads->original(copy)];
  }
}

void add_limit(Problem& problem, const Limit& limit) {
  const Measure measure = problem.measure_of(limit.criterion);
  if (limit.criterion.is_bottleneck()) {
    with_cost_type(measure.width(), [&]<class Cost>(std::type_identity<Cost>) {
      close_beyond(measure, measure.allowance<Cost>(limit.bound), problem.network->arc_count(),
                   problem.closed);
    });
    return;
  }
  const auto same = std::ranges::find_if(problem.dimensions, [&](const Dimension& dimension) {
    return dimension.measure.measures_the_same(measure);
  });
  if (same == problem.dimensions.end()) {
    problem.dimensions.push_back({measure, limit.bound});
  } else if (!same->limit || !limit.is_met_by(*same->limit)) {
    same->limit = limit.bound;
  }
}

void add_dimensions(Problem& problem) {
  std::vector<std::string> names;
  for (const Criterion& criterion : problem.by) {
    problem.dimensions.push_back({problem.measure_of(criterion)});
    names.push_back(criterion.name);
  }
  problem.names = std::make_shared<const std::vector<std::string>>(std::move(names));
  for (const Limit& limit : problem.limits) add_limit(problem, limit);
}

}  // namespace

bool Problem::needs_labels() const {
  return wants_many() || std::ranges::any_of(dimensions, [](const Dimension& dimension) {
           return dimension.limit.has_value();
         });
}

Measure Problem::measure_of(const Criterion& criterion) const {
  return {criterion, roads->arcs_with(criterion.column), network->arc_count()};
}

Values Problem::values_of_route(std::span<const ArcId> arcs) const {
  std::vector<Value> values;
  values.reserve(by.size());
  for (std::size_t at = 0; at < by.size(); ++at) {
    values.push_back(dimensions[at].measure.value_of_route(arcs));
  }
  return {names, std::move(values)};
}

Problem make_problem(const LegalNetwork& roads, const PathOptions& options, bool with_routes) {
  const Network& network = roads.users();
  Problem problem{.roads = &roads,
                  .network = &roads.network(),
                  .by = parse_criteria(options.by),
                  .without = options.without,
                  .pareto = options.pareto,
                  .with_routes = with_routes};
  for (const std::string& limit : options.limit) problem.limits.push_back(parse_limit(limit));
  for (const std::string& node : options.avoid) problem.avoid.push_back(network.node(node));
  close_unusable(problem, problem);
  add_dimensions(problem);
  return problem;
}

Problem side_problem(const Problem& problem, const Criterion& criterion,
                     std::vector<Limit> limits) {
  Problem side{.roads = problem.roads,
               .network = problem.network,
               .by = {criterion},
               .limits = std::move(limits),
               .avoid = problem.avoid,
               .without = problem.without,
               .with_routes = false,
               .only_if_quick = true};
  close_unusable(side, problem);
  add_dimensions(side);
  return side;
}

}  // namespace fairfront::paths
