#include "location/centers/radius_search.hpp"

#include <algorithm>
#include <numeric>
#include <set>
#include <utility>

namespace fairfront::location {

using cover::Effort;
using cover::Verdict;

bool is_within(const Radii& inner, const Radii& outer) {
  return std::equal(inner.begin(), inner.end(), outer.begin(), std::less_equal<>());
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
Indices RadiusSearch::filled_up(Indices sites, const Rules& rules) const {
  sites.insert(sites.end(), rules.forced.begin(), rules.forced.end());
  std::vector<bool> is_taken(instance_.sites.size());
  for (const Index site : sites) is_taken[site] = true;
  for (const Index site : rules.barred) is_taken[site] = true;
  const auto open = [&](std::size_t site) {
    if (sites.size() == instance_.p || is_taken[site]) return;
    is_taken[site] = true;
    sites.push_back(static_cast<Index>(site));
  };
  for (const Index site : latest_) open(site);
  for (std::size_t at = 0; at < instance_.p; ++at) open(at * is_taken.size() / instance_.p);
  for (std::size_t site = 0; sites.size() < instance_.p; ++site) open(site);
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

/// With the farthest clients that are none yet.
void RadiusSearch::double_demands(std::size_t criterion, const std::vector<Nearest>& nearest) {
  Flags is_demand(nearest.size());
  for (const auto [by, client] : demands_) is_demand[client] |= by == criterion ? 1 : 0;
  Indices others;
  for (Index client = 0; client < nearest.size(); ++client) {
    if (is_demand[client] == 0) others.push_back(client);
  }
  std::ranges::stable_sort(others, std::greater(),
                           [&](Index client) { return nearest[client].cost; });
  others.resize(std::min(others.size(), nearest.size() - others.size()));
  for (const Index client : others) demands_.push_back({criterion, client});
}

void RadiusSearch::extend(Rows& rows, const Radii& radii, const Rules& rules) {
  enum class Rule : std::uint8_t { free, forced, barred };
  std::vector<Rule> rule_of(rules.forced.empty() && rules.barred.empty() ? 0
                                                                         : instance_.sites.size());
  for (const Index site : rules.forced) rule_of[site] = Rule::forced;
  for (const Index site : rules.barred) rule_of[site] = Rule::barred;
  rows.next.resize(radii.size(), unreachable);
  for (; rows.demands_seen < demands_.size(); ++rows.demands_seen) {
    const auto [by, client] = demands_[rows.demands_seen];
    Lists all;
    const Key next = instance_.maps[by]->sites_within(static_cast<Index>(client), radii[by],
                                                      rule_of.empty() ? rows.sites : all, watch_);
    all.close();
    if (std::ranges::any_of(all[0], [&](Index site) { return rule_of[site] == Rule::forced; }))
      continue;
    for (const Index site : all[0]) {
      if (rule_of[site] == Rule::free) rows.sites.push(site);
    }
    rows.sites.close();
    rows.demands.push_back({by, client});
    rows.next[by] = std::min(rows.next[by], next);
  }
}

RadiusSearch::Attempt RadiusSearch::attempt(const Radii& radii, const Pace& pace,
                                            const Rules& rules) {
  if (instance_.p + rules.barred.size() > instance_.sites.size()) return {Verdict::impossible, {}};
  Rows rows;
  for (int round = 1;; ++round) {
    extend(rows, radii, rules);
    // All clients may matter where each has most of the sites, as on a ring, or hardly any.
    constexpr int patient_rounds = 24;
    const std::size_t mean = rows.sites.item_count() / std::max<std::size_t>(1, rows.sites.size());
    const bool creeps = round > patient_rounds && (mean < 4 || 3 * mean > instance_.sites.size());
    Indices hint = latest_;
    std::erase_if(hint, [&](Index site) { return std::ranges::count(rules.forced, site) > 0; });
    cover::Answer answer =
        cover::find_cover({rows.sites, instance_.sites.size(), instance_.p - rules.forced.size(),
                           hint, pace.effort, threads_, pace.patience, pace.on_work},
                          watch_);
    rests_on_milp_ |= answer.rests_on_milp;
    if (answer.verdict != Verdict::covered) return {answer.verdict, rows.next};

    Plan plan{filled_up(std::move(answer.columns), rules), {}};
    latest_ = plan.sites;
    for (std::size_t by = 0; by < radii.size(); ++by) {
      const std::vector<Nearest> nearest = instance_.maps[by]->nearest(plan.sites, watch_);
      plan.radii.push_back(std::ranges::max(nearest, {}, &Nearest::cost).cost);
      add_worst_clients(by, nearest, radii[by]);
      if (creeps && plan.radii[by] > radii[by]) double_demands(by, nearest);
    }
    if (is_within(plan.radii, instance_.limits)) keep_if_undominated(plans_, plan);
    if (is_within(plan.radii, radii)) return {Verdict::covered, {}};
  }
}

RadiusSearch::Attempt RadiusSearch::attempt(const Radii& radii, const Pace& pace) {
  Attempt tried = attempt(radii, pace, {instance_.open});
  if (tried.verdict == Verdict::impossible) {
    for (Key& radius : failed_.emplace_back(tried.next)) --radius;
  }
  return tried;
}

/// Doubles p and then bisects it. As with a radius, only the number just below the best needs the
/// full effort.
bool RadiusSearch::open_fewest() {
  std::size_t doubted = fewest_;
  // What is known of plans and failures holds for one p, so the plans are those of the least so
  // far.
  const auto try_with = [&](std::size_t p, Effort effort) {
    watch_.set_progress("finding the fewest sites", p);
    std::vector<Plan> known = std::exchange(plans_, {});
    const std::size_t known_p = std::exchange(instance_.p, p);
    Verdict verdict{};
    const auto stop = run_until_stopped(
        [&] { verdict = attempt(instance_.limits, {effort}, {instance_.open}).verdict; });
    if (plans_.empty()) {
      plans_ = std::move(known);
      instance_.p = known_p;
      doubted = std::max(doubted, p + 1);
    }
    if (stop) throw Stopped(*stop);
    if (verdict == Verdict::impossible) fewest_ = p + 1;
  };
  const std::size_t all = instance_.sites.size();
  for (std::size_t p = fewest_; plans_.empty() && fewest_ <= all; p = std::min(2 * p, all)) {
    try_with(p, p == all ? Effort::full : Effort::brief);
  }
  if (plans_.empty()) instance_.p = all;
  while (fewest_ < instance_.p) {
    const bool is_last = doubted + 1 >= instance_.p;
    try_with(is_last ? instance_.p - 1 : (doubted + instance_.p) / 2,
             is_last ? Effort::full : Effort::brief);
  }
  return !plans_.empty();
}

/// Lawler's partition: any other set keeps the first few free sites of one that was found, and
/// lacks the next. Those that keep most are the quickest to decide, and come first.
void RadiusSearch::list_ties(const Radii& box, std::size_t most, Plan& plan) {
  std::vector<Rules> pending;  // `forced` is a whole set, and then ever less of it
  std::vector<std::size_t> fixed;
  const auto note = [&](Rules rules, const Indices& sites) {
    plan.ties.push_back(sites);
    fixed.push_back(rules.forced.size());
    const std::set<Index> forced(rules.forced.begin(), rules.forced.end());
    std::ranges::copy_if(sites, std::back_inserter(rules.forced),
                         [&](Index site) { return !forced.contains(site); });
    pending.push_back(std::move(rules));
  };
  for (note({instance_.open}, plan.sites); !pending.empty();) {
    watch_.set_progress("listing the sets", plan.ties.size());
    if (pending.back().forced.size() == fixed.back()) {
      pending.pop_back();
      fixed.pop_back();
      continue;
    }
    const Index left_out = pending.back().forced.back();
    pending.back().forced.pop_back();
    Rules rules = pending.back();
    rules.barred.push_back(left_out);
    if (attempt(box, {Effort::full}, rules).verdict != Verdict::covered) continue;
    if (plan.ties.size() == most) return;
    note(std::move(rules), latest_);
  }
  plan.has_all_ties = true;
}

/// Proves what comes cheaply below a radius that is hard, so that a stop has a bound to report.
void RadiusSearch::raise_bound(Radii radii, std::size_t criterion) {
  Key hard = radii[criterion];
  for (Key low = 0; (low = lower_bound(radii, criterion)) + hard / 100 < hard;) {
    radii[criterion] = low + (hard - low) / 2;
    if (attempt(radii, {Effort::brief}).verdict != Verdict::impossible) {
      hard = radii[criterion];
    }
  }
}

/// Spends a small share of a long proof's `work` on radii just above the bound, with ever smaller
/// steps and more patience as they get harder. So the gap of a run that is stopped keeps closing.
void RadiusSearch::climb(Radii radii, std::size_t criterion, std::int64_t work, Climb& state) {
  constexpr std::int64_t share = 10;
  constexpr int most_parts = 128;
  state.credit += work;
  if (state.credit < 0) return;
  const Key low = lower_bound(radii, criterion);
  if (low >= radii[criterion]) return;
  radii[criterion] = low + (radii[criterion] - low) / state.parts;
  const auto pay = [&](std::int64_t own) { state.credit -= share * own; };
  if (attempt(radii, {Effort::brief, state.patience, pay}).verdict != Verdict::undecided) return;
  state.patience *= 2;
  state.parts = std::min(2 * state.parts, most_parts);
}

/// Bisects with brief attempts, and counts an undecided one as a failure. Only the radius just
/// below the best plan then needs the full effort, and its failure proves all the others.
void RadiusSearch::minimise(Radii& box, std::size_t criterion) {
  Key doubted = 0;
  bool is_bounded = false;
  Climb climbing;
  // Under limits from earlier searches, the best plan is mostly a step or two from the optimum.
  int descents = std::ranges::min(box) < any_cost ? 8 : 0;
  for (;;) {
    const Key high = best_known(box, criterion)->radii[criterion];
    const Key low = lower_bound(box, criterion);
    box[criterion] = high;
    if (low >= high) return;
    if (box.size() == 1) {
      const CostMap& map = *instance_.maps[criterion];
      watch_.set_standing(map.value(high).to_double(), map.value(low).to_double());
    }
    doubted = std::max(doubted, low);
    // Just below a hard radius, a further brief attempt would only be undecided too.
    const bool is_last = doubted + 2 + (is_bounded ? high / 500 : 0) >= high || descents-- > 0;
    Radii radii = box;
    radii[criterion] = is_last ? high - 1 : doubted + (high - doubted) / 2;
    Pace pace{is_last ? Effort::full : Effort::brief};
    if (is_bounded)
      pace.on_work = [&](std::int64_t work) { climb(radii, criterion, work, climbing); };
    const Attempt tried = attempt(radii, pace);
    if (tried.verdict != Verdict::undecided) continue;
    doubted = tried.next[criterion];
    if (!std::exchange(is_bounded, true)) raise_bound(radii, criterion);
  }
}

std::optional<Plan> RadiusSearch::best_within(Radii box, const Indices& order) {
  const Index first = order.front();
  if (best_known(box, first) == nullptr &&
      (lower_bound(box, first) > box[first] ||
       attempt(box, {Effort::full}).verdict != Verdict::covered)) {
    return std::nullopt;
  }
  for (const Index criterion : order) minimise(box, criterion);
  return *best_known(box, first);
}

void RadiusSearch::explain(CentersResult& result) {
  if (demands_.empty()) demands_.push_back({0, 0});  // the first limit is below every cost
  Rows all;
  extend(all, instance_.limits, {instance_.open});
  result.witnesses = all.demands;
  const Lists& rows = all.sites;
  const std::size_t most = instance_.p - instance_.open.size();
  Indices kept = cover::disjoint_rows(rows, instance_.sites.size());
  const bool one_is_alone = rows[kept.front()].empty();
  const bool are_disjoint = one_is_alone || kept.size() > most;
  if (are_disjoint) {
    kept.resize(one_is_alone ? 1 : most + 1);
    std::ranges::sort(kept);
  } else {
    kept.resize(rows.size());
    std::iota(kept.begin(), kept.end(), 0);
    for (std::size_t at = kept.size(); at-- > 0;) {
      Lists others;
      for (const Index row : kept) {
        if (row != kept[at]) others.add(rows[row]);
      }
      const cover::Question question{others, instance_.sites.size(), most, {}, Effort::brief};
      if (cover::find_cover(question, watch_).verdict != Verdict::impossible) continue;
      kept.erase(kept.begin() + static_cast<std::ptrdiff_t>(at));
    }
  }
  result.witnesses.clear();
  for (const Index row : kept) result.witnesses.push_back(all.demands[row]);
  result.witnesses_are_disjoint = are_disjoint;
}

}  // namespace fairfront::location
