#include "binding.hpp"
#include "fairfront/io.hpp"
#include "fairfront/journey.hpp"
#include "fairfront/report.hpp"
#include "fairfront/timetable.hpp"
#include "io/timetable/feed_file.hpp"
#include "run.hpp"
#include "search/doubts.hpp"

namespace fairfront::python {

namespace {

/// The answers, and the warnings about the options.
nb::tuple solve_journeys(const Timetable& timetable, nb::dict keywords, const Run& run) {
  const Keywords given(std::move(keywords));
  JourneyQuery query;
  JourneyOptions options;
  std::optional<Table> table;
  std::string date_order;
  given.take("from", query.from);
  given.take("to", query.to);
  given.take("after", query.after);
  given.take("before", query.before);
  given.take("queries", table);
  given.take("date_order", date_order);
  given.take("by", options.by);
  given.take("limit", options.limit);
  given.take("avoid", options.avoid);
  given.take("prefer_carrier", options.prefer_carrier);
  given.take("avoid_carrier", options.avoid_carrier);
  given.take("min_connection", options.min_connection);
  given.take("pareto", options.pareto);
  std::vector<Report> reports;
  Texts warnings;
  {
    const nb::gil_scoped_release released;
    const auto queries =
        table ? to_queries(*table, timetable, query, date_order) : std::vector{query};
    if (table) warnings = doubts_about_journey_queries(*table);
    const auto keep = [&](std::size_t at, JourneyResult result) {
      if (at == 0) warnings.insert(warnings.end(), result.warnings.begin(), result.warnings.end());
      reports.push_back(make_report(timetable, queries[at], options, std::move(result)));
    };
    journey_each(timetable, queries, options, keep, run.options);
  }
  return nb::make_tuple(std::move(reports), warnings);
}

}  // namespace

void bind_journeys(nb::module_& module) {
  nb::class_<Timetable>(module, "Timetable")
      .def("info", [](const Timetable& timetable) { return info(timetable); })
      .def("stop_count", &Timetable::stop_count)
      .def("sources", [](const Timetable& timetable) { return timetable.sources(); });
  module.def(
      "read_timetable",
      [](const Source& file, const Run& run) {
        return read_timetable(file.path, to_read_options(file), run.options);
      },
      Released());
  module.def(
      "to_timetable",
      [](const Table& legs, const Table& nodes, const std::string& date_order, const Run& run) {
        return to_timetable(legs, nodes, date_order, run.options);
      },
      Released());
  module.def(
      "is_feed",
      [](const Source& file, const Run& run) {
        return io::is_feed(file.path, file.format, run.options);
      },
      Released());
  module.def("journeys", solve_journeys);
}

}  // namespace fairfront::python
