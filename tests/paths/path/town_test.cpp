// Fronts on some hundreds of nodes, where contraction and the sharper bounds come into play.

#include <gtest/gtest.h>

#include <algorithm>

#include "paths/path/plain_labels.hpp"
#include "support/samples.hpp"
#include "support/verify.hpp"

namespace fairfront {
namespace {

void expect_front(const Network& town, const PathOptions& options, const PathResult& result,
                  const std::vector<Sums>& expected) {
  std::vector<Sums> found;
  for (const Point<Route>& point : result.front) {
    found.push_back(sums_of(point.values));
    EXPECT_EQ(sums_along(town, point.solution.value(), options.by), found.back());
  }
  EXPECT_EQ(found, expected);
}

/// Returns how many points it has compared.
std::size_t compare_fronts(const std::vector<std::string>& by, int side, int seed) {
  SCOPED_TRACE("seed " + std::to_string(seed));
  Random random(seed);
  const Network town = random_town(random, side);
  const PathOptions options{.by = by, .pareto = true};
  const std::string from = std::to_string(random.between(0, side * side - 1));
  const auto fronts = plain_fronts(town, town.node(from), by);
  std::vector<Query> queries(8);
  for (Query& query : queries) query = {from, std::to_string(random.between(0, side * side - 1))};
  const std::vector<PathResult> batch = path(town, queries, options);
  const PathSolver solver(town, options);
  std::size_t points = 0;
  for (std::size_t at = 0; at < queries.size(); ++at) {
    const std::vector<Sums>& expected = fronts[index(town.node(queries[at].to))];
    expect_front(town, options, batch[at], expected);
    expect_front(town, options, path(town, from, queries[at].to, options), expected);
    expect_front(town, options, solver.solve(from, queries[at].to), expected);
    points += expected.size();
  }
  return points;
}

TEST(Towns, FrontsOfTwoToFourSumsAreThoseOfAPlainLabelSearch) {
  const std::vector<std::pair<std::vector<std::string>, int>> cases{
      {{"a", "b"}, 22}, {{"b", "a", "c"}, 17}, {{"d", "a", "b", "c"}, 15}};
  for (const auto& [by, side] : cases) {
    std::size_t points = 0;
    for (int seed = 0; seed < 3; ++seed) points += compare_fronts(by, side, seed);
    EXPECT_GT(points, 100) << "the fronts are too small to test anything";
  }
}

TEST(Towns, AnApproximateFrontIsRealSmallAndWithinEpsilon) {
  std::size_t exact_points = 0;
  std::size_t points = 0;
  for (int seed = 0; seed < 9; ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    Random random(seed);
    const Network town = random_town(random, 14);
    const int percent = random.pick(std::vector{1, 5, 20});
    PathOptions options{
        .by = {"a", "b", "c", "d"}, .pareto = true, .epsilon = Number(percent) / 100};
    options.by.resize(2 + seed % 3);
    const auto fronts = plain_fronts(town, town.node("45"), options.by);
    const PathSolver solver(town, options);
    for (const char* to : {"13", "150", "182", "195"}) {
      const PathResult result =
          seed % 2 == 0 ? solver.solve("45", to) : path(town, "45", to, options);
      const std::vector<Sums>& exact = fronts[index(town.node(to))];
      ASSERT_EQ(result.status, exact.empty() ? Status::infeasible : Status::approximate);
      EXPECT_EQ(verdict_of(make_report(town, "45", to, options, result)), "holds");
      std::vector<Sums> found;
      found.reserve(result.front.size());
      for (const Point<Route>& point : result.front)
        found.push_back(sums_along(town, point.solution.value(), options.by));
      for (const Sums& point : exact) {
        EXPECT_TRUE(std::ranges::any_of(found, [&](const Sums& own) {
          return std::ranges::equal(own, point, [&](auto sum, auto least) {
            return 100 * sum <= (100 + percent) * least;
          });
        }));
      }
      exact_points += exact.size();
      points += found.size();
    }
  }
  EXPECT_LT(2 * points, exact_points);
}

TEST(Towns, ManyPairsAndAMatrixAreThoseOfAPlainLabelSearch) {
  Random random(5);
  const Network town = random_town(random, 12);
  const PathOptions options{.by = {"c", "a"}};
  std::vector<std::string> nodes;
  while (nodes.size() < town.node_count()) nodes.push_back(std::to_string(nodes.size()));
  std::size_t rows = 0;
  path_matrix(town, nodes, nodes, options, [&](std::size_t origin, const PathRow& row) {
    EXPECT_EQ(origin, rows++);
    if (origin % 40 != 3) return;
    const auto fronts = plain_fronts(town, town.node(nodes[origin]), options.by);
    std::vector<Query> queries;
    queries.reserve(nodes.size());
    for (const std::string& to : nodes) queries.push_back({nodes[origin], to});
    const std::vector<PathResult> pairs = path(town, queries, options);
    for (std::size_t at = 0; at < nodes.size(); ++at) {
      ASSERT_EQ(row.values[0].kind(at) == CellKind::empty, fronts[at].empty());
      ASSERT_EQ(pairs[at].solution.has_value(), !fronts[at].empty());
      if (fronts[at].empty()) continue;
      EXPECT_EQ(sums_along(town, *pairs[at].solution, options.by), fronts[at][0]);
      EXPECT_EQ(row.values[0].number(at), fronts[at][0][0]);
      EXPECT_EQ(row.values[1].number(at), fronts[at][0][1]);
    }
  });
  EXPECT_EQ(rows, nodes.size());
}

TEST(Towns, ALimitOfTheRunStopsThePreparationAndEndsAMatrix) {
  Random random(1);
  const Network town = random_town(random, 12);
  const std::vector<std::string> nodes(100, "20");
  for (const RunOptions& run : ways_to_stop()) {
    EXPECT_THROW(PathSolver(town, {.by = {"a"}}, run), Stopped);
    std::vector<PathRow> rows;
    path_matrix(
        town, nodes, nodes, {.by = {"a"}},
        [&](std::size_t, PathRow row) { rows.push_back(std::move(row)); }, run);
    ASSERT_EQ(rows.size(), 1);
    EXPECT_EQ(rows[0].others.at(0).second.status, Status::stopped);
  }
}

}  // namespace
}  // namespace fairfront
