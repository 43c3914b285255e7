#include "binding.hpp"
#include "fairfront/report.hpp"
#include "fairfront/staff.hpp"
#include "fairfront/tree.hpp"
#include "run.hpp"

namespace fairfront::python {

namespace {

Report solve_staff(const Table& periods, nb::dict keywords, const Run& run) {
  const Keywords given(std::move(keywords));
  StaffOptions options;
  given.take("off", options.off);
  given.take("shifts", options.shifts);
  const nb::gil_scoped_release released;
  return make_report(periods, options, staff(periods, options, run.options));
}

Report solve_tree(const Network& network, nb::dict keywords, const Run& run) {
  const Keywords given(std::move(keywords));
  TreeOptions options;
  given.take("mean", options.mean);
  given.take("variance", options.variance);
  given.take("budget", options.budget);
  given.take("confidence", options.confidence);
  given.take("pareto", options.pareto);
  const nb::gil_scoped_release released;
  return make_report(network, options, tree(network, options, run.options));
}

}  // namespace

void bind_planning(nb::module_& module) {
  module.def("staff", solve_staff);
  module.def("tree", solve_tree);
}

}  // namespace fairfront::python
