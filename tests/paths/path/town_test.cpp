// Fronts on some hundreds of nodes, where contraction and the sharper bounds come into play.

#include <gtest/gtest.h>

#include "paths/path/plain_labels.hpp"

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
  std::size_t points = 0;
  for (std::size_t at = 0; at < queries.size(); ++at) {
    const std::vector<Sums>& expected = fronts[index(town.node(queries[at].to))];
    expect_front(town, options, batch[at], expected);
    expect_front(town, options, path(town, from, queries[at].to, options), expected);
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

}  // namespace
}  // namespace fairfront
