#include <nanobind/stl/pair.h>

#include <array>

#include "binding.hpp"
#include "fairfront/centers.hpp"
#include "fairfront/convexify.hpp"
#include "fairfront/io.hpp"
#include "fairfront/locate.hpp"
#include "fairfront/read_costs.hpp"
#include "fairfront/report.hpp"
#include "run.hpp"

namespace fairfront::python {

namespace {

constexpr std::array layout_names = {"pairs", "matrix", "points", "network"};

/// In Python, costs are the name of a layout with a table or a network.
Costs to_costs(const std::string& layout, nb::handle data) {
  if (layout == "network") return Costs::from_network(nb::cast<Network>(data));
  const auto table = nb::cast<Table>(data);
  if (layout == "pairs") return Costs::from_pairs(table);
  if (layout == "matrix") return Costs::from_matrix(table);
  if (layout == "points") return Costs::from_points(table);
  throw Error("layout takes 'pairs', 'matrix', 'points' or 'network', not '" + layout + "'");
}

nb::list load_costs(const Texts& files, const Source& how, nb::dict keywords, const Run& run) {
  const Keywords given(std::move(keywords));
  CostColumns columns;
  given.take("layout", columns.layout);
  given.take("site_column", columns.site_column);
  given.take("client_column", columns.client_column);
  std::vector<Costs> costs;
  {
    const nb::gil_scoped_release released;
    costs = read_costs(files, columns, to_read_options(how), run.options);
  }
  nb::list loaded;
  for (const Costs& one : costs) {
    loaded.append(nb::make_tuple(layout_names.at(static_cast<std::size_t>(one.layout)),
                                 one.network ? nb::cast(*one.network) : nb::cast(one.table)));
  }
  return loaded;
}

using CostInputs = std::vector<std::pair<std::string, nb::object>>;

/// Fills what `centers` and `convexify` share, and returns the costs.
template <class Options>
std::vector<Costs> take_shared(const CostInputs& inputs, const Keywords& given, Options& options) {
  std::optional<Table> choices;
  given.take("p", options.p);
  given.take("by", options.by);
  given.take("pareto", options.pareto);
  given.take("choices", choices);
  given.take("sites", options.sites);
  given.take("clients", options.clients);
  given.take("site_column", options.site_column);
  given.take("client_column", options.client_column);
  given.take("metric", options.metric);
  std::vector<Costs> costs;
  costs.reserve(inputs.size());
  for (const auto& [layout, data] : inputs) costs.push_back(to_costs(layout, data));
  const nb::gil_scoped_release released;
  if (choices) options.choices = to_choices(*choices);
  return costs;
}

Report solve_centers(const CostInputs& inputs, nb::dict keywords, const Run& run) {
  const Keywords given(std::move(keywords));
  CentersOptions options;
  const std::vector<Costs> costs = take_shared(inputs, given, options);
  given.take("weights", options.weights);
  given.take("open", options.open);
  given.take("limit", options.limit);
  given.take("all", options.all);
  given.take("max_sets", options.max_sets);
  given.take("main_component", options.main_component);
  const nb::gil_scoped_release released;
  return make_report(costs, options, centers(costs, options, run.options));
}

Report solve_convexify(const CostInputs& inputs, nb::dict keywords, const Run& run) {
  ConvexifyOptions options;
  const std::vector<Costs> costs = take_shared(inputs, Keywords(std::move(keywords)), options);
  const nb::gil_scoped_release released;
  return make_report(costs, options, convexify(costs, options, run.options));
}

Report solve_locate(const Table& links, const Table& points, nb::dict keywords, const Run& run) {
  LocateOptions options;
  Keywords(std::move(keywords)).take("method", options.method);
  const nb::gil_scoped_release released;
  return make_report(links, points, options, locate(links, points, options, run.options));
}

}  // namespace

void bind_location(nb::module_& module) {
  module.def("read_costs", load_costs);
  module.def("centers", solve_centers);
  module.def("convexify", solve_convexify);
  module.def("locate", solve_locate);
}

}  // namespace fairfront::python
