#include <nanobind/stl/tuple.h>

#include <memory>

#include "binding.hpp"
#include "fairfront/io.hpp"
#include "fairfront/min_range.hpp"
#include "fairfront/param_path.hpp"
#include "fairfront/refuel.hpp"
#include "fairfront/report.hpp"
#include "run.hpp"

namespace fairfront::python {

namespace {

/// The solver copies and calls it without the GIL.
std::function<double(double)> to_function(nb::object callable) {
  const std::shared_ptr<PyObject> shared(callable.release().ptr(), [](PyObject* object) {
    const nb::gil_scoped_acquire acquired;
    nb::handle(object).dec_ref();
  });
  return [shared](double x) {
    const nb::gil_scoped_acquire acquired;
    return nb::cast<double>(nb::float_(nb::handle(shared.get())(x)));
  };
}

Report solve_param_path(const Network& network, const std::string& from, const std::string& to,
                        nb::dict keywords, const Run& run) {
  const Keywords given(std::move(keywords));
  ParamPathOptions options;
  given.take("peak", options.peak);
  given.take("rate", options.rate);
  given.take("fixed", options.fixed);
  given.take("epsilon", options.epsilon);
  std::vector<std::tuple<std::uint32_t, double, double, nb::object, nb::object, nb::object>> tuned;
  given.take("tunings", tuned);
  for (const auto& [arc, low, high, peak, rate, fixed] : tuned) {
    options.tunings.push_back(
        {ArcId{arc}, low, high, to_function(peak), to_function(rate), to_function(fixed)});
  }
  const nb::gil_scoped_release released;
  return make_report(network, from, to, options,
                     param_path(network, from, to, options, run.options));
}

StationList stations_in(const Keywords& given) {
  std::optional<Texts> names;
  given.take("stations", names);
  return names ? StationList(std::move(*names)) : StationList();
}

Report solve_refuel(const Network& network, const std::string& from, const std::string& to,
                    nb::dict keywords, const Run& run) {
  const Keywords given(std::move(keywords));
  RefuelOptions options;
  given.take("by", options.by);
  given.take("range", options.range);
  options.stations = stations_in(given);
  given.take("use", options.use);
  given.take("station_column", options.station_column);
  const nb::gil_scoped_release released;
  return make_report(network, from, to, options, refuel(network, from, to, options, run.options));
}

Report solve_min_range(const Network& network, const std::string& depot, nb::dict keywords,
                       const Run& run) {
  const Keywords given(std::move(keywords));
  MinRangeOptions options;
  given.take("by", options.by);
  options.stations = stations_in(given);
  given.take("skip_unreachable", options.skip_unreachable);
  given.take("serve", options.serve);
  given.take("all_tours", options.all_tours);
  given.take("station_column", options.station_column);
  const nb::gil_scoped_release released;
  return make_report(network, depot, options, min_range(network, depot, options, run.options));
}

}  // namespace

void bind_paths(nb::module_& module) {
  module.def("param_path", solve_param_path);
  module.def("refuel", solve_refuel);
  module.def("min_range", solve_min_range);
}

}  // namespace fairfront::python
