// Ichimori's Algorithm 4.4: the sweep runs on lengths that are linear in the unknown cost.

#include "location/locate/link_sweep.hpp"
#include "search/megiddo.hpp"

namespace fairfront::location {

namespace {

/// `constant + slope × cost`, ordered as it is just below the least cost that can be met.
struct Line {
  Rational constant;
  Rational slope;
  MegiddoSearch* search = nullptr;

  friend Line operator+(const Line& left, const Line& right) {
    return {left.constant + right.constant, left.slope + right.slope, left.search};
  }
  /// A positive multiple of the difference.
  friend Linear<> gap(const Line& left, const Line& right) {
    const Rational fixed = left.constant - right.constant;
    const Rational rise = left.slope - right.slope;
    return {fixed.get_num() * rise.get_den(), rise.get_num() * fixed.get_den()};
  }
  friend bool operator<(const Line& left, const Line& right) {
    return left.search->sign(gap(left, right)) < 0;
  }
};

using Reaches = std::vector<Reach<Line>>;

/// Settles for each link whether its limit or the cost bounds it.
Reaches linear_reaches(const LinkPlan& plan, MegiddoSearch& search) {
  std::vector<Rational> kinks;
  for (const LinkPlan::Link& link : plan.links) {
    if (link.limit.is_finite())
      kinks.push_back(to_rational(link.offset + link.weight * link.limit));
  }
  search.settle_crossings(kinks);
  Reaches reaches;
  auto kink = kinks.begin();
  for (const LinkPlan::Link& link : plan.links) {
    Reach<Line>& reach = reaches.emplace_back();
    if (link.limit.is_finite() && search.locate(*kink++) == Side::above) {
      reach = {Line{to_rational(link.limit), 0, &search}, true};
    } else if (link.weight.sign() > 0) {
      const Rational slope = 1 / to_rational(link.weight);
      reach.length = Line{-to_rational(link.offset) * slope, slope, &search};
    }
  }
  return reaches;
}

struct Offer {
  Line ceiling;
  Index link = 0;
};

/// For each new facility, the ceilings that its links to fixed points set, and then the floors,
/// negated. It takes those links out of `reaches`.
std::vector<std::vector<Offer>> take_offers(const LinkPlan& plan, const std::vector<Rational>& axis,
                                            Reaches& reaches) {
  std::vector<std::vector<Offer>> offers;
  for (auto point = static_cast<Index>(plan.fixed_count); point < plan.names.size(); ++point) {
    offers.resize(offers.size() + 2);
    for (const Index link : plan.links_at[point]) {
      const Index end = plan.links[link].other_end(point);
      std::optional<Line>& length = reaches[link].length;
      if (!plan.is_fixed(end) || !length) continue;
      offers[offers.size() - 2].push_back({*length + Line{axis[end], 0}, link});
      offers.back().push_back({*length + Line{-axis[end], 0}, link});
      length.reset();
    }
  }
  return offers;
}

/// Leaves the lowest offer of each list. All lists play a round together, so it needs few tests.
void keep_lowest(std::vector<std::vector<Offer>>& lists, MegiddoSearch& search, Watch& watch) {
  for (;;) {
    std::vector<Linear<>> gaps;
    for (const std::vector<Offer>& list : lists) {
      watch.tick(list.size());
      for (std::size_t at = 0; at < list.size() / 2; ++at) {
        gaps.push_back(gap(list[at].ceiling, list[list.size() - 1 - at].ceiling));
      }
    }
    if (gaps.empty()) return;
    search.settle(gaps);
    auto next = gaps.begin();
    for (std::vector<Offer>& list : lists) {
      for (std::size_t at = 0, pairs = list.size() / 2; at < pairs; ++at) {
        if (search.sign(*next++) > 0) list[at] = std::move(list.back());
        list.pop_back();
      }
    }
  }
}

}  // namespace

Chain critical_chain(const LinkPlan& plan, const Rational& low, Watch& watch) {
  MegiddoSearch search(to_number(low), Number::infinity(), [&](const Rational& cost) {
    return short_chain(plan, reaches_at(plan, cost, watch), watch) ? Side::above : Side::below;
  });
  const Reaches all = linear_reaches(plan, search);
  std::optional<Chain> chain;
  for (std::size_t axis = 0; !chain; ++axis) {
    Reaches reaches = all;
    std::vector<std::vector<Offer>> offers = take_offers(plan, plan.axes.at(axis), reaches);
    keep_lowest(offers, search, watch);
    for (const std::vector<Offer>& list : offers) {
      if (!list.empty()) reaches[list.front().link] = all[list.front().link];
    }
    std::vector<Line> heights;
    for (const Rational& height : plan.axes[axis]) heights.push_back({height, 0, &search});
    chain = Sweep<Line>(plan, reaches, std::move(heights), watch).short_chain();
  }
  return *chain;
}

}  // namespace fairfront::location
