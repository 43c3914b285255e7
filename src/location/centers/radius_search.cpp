#include "location/centers/radius_search.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace fairfront::location {

using cover::Effort;
using cover::Verdict;

bool is_within(const Radii& inner, const Radii& outer) {
  return std::ranges::equal(inner, outer, std::less_equal<>());
}

void keep_if_undominated(std::vector<Plan>& plans, Plan plan) {
  const auto is_as_good = [&](const Plan& known) { return is_within(known.radii, plan.radii); };
  if (std::ranges::any_of(plans, is_as_good)) return;
  std::erase_if(plans, [&](const Plan& known) { return is_within(plan.radii, known.radii); });
  plans.push_back(std::move(plan));
}

RadiusSearch::RadiusSearch(Instance& instance, std::size_t threads, Watch& watch)
    : instance_(instance), threads_(threads), watch_(watch) {}

const Plan* RadiusSearch::best_known(const Radii& box, std::size_t criterion) const {
  const Plan* best = nullptr;
  for (const Plan& plan : plans_) {
    if (!is_within(plan.radii, box)) continue;
    if (best == nullptr || plan.radii[criterion] < best->radii[criterion]) best = &plan;
  }
  return best;
}

Key RadiusSearch::lower_bound(const Radii& box, std::size_t criterion) const {
  Radii probe = box;
  probe[criterion] = 0;
  for (const Radii& failed : failed_) {
    if (is_within(probe, failed)) probe[criterion] = failed[criterion] + 1;
  }
  return probe[criterion];
}

/// Spare places go to the sites of the latest plan, which served the other clients well.
Indices RadiusSearch::filled_up(Indices sites) const {
  std::vector<bool> is_open(instance_.sites.size());
  for (const Index site : sites) is_open[site] = true;
  const auto open = [&](std::size_t site) {
    if (sites.size() == instance_.p || is_open[site]) return;
    is_open[site] = true;
    sites.push_back(static_cast<Index>(site));
  };
  for (const Index site : latest_) open(site);
  for (std::size_t at = 0; at < instance_.p; ++at) open(at * is_open.size() / instance_.p);
  std::ranges::sort(sites);
  return sites;
}

/// Of the clients beyond the radius: the farthest of each open site, and a spread of up to p that
/// none serves.
void RadiusSearch::add_worst_clients(std::size_t criterion, const std::vector<Nearest>& nearest,
                                     Key radius) {
  Indices worst(instance_.p, no_index);
  Indices unserved;
  for (Index client = 0; client < nearest.size(); ++client) {
    const auto [cost, site] = nearest[client];
    if (cost <= radius) continue;
    if (site == no_index) {
      unserved.push_back(client);
    } else if (worst[site] == no_index || nearest[worst[site]].cost < cost) {
      worst[site] = client;
    }
  }
  const std::size_t count = std::min(unserved.size(), instance_.p);
  for (std::size_t at = 0; at < count; ++at)
    worst.push_back(unserved[at * unserved.size() / count]);
  for (const Index client : worst) {
    if (client != no_index) demands_.push_back({criterion, client});
  }
}

RadiusSearch::Attempt RadiusSearch::attempt(const Radii& radii, std::size_t criterion,
                                            Effort effort) {
  Lists rows;
  Radii next(radii.size(), unreachable);
  for (;;) {
    while (rows.size() < demands_.size()) {
      const auto [by, client] = demands_[rows.size()];
      next[by] = std::min(next[by], instance_.maps[by]->sites_within(static_cast<Index>(client),
                                                                     radii[by], rows, watch_));
      rows.close();
    }
    cover::Answer answer = cover::find_cover(
        {rows, instance_.sites.size(), instance_.p, latest_, effort, threads_}, watch_);
    if (answer.verdict == Verdict::impossible) {
      Radii& failed = failed_.emplace_back(next);
      for (Key& radius : failed) --radius;
    }
    if (answer.verdict != Verdict::covered) return {answer.verdict, next};

    Plan plan{filled_up(std::move(answer.columns)), {}};
    latest_ = plan.sites;
    for (std::size_t by = 0; by < radii.size(); ++by) {
      const std::vector<Nearest> nearest = instance_.maps[by]->nearest(plan.sites, watch_);
      plan.radii.push_back(std::ranges::max(nearest, {}, &Nearest::cost).cost);
      add_worst_clients(by, nearest, radii[by]);
    }
    if (std::ranges::count(plan.radii, unreachable) == 0) keep_if_undominated(plans_, plan);
    if (best_known(radii, criterion) != nullptr) return {Verdict::covered, {}};
  }
}

/// Proves what comes cheaply below a radius that is hard, so that a stop has a bound to report.
void RadiusSearch::raise_bound(Radii radii, std::size_t criterion) {
  Key hard = radii[criterion];
  for (Key low = 0; (low = lower_bound(radii, criterion)) + hard / 100 < hard;) {
    radii[criterion] = low + (hard - low) / 2;
    if (attempt(radii, criterion, Effort::brief).verdict != Verdict::impossible) {
      hard = radii[criterion];
    }
  }
}

/// Bisects with brief attempts, and counts an undecided one as a failure. Only the radius just
/// below the best plan then needs the full effort, and its failure proves all the others.
void RadiusSearch::minimise(Radii& box, std::size_t criterion) {
  Key doubted = 0;
  bool is_bounded = false;
  // Under limits from earlier searches, the best plan is mostly a step or two from the optimum.
  int descents = std::ranges::min(box) < any_cost ? 8 : 0;
  for (;;) {
    const Key high = best_known(box, criterion)->radii[criterion];
    const Key low = lower_bound(box, criterion);
    box[criterion] = high;
    if (low >= high) return;
    doubted = std::max(doubted, low);
    const bool is_last = doubted >= high - 1 || descents-- > 0;
    Radii radii = box;
    radii[criterion] = is_last ? high - 1 : doubted + (high - doubted) / 2;
    const Attempt tried = attempt(radii, criterion, is_last ? Effort::full : Effort::brief);
    if (tried.verdict != Verdict::undecided) continue;
    doubted = tried.next[criterion];
    if (!std::exchange(is_bounded, true)) raise_bound(radii, criterion);
  }
}

std::optional<Plan> RadiusSearch::best_within(Radii box, const Indices& order) {
  const Index first = order.front();
  if (best_known(box, first) == nullptr &&
      (lower_bound(box, first) > box[first] ||
       attempt(box, first, Effort::full).verdict != Verdict::covered)) {
    return std::nullopt;
  }
  for (const Index criterion : order) minimise(box, criterion);
  return *best_known(box, first);
}

void RadiusSearch::explain(CentersResult& result) {
  result.witnesses = demands_;
  Lists rows;
  for (const auto [criterion, client] : demands_) {
    instance_.maps[criterion]->sites_within(static_cast<Index>(client), any_cost, rows, watch_);
    rows.close();
  }
  Indices kept = cover::disjoint_rows(rows, instance_.sites.size());
  const bool one_is_alone = rows[kept.front()].empty();
  const bool are_disjoint = one_is_alone || kept.size() > instance_.p;
  if (are_disjoint) {
    kept.resize(one_is_alone ? 1 : instance_.p + 1);
    std::ranges::sort(kept);
  } else {
    kept.resize(rows.size());
    std::iota(kept.begin(), kept.end(), 0);
    for (std::size_t at = kept.size(); at-- > 0;) {
      Lists others;
      for (const Index row : kept) {
        if (row != kept[at]) others.add(rows[row]);
      }
      const cover::Question question{
          others, instance_.sites.size(), instance_.p, {}, Effort::brief};
      if (cover::find_cover(question, watch_).verdict != Verdict::impossible) continue;
      kept.erase(kept.begin() + static_cast<std::ptrdiff_t>(at));
    }
  }
  result.witnesses.clear();
  for (const Index row : kept) result.witnesses.push_back(demands_[row]);
  result.witnesses_are_disjoint = are_disjoint;
}

}  // namespace fairfront::location
