#include "fairfront/tree.hpp"

#include <gmock/gmock.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>
#include <set>

#include "support/errors.hpp"
#include "support/samples.hpp"
#include "support/verify.hpp"

namespace fairfront {
namespace {

using testing::HasSubstr;
using Totals = std::pair<std::int64_t, std::int64_t>;  // mean and variance

/// Takes each arc, in this order, that joins two parts. Empty unless they span the network.
std::optional<Totals> span_with(const Sample& sample, const std::vector<std::size_t>& order) {
  std::vector<int> part(sample.nodes);
  std::iota(part.begin(), part.end(), 0);
  Totals totals;
  int parts = sample.nodes;
  for (const std::size_t row : order) {
    const Sample::Arc& arc = sample.arcs[row];
    const int kept = part[arc.from];
    const int merged = part[arc.to];
    if (kept == merged) continue;
    std::ranges::replace(part, merged, kept);
    totals = {totals.first + arc.entries[0], totals.second + arc.entries[1]};
    --parts;
  }
  return parts == 1 ? std::optional(totals) : std::nullopt;
}

std::set<Totals> all_trees(const Sample& sample) {
  std::set<Totals> trees;
  for (unsigned set = 0; set < 1U << sample.arcs.size(); ++set) {
    if (std::popcount(set) != sample.nodes - 1) continue;
    std::vector<std::size_t> rows;
    for (std::size_t row = 0; row < sample.arcs.size(); ++row) {
      if ((set >> row) % 2 == 1) rows.push_back(row);
    }
    if (const std::optional<Totals> totals = span_with(sample, rows)) trees.insert(*totals);
  }
  return trees;
}

/// With entries up to 12, two arcs swap places only at weights that lie between two of these.
std::set<Totals> trees_of_a_sweep(const Sample& sample) {
  std::set<Totals> trees;

  for (int mean = 1; mean <= 24; ++mean) {
    for (int variance = 1; variance <= 24; ++variance) {
      if (std::gcd(mean, variance) > 1) continue;
      std::vector<std::vector<std::size_t>> by_weight(12 * (mean + variance) + 1);
      for (std::size_t row = 0; row < sample.arcs.size(); ++row) {
        const std::vector<int>& entries = sample.arcs[row].entries;
        by_weight[mean * entries[0] + variance * entries[1]].push_back(row);
      }
      std::vector<std::size_t> order;
      for (const auto& rows : by_weight) order.insert(order.end(), rows.begin(), rows.end());
      if (const std::optional<Totals> totals = span_with(sample, order)) trees.insert(*totals);
    }
  }
  return trees;
}

std::vector<Totals> corners_of(const std::set<Totals>& trees) {
  std::vector<Totals> hull;
  for (const auto& [mean, variance] : trees) {
    if (!hull.empty() && variance >= hull.back().second) continue;
    for (; hull.size() > 1; hull.pop_back()) {
      const auto [first, last] = std::pair(hull[hull.size() - 2], hull.back());
      if ((last.first - first.first) * (variance - first.second) >
          (last.second - first.second) * (mean - first.first)) {
        break;
      }
    }
    hull.emplace_back(mean, variance);
  }
  return hull;
}

Totals checked_totals(const Sample& sample, const Values& values, const Tree& found) {
  std::vector<std::size_t> rows(found.arcs.size());
  std::ranges::transform(found.arcs, rows.begin(), [](ArcId arc) { return index(arc); });
  EXPECT_EQ(rows.size(), sample.nodes - 1);
  const Totals totals = span_with(sample, rows).value();
  EXPECT_EQ(values["mean"].exact(), sample.units[0] * totals.first);
  EXPECT_EQ(values["variance"].exact(), sample.units[1] * totals.second);
  return totals;
}

void expect_best_of(const std::set<Totals>& trees, const Sample& sample, Random& random) {
  const Network network = sample.network();
  const auto solve = [&](const TreeOptions& options) {
    TreeResult result = tree(network, options);
    EXPECT_EQ(verdict_of(make_report(network, options, result)), "holds");
    return result;
  };
  const TreeResult whole = solve({.mean = "m", .variance = "v", .pareto = true});
  ASSERT_EQ(whole.status, trees.empty() ? Status::infeasible : Status::optimal);
  if (trees.empty()) return;
  std::vector<Totals> front;
  front.reserve(whole.front.size());
  for (const auto& [values, found] : whole.front) {
    front.push_back(checked_totals(sample, values, *found));
  }
  EXPECT_EQ(front, corners_of(trees));

  const std::int64_t budget = trees.begin()->first + random.between(0, 3 * sample.nodes);
  const auto deviations = [&](const Totals& totals) {
    const auto slack = static_cast<double>(budget - totals.first);
    if (totals.second == 0) return slack >= 0 ? 1e9 : -1e9;
    return slack / std::sqrt(totals.second);
  };
  const TreeResult likely = solve({"m", "v", sample.units[0] * budget});
  EXPECT_NEAR(deviations(checked_totals(sample, likely.values, *likely.solution)),
              deviations(std::ranges::max(trees, {}, deviations)), 1e-9);

  const auto quantile = [&](const Totals& totals) {
    return (sample.units[0] * totals.first).to_double() +
           1.959963984540054 * std::sqrt((sample.units[1] * totals.second).to_double());
  };
  const TreeResult sure = solve({.mean = "m", .variance = "v", .confidence = 0.975});
  const double least = quantile(std::ranges::min(trees, {}, quantile));
  const double slack = 1e-12 * (1 + std::abs(least));
  EXPECT_NEAR(quantile(checked_totals(sample, sure.values, *sure.solution)), least, slack);
  EXPECT_NEAR(sure.values["budget"].to_double(), least, slack);
}

TEST(Tree, AgreesWithAllTrees) {
  for (int seed = 0; seed < 400; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const int nodes = random.between(1, 6);
    Sample sample(random,
                  {nodes, random.between(nodes, 11), {"m", "v"}, random.pick<int>({1, 4, 30})});
    if (random.one_in(4)) {
      for (Sample::Arc& arc : sample.arcs) arc.entries[0] -= 3;
    }
    expect_best_of(all_trees(sample), sample, random);
  }
}

// These fronts are long enough for the search to shrink the network.
TEST(Tree, AgreesWithASweepOverAllWeights) {
  for (int seed = 0; seed < 4; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    Sample sample(random, {40, 200, {"m", "v"}, 12});
    for (Sample::Arc& arc : sample.arcs) {
      arc.entries[1] = std::clamp(12 - arc.entries[0] + random.between(-4, 4), 0, 12);
    }
    expect_best_of(trees_of_a_sweep(sample), sample, random);
  }
}

Network triangle() {
  return {{"m", "v"}, {{"a", "b", {4, 1}}, {"b", "c", {4, 99}}, {"a", "c", {6, 3}}}};
}

TEST(Tree, GivesTheProbabilityAndTheBudget) {
  EXPECT_NEAR(tree(triangle(), {"m", "v", 14}).values["probability"].to_double(),
              0.9772498680518208, 1e-15);
  EXPECT_EQ(tree(triangle(), {"m", "v", 8}).values["probability"].exact(), 0.5);
  EXPECT_EQ(tree(triangle(), {"m", "v", {}, 0.5}).values["budget"].exact(), 8);
  const Network certain({"m", "v"}, {{"a", "b", {4, 1}}, {"a", "b", {5, 0}}});
  EXPECT_EQ(tree(certain, {"m", "v", 5}).values["probability"].exact(), 1);
}

TEST(Tree, NamesTheParts) {
  const Network network({"m", "v"}, {{"a", "b", {1, 1}}, {"c", "d", {1, 1}}});
  EXPECT_THAT(tree(network, {"m", "v", 9}).reason, HasSubstr("2 parts: 'a' and 'b'; 'c' and 'd'"));
}

TEST(VerifyTree, RejectsAlteredAnswers) {
  const TreeOptions options{"m", "v", 14};
  const Report report = make_report(triangle(), options, tree(triangle(), options));
  EXPECT_THAT(verdict_after(report, {{"/values/probability", "0.98"}}), HasSubstr("is wrong"));
  EXPECT_THAT(verdict_after(report, {{"/tree/arc_rows/1", "1"}}), HasSubstr("closes a cycle"));
  EXPECT_THAT(verdict_after(report, {{"/tree/arc_rows/1", ""}}), HasSubstr("does not span"));
  EXPECT_THAT(verdict_after(report, {{"/proof/supports/0/least", R"("9")"}}),
              HasSubstr("not the least total"));
  EXPECT_THAT(verdict_after(report, {{"/proof/supports/1", ""}}), HasSubstr("a better tree may"));
  EXPECT_THAT(verdict_after(report, {{"/proof/supports", "[]"}}), HasSubstr("must end with"));
}

TEST(VerifyTree, RejectsAFeasibleButWorseTree) {
  const Network cheap({"m", "v"}, {{"a", "b", {4, 1}}, {"b", "c", {4, 99}}});
  for (const TreeOptions& options : {TreeOptions{"m", "v", 14}, TreeOptions{"m", "v", {}, 0.9}}) {
    TreeResult worse = tree(cheap, options);
    worse.supports = tree(triangle(), options).supports;
    EXPECT_THAT(verdict_of(make_report(triangle(), options, worse)),
                HasSubstr("a better tree may"));
  }
}

TEST(VerifyTree, RejectsAFrontWithoutACornerAndFalseParts) {
  const TreeOptions options{.mean = "m", .variance = "v", .pareto = true};
  const Network three({"m", "v"}, {{"a", "b", {1, 9}}, {"a", "b", {2, 2}}, {"a", "b", {9, 1}}});
  const Report report = make_report(three, options, tree(three, options));
  EXPECT_THAT(verdict_after(report, {{"/front/0", ""}}), HasSubstr("lacks the least mean"));
  EXPECT_THAT(verdict_after(report, {{"/front/1", ""}}), HasSubstr("a corner is missing"));
  EXPECT_THAT(verdict_after(report, {{"/front/2", ""}}), HasSubstr("lacks the least variance"));
  const Network apart({"m", "v"}, {{"a", "b", {1, 1}}, {"c", "c", {1, 1}}});
  EXPECT_THAT(verdict_of(make_report(triangle(), options, tree(apart, options))),
              HasSubstr("row 2 joins two parts"));
}

TEST(Tree, RefusesBadInput) {
  const auto refusal = [](const TreeOptions& options) {
    return error_of([&] { tree(triangle(), options); });
  };
  EXPECT_THAT(refusal({"m", "v", 7}), HasSubstr("least mean of a tree, 8"));
  EXPECT_THAT(refusal({"m", "v"}), HasSubstr("exactly one"));
  EXPECT_THAT(refusal({"m", "v", 9, 0.9}), HasSubstr("exactly one"));
  for (const double confidence : {0.4, 1.0, 95.0}) {
    EXPECT_THAT(refusal({"m", "v", {}, confidence}), HasSubstr("at least 0.5 and below 1"));
  }
  const Network negative({"m", "v"}, {{"a", "b", {1, -1}}});
  EXPECT_THAT(error_of([&] { tree(negative, {"m", "v", 9}); }), HasSubstr("negative"));
}

TEST(Tree, StopsWhenTold) {
  for (const RunOptions& run : ways_to_stop()) {
    EXPECT_EQ(tree(triangle(), {"m", "v", 14}, run).status, Status::stopped);
  }
}

}  // namespace
}  // namespace fairfront
