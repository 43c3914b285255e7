#include "paths/param_path/continuous_settings.hpp"

#include <fmt/core.h>

#include <cmath>
#include <limits>

#include "core/columns/column_data.hpp"
#include "core/text.hpp"

namespace fairfront::paths {

namespace {

constexpr std::size_t steps_for_a_curve = 20;

bool has_cell(const Column* column, std::size_t row) {
  return column != nullptr && column->kind(row) != CellKind::empty;
}

Curve::Objective cost_at(double peak) {
  return [peak](const Setting<double>& setting) { return peak * setting.rate + setting.fixed; };
}

}  // namespace

ContinuousSettings::ContinuousSettings(const Network& network, const std::array<Column, 3>& columns,
                                       const ParamPathOptions& options, Watch& watch)
    : columns_(columns),
      formulas_{Formulas(columns[0]), Formulas(columns[1]), Formulas(columns[2])},
      epsilon_(options.epsilon),
      watch_(watch) {
  for (const Tuning& tuning : options.tunings) {
    const Location location{.line = index(tuning.arc) + 1};
    if (index(tuning.arc) >= network.arc_count())
      throw Error(location, "there is no such arc to tune");
    if (is_continuous(tuning.arc)) throw Error(location, "the arc has two tunings; give it one");
    if (!tuning.peak || !tuning.rate || !tuning.fixed) {
      throw Error(location, "a tuning needs all of peak, rate and fixed");
    }
    add_range(tuning.arc, {tuning.low, tuning.high, &tuning}, location);
  }
  const Column* low = network.arcs().find("low");
  const Column* high = network.arcs().find("high");
  for (std::size_t row = 0; row < network.arc_count(); ++row) {
    const auto formula = std::ranges::find_if(
        columns, [&](const Column& column) { return column.data().kind(row) == CellKind::text; });
    if (formula == columns.end() || is_continuous(make_id<ArcId>(row))) continue;
    if (!has_cell(low, row) || !has_cell(high, row)) {
      throw Error(formula->locate(row),
                  quote(formula->text(row)) +
                      " is not a number; for a formula in x, give the row a 'low' and a 'high'");
    }
    add_range(make_id<ArcId>(row), {low->number(row).to_double(), high->number(row).to_double()},
              low->locate(row));
  }
}

void ContinuousSettings::add_range(ArcId arc, const Range& range, const Location& location) {
  if (!std::isfinite(range.high - range.low) || range.low > range.high) {
    throw Error(location, fmt::format("x runs from {:g} to {:g}, but 'low' and 'high' must be "
                                      "finite and in that order",
                                      range.low, range.high));
  }
  range_of_.resize(columns_[0].size(), none);
  range_of_[arc] = static_cast<std::uint32_t>(ranges_.size());
  ranges_.push_back(range);
}

Curve ContinuousSettings::curve(ArcId arc) {
  watch_.tick(steps_for_a_curve);
  const Range& range = ranges_[range_of_[arc]];
  const std::size_t row = index(arc);
  Curve made{.low = range.low, .high = range.high, .calmest = range.calmest};
  made.locate = [this, row](std::size_t part) { return columns_[part].locate(row); };
  if (const Tuning* tuning = range.tuning) {
    made.parts = {std::cref(tuning->peak), std::cref(tuning->rate), std::cref(tuning->fixed)};
  } else {
    made.parts = {formulas_[0].at(row), formulas_[1].at(row), formulas_[2].at(row)};
  }
  return made;
}

double ContinuousSettings::survey() {
  double greatest = 0;
  discrete_.resize(range_of_.size());
  for (const ArcId arc : range_of_.ids()) {
    watch_.tick();
    const std::size_t row = index(arc);
    if (is_continuous(arc)) {
      const Curve::Survey found = curve(arc).survey();
      ranges_[range_of_[arc]].calmest = found.calmest;
      greatest = std::max(greatest, found.greatest_peak);
      if (found.not_convex && doubt_.empty()) {
        doubt_ =
            Error(columns_[*found.not_convex].locate(row), "the function is not convex").what();
      }
      continue;
    }
    const auto cell = [&](const Column& column) {
      const Number number = column.number(row);
      if (number < 0) {
        throw Error(column.locate(row), number.to_string() + " is negative; a setting cannot be");
      }
      return number.to_double();
    };
    Setting<double>& setting = discrete_[arc];
    setting = {cell(columns_[0]), cell(columns_[1]), cell(columns_[2])};
    if (std::isfinite(setting.peak + setting.rate + setting.fixed)) {
      greatest = std::max(greatest, setting.peak);
    } else {
      setting.peak = std::numeric_limits<double>::infinity();
    }
  }
  return greatest;
}

std::optional<Setting<double>> ContinuousSettings::best(ArcId arc, double low, double high) {
  if (!is_continuous(arc)) {
    return discrete_[arc].peak <= high ? std::optional(discrete_[arc]) : std::nullopt;
  }
  const Curve settings = curve(arc);
  const std::vector<Setting<double>> samples = settings.samples(high);
  if (samples.empty()) return std::nullopt;
  return settings.least(samples, high, cost_at(low));
}

/// For a route's peak y in the interval and any price >= 0, the arc costs at least the least of
/// `y * rate + fixed + price * (max(peak, low) - y)`. That is concave in y, so it lies above its
/// chord. It is tight when the price is what a unit more of peak saves.
std::optional<std::array<double, 2>> ContinuousSettings::end_weights(ArcId arc, double low,
                                                                     double high) {
  if (!is_continuous(arc)) {
    const Setting<double>& setting = discrete_[arc];
    if (setting.peak > high) return std::nullopt;
    return std::array{cost_at(low)(setting), cost_at(high)(setting)};
  }
  const Curve settings = curve(arc);
  const std::vector<Setting<double>> samples = settings.samples(high);
  if (samples.empty()) return std::nullopt;
  const auto weights_at = [&](double price) {
    std::array weights = {low, high};
    for (double& end : weights) {
      const auto priced = [&](const Setting<double>& setting) {
        return end * setting.rate + setting.fixed + price * (std::max(setting.peak, low) - end);
      };
      end = priced(settings.least(samples, high, priced));
    }
    return weights;
  };
  if (const std::vector<Setting<double>> calm = settings.samples(low); !calm.empty()) {
    const Curve::Objective cost = cost_at((low + high) / 2);
    const double saving =
        cost(settings.least(calm, low, cost)) - cost(settings.least(samples, high, cost));
    const std::array weights = weights_at(std::max(0.0, saving) / (high - low));
    if (weights[1] >= 0) return weights;
  }
  return weights_at(0);
}

}  // namespace fairfront::paths
