#include "fairfront/centers.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "core/text.hpp"
#include "location/centers/radius_search.hpp"
#include "location/centers/supporting_weights.hpp"
#include "search/batch.hpp"

namespace fairfront {

namespace location {

namespace {

/// Takes out of the boxes all that `found` is as good as. Each box that holds it splits in one for
/// each criterion, where that one must be smaller.
void exclude(std::vector<Radii>& boxes, const Radii& found) {
  std::vector<Radii> pieces;
  std::erase_if(boxes, [&](const Radii& box) {
    if (!is_within(found, box)) return false;
    for (std::size_t at = 0; at < box.size(); ++at) {
      if (found[at] > 0) pieces.emplace_back(box)[at] = found[at] - 1;
    }
    return true;
  });
  // In descending order, a piece comes after any that holds it.
  std::ranges::sort(pieces, std::greater<>());
  for (const Radii& piece : pieces) {
    const auto holds_it = [&](const Radii& box) { return is_within(piece, box); };
    if (std::ranges::none_of(boxes, holds_it)) boxes.push_back(piece);
  }
}

void check_weights(const CentersOptions& options, const std::vector<std::string>& criteria) {
  if (options.weights.empty()) return;
  if (options.pareto) throw Error("--weights selects one point and --pareto all; give one of them");
  if (options.weights.size() != criteria.size()) {
    throw Error(fmt::format("--weights has {}; give one for each of {}",
                            count_of(options.weights.size(), "weight"), list_names(criteria)));
  }
  const auto [least, greatest] = std::ranges::minmax(options.weights);
  if (least < 0 || greatest == 0 || !greatest.is_finite()) {
    throw Error("--weights must be finite, none may be negative, and one must be above 0");
  }
  if (std::ranges::count(criteria, "score") > 0) {
    throw Error("the weighted sum is named 'score'; rename the criterion of that name");
  }
}

class Solver {
 public:
  Solver(Instance instance, const CentersOptions& options, const RunOptions& run, Watch& watch)
      : instance_(std::move(instance)),
        options_(options),
        run_(run),
        watch_(watch),
        search_(instance_, thread_count(run.threads), watch),
        everything_(instance_.maps.size(), any_cost) {
    check_weights(options, instance_.criteria);
  }

  void solve(CentersResult& result) {
    result.p = instance_.p;
    result.criteria = instance_.criteria;
    result.clients = instance_.clients;
    const auto stop = run_until_stopped([&] {
      watch_.check();
      instance_.choices.empty() ? search(result) : compare_choices(result);
      std::ranges::sort(plans_, {}, &Plan::radii);
      if (options_.pareto) find_weights(result);
    });
    if (result.status == Status::infeasible) {
      result.reason = why_infeasible(result);
      if (run_.values_only) result.witnesses.clear();
      return;
    }
    if (stop) {
      note_stop(result, stop);
      result.weights.clear();
      for (const Plan& plan : search_.plans()) keep_if_undominated(plans_, plan);
      std::ranges::sort(plans_, {}, &Plan::radii);
      if (!plans_.empty()) result.bound = values_of(least_within(everything_));
    }
    if (options_.pareto) {
      for (const Plan& plan : plans_) result.front.push_back({values_of(plan.radii), siting(plan)});
    } else if (!plans_.empty()) {
      const Plan& best = *std::ranges::min_element(
          plans_, {}, [&](const Plan& plan) { return score(plan.radii); });
      result.values = values_of(best.radii);
      result.solution = siting(best);
    }
  }

 private:
  void search(CentersResult& result) {
    Indices order(everything_.size());
    std::iota(order.begin(), order.end(), 0);
    const bool weighted = !options_.weights.empty();
    if (weighted || options_.pareto) {
      // The best of each criterion alone bounds all that follows.
      for (const Index criterion : order) search_.best_within(everything_, {criterion});
    }
    std::optional<Rational> best_score;
    for (std::vector<Radii> boxes = {everything_}; !boxes.empty();) {
      watch_.set_progress("searching", plans_.size());
      watch_.tick(boxes.size());
      const Radii box = boxes.front();
      const bool is_hopeless = best_score && is_beaten(box, *best_score);
      const std::optional<Plan> plan = is_hopeless ? std::nullopt : search_.best_within(box, order);
      if (!plan) {
        boxes.erase(boxes.begin());
        continue;
      }
      plans_.push_back(*plan);
      if (!weighted && !options_.pareto) return;
      if (weighted)
        best_score = std::min(score(plan->radii), best_score.value_or(score(plan->radii)));
      exclude(boxes, plan->radii);
    }
    if (!plans_.empty()) return;
    result.status = Status::infeasible;
    search_.explain(result);
  }

  void compare_choices(CentersResult& result) {
    for (std::size_t at = 0; at < instance_.choices.size(); ++at) {
      Plan plan{instance_.choices[at], {}, at};
      std::optional<Demand> unmet;
      for (std::size_t by = 0; by < everything_.size() && !unmet; ++by) {
        const std::vector<Nearest> nearest = instance_.maps[by]->nearest(plan.sites, watch_);
        const auto worst = std::ranges::max_element(nearest, {}, &Nearest::cost);
        plan.radii.push_back(worst->cost);
        if (worst->cost == unreachable)
          unmet = {by, static_cast<std::size_t>(worst - nearest.begin())};
      }
      unmet ? unmet_.push_back(*unmet) : keep_if_undominated(plans_, std::move(plan));
    }
    if (!plans_.empty()) return;
    result.status = Status::infeasible;
    result.witnesses = unmet_;
  }

  [[nodiscard]] Radii least_within(const Radii& box) const {
    Radii least;
    for (std::size_t at = 0; at < box.size(); ++at) least.push_back(search_.lower_bound(box, at));
    return least;
  }

  [[nodiscard]] bool is_beaten(const Radii& box, const Rational& best_score) const {
    const Radii least = least_within(box);
    return !is_within(least, box) || score(least) > best_score;
  }

  /// 0 without weights.
  [[nodiscard]] Rational score(const Radii& radii) const {
    Rational sum;
    for (std::size_t at = 0; at < options_.weights.size(); ++at) {
      sum += to_rational(options_.weights[at]) * instance_.maps[at]->amount(radii[at]);
    }
    return sum;
  }

  static Value value_of(const Rational& amount, bool is_exact) {
    return is_exact ? to_number(amount) : rounded(amount);
  }

  [[nodiscard]] Values values_of(const Radii& radii) const {
    Values values;
    bool is_exact = true;
    for (std::size_t at = 0; at < options_.weights.size(); ++at) {
      is_exact &= options_.weights[at] == 0 || instance_.maps[at]->value(radii[at]).is_exact();
    }
    for (std::size_t at = 0; at < radii.size(); ++at) {
      values.add(instance_.criteria[at], instance_.maps[at]->value(radii[at]));
    }
    if (!options_.weights.empty()) values.add("score", value_of(score(radii), is_exact));
    return values;
  }

  void find_weights(CentersResult& result) {
    std::vector<Amounts> points;
    bool is_exact = true;
    for (const Plan& plan : plans_) {
      Amounts& point = points.emplace_back();
      for (std::size_t at = 0; at < plan.radii.size(); ++at) {
        point.push_back(instance_.maps[at]->amount(plan.radii[at]));
        is_exact &= instance_.maps[at]->value(plan.radii[at]).is_exact();
      }
    }
    for (std::size_t at = 0; at < points.size(); ++at) {
      std::vector<Value>& weights = result.weights.emplace_back();
      for (const Rational& weight : supporting_weights(points, at, watch_)) {
        weights.push_back(value_of(weight, is_exact));
      }
    }
  }

  Siting siting(const Plan& plan) {
    Siting siting;
    for (const Index site : plan.sites) siting.sites.emplace_back(instance_.sites[site]);
    if (!options_.choices.empty()) siting.choice = options_.choices[plan.choice].name;
    if (run_.values_only) return siting;
    Watch unlimited({.memory_limit = SIZE_MAX});  // what was found is reported even after a stop
    for (std::size_t by = 0; by < plan.radii.size(); ++by) {
      Service& service = siting.services.emplace_back();
      for (const auto& [cost, site] : instance_.maps[by]->nearest(plan.sites, unlimited)) {
        if (cost == plan.radii[by]) service.critical.push_back(service.sites.size());
        service.sites.push_back(site);
        service.costs.push_back(instance_.maps[by]->value(cost));
      }
    }
    return siting;
  }

  [[nodiscard]] std::string why_infeasible(const CentersResult& result) const {
    constexpr std::size_t most_named = 8;
    std::string named;
    for (std::size_t at = 0; at < std::min(result.witnesses.size(), most_named); ++at) {
      const auto [criterion, client] = result.witnesses[at];
      if (at > 0) named += at + 1 == result.witnesses.size() ? " and " : ", ";
      if (!options_.choices.empty()) named += quote(options_.choices[at].name) + " misses ";
      named += quote(instance_.clients[client]);
      if (everything_.size() > 1) named += " by " + instance_.criteria[criterion];
    }
    if (result.witnesses.size() > most_named) {
      named += fmt::format(" and {} more", result.witnesses.size() - most_named);
    }
    if (!options_.choices.empty()) return "no choice serves every client: " + named;
    if (result.witnesses.size() == 1) return "no site can serve client " + named;
    if (!result.witnesses_are_disjoint) {
      return fmt::format("{} cannot serve all of the clients {}", count_of(result.p, "site"),
                         named);
    }
    return fmt::format("no site serves two of the clients {}, so they need {} sites, and p is {}",
                       named, result.witnesses.size(), result.p);
  }

  Instance instance_;
  const CentersOptions& options_;
  const RunOptions& run_;
  Watch& watch_;
  RadiusSearch search_;
  Radii everything_;
  std::vector<Plan> plans_;
  std::vector<Demand> unmet_;  // one for each choice that fails
};

}  // namespace

CentersResult solve_centers(const std::vector<Costs>& costs, const CentersOptions& options,
                            const RunOptions& run, Watch& watch) {
  CentersResult result;
  const auto stop = run_until_stopped(
      [&] { Solver(make_instance(costs, options, watch), options, run, watch).solve(result); });
  conclude(result, stop, watch);
  return result;
}

}  // namespace location

CentersResult centers(const std::vector<Costs>& costs, const CentersOptions& options,
                      const RunOptions& run) {
  Watch watch(run);
  return location::solve_centers(costs, options, run, watch);
}

CentersResult centers(const Costs& costs, const CentersOptions& options, const RunOptions& run) {
  return centers(std::vector{costs}, options, run);
}

}  // namespace fairfront
