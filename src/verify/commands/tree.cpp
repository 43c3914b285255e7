// Each line that is said to support the frontier is checked by one run of Kruskal's method.

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>
#include <tuple>
#include <utility>

#include "core/exact.hpp"
#include "core/ids.hpp"
#include "verify/audit.hpp"

namespace fairfront::checker {

namespace {

/// A mean and a variance, or their weights.
struct Pair {
  Number mean;
  Number variance;

  Pair operator-(const Pair& other) const { return {mean - other.mean, variance - other.variance}; }
  [[nodiscard]] Number dot(const Pair& other) const {
    return mean * other.mean + variance * other.variance;
  }
  [[nodiscard]] Number cross(const Pair& other) const {
    return mean * other.variance - variance * other.mean;
  }
};

class JoinedNodes {
 public:
  explicit JoinedNodes(const Network& network) : network_(network), parent_(network.node_count()) {
    std::iota(parent_.begin(), parent_.end(), 0);
  }

  /// False if the arc would close a cycle.
  bool add(ArcId arc) {
    const std::size_t one = root(index(network_.from(arc)));
    const std::size_t other = root(index(network_.to(arc)));
    parent_[one] = other;
    return one != other;
  }

 private:
  std::size_t root(std::size_t node) {
    while (parent_[node] != node) node = parent_[node] = parent_[parent_[node]];
    return node;
  }

  const Network& network_;
  std::vector<std::size_t> parent_;
};

mpf_class precisely(const Number& number) { return {to_rational(number), 256}; }

/// How many deviations above its mean a normal cost stays below with that probability.
double deviations_for(const Number& confidence) {
  require(confidence >= 0.5 && confidence < 1, "the confidence is not from 0.5 to below 1");
  const double tails = (2 * (1 - confidence)).to_double();
  double deviations = 0;
  for (int bit = 5; bit > -80 && tails < 1; --bit) {
    const double more = deviations + std::ldexp(1, bit);
    if (std::erfc(more / std::numbers::sqrt2) >= tails) deviations = more;
  }
  return deviations;
}

class TreeChecker {
 public:
  explicit TreeChecker(const Audit& audit)
      : audit_(audit),
        network_(audit.inputs.network()),
        mean_(network_.arcs().column(audit.options["mean"].text())),
        variance_(network_.arcs().column(audit.options["variance"].text())) {
    if (const Claim budget = audit.options["budget"]; !budget.is_null()) budget_ = budget.number();
    if (const Claim sure = audit.options["confidence"]; !sure.is_null()) {
      deviations_ = deviations_for(sure.number());
    }
  }

  void check() {
    const bool pareto = audit_.options["pareto"].flag();
    require(pareto ? !budget_ && !deviations_ : budget_.has_value() != deviations_.has_value(),
            "the question must have one aim");
    require(pareto == audit_.result.has("front"), "only a question for a front has one");
    require(audit_.status != Status::unbounded, "a tree cannot be unbounded");
    std::vector<Pair> points;
    if (audit_.has_values()) points.push_back(check_tree(audit_.result));
    for (const Claim& point : pareto ? audit_.result["front"].items() : std::vector<Claim>{}) {
      points.push_back(check_tree(point));
    }
    if (audit_.status == Status::infeasible) check_parts();
    if (audit_.status != Status::optimal) return;
    require(!points.empty(), "the result is optimal, but has no tree");
    pareto ? check_corners(points) : check_supports(points[0]);
  }

 private:
  [[nodiscard]] Pair cost_of(ArcId arc) const {
    return {mean_.number(index(arc)), variance_.number(index(arc))};
  }

  [[nodiscard]] Value probability_of(const Pair& cost) const {
    const Number slack = *budget_ - cost.mean;
    if (cost.variance == 0) return Number(slack >= 0 ? 1 : 0);
    if (slack == 0) return Number(0.5);
    const double root = std::sqrt((slack * slack / cost.variance / 2).to_double());
    return Value::approximately(std::erfc(-slack.sign() * root) / 2);
  }

  [[nodiscard]] static mpf_class budget_of(const Pair& cost, double deviations) {
    return {precisely(cost.mean) + sqrt(precisely(cost.variance)) * deviations, 256};
  }

  Pair check_tree(const Claim& holder) {
    const Claim rows = holder["tree"]["arc_rows"];
    require(rows.size() + 1 >= network_.node_count(), rows, " does not span the network");
    audit_.watch.tick(rows.size());
    JoinedNodes forest(network_);
    Pair total;
    for (const Claim& row : rows.items()) {
      const ArcId arc = arc_in_row(network_, row);
      require(forest.add(arc), row, " closes a cycle");
      total = {total.mean + cost_of(arc).mean, total.variance + cost_of(arc).variance};
    }
    require(total.variance >= 0 && total.variance.is_finite() && total.mean.is_finite(), rows,
            " has no normal cost");
    NamedValues values = {{"mean", total.mean}, {"variance", total.variance}};
    if (budget_) values.emplace_back("probability", probability_of(total));
    if (deviations_) {
      const Number budget = to_number(Rational(budget_of(total, *deviations_)));
      const bool is_mean = *deviations_ == 0 || total.variance == 0;
      values.emplace_back("budget",
                          is_mean ? total.mean : Value::approximately(budget.to_double()));
    }
    require_values(holder, values);
    audit_.checked("each tree spans the network and has the values given");
    return total;
  }

  /// Of the edges between two nodes, only the corners of their own frontier can be the lightest.
  void find_bundles() {
    const auto ends = [&](ArcId arc) {
      return std::minmax({network_.from(arc), network_.to(arc)});
    };
    std::vector<std::pair<std::pair<NodeId, NodeId>, ArcId>> arcs;
    for (const ArcId arc : IdRange<ArcId>(network_.arc_count())) arcs.emplace_back(ends(arc), arc);
    std::ranges::sort(arcs, [&](const auto& left, const auto& right) {
      audit_.watch.tick();
      if (left.first != right.first) return left.first < right.first;
      const Pair one = cost_of(left.second);
      const Pair other = cost_of(right.second);
      return std::tie(one.mean, one.variance) < std::tie(other.mean, other.variance);
    });
    for (std::size_t at = 0; at < arcs.size(); ++at) {
      if (at == 0 || arcs[at].first != arcs[at - 1].first) bundles_.push_back({arcs[at].second});
      std::vector<Pair>& corners = bundles_.back().corners;
      const Pair cost = cost_of(arcs[at].second);
      if (!corners.empty() && corners.back().variance <= cost.variance) continue;
      while (corners.size() > 1 &&
             (corners.back() - corners.end()[-2]).cross(cost - corners.back()) <= 0)
        corners.pop_back();
      corners.push_back(cost);
    }
  }

  Number least_total(const Pair& weights) {
    if (bundles_.empty()) find_bundles();
    std::vector<Number> weight;
    std::vector<std::pair<double, std::size_t>> order;  // rounding keeps the order, but for ties
    for (const auto& [arc, corners] : bundles_) {
      audit_.watch.tick();
      const auto falls = [&](const Pair& corner) {
        return weights.dot(*(&corner + 1)) < weights.dot(corner);
      };
      weight.push_back(
          weights.dot(*std::partition_point(corners.begin(), corners.end() - 1, falls)));
      order.emplace_back(weight.back().to_double(), order.size());
    }
    std::ranges::sort(order, [&](const auto& left, const auto& right) {
      if (left.first != right.first) return left.first < right.first;
      return weight[left.second] < weight[right.second];
    });
    JoinedNodes forest(network_);
    Number total;
    for (const auto& [rounded, bundle] : order) {
      if (forest.add(bundles_[bundle].arc)) total += weight[bundle];
    }
    return total;
  }

  void check_corners(const std::vector<Pair>& points) {
    Pair before{1, 0};
    require(least_total(before) == points.front().mean, "the front lacks the least mean");
    require(least_total({0, 1}) == points.back().variance, "the front lacks the least variance");
    for (std::size_t at = 1; at < points.size(); ++at) {
      const Pair across{points[at - 1].variance - points[at].variance,
                        points[at].mean - points[at - 1].mean};
      require(across.mean > 0 && across.variance > 0 && before.cross(across) > 0, "point ", at,
              " is no corner, or is out of order");
      require(least_total(across) == across.dot(points[at]), "a corner is missing after point ",
              at);
      before = across;
    }
    audit_.checked("the points are the corners of the frontier, and none is missing");
  }

  /// Under a confidence, the deviations are known only to about twelve digits.
  [[nodiscard]] bool is_better(const Pair& cost, const Pair& best) const {
    if (deviations_) {
      const auto wins_at = [&](double factor) {
        return budget_of(cost, *deviations_ * factor) < budget_of(best, *deviations_ * factor);
      };
      return wins_at(1 - 1e-12) && wins_at(1 + 1e-12);
    }
    const Number slack = *budget_ - cost.mean;
    const Number best_slack = *budget_ - best.mean;
    if (best.variance == 0 || slack < 0) return false;
    return cost.variance == 0 ||
           slack * slack * best.variance > best_slack * best_slack * cost.variance;
  }

  /// All trees lie beyond the supports, and the costs that are no better than `best` form a convex
  /// set that is open towards more mean and more variance. So the crossings decide.
  void check_supports(const Pair& best) {
    require(!budget_ || best.mean <= *budget_, "the mean of the tree is above the budget");
    std::optional<Pair> before;
    Number least_before;
    for (const Claim& support : audit_.result["proof"]["supports"].items()) {
      const Pair weights{support["mean_weight"].number(), support["variance_weight"].number()};
      const Number least = support["least"].number();
      require(weights.mean >= 0 && weights.variance >= 0 && weights.dot({1, 1}).is_finite() &&
                  (before ? before->cross(weights) > 0 : weights.variance == 0),
              support, " is out of order");
      require(least_total(weights) == least, support, " is not the least total by its weights");
      if (before) {
        const Number scale = before->cross(weights);
        const Pair crossing{(least_before * weights.variance - least * before->variance) / scale,
                            (least * before->mean - least_before * weights.mean) / scale};
        require(crossing.variance >= 0 && !is_better(crossing, best),
                "a better tree may lie before ", support);
      }
      before = weights;
      least_before = least;
    }
    require(before && before->mean == 0 && before->variance > 0,
            "the supports must end with the variance alone");
    audit_.checked("no tree is better");
  }

  void check_parts() {
    const Claim parts = audit_.result["proof"]["parts"];
    NodeVector<std::size_t> part_of(network_.node_count());  // from 1
    std::size_t listed = 0;
    for (std::size_t part = 0; part < parts.size(); ++part) {
      require(parts.at(part).size() > 0, parts.at(part), " is empty");
      for (const Claim& name : parts.at(part).items()) {
        require(std::exchange(part_of[node_named(network_, name)], part + 1) == 0, name,
                " is in two parts");
        ++listed;
      }
    }
    require(parts.size() > 1 && listed == part_of.size(), "the parts do not divide the network");
    for (const ArcId arc : IdRange<ArcId>(network_.arc_count())) {
      require(part_of[network_.from(arc)] == part_of[network_.to(arc)], "row ", index(arc) + 1,
              " joins two parts");
    }
    audit_.checked("no tree spans the network");
  }

  struct Bundle {
    ArcId arc;
    std::vector<Pair> corners{};
  };

  std::vector<Bundle> bundles_;
  const Audit& audit_;
  Network network_;
  Column mean_;
  Column variance_;
  std::optional<Number> budget_;
  std::optional<double> deviations_;
};

}  // namespace

void check_tree(const Audit& audit) { TreeChecker(audit).check(); }

}  // namespace fairfront::checker
