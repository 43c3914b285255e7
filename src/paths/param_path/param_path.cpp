#include "fairfront/param_path.hpp"

#include <fmt/core.h>

#include <cmath>

#include "core/columns/column_data.hpp"
#include "core/text.hpp"
#include "paths/param_path/continuous_settings.hpp"
#include "paths/route.hpp"
#include "search/doubts.hpp"

namespace fairfront {

namespace {

using namespace paths;
using Columns = std::array<Column, 3>;  // peak, rate and fixed

/// What brings `peak * rate` and `fixed` over one denominator.
struct Scales {
  BigInt total;
  BigInt rate;
  BigInt fixed;

  explicit Scales(const Columns& columns) {
    const BigInt product = columns[0].data().denominator * columns[1].data().denominator;
    total = lcm(product, columns[2].data().denominator);
    rate = total / product;
    fixed = total / columns[2].data().denominator;
  }
};

template <class Int>
class DiscreteSettings {
 public:
  using Cost = Int;
  static constexpr bool is_exact = true;

  DiscreteSettings(const Columns& columns, const Scales& scales)
      : peak_(columns[0].data()),
        rate_(columns[1].data()),
        fixed_(columns[2].data()),
        rate_scale_(narrow<Int>(scales.rate)),
        fixed_scale_(narrow<Int>(scales.fixed)) {}

  [[nodiscard]] std::optional<Setting<Int>> best(ArcId arc, const Int&, const Int& high) const {
    const std::size_t row = index(arc);
    Int peak = peak_.units<Int>(row);
    if (peak > high || !peak_.is_finite(row) || !rate_.is_finite(row) || !fixed_.is_finite(row)) {
      return std::nullopt;
    }
    return Setting<Int>{std::move(peak), rate_.units<Int>(row) * rate_scale_,
                        fixed_.units<Int>(row) * fixed_scale_};
  }

  /// An equal total is of interest only with a lower peak.
  static Int cutoff(const Tuned<Int>& best, const Int& low) {
    return best.total + (low < best.whole.peak ? 1 : 0);
  }

 private:
  const detail::ColumnData& peak_;
  const detail::ColumnData& rate_;
  const detail::ColumnData& fixed_;
  Int rate_scale_;
  Int fixed_scale_;
};

struct Question {
  const Network& network;
  NodeId source;
  NodeId target;
  Columns columns;
};

void keep_route(const Question& problem, const std::vector<ArcId>& arcs, const Value& total,
                const ArcSetting& whole, ParamPathResult& result) {
  result.values.add("total", total);
  result.values.add("peak", whole.peak);
  result.values.add("rate", whole.rate);
  result.values.add("fixed", whole.fixed);
  result.solution = {.route = route_along(problem.network.data(), problem.source, arcs)};
}

ArcSetting cells_of(const Columns& columns, ArcId arc) {
  const std::size_t row = index(arc);
  return {std::nullopt, columns[0].number(row), columns[1].number(row), columns[2].number(row)};
}

std::optional<std::string> solve_discrete(const Question& problem, const LegalNetwork& roads,
                                          Watch& watch, ParamPathResult& result) {
  const Columns& columns = problem.columns;
  for (const Column& column : columns) {
    require_within(column, 0, Number::infinity(), "a setting cannot be negative");
  }
  const detail::ColumnData& peak = columns[0].data();
  const Scales scales(columns);
  const auto sum = [&](const Column& column) -> const BigInt& {
    return roads.column(column).data().magnitude_sum;
  };
  const BigInt most = (peak.greatest + 1) * (sum(columns[1]) + 1) * scales.rate +
                      (sum(columns[2]) + 1) * scales.fixed;
  return with_width(width_for(2 * most), [&]<class Int>(std::type_identity<Int>) {
    DiscreteSettings<Int> settings(columns, scales);
    PeakSearch search(roads, settings, problem.source, problem.target, watch);
    auto stop = run_until_stopped([&] {
      watch.check();
      const auto shown = [&](const Int& total) {
        return to_big(total).get_d() / scales.total.get_d();
      };
      search.run(narrow<Int>(peak.greatest),
                 [&] { watch.set_standing(shown(search.best()->total), shown(search.bound())); });
    });
    if (stop) result.bound.add("total", to_number(search.bound(), scales.total));
    if (const auto& best = search.best()) {
      keep_route(problem, best->arcs, to_number(best->total, scales.total),
                 {std::nullopt, to_number(best->whole.peak, peak.denominator),
                  to_number(best->whole.rate, scales.total / peak.denominator),
                  to_number(best->whole.fixed, scales.total)},
                 result);
      for (const ArcId arc : best->arcs)
        result.solution->settings.push_back(cells_of(columns, arc));
    }
    return stop;
  });
}

ArcSetting approximately(const Setting<double>& setting) {
  return {setting.x, Value::approximately(setting.peak), Value::approximately(setting.rate),
          Value::approximately(setting.fixed)};
}

std::optional<std::string> solve_continuous(const Question& problem, const LegalNetwork& roads,
                                            ContinuousSettings& settings,
                                            std::optional<double> epsilon, Watch& watch,
                                            ParamPathResult& result) {
  PeakSearch search(roads, settings, problem.source, problem.target, watch);
  auto stop = run_until_stopped([&] {
    watch.check();
    search.run(settings.survey(),
               [&] { watch.set_standing(search.best()->total, search.bound()); });
  });
  const auto& best = search.best();
  if (!best) return stop;
  if (!std::isfinite(best->total)) {
    throw Error("the total is too large for floating point; use larger units");
  }
  keep_route(problem, best->arcs, Value::approximately(best->total), approximately(best->whole),
             result);
  for (std::size_t at = 0; at < best->arcs.size(); ++at) {
    result.solution->settings.push_back(settings.is_continuous(best->arcs[at])
                                            ? approximately(best->settings[at])
                                            : cells_of(problem.columns, best->arcs[at]));
  }
  const double tolerance = settings.tolerance(best->total);
  const double bound = std::min(best->total - tolerance, stop ? search.bound() : best->total);
  result.bound.add("total", Value::approximately(std::max(0.0, bound)));
  if (!settings.doubt().empty()) {
    result.reason = settings.doubt() + ", so the bound rests on sampling it";
  } else if (epsilon && tolerance > *epsilon) {
    result.reason = fmt::format("floating point limits epsilon to {:.2g} at this total", tolerance);
  }
  return stop;
}

}  // namespace

ParamPathResult param_path(const Network& network, std::string_view from, std::string_view to,
                           const ParamPathOptions& options, const RunOptions& run) {
  Watch watch(run);
  if (options.epsilon && (*options.epsilon <= 0 || !std::isfinite(*options.epsilon))) {
    throw Error(fmt::format("epsilon is {:g}, but must be finite and above 0", *options.epsilon));
  }
  const Table& arcs = network.arcs();
  const Question problem{
      network,
      network.node(from),
      network.node(to),
      {arcs.column(options.peak), arcs.column(options.rate), arcs.column(options.fixed)}};
  doubt_routes(network, {options.peak, options.rate, options.fixed}, watch);
  ContinuousSettings continuous(network, problem.columns, options, watch);

  ParamPathResult result;
  std::optional<LegalNetwork> roads;
  auto stop = run_until_stopped([&] { roads.emplace(network, TurnStops{}, watch); });
  if (roads) {
    stop = continuous.empty()
               ? solve_discrete(problem, *roads, watch, result)
               : solve_continuous(problem, *roads, continuous, options.epsilon, watch, result);
  }
  if (!stop && !result.solution) {
    result.status = Status::infeasible;
    result.reason =
        fmt::format("there is no route from {} to {}", quote(network.name(problem.source)),
                    quote(network.name(problem.target)));
  }
  conclude(result, stop, watch, result.solution);
  return result;
}

}  // namespace fairfront
