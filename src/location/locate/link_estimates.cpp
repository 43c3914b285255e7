#include "location/locate/link_estimates.hpp"

#include <cmath>

namespace fairfront::location {

namespace {

// Far above the relative error of a few operations, and the absolute one of an underflow.
constexpr double slop = 1e-12;
constexpr double tiny = 1e-300;

double at_most(double estimate) { return estimate + slop * std::abs(estimate) + tiny; }
double at_least(double estimate) { return -at_most(-estimate); }

}  // namespace

LinkEstimates::LinkEstimates(const LinkPlan& plan, Watch& watch) : plan_(plan), watch_(watch) {
  links_.reserve(plan.links.size());
  for (const LinkPlan::Link& link : plan.links) {
    watch.tick();
    links_.push_back({link.weight.to_double(), link.offset.to_double(), link.limit.to_double()});
  }
  for (std::size_t axis = 0; axis < 2; ++axis) {
    for (const Rational& height : plan.axes[axis]) axes_[axis].push_back(height.get_d());
  }
}

std::vector<Reach<double>> LinkEstimates::reaches_at(double cost) const {
  std::vector<Reach<double>> reaches(links_.size());
  for (std::size_t row = 0; row < links_.size(); ++row) {
    const Link& link = links_[row];
    const double length = link.weight > 0 ? (cost - link.offset) / link.weight : HUGE_VAL;
    const Reach<double> reach{std::max(std::min(length, link.limit), 0.0), link.limit <= length};
    if (std::isfinite(*reach.length)) reaches[row] = reach;
  }
  return reaches;
}

std::optional<Chain> LinkEstimates::short_chain(std::size_t axis, double cost) const {
  const std::vector<Reach<double>> reaches = reaches_at(cost);
  return Sweep<double>(plan_, reaches, axes_[axis], watch_).short_chain();
}

Indices LinkEstimates::tight_links(double cost) const {
  const std::vector<Reach<double>> reaches = reaches_at(cost);
  std::vector<char> is_tight(links_.size());
  for (std::vector<double> heights : axes_) {
    for (int side = 0; side < 2; ++side) {
      const Sweep<double> sweep(plan_, reaches, heights, watch_);
      for (std::size_t row = 0; row < links_.size(); ++row) {
        const double from = sweep.ceiling(plan_.links[row].from);
        const double to = sweep.ceiling(plan_.links[row].to);
        const double span = at_most(std::max(from, to)) - at_least(std::min(from, to));
        if (reaches[row].length && at_least(*reaches[row].length) <= span) is_tight[row] = 1;
      }
      for (double& height : heights) height = -height;
    }
  }
  Indices tight;
  for (Index row = 0; row < is_tight.size(); ++row) {
    if (is_tight[row] != 0) tight.push_back(row);
  }
  return tight;
}

Indices LinkEstimates::doubtful_links(const Positions& positions, double cost) const {
  std::array<std::vector<double>, 2> places = axes_;
  for (std::size_t axis = 0; axis < 2; ++axis) {
    for (const Rational& position : positions[axis]) places[axis].push_back(position.get_d());
  }
  Indices doubtful;
  for (Index row = 0; row < links_.size(); ++row) {
    watch_.tick();
    const Link& link = links_[row];
    // A number out of range makes a comparison false, and so the link doubtful.
    const auto surely_holds = [&](const std::vector<double>& heights) {
      const double from = heights[plan_.links[row].from];
      const double to = heights[plan_.links[row].to];
      const double span = at_most(std::abs(from - to) + slop * (std::abs(from) + std::abs(to)));
      return at_most(at_most(link.weight) * span) + at_most(link.offset) < at_least(cost) &&
             (!plan_.links[row].limit.is_finite() || span < at_least(link.limit));
    };
    if (!std::ranges::all_of(places, surely_holds)) doubtful.push_back(row);
  }
  return doubtful;
}

}  // namespace fairfront::location
