#include "search/measure.hpp"

#include <fmt/core.h>

#include "core/text.hpp"

namespace fairfront {

namespace {

// A bottleneck's cost is 0 for no arcs, 1 for the better infinity, 2 for the column's best finite
// entry and so on up, with the worse infinity at the ceiling.
constexpr int better_infinity_cost = 1;
constexpr int best_finite_cost = 2;

const Column& column_of(const Criterion& criterion, const Table& arcs) {
  const std::size_t colon = criterion.column.find(':');
  if (colon != std::string::npos && arcs.find(criterion.column) == nullptr &&
      arcs.find(criterion.column.substr(colon + 1)) != nullptr) {
    throw Error(fmt::format("{} is no kind of criterion; write worst:, widest: or reliable:",
                            quote(criterion.column.substr(0, colon + 1))));
  }
  return arcs.column(criterion.column);
}

}  // namespace

Measure::Measure(Criterion criterion, const Table& arcs, std::size_t arc_count)
    : criterion_(std::move(criterion)), ceiling_(arc_count) {
  if (criterion_.kind != CriterionKind::hops) {
    const Column& column = column_of(criterion_, arcs);
    column_ = &column.data();
    denominator_ = column_->denominator;
    if (criterion_.kind == CriterionKind::reliable) {
      require_within(column, 0, 1, "a probability must lie between 0 and 1");
      return;
    }
    if (criterion_.is_bottleneck()) {
      require_numbers(column);
      best_units_ = direction() > 0 ? column_->least : column_->greatest;
      ceiling_ = column_->greatest - column_->least + best_finite_cost + 1;
    } else {
      require_within(column, 0, Number::infinity(),
                     "an entry that is summed cannot be negative, except in path --negative");
      ceiling_ = column_->magnitude_sum;
      if (!column_->is_wide()) plain_units_ = column_->narrow_units.data();
    }
  }
  width_ = width_for(2 * ceiling_);
}

bool Measure::is_strict() const {
  if (criterion_.kind == CriterionKind::reliable) return column_->least > 0;
  return !criterion_.is_bottleneck();
}

bool Measure::closes_arcs() const {
  return criterion_.kind == CriterionKind::sum && !column_->kinds.empty();
}

template <class Cost>
Cost Measure::derived_cost(ArcId arc) const {
  if constexpr (!std::is_same_v<Cost, WideCost>) {
    if (criterion_.is_bottleneck() && !column_->is_wide() && column_->is_finite(index(arc))) {
      const Cost gap = Cost{column_->narrow_units[index(arc)]} - best_units_.get_si();
      return direction() * gap + best_finite_cost;
    }
    if (criterion_.kind == CriterionKind::sum) return column_->units<Cost>(index(arc));
  }
  return convert<Cost>(wide_cost(arc));
}

template std::int64_t Measure::derived_cost(ArcId) const;
template Int128 Measure::derived_cost(ArcId) const;
template WideCost Measure::derived_cost(ArcId) const;

WideCost Measure::wide_cost(ArcId arc) const {
  if (column_ == nullptr) return WideCost(1);
  auto units = column_->units<BigInt>(index(arc));
  if (criterion_.kind == CriterionKind::sum) return WideCost(std::move(units));
  if (criterion_.kind == CriterionKind::reliable) {
    Rational probability(units, denominator_);
    probability.canonicalize();
    return WideCost::of_probability(probability);
  }
  const CellKind kind = column_->kind(index(arc));
  if (kind == CellKind::finite) return WideCost(abs(units - best_units_) + best_finite_cost);
  const bool better = (kind == CellKind::infinite) == criterion_.larger_is_better();
  return better ? WideCost(better_infinity_cost) : wide_ceiling();
}

WideCost Measure::wide_ceiling() const {
  if (criterion_.kind == CriterionKind::reliable) return WideCost::of_probability(0);
  return WideCost(ceiling_);
}

WideCost Measure::wide_allowance(const Number& bound) const {
  if (criterion_.kind == CriterionKind::reliable) {
    return WideCost::of_probability(to_rational(std::clamp<Number>(bound, 0, 2)));
  }
  const BigInt least = criterion_.is_bottleneck() ? better_infinity_cost : -1;
  if (!bound.is_finite()) return bound.sign() == direction() ? wide_ceiling() : WideCost(least);
  const Rational units = to_rational(offset_ ? bound - *offset_ : bound) * denominator_;
  if (!criterion_.is_bottleneck()) return WideCost(std::clamp(floor_of(units), least, ceiling_));
  const BigInt cost = floor_of(direction() * (units - best_units_)) + best_finite_cost;
  return WideCost(std::clamp(cost, least, BigInt(ceiling_ - 1)));
}

Value Measure::wide_value(const WideCost& cost) const {
  if (criterion_.kind == CriterionKind::reliable) return cost.probability();
  const BigInt& units = cost.integer();
  if (offset_) return to_number(units, denominator_) + *offset_;
  if (!criterion_.is_bottleneck()) return to_number(units, denominator_);
  if (units == 0) return {};
  if (units == better_infinity_cost) return Number::infinity() * -direction();
  if (units == ceiling_) return Number::infinity() * direction();
  return to_number(BigInt(best_units_ + direction() * (units - best_finite_cost)), denominator_);
}

Value Measure::value_of_route(std::span<const ArcId> arcs) const {
  WideCost total;
  for (const ArcId arc : arcs) total = combine(total, wide_cost(arc));
  return wide_value(total);
}

}  // namespace fairfront
