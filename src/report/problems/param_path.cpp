#include "fairfront/param_path.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "fairfront/report.hpp"
#include "report/describe.hpp"
#include "report/pictures/marks.hpp"
#include "report/problems/route.hpp"

namespace fairfront {

namespace {

Item approximate(const std::optional<double>& number) {
  return number ? Item(Value::approximately(*number)) : Item();
}

/// The columns that tell settings apart, such as the name of a machine.
std::vector<Column> other_columns(const Network& network, const ParamPathOptions& options) {
  const std::vector<std::string> shown = {options.peak, options.rate, options.fixed, "from",
                                          "to",         "arc_row",    "low",         "high",
                                          "x",          "peak",       "rate",        "fixed"};
  std::vector<const Column*> taken;
  taken.reserve(shown.size());
  for (const std::string& name : shown) taken.push_back(network.arcs().find(name));
  std::vector<Column> others;
  for (const Column& column : network.arcs().columns()) {
    if (std::ranges::count(taken, &column) == 0) others.push_back(column);
  }
  return others;
}

std::string step_name(const Network& network, const Route& route, std::size_t step,
                      const std::vector<Column>& others) {
  std::string name =
      fmt::format("{} to {}", network.name(route.nodes[step]), network.name(route.nodes[step + 1]));
  const std::size_t row = index(route.arcs[step]);
  for (const Column& column : others) {
    if (column.kind(row) == CellKind::text) return name + ": " + column.text(row);
  }
  return name;
}

void draw_peaks(const Network& network, const TunedRoute& tuned, const std::string& peak_name,
                const std::vector<Column>& others, Drawing& drawing) {
  double highest = 0;
  for (const ArcSetting& setting : tuned.settings)
    highest = std::max(highest, setting.peak.to_double());
  const std::string label = "sets the peak";
  Chart chart{.title = peak_name + " of each step",
              .kinds = {{"below the peak"}, {label, Tone::accent}}};
  Lines binding{label, Tone::accent};
  for (std::size_t at = 0; at < tuned.settings.size(); ++at) {
    const ArcSetting& setting = tuned.settings[at];
    const NodeId from = tuned.route.nodes[at];
    const NodeId to = tuned.route.nodes[at + 1];
    const double peak = setting.peak.to_double();
    const bool binds = peak >= highest * (1 - 1e-9);
    if (binds) binding.strokes.push_back({index(from), index(to), tuned.route.arcs[at]});
    chart.rows.push_back(
        {step_name(network, tuned.route, at, others),
         setting.x ? fmt::format("{:g} at x = {:g}", peak, *setting.x) : setting.peak.to_string(),
         {{0, peak, binds ? 1U : 0U}}});
  }
  drawing.lines.push_back(std::move(binding));
  if (!chart.rows.empty()) drawing.charts.push_back(std::move(chart));
}

Details describe_tuned(const Network& network, const TunedRoute& tuned,
                       const std::string& peak_name, const std::vector<Column>& others) {
  Details details = describe_route(network, tuned.route, others);
  details.reword = {};  // the settings belong to single arcs
  const bool has_x = std::ranges::any_of(
      tuned.settings, [](const ArcSetting& setting) { return setting.x.has_value(); });
  Grid& table = details.table;
  if (has_x) table.columns.emplace_back("x");
  table.columns.insert(table.columns.end(), {"peak", "rate", "fixed"});
  table.row = [step = table.row, has_x, &tuned](std::size_t at) {
    const ArcSetting& setting = tuned.settings[at];
    std::vector<Item> cells = step(at);
    if (has_x) cells.push_back(approximate(setting.x));
    cells.insert(cells.end(), {setting.peak, setting.rate, setting.fixed});
    return cells;
  };
  details.fields.push_back({"settings", table});
  details.draw = [route = details.draw, network, &tuned, peak_name, others](Drawing& drawing) {
    route(drawing);
    draw_peaks(network, tuned, peak_name, others, drawing);
  };
  return details;
}

}  // namespace

Report make_report(const Network& network, std::string_view from, std::string_view to,
                   const ParamPathOptions& options, ParamPathResult result) {
  Report report = report_of(
      "param-path", std::move(result),
      [network, peak = options.peak, others = other_columns(network, options)](
          const TunedRoute& tuned) { return describe_tuned(network, tuned, peak, others); });
  attach_network(report, network);
  report.draw = draw_ends("Route", network, from, to);
  report.subject = {{"from", from}, {"to", to}};
  report.options = {{"from", from},           {"to", to},
                    {"peak", options.peak},   {"rate", options.rate},
                    {"fixed", options.fixed}, {"epsilon", approximate(options.epsilon)}};
  if (!options.tunings.empty()) report.options.push_back({"tunings", options.tunings.size()});
  return report;
}

}  // namespace fairfront
