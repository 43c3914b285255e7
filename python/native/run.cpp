#include "run.hpp"

#include <nanobind/stl/tuple.h>

#include "binding.hpp"

namespace fairfront::python {

void bind_run(nb::module_& module) {
  const auto construct = [](Run* place, bool values_only, unsigned threads,
                            std::optional<double> time_limit,
                            std::optional<std::size_t> memory_limit) {
    Run* run = new (place) Run;
    run->options = {values_only, threads, time_limit, memory_limit};
    run->options.cancelled = [run] { return run->is_cancelled.load(); };
    run->options.on_progress = [run](const Progress& progress) {
      const std::scoped_lock lock(run->mutex);
      run->progress = {std::string(progress.stage), progress.done, progress.total, progress.best,
                       progress.bound};
    };
  };
  nb::class_<Run>(module, "Run")
      .def("__init__", construct, nb::arg(), nb::arg(), nb::arg().none(), nb::arg().none())
      .def("cancel", [](Run& run) { run.is_cancelled = true; })
      .def("progress", [](Run& run) {
        const std::scoped_lock lock(run.mutex);
        return run.progress;
      });
}

}  // namespace fairfront::python
