#include "binding.hpp"
#include "fairfront/cost_flow.hpp"
#include "fairfront/fair_flow.hpp"
#include "fairfront/report.hpp"
#include "run.hpp"

namespace fairfront::python {

namespace {

Report solve_minimax_flow(const Network& network, const std::string& from, const std::string& to,
                          nb::dict keywords, const Run& run) {
  const Keywords given(std::move(keywords));
  MinimaxFlowOptions options;
  given.take("capacity", options.capacity);
  given.take("weight", options.weight);
  given.take("integer", options.integer);
  given.take("amount", options.amount);
  given.take("method", options.method);
  const nb::gil_scoped_release released;
  return make_report(network, from, to, options,
                     minimax_flow(network, from, to, options, run.options));
}

Report solve_share(const Network& network, const std::string& from, const Table& sinks,
                   nb::dict keywords, const Run& run) {
  const Keywords given(std::move(keywords));
  ShareOptions options;
  given.take("capacity", options.capacity);
  given.take("supply", options.supply);
  given.take("sources", options.sources);
  given.take("rule", options.rule);
  const nb::gil_scoped_release released;
  return make_report(network, from, sinks, options,
                     share(network, from, sinks, options, run.options));
}

Report solve_via_flow(const Network& network, const std::string& from, const std::string& via,
                      const std::string& to, nb::dict keywords, const Run& run) {
  const Keywords given(std::move(keywords));
  ViaFlowOptions options;
  given.take("capacity", options.capacity);
  given.take("gain", options.gain);
  const nb::gil_scoped_release released;
  return make_report(network, from, via, to, options,
                     via_flow(network, from, via, to, options, run.options));
}

/// A solver does not show what it was made of, and its reports need that.
struct KeptSolver {
  KeptSolver(const Network& its_network, const Table& its_supplies)
      : network(its_network), supplies(its_supplies), solver(its_network, its_supplies) {}

  Network network;
  Table supplies;
  CostFlowSolver solver;
};

Report solve_cost_flow(KeptSolver& kept, nb::dict keywords, const Run& run) {
  const Keywords given(std::move(keywords));
  CostFlowOptions options;
  given.take("by", options.by);
  given.take("capacity", options.capacity);
  given.take("pareto", options.pareto);
  given.take("corner", options.corner);
  given.take("minimax", options.minimax);
  given.take("aspire", options.aspire);
  given.take("reserve", options.reserve);
  given.take("limit", options.limit);
  given.take("near", options.near);
  given.take("partial", options.partial);
  given.take("norm", options.norm);
  given.take("weights", options.weights);
  given.take("method", options.method);
  const nb::gil_scoped_release released;
  CostFlowResult result = kept.solver.solve(options, run.options);
  return make_report(kept.network, kept.supplies, options, std::move(result));
}

}  // namespace

void bind_flows(nb::module_& module) {
  module.def("minimax_flow", solve_minimax_flow);
  module.def("share", solve_share);
  module.def("via_flow", solve_via_flow);
  nb::class_<KeptSolver>(module, "CostFlowSolver")
      .def(nb::init<const Network&, const Table&>())
      .def("solve", solve_cost_flow)
      .def("pivot_count", [](const KeptSolver& kept) { return kept.solver.pivot_count(); });
}

}  // namespace fairfront::python
