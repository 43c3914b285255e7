#include "paths/journey/on_foot.hpp"

#include <algorithm>

#include "search/front.hpp"

namespace fairfront::journeys {

namespace {

Value value_on_foot(const Tally& tally, const Number& start, Time length) {
  if (tally.measure) return tally.measure->value_of_route({});
  if (tally.quantity == Quantity::arrival) return start + length;
  if (tally.quantity == Quantity::departure) return start;
  return Number(tally.quantity == Quantity::duration || tally.quantity == Quantity::walk ? length
                                                                                         : 0);
}

/// Less is better, and nothing beats the null value of no rides.
std::vector<Number> scores_of(const Rules& rules, const Findings::Point& point) {
  std::vector<Number> scores;
  for (const Value& value : point.values) {
    const bool is_turned = rules.tallies[scores.size()].criterion.larger_is_better();
    scores.push_back(value.is_null() ? -Number::infinity() : value.exact() * (is_turned ? -1 : 1));
  }
  return scores;
}

}  // namespace

void add_journey_on_foot(const Rules& rules, const Question& question, Findings& findings) {
  if (!question.direct) return;
  const Time length = question.direct->seconds;
  Number first = 0;
  Number last = question.window.before - question.window.after - length;
  for (const Tally& tally : rules.tallies) {
    if (!tally.bound) continue;
    if (tally.quantity == Quantity::departure) {
      first = std::max(first, tally.bound->ceil());
    } else if (tally.quantity == Quantity::arrival) {
      last = std::min(last, (*tally.bound - length).floor());
    } else if (!Limit{"", tally.criterion, *tally.bound}.is_met_by(
                   value_on_foot(tally, 0, length))) {
      return;
    }
  }
  if (last < first) return;
  const auto starting_at = [&](const Number& start) {
    Findings::Point point{.start = static_cast<Time>(start.to_double())};
    for (std::size_t at = 0; at < rules.names->size(); ++at) {
      point.values.push_back(value_on_foot(rules.tallies[at], start, length));
    }
    return point;
  };

  std::vector<Findings::Point> all = {starting_at(first), starting_at(last)};
  for (Findings::Point& point : findings.points) {
    Number start = first;
    for (std::size_t at = 0; at < point.values.size(); ++at) {
      if (rules.tallies[at].quantity == Quantity::departure)
        start = std::min(point.values[at].exact(), last);
    }
    if (!covers(scores_of(rules, starting_at(start)), scores_of(rules, point)))
      all.push_back(std::move(point));
  }
  std::ranges::stable_sort(all, {},
                           [&](const Findings::Point& point) { return scores_of(rules, point); });
  findings = {};
  for (Findings::Point& point : all) {
    const auto beats = [&](const Findings::Point& kept) {
      return !rules.pareto || covers(scores_of(rules, kept), scores_of(rules, point));
    };
    if (std::ranges::none_of(findings.points, beats)) findings.points.push_back(std::move(point));
  }
}

}  // namespace fairfront::journeys
