#include "fairfront/path.hpp"

#include <nanobind/ndarray.h>
#include <nanobind/stl/tuple.h>

#include <cmath>
#include <memory>

#include "binding.hpp"
#include "core/columns/column_data.hpp"
#include "fairfront/io.hpp"
#include "fairfront/report.hpp"
#include "report/problems/path.hpp"
#include "report/problems/route.hpp"
#include "run.hpp"

namespace fairfront::python {

namespace {

PathOptions path_options(nb::dict keywords) {
  const Keywords given(std::move(keywords));
  PathOptions options;
  given.take("by", options.by);
  given.take("limit", options.limit);
  given.take("avoid", options.avoid);
  given.take("pareto", options.pareto);
  given.take("without", options.without);
  given.take("epsilon", options.epsilon);
  given.take("negative", options.negative);
  return options;
}

/// One question on one network. Unless it was prepared, each call prepares what it repays.
struct PathQuestion {
  Network network;
  PathOptions options;
  std::optional<PathSolver> solver{};
};

Report solve_one(const PathQuestion& asked, const std::string& from, const std::string& to,
                 const Texts& limit, const Run& run) {
  PathOptions options = asked.options;
  options.limit.insert(options.limit.end(), limit.begin(), limit.end());
  PathResult result = asked.solver ? asked.solver->solve_within(from, to, limit, run.options)
                                   : path(asked.network, from, to, options, run.options);
  return make_report(asked.network, from, to, options, std::move(result));
}

std::vector<Report> solve_each(const PathQuestion& asked, const Table& table, const Run& run) {
  const std::vector<Query> queries = to_queries(table, asked.network);
  std::vector<Report> reports;
  const auto keep = [&](std::size_t at, PathResult result) {
    reports.push_back(make_report(asked.network, queries[at].from, queries[at].to, asked.options,
                                  std::move(result)));
  };
  if (asked.solver) {
    asked.solver->each(queries, keep, run.options);
  } else {
    path_each(asked.network, queries, asked.options, keep, run.options);
  }
  return reports;
}

std::vector<Report> solve_fronts(const PathQuestion& asked, const Texts& origins,
                                 const Texts& destinations, const Run& run) {
  std::vector<Report> reports;
  const auto keep = [&](Report report) { reports.push_back(std::move(report)); };
  report_matrix(asked.network, origins, destinations, asked.options, keep, run.options);
  return reports;
}

/// The report of the area, and one for each node.
std::pair<Report, std::vector<Report>> solve_to_all(const PathQuestion& asked,
                                                    const std::string& from, const Run& run) {
  std::vector<Report> reports;
  const auto keep = [&](Report report) { reports.push_back(std::move(report)); };
  report_to_all(asked.network, from, asked.options, keep, run.options);
  Report area = reports.front().overview();
  return {std::move(area), std::move(reports)};
}

void copy_nearest_doubles(const Column& column, double* cells) {
  const detail::ColumnData& data = column.data();
  // The quotient of two integers that doubles hold exactly is rounded correctly.
  const BigInt most_exact = BigInt(1) << 53U;
  const bool divides = !data.is_wide() && data.denominator <= most_exact &&
                       data.greatest <= most_exact && -data.least <= most_exact;
  const double denominator = data.denominator.get_d();
  for (std::size_t row = 0; row < data.size; ++row) {
    if (data.kind(row) == CellKind::empty) continue;
    cells[row] = divides && data.is_finite(row)
                     ? static_cast<double>(data.narrow_units[row]) / denominator
                     : column.number(row).to_double();
  }
}

using Cube = nb::ndarray<nb::numpy, double, nb::ndim<3>>;

/// The values by criterion, origin and destination, and the status, reason and warnings of the
/// whole.
std::tuple<Cube, std::string, std::string, Texts> solve_matrix(const PathQuestion& asked,
                                                               const Texts& origins,
                                                               const Texts& destinations,
                                                               const Run& run) {
  const std::size_t criteria = asked.options.by.size();
  const std::size_t size = origins.size() * destinations.size();
  auto cells = std::make_unique<std::vector<double>>(criteria * size, std::nan(""));
  Outcome whole;
  Texts warnings;
  RunOptions options = run.options;
  options.on_warning = [&](const std::string& warning) { warnings.push_back(warning); };
  const auto keep = [&](std::size_t origin, const PathRow& row) {
    for (std::size_t by = 0; by < criteria; ++by) {
      copy_nearest_doubles(row.values[by],
                           cells->data() + by * size + origin * destinations.size());
    }
    for (const auto& [at, outcome] : row.others) {
      if (outcome.status != Status::infeasible) whole = outcome;
    }
  };
  {
    const nb::gil_scoped_release released;
    if (asked.solver) {
      asked.solver->matrix(origins, destinations, keep, options);
    } else {
      path_matrix(asked.network, origins, destinations, asked.options, keep, options);
    }
  }
  double* const data = cells->data();
  const nb::capsule owner(
      cells.release(), [](void* held) noexcept { delete static_cast<std::vector<double>*>(held); });
  return {Cube(data, {criteria, origins.size(), destinations.size()}, owner),
          std::string(to_string(whole.status)), whole.reason, warnings};
}

}  // namespace

void bind_path(nb::module_& module) {
  const auto construct = [](PathQuestion* place, const Network& network, nb::dict keywords) {
    new (place) PathQuestion{network, path_options(std::move(keywords))};
  };
  const auto prepare = [](PathQuestion& asked, const Run& run) {
    asked.solver.emplace(asked.network, asked.options, run.options);
  };
  nb::class_<PathQuestion>(module, "PathQuestion")
      .def("__init__", construct)
      .def("prepare", prepare, Released())
      .def("one", solve_one, Released())
      .def("each", solve_each, Released())
      .def("fronts", solve_fronts, Released())
      .def("to_all", solve_to_all, Released())
      .def("matrix", solve_matrix);
  module.def("doubts_about_without", doubts_about_without);
}

}  // namespace fairfront::python
