#include "planning/tree/risk.hpp"

#include <cmath>
#include <numbers>

namespace fairfront::planning {

namespace {

constexpr unsigned precision = 256;

double normal_tail(double deviations) { return std::erfc(deviations / std::numbers::sqrt2) / 2; }

double deviations_for_tail(double tail) {
  double low = 0;
  double high = 40;
  for (int step = 0; step < 128; ++step) {
    const double middle = (low + high) / 2;
    (normal_tail(middle) > tail ? low : high) = middle;
  }
  return high;
}

}  // namespace

Risk::Risk(const TreeOptions& options) {
  if (options.budget) {
    if (!options.budget->is_finite()) throw Error("the budget must be finite");
    budget_ = to_rational(*options.budget);
    return;
  }
  const double tail = (1 - *options.confidence).to_double();
  if (*options.confidence < 0.5 || tail < 1e-300) {
    throw Error("the confidence is " + options.confidence->to_string() +
                ", but must be at least 0.5 and below 1, such as 0.95");
  }
  if (tail < 0.5) deviations_ = deviations_for_tail(tail);
}

mpf_class Risk::budget_of(const Normal& cost) const {
  mpf_class budget(cost.variance, precision);
  budget = sqrt(budget) * deviations_ + mpf_class(cost.mean, precision);
  return budget;
}

bool Risk::is_better(const Normal& left, const Normal& right) const {
  if (!budget_) {
    return deviations_ == 0 ? left.mean < right.mean : budget_of(left) < budget_of(right);
  }
  // By slack over deviation. A certain cost is infinitely good or infinitely bad.
  const auto certainty = [&](const Normal& cost) {
    if (cost.variance > 0) return 0;
    return cost.mean <= *budget_ ? 1 : -1;
  };
  if (certainty(left) != 0 || certainty(right) != 0) return certainty(left) > certainty(right);
  const Rational left_slack = *budget_ - left.mean;
  const Rational right_slack = *budget_ - right.mean;
  return left_slack * abs(left_slack) * right.variance >
         right_slack * abs(right_slack) * left.variance;
}

void Risk::add_value(const Normal& cost, Values& values) const {
  if (!budget_) {
    const bool is_mean = deviations_ == 0 || cost.variance == 0;
    values.add("budget",
               is_mean ? Value(to_number(cost.mean))
                       : Value::approximately(to_number(Rational(budget_of(cost))).to_double()));
    return;
  }
  const Rational slack = *budget_ - cost.mean;
  if (cost.variance == 0) {
    values.add("probability", Number(slack >= 0 ? 1 : 0));
  } else if (slack == 0) {
    values.add("probability", Number(0.5));
  } else {
    const double squared = to_number(Rational(slack * slack / cost.variance)).to_double();
    values.add("probability", Value::approximately(normal_tail(-sgn(slack) * std::sqrt(squared))));
  }
}

}  // namespace fairfront::planning
