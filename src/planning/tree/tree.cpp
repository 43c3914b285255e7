#include "fairfront/tree.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/components.hpp"
#include "core/network_data.hpp"
#include "core/text.hpp"
#include "planning/tree/minor.hpp"
#include "planning/tree/risk.hpp"
#include "search/doubts.hpp"

namespace fairfront {

namespace {

using namespace planning;

/// No tree has a lower weighted total than these `totals`, which one tree has.
struct Support {
  Moments weights;
  Moments totals;
};

struct Corner {
  Moments totals;
  std::vector<ArcId> arcs;
};

/// Searches the frontier by chords. Between two known corners, any other lies in the triangle of
/// their chord and their supports, and the least tree across the chord is one if there is any.
class ChordSearch {
 public:
  ChordSearch(const Column& mean, const Column& variance, const std::optional<Risk>& risk,
              bool with_arcs, Watch& watch)
      : mean_unit_(mean.data().denominator),
        variance_unit_(variance.data().denominator),
        risk_(risk),
        with_arcs_(with_arcs),
        watch_(watch) {}

  /// `cheapest` is the least tree by mean.
  void run(const std::shared_ptr<const Minor>& whole, const Minor::Choice& cheapest) {
    const Support left = keep(*whole, {1, 0}, cheapest, true);
    const Minor::Choice safest = whole->least_tree({0, 1}, watch_);
    const bool differs = safest.totals.variance != cheapest.totals.variance;
    const Support right = keep(*whole, {0, 1}, safest, differs);
    if (differs) open(left, right, whole, 0);
    while (!open_.empty() && (!risk_ || beats_best(open_.front().apex))) {
      watch_.set_progress("searching the frontier", corners_.size());
      if (risk_) show_standing();
      Gap gap = open_.front();
      if (gap.depth % levels_between_reductions == 0 && gap.depth > 0) {
        gap.minor =
            Minor::reduce(gap.minor, gap.left.weights, gap.right.weights, gap.left.totals, watch_);
      }
      const Moments across{gap.left.totals.variance - gap.right.totals.variance,
                           gap.right.totals.mean - gap.left.totals.mean};
      const Minor::Choice choice = gap.minor->least_tree(across, watch_);
      std::ranges::pop_heap(open_, comes_later());
      open_.pop_back();
      const bool is_new = dot(across, choice.totals) < dot(across, gap.left.totals);
      const Support middle = keep(*gap.minor, across, choice, is_new);
      if (!is_new) continue;
      open(gap.left, middle, gap.minor, gap.depth + 1);
      open(middle, gap.right, gap.minor, gap.depth + 1);
    }
  }

  [[nodiscard]] Normal normal(const Moments& totals) const {
    return {Rational(totals.mean) / mean_unit_, Rational(totals.variance) / variance_unit_};
  }

  /// Hands over what has been found, all or not.
  void report(bool is_stopped, TreeResult& result) {
    std::ranges::sort(corners_, [](const Corner& left, const Corner& right) {
      return left.totals.mean < right.totals.mean;
    });
    const auto names = std::make_shared<const std::vector<std::string>>(
        std::vector<std::string>{"mean", "variance"});
    for (Corner& corner : corners_) {
      const Normal cost = normal(corner.totals);
      Point<Tree> point{{names, {to_number(cost.mean), to_number(cost.variance)}}};
      std::ranges::sort(corner.arcs);
      if (with_arcs_) point.solution = Tree{std::move(corner.arcs)};
      if (!risk_) {
        result.front.push_back(std::move(point));
        continue;
      }
      result.values = std::move(point.values);
      result.solution = std::move(point.solution);
      risk_->add_value(cost, result.values);
      if (is_stopped)
        risk_->add_value(open_.empty() ? Normal{cost.mean} : open_[0].apex, result.bound);
    }
    if (is_stopped) return;
    std::ranges::sort(supports_, [](const Support& left, const Support& right) {
      return left.weights.variance * right.weights.mean <
             right.weights.variance * left.weights.mean;
    });
    for (const auto& [weights, totals] : supports_) {
      result.supports.push_back({to_number(BigInt(weights.mean * mean_unit_), 1),
                                 to_number(BigInt(weights.variance * variance_unit_), 1),
                                 to_number(dot(weights, totals), 1)});
    }
  }

 private:
  static constexpr int levels_between_reductions = 3;

  struct Gap {
    Support left;
    Support right;
    std::shared_ptr<const Minor> minor;
    int depth;
    Normal apex;  // where the two supports cross
  };

  /// The most promising gap is next; for a whole front the deepest, so that few minors are held.
  [[nodiscard]] std::function<bool(const Gap&, const Gap&)> comes_later() const {
    return [this](const Gap& one, const Gap& other) {
      return risk_ ? risk_->is_better(other.apex, one.apex) : one.depth < other.depth;
    };
  }

  [[nodiscard]] bool beats_best(const Normal& cost) const {
    return corners_.empty() || risk_->is_better(cost, normal(corners_.front().totals));
  }

  Support keep(const Minor& minor, const Moments& weights, const Minor::Choice& choice,
               bool is_new) {
    if (is_new && (!risk_ || beats_best(normal(choice.totals)))) {
      Corner corner{choice.totals, with_arcs_ ? minor.complete(choice) : std::vector<ArcId>{}};
      if (risk_) corners_.clear();
      corners_.push_back(std::move(corner));
    }
    Support support{weights, choice.totals};
    if (risk_ && with_arcs_) supports_.push_back(support);
    return support;
  }

  void show_standing() {
    Values best;
    Values bound;
    risk_->add_value(normal(corners_.front().totals), best);
    risk_->add_value(open_.front().apex, bound);
    watch_.set_standing(best[0].to_double(), bound[0].to_double());
  }

  void open(const Support& left, const Support& right, std::shared_ptr<const Minor> minor,
            int depth) {
    const Moments& one = left.weights;
    const Moments& other = right.weights;
    const BigInt at_one = dot(one, left.totals);
    const BigInt at_other = dot(other, right.totals);
    // The two lie on one support, so nothing lies between them.
    if (dot(one, right.totals) == at_one || dot(other, left.totals) == at_other) return;
    const BigInt cross = one.mean * other.variance - one.variance * other.mean;
    Normal apex = normal({at_one * other.variance - at_other * one.variance,
                          at_other * one.mean - at_one * other.mean});
    apex.mean /= cross;
    apex.variance /= cross;
    open_.push_back({left, right, std::move(minor), depth, std::move(apex)});
    std::ranges::push_heap(open_, comes_later());
  }

  BigInt mean_unit_;
  BigInt variance_unit_;
  const std::optional<Risk>& risk_;
  bool with_arcs_;
  Watch& watch_;
  std::vector<Gap> open_;
  std::vector<Corner> corners_;  // with a risk, only the best
  std::vector<Support> supports_;
};

void name_parts(const Network& network, Watch& watch, TreeResult& result) {
  const Components parts = weak_components(network.data().out, network.data().in, watch);
  result.parts.resize(parts.sizes.size());
  for (const NodeId node : parts.of_node.ids()) result.parts[parts.of_node[node]].push_back(node);
  std::ranges::sort(result.parts, {}, [](const std::vector<NodeId>& part) { return part.front(); });
  result.status = Status::infeasible;
  result.reason =
      fmt::format("no tree spans the network, which falls into {} parts", parts.sizes.size());
  constexpr std::size_t most_named = 5;
  for (std::size_t at = 0; at < std::min(result.parts.size(), most_named); ++at) {
    std::vector<std::string> names;
    for (const NodeId node : result.parts[at]) names.emplace_back(network.name(node));
    result.reason += (at == 0 ? ": " : "; ") + list_names(names, "and", most_named);
  }
  if (result.parts.size() > most_named) result.reason += "; and others";
}

}  // namespace

TreeResult tree(const Network& network, const TreeOptions& options, const RunOptions& run) {
  Watch watch(run);
  if ((options.budget ? 1 : 0) + (options.confidence ? 1 : 0) + (options.pareto ? 1 : 0) != 1) {
    throw Error("give exactly one of --budget, --confidence and --pareto");
  }
  const Column& mean = network.arcs().column(options.mean);
  const Column& variance = network.arcs().column(options.variance);
  require_finite(mean, "a mean must be finite");
  require_finite(variance, "a variance must be finite");
  require_within(variance, 0, Number::infinity(), "a variance cannot be negative");
  std::optional<Risk> risk;
  if (!options.pareto) risk.emplace(options);
  doubt_tree(network, {options.mean, options.variance}, watch);

  TreeResult result;
  ChordSearch search(mean, variance, risk, !run.values_only, watch);
  const auto stop = run_until_stopped([&] {
    watch.check();
    const auto whole = std::make_shared<const Minor>(network, mean, variance);
    const Minor::Choice cheapest = whole->least_tree({1, 0}, watch);
    if (cheapest.arcs.size() + 1 < network.node_count()) {
      name_parts(network, watch, result);
      return;
    }
    const Number least_mean = to_number(search.normal(cheapest.totals).mean);
    if (options.budget && *options.budget < least_mean) {
      throw Error(fmt::format(
          "the budget {} is below the least mean of a tree, {}, so every tree is more likely to "
          "pass it than not; give at least that mean",
          options.budget->to_string(), least_mean.to_string()));
    }
    search.run(whole, cheapest);
  });
  search.report(stop.has_value(), result);
  conclude(result, stop, watch, result.parts);
  return result;
}

}  // namespace fairfront
