#include "fairfront/locate.hpp"

#include <fmt/core.h>

#include "core/text.hpp"
#include "location/locate/link_estimates.hpp"
#include "location/locate/link_sweep.hpp"
#include "search/doubts.hpp"

namespace fairfront {

namespace location {

namespace {

Reach<Rational> reach_of(const LinkPlan::Link& link, const Rational& cost) {
  Reach<Rational> reach;
  if (link.weight.sign() > 0) {
    reach.length = (cost - to_rational(link.offset)) / to_rational(link.weight);
  }
  if (!link.limit.is_finite()) return reach;
  Rational limit = to_rational(link.limit);
  if (reach.length && *reach.length < limit) return reach;
  return {std::move(limit), true};
}

Rational distance_spanned(const LinkPlan& plan, const Chain& chain) {
  const auto along = [&](const std::vector<Rational>& axis) {
    return Rational(abs(axis[chain.start] - axis[chain.end]));
  };
  return std::max(along(plan.axes[0]), along(plan.axes[1]));
}

/// The most that a chain spans is `fixed + rise × cost`.
struct Span {
  Rational fixed;
  Rational rise;
};

Span span_of(const LinkPlan& plan, const Chain& chain) {
  Span span;
  for (const auto [row, is_limit] : chain.steps) {
    const LinkPlan::Link& link = plan.links[row];
    span.fixed += to_rational(is_limit ? link.limit : -link.offset / link.weight);
    if (!is_limit) span.rise += 1 / to_rational(link.weight);
  }
  return span;
}

/// Raises a lower bound from chain to chain, until the bound can be met.
class Locator {
 public:
  Locator(LinkPlan plan, Watch& watch)
      : plan_(std::move(plan)), estimates_(plan_, watch), watch_(watch) {
    const auto dearest = std::ranges::max_element(plan_.links, {}, &LinkPlan::Link::offset);
    cost_ = to_rational(dearest->offset);
    dearest_ = static_cast<std::size_t>(dearest - plan_.links.begin());
  }

  [[nodiscard]] Number cost() const { return to_number(cost_); }

  void solve(bool by_megiddo, LocateResult& result) {
    if (!by_megiddo) follow_estimates();
    Positions middles;
    while (is_feasible_) {
      const std::optional<Chain> chain = place(middles);
      if (!chain) break;
      raise_to(by_megiddo ? critical_chain(plan_, cost_, watch_) : *chain);
    }
    explain(result);
    if (!is_feasible_) {
      result.status = Status::infeasible;
      return;
    }
    result.values.add("cost", cost());
    Placement& placement = result.solution.emplace();
    for (std::size_t at = 0; at < middles[0].size(); ++at) {
      placement.facilities.push_back({std::string(plan_.names[plan_.fixed_count + at]),
                                      to_number((middles[0][at] + middles[1][at]) / 2),
                                      to_number((middles[0][at] - middles[1][at]) / 2)});
    }
  }

 private:
  /// A step of Newton's method: to the cost at which the chain is just long enough. False if the
  /// chain proves nothing new.
  bool raise_to(const Chain& chain) {
    const Span span = span_of(plan_, chain);
    const Rational missing = distance_spanned(plan_, chain) - span.fixed - span.rise * cost_;
    if (missing <= 0) return false;
    is_feasible_ = span.rise > 0;
    if (is_feasible_) cost_ += missing / span.rise;
    proof_ = chain;
    watch_.set_standing(std::nullopt, cost_.get_d());
    return true;
  }

  /// Floating point only proposes the chains, whose bounds are exact. Mostly none is left after it.
  void follow_estimates() {
    for (bool raised = true; raised;) {
      raised = false;
      for (std::size_t axis = 0; axis < 2 && is_feasible_; ++axis) {
        const std::optional<Chain> chain = estimates_.short_chain(axis, cost_.get_d());
        if (chain && raise_to(*chain)) raised = true;
      }
    }
  }

  /// Places the new facilities, or finds that the cost is too low. A link takes part only if it
  /// seems tight, or once a placement without it may have broken it.
  std::optional<Chain> place(Positions& middles) {
    std::vector<Reach<Rational>> reaches(plan_.links.size());
    std::vector<char> takes_part(plan_.links.size());
    for (Indices joining = estimates_.tight_links(cost_.get_d());;) {
      for (const Index row : joining) {
        watch_.tick();
        reaches[row] = reach_of(plan_.links[row], cost_);
        takes_part[row] = 1;
      }
      if (std::optional<Chain> chain = place_within(reaches, middles)) return chain;
      joining = estimates_.doubtful_links(middles, cost_.get_d());
      std::erase_if(joining, [&](Index row) { return takes_part[row] != 0; });
      if (joining.empty()) return std::nullopt;
    }
  }

  /// Puts each new facility midway between its ceiling and its floor, unless a chain is too short.
  std::optional<Chain> place_within(const std::vector<Reach<Rational>>& reaches,
                                    Positions& middles) {
    for (std::size_t axis = 0; axis < 2; ++axis) {
      std::vector<Rational> heights = plan_.axes[axis];
      const Sweep<Rational> down(plan_, reaches, heights, watch_);
      if (std::optional<Chain> chain = down.short_chain()) return chain;
      for (Rational& height : heights) height = -height;
      const Sweep<Rational> up(plan_, reaches, std::move(heights), watch_);
      middles[axis].clear();
      for (std::size_t point = plan_.fixed_count; point < plan_.names.size(); ++point) {
        middles[axis].emplace_back((down.ceiling(point) - up.ceiling(point)) / 2);
      }
    }
    return std::nullopt;
  }

  void explain(LocateResult& result) const {
    const auto name = [&](Index point) { return std::string(plan_.names[point]); };
    if (!proof_) {
      const LinkPlan::Link& link = plan_.links[dearest_];
      result.chain = {{dearest_, name(link.from), name(link.to), TightLink::Bound::offset}};
      result.reason = fmt::format("the link from {} to {} costs that much by its offset alone",
                                  quote(name(link.from)), quote(name(link.to)));
      return;
    }
    std::vector<std::string> between;
    Index point = proof_->start;
    for (const auto [row, is_limit] : proof_->steps) {
      const Index next = plan_.links[row].other_end(point);
      result.chain.push_back({row, name(point), name(next),
                              is_limit ? TightLink::Bound::limit : TightLink::Bound::cost});
      if (!plan_.is_fixed(next)) between.push_back(name(next));
      point = next;
    }
    const std::string links =
        between.empty() ? "their link" : "the links through " + list_names(between);
    result.reason = fmt::format("{} and {} are {} apart, ", quote(name(proof_->start)),
                                quote(name(proof_->end)),
                                to_number(distance_spanned(plan_, *proof_)).to_string());
    result.reason += is_feasible_
                         ? fmt::format("which {} cannot span at a lower cost", links)
                         : fmt::format("but limits keep {} to {}", links,
                                       to_number(span_of(plan_, *proof_).fixed).to_string());
  }

  LinkPlan plan_;
  LinkEstimates estimates_;
  Watch& watch_;
  Rational cost_;
  std::size_t dearest_ = 0;
  std::optional<Chain> proof_;
  bool is_feasible_ = true;
};

}  // namespace

std::vector<Reach<Rational>> reaches_at(const LinkPlan& plan, const Rational& cost, Watch& watch) {
  std::vector<Reach<Rational>> reaches;
  reaches.reserve(plan.links.size());
  for (const LinkPlan::Link& link : plan.links) {
    watch.tick();
    reaches.push_back(reach_of(link, cost));
  }
  return reaches;
}

std::optional<Chain> short_chain(const LinkPlan& plan, const std::vector<Reach<Rational>>& reaches,
                                 Watch& watch) {
  for (const std::vector<Rational>& axis : plan.axes) {
    if (auto chain = Sweep<Rational>(plan, reaches, axis, watch).short_chain()) return chain;
  }
  return std::nullopt;
}

}  // namespace location

LocateResult locate(const Table& links, const Table& points, const LocateOptions& options,
                    const RunOptions& run) {
  if (options.method != "newton" && options.method != "megiddo") {
    throw Error("--method takes 'newton' or 'megiddo', not " + quote(options.method));
  }
  Watch watch(run);
  LocateResult result;
  std::optional<location::Locator> locator;
  const auto stop = run_until_stopped([&] {
    doubt_links(links, points, watch);
    locator.emplace(location::make_link_plan(links, points, watch), watch);
    watch.check();
    locator->solve(options.method == "megiddo", result);
  });
  if (stop) {
    result = {};
    if (locator) result.bound.add("cost", locator->cost());
  }
  conclude(result, stop, watch, result.chain);
  return result;
}

}  // namespace fairfront
