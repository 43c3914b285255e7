#include "fairfront/path.hpp"

#include <algorithm>

#include "core/text.hpp"
#include "fairfront/report.hpp"
#include "report/describe.hpp"
#include "report/pictures/marks.hpp"
#include "report/problems/route.hpp"
#include "search/criterion.hpp"

namespace fairfront {

namespace {

/// The columns behind the criteria and the limits, each once.
std::vector<Column> columns_used(const Table& arcs, const PathOptions& options) {
  std::vector<Column> used;
  const auto add = [&](std::string_view criterion) {
    const Column* column = arcs.find(trim(criterion));
    if (column == nullptr) column = arcs.find(trim(criterion.substr(criterion.find(':') + 1)));
    if (column != nullptr && std::ranges::count(used, column->name(), &Column::name) == 0) {
      used.push_back(*column);
    }
  };
  for (const std::string& criterion : options.by) add(criterion);
  for (const std::string& limit : options.limit) add(limited_criterion(limit));
  return used;
}

}  // namespace

Report make_report(const Network& network, std::string_view from, std::string_view to,
                   const PathOptions& options, PathResult result) {
  Report report =
      report_of("path", std::move(result),
                [network, columns = columns_used(network.arcs(), options)](const Route& route) {
                  return describe_route(network, route, columns);
                });
  attach_network(report, network);
  report.draw = draw_ends(options.pareto ? "Routes" : "Route", network, from, to);
  report.subject = {{"from", from}, {"to", to}};
  report.options = {{"from", from},           {"to", to},
                    {"by", options.by},       {"limit", options.limit},
                    {"avoid", options.avoid}, {"pareto", options.pareto}};
  if (!options.without.empty()) report.options.push_back({"without", options.without});
  if (options.pareto && !report.front) report.front = Front{};
  return report;
}

}  // namespace fairfront
