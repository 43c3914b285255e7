#include <gtest/gtest.h>

#include <algorithm>

#include "paths/path/exhaustive.hpp"
#include "support/random.hpp"
#include "support/verify.hpp"

namespace fairfront {
namespace {

using Texts = std::vector<std::string>;

struct ColumnRecipe {
  std::string name;
  Texts entries;
};

// Few distinct entries make ties and zero cycles common.
const std::vector<ColumnRecipe>& recipes() {
  static const std::vector<ColumnRecipe> all{
      {"a", {"0", "0", "1", "2", "3", "7"}},
      {"b", {"0", "0.1", "0.2", "0.3", "1.5", "4"}},
      {"c", {"1", "2", "5", "9", "70", "4500"}},
      {"shut", {"0", "1", "1", "2", "3", "4", "inf"}},
      {"edge", {"0", "1", "100000000000000000", "200000000000000001"}},
      {"long", {"0", "0.5", "9000000000000000000", "9000000000000000000.5"}},
      {"huge", {"0", "1e-20", "1e40", "2e40", "1/3"}},
      {"w", {"-inf", "-2", "-0.5", "0", "1", "3", "3", "inf"}},
      {"p", {"1", "0.9", "0.8", "0.72", "0.5", "0.999999999999999999999999"}},
      {"q", {"0", "0.5", "0.25", "1", "1"}},
  };
  return all;
}

Network random_network(Random& random, int nodes, int arcs) {
  Texts names;
  for (const ColumnRecipe& recipe : recipes()) names.push_back(recipe.name);
  NetworkBuilder builder(names);
  for (int node = 0; node < nodes; ++node) {
    const NodeId added = builder.add_node(std::to_string(node));
    if (random.one_in(12)) builder.make_zone(added);
  }
  for (int row = 0; row < arcs; ++row) {
    std::vector<Number> values;
    for (const ColumnRecipe& recipe : recipes()) {
      values.push_back(Number::parse(random.pick(recipe.entries)));
    }
    const std::string from = std::to_string(random.between(0, nodes - 1));
    const ArcId arc = builder.add_arc(from, std::to_string(random.between(0, nodes - 1)), values);
    if (random.one_in(2)) builder.make_two_way(arc);
  }
  return builder.build();
}

/// A limit at the value of a few random arcs, so that it often binds and is often met exactly.
std::string random_limit(Random& random, const Network& network, const std::string& criterion) {
  std::vector<ArcId> arcs(random.between(1, 4));
  for (ArcId& arc : arcs) {
    arc = static_cast<ArcId>(random.between(0, static_cast<int>(network.arc_count()) - 1));
  }
  const bool at_least = criterion.starts_with("widest") || criterion.starts_with("reliable");
  const std::string bound = random.one_in(10)
                                ? random.pick(Texts{"-1", "0.05", "2", "1e50", "inf", "-inf"})
                                : value_by_definition(network, criterion, arcs).to_string();
  return criterion + (at_least ? ">=" : "<=") + bound;
}

PathOptions random_options(Random& random, const Network& network, const Texts& criteria) {
  PathOptions options{.pareto = random.one_in(2)};
  for (int count = random.between(1, 5); count > 0; --count) {
    const std::string criterion = random.pick(criteria);
    if (std::ranges::count(options.by, criterion) == 0) options.by.push_back(criterion);
  }
  for (int count = random.between(-1, 2); count > 0; --count) {
    options.limit.push_back(random_limit(random, network, random.pick(criteria)));
  }
  if (random.one_in(5)) options.avoid.push_back(std::to_string(random.between(0, 3)));
  return options;
}

void expect_exhaustive_answer(const Network& network, const Query& query,
                              const PathOptions& options, const PathResult& result) {
  const std::vector<ValueRow> expected = exhaustive_answer(network, query, options);
  ASSERT_EQ(result.status, expected.empty() ? Status::infeasible : Status::optimal);
  EXPECT_EQ(result.reason.empty(), !expected.empty());
  EXPECT_EQ(verdict_of(make_report(network, query.from, query.to, options, result)), "holds");
  std::vector<Point<Route>> points = result.front;
  if (!options.pareto && !expected.empty()) points.push_back({result.values, result.solution});
  ASSERT_EQ(points.size(), expected.size());
  for (std::size_t at = 0; at < points.size(); ++at) {
    const Route route = points[at].solution.value_or(Route{});
    ASSERT_EQ(ValueRow(points[at].values.begin(), points[at].values.end()), expected[at]);
    ASSERT_TRUE(is_allowed_route(network, query, options, route));
    for (const std::string& criterion : options.by) {
      ASSERT_EQ(value_by_definition(network, criterion, route.arcs), points[at].values[criterion]);
    }
  }
}

/// A solver that is kept, with its limits given query by query, and one search to all nodes.
void compare_prepared_answers(const Network& network, const std::vector<Query>& queries,
                              const PathOptions& options) {
  PathOptions unlimited = options;
  unlimited.limit.clear();
  const PathSolver solver(network, unlimited);
  for (const Query& query : queries) {
    expect_exhaustive_answer(network, query, options,
                             solver.solve_within(query.from, query.to, options.limit));
  }
  Texts nodes;
  while (nodes.size() < 8) nodes.push_back(std::to_string(nodes.size() % network.node_count()));
  std::vector<PathResult> cells;
  path_between(network, {queries[0].from}, nodes, options,
               [&](std::size_t, std::size_t at, PathResult result) {
                 expect_exhaustive_answer(network, {queries[0].from, nodes[at]}, options, result);
                 cells.push_back(std::move(result));
               });
  ASSERT_EQ(cells.size(), nodes.size());
  if (options.pareto) return;
  PathRow row;
  PathSolver(network, options).matrix({queries[0].from}, nodes, [&](std::size_t, PathRow found) {
    row = std::move(found);
  });
  EXPECT_EQ(std::ssize(row.others),
            std::ranges::count(cells, Status::infeasible, &PathResult::status));
  for (std::size_t at = 0; at < cells.size(); ++at) {
    for (std::size_t by = 0; by < cells[at].values.size(); ++by) {
      const Column& column = row.values.at(by);
      EXPECT_EQ(column.kind(at) == CellKind::empty ? Value() : column.number(at),
                cells[at].values[by]);
    }
  }
}

/// A batch runs on the contracted network, and a single query starts on the plain one.
void compare_with_exhaustive_search(const Texts& criteria, int first_seed, int rounds) {
  for (int seed = first_seed; seed < first_seed + rounds; ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    Random random(seed);
    const int nodes = random.between(4, 9);
    const Network network = random_network(random, nodes, random.between(nodes, 2 * nodes + 3));
    const PathOptions options = random_options(random, network, criteria);
    std::vector<Query> queries(4);
    for (Query& query : queries) {
      query = {std::to_string(random.between(0, nodes - 1)),
               std::to_string(random.between(0, nodes - 1))};
    }
    const std::vector<PathResult> results = path(network, queries, options, {.threads = 1});
    for (std::size_t at = 0; at < queries.size(); ++at) {
      expect_exhaustive_answer(network, queries[at], options, results[at]);
    }
    if (seed % 3 == 0) compare_prepared_answers(network, queries, options);
    expect_exhaustive_answer(network, queries[0], options,
                             path(network, queries[0].from, queries[0].to, options));
    if (::testing::Test::HasFailure()) return;
  }
}

TEST(PathProperty, ALimitByTheBestIsThatNumber) {
  const Texts criteria{"a", "c", "hops", "worst:c", "widest:c", "reliable:p"};
  for (int seed = 0; seed < 150; ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    Random random(seed);
    const Network network = random_network(random, 7, 16);
    PathOptions options = random_options(random, network, criteria);
    const std::string limited = random.pick(criteria);
    const std::string sign =
        limited.starts_with("widest") || limited.starts_with("reliable") ? ">=" : "<=";
    const Number factor = Number::parse(random.pick(Texts{"0.5", "1", "1.5"}));
    PathOptions relative = options;
    relative.limit.push_back(limited + sign + factor.to_string() + "*best");
    const std::vector<Query> queries{{"0", "1"}, {"2", "3"}, {"4", "5"}, {"6", "0"}};
    const std::vector<PathResult> results = path(network, queries, relative);
    for (std::size_t at = 0; at < queries.size(); ++at) {
      PathOptions absolute = options;
      for (const ValueRow& best :
           exhaustive_answer(network, queries[at], {.by = {limited}, .avoid = options.avoid})) {
        absolute.limit.push_back(limited + sign + (factor * best[0].exact()).to_string());
      }
      expect_exhaustive_answer(network, queries[at], absolute, results[at]);
      EXPECT_EQ(
          verdict_of(make_report(network, queries[at].from, queries[at].to, relative, results[at])),
          "holds");
    }
  }
}

TEST(PathProperty, Sums) {
  compare_with_exhaustive_search({"a", "b", "c", "shut", "hops"}, 0, 300);
}

TEST(PathProperty, Bottlenecks) {
  compare_with_exhaustive_search({"a", "c", "worst:w", "widest:w", "worst:a", "widest:b"}, 1000,
                                 300);
}

TEST(PathProperty, Products) {
  compare_with_exhaustive_search({"a", "hops", "reliable:p", "reliable:q", "widest:w"}, 2000, 300);
}

TEST(PathProperty, WideNumbers) {
  compare_with_exhaustive_search({"a", "edge", "long", "widest:long", "worst:edge"}, 3000, 150);
  compare_with_exhaustive_search({"b", "long", "huge", "worst:huge", "reliable:p"}, 4000, 150);
}

}  // namespace
}  // namespace fairfront
