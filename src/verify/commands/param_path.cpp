// The best route has no short proof, so plain searches rule out one span of peaks after another.

#include <muParser.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "verify/distances.hpp"

namespace fairfront::checker {

namespace {

constexpr std::array<const char*, 3> parts = {"peak", "rate", "fixed"};

double evaluate(const Column& column, std::size_t row, double x) {
  if (column.kind(row) != CellKind::text) return column.number(row).to_double();
  try {
    mu::Parser parser;
    parser.DefineConst("x", x);
    parser.DefineConst("pi", std::numbers::pi);
    parser.DefineConst("e", std::numbers::e);
    parser.SetExpr(column.text(row));
    return parser.Eval();
  } catch (const mu::ParserError&) {
    refute("the ", column.name(), " of row ", row + 1, " is no formula");
  }
}

class ParamPathChecker {
 public:
  explicit ParamPathChecker(const Audit& audit)
      : audit_(audit),
        network_(audit.inputs.network()),
        from_(node_named(network_, audit.options["from"])),
        to_(node_named(network_, audit.options["to"])),
        has_callables_(audit.options.has("tunings")),
        is_discrete_(!has_callables_),
        distances_(audit.inputs.positions(audit.watch), audit.watch) {
    for (const char* part : parts)
      columns_.push_back(network_.arcs().column(audit.options[part].text()));
    for (std::size_t row = 0; row < network_.arc_count(); ++row) {
      if (has(row, CellKind::text)) is_discrete_ = false;
    }
  }

  void check() {
    require(audit_.result["from"] == audit_.options["from"] &&
                audit_.result["to"] == audit_.options["to"],
            "the result names other ends than its question");
    require(audit_.status != Status::unbounded, "a route cannot be unbounded");
    const Number total = audit_.has_values() ? check_route() : 0;
    if (has_callables_) {
      audit_.unchecked("anything that rests on functions given in code");
    } else if (audit_.status == Status::infeasible) {
      distances_.search(network_.data().out, {from_}, [&](NodeId, Link link) {
        return has(index(link.arc), CellKind::infinite) ? Number::infinity() : 0;
      });
      require(!distances_[to_].is_finite(), "the result is infeasible, but a route exists");
      audit_.checked("there is no route");
    } else if (audit_.status == Status::optimal && is_discrete_) {
      check_best(total);
    } else if (audit_.status == Status::optimal) {
      audit_.unchecked("no continuous settings beat the bound");
    }
  }

 private:
  [[nodiscard]] bool has(std::size_t row, CellKind kind) const {
    return std::ranges::any_of(columns_,
                               [&](const Column& column) { return column.kind(row) == kind; });
  }

  [[nodiscard]] Number entry(const Claim& setting, std::size_t row, std::size_t part) const {
    const Claim claimed = setting[parts[part]];
    if (!setting.has("x") || setting["x"].is_null()) {
      const Column& column = columns_[part];
      require(column.kind(row) == CellKind::finite && claimed.number() == column.number(row),
              claimed, " is not the finite entry of row ", row + 1);
      return claimed.number();
    }
    if (has_callables_) return claimed.to_double();
    const double x = setting["x"].to_double();
    require(has(row, CellKind::text) && x >= evaluate(network_.arcs().column("low"), row, 0) &&
                x <= evaluate(network_.arcs().column("high"), row, 0),
            setting["x"], " is not in the range of row ", row + 1);
    const double value = evaluate(columns_[part], row, x);
    require(std::isfinite(value) &&
                std::abs(claimed.to_double() - value) <= 1e-9 * std::abs(value) + 1e-12,
            claimed, " is wrong: the formula gives ", value);
    return claimed.to_double();
  }

  Number check_route() {
    const Walk walk = require_walk(network_, audit_.result["route"], from_, to_);
    audit_.inputs.positions(audit_.watch).require_legal(walk, audit_.result["route"]);
    const std::vector<Claim> settings = audit_.result["settings"].items();
    require(settings.size() == walk.arcs.size(), "there must be one setting for each arc");
    Number peak;
    Number rate;
    Number fixed;
    for (std::size_t at = 0; at < settings.size(); ++at) {
      const Claim& setting = settings[at];
      require(arc_in_row(network_, setting["arc_row"]) == walk.arcs[at] &&
                  node_named(network_, setting["from"]) == walk.nodes[at] &&
                  node_named(network_, setting["to"]) == walk.nodes[at + 1],
              setting, " is not that step of the route");
      const std::size_t row = index(walk.arcs[at]);
      peak = std::max(peak, entry(setting, row, 0));
      rate += entry(setting, row, 1);
      fixed += entry(setting, row, 2);
    }
    const auto value = [&](const Number& number) {
      return is_discrete_ ? Value(number) : Value::approximately(number.to_double());
    };
    Number total = peak * rate + fixed;
    require_values(audit_.result, {{"total", value(total)},
                                   {"peak", value(peak)},
                                   {"rate", value(rate)},
                                   {"fixed", value(fixed)}});
    audit_.checked("the route follows the network, and its settings have the values given");
    return total;
  }

  /// A route with a peak from `low` to `high` costs at least this search's distance.
  bool may_beat(const Number& total, const Number& low, const Number& high) {
    const LengthOf peak_of = entries_of(columns_[0]);
    const LengthOf rate_of = entries_of(columns_[1]);
    const LengthOf fixed_of = entries_of(columns_[2]);
    const LengthOf length_of = [&](NodeId tail, Link link) {
      const Number peak = peak_of(tail, link);
      if (peak > high || has(index(link.arc), CellKind::infinite)) return Number::infinity();
      return std::max(peak, low) * rate_of(tail, link) + fixed_of(tail, link);
    };
    distances_.search(network_.data().out, {from_}, length_of, total);
    return distances_[to_] < total;
  }

  void check_best(const Number& total) {
    std::vector<Number> peaks = {0};
    for (std::size_t row = 0; row < network_.arc_count(); ++row) {
      if (columns_[0].kind(row) == CellKind::finite) peaks.push_back(columns_[0].number(row));
    }
    std::ranges::sort(peaks);
    peaks.erase(std::ranges::unique(peaks).begin(), peaks.end());
    std::vector<std::pair<std::size_t, std::size_t>> spans = {{0, peaks.size() - 1}};
    while (!spans.empty() && !distances_.is_spent()) {
      const auto [first, last] = spans.back();
      spans.pop_back();
      if (!may_beat(total, peaks[first], peaks[last])) continue;
      require(first < last, "a route with a peak up to ", peaks[last], " is better");
      spans.emplace_back(first, (first + last) / 2);
      spans.emplace_back((first + last) / 2 + 1, last);
    }
    const std::string claim = "no route and settings are better";
    spans.empty() ? audit_.checked(claim) : audit_.unchecked(claim);
  }

  const Audit& audit_;
  Network network_;
  NodeId from_;
  NodeId to_;
  bool has_callables_;
  bool is_discrete_;
  Distances distances_;
  std::vector<Column> columns_;  // in the order of `parts`
};

}  // namespace

void check_param_path(const Audit& audit) { ParamPathChecker(audit).check(); }

}  // namespace fairfront::checker
