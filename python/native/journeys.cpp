#include "binding.hpp"
#include "fairfront/io.hpp"
#include "fairfront/journey.hpp"
#include "fairfront/report.hpp"
#include "fairfront/timetable.hpp"
#include "io/timetable/feed_file.hpp"
#include "io/timetable/queries.hpp"
#include "run.hpp"
#include "search/doubts.hpp"

namespace fairfront::python {

namespace {

JourneyOptions journey_options(const Keywords& given) {
  JourneyOptions options;
  given.take("by", options.by);
  given.take("limit", options.limit);
  given.take("avoid", options.avoid);
  given.take("prefer_carrier", options.prefer_carrier);
  given.take("avoid_carrier", options.avoid_carrier);
  given.take("min_connection", options.min_connection);
  given.take("pareto", options.pareto);
  given.take("walk", options.walk);
  given.take("walk_speed", options.walk_speed);
  given.take("through_blocks", options.through_blocks);
  return options;
}

/// A solver, with what its reports need.
class Journeys {
 public:
  Journeys(Timetable timetable, nb::dict keywords)
      : timetable_(std::move(timetable)),
        options_(journey_options(Keywords(std::move(keywords)))),
        solver_(timetable_, options_) {}

  /// The answers, and the warnings about the question.
  nb::tuple solve(nb::dict keywords, const Run& run) {
    const Keywords given(std::move(keywords));
    Asked asked;
    given.take("from", asked.query.from);
    given.take("to", asked.query.to);
    given.take("after", asked.query.after);
    given.take("before", asked.query.before);
    given.take("queries", asked.queries);
    given.take("origins", asked.origins);
    given.take("destinations", asked.destinations);
    given.take("to_all", asked.to_all);
    given.take("date_order", asked.date_order);
    Texts warnings;
    std::vector<Report> reports;
    {
      const nb::gil_scoped_release released;
      reports = answer(asked, warnings, run.options);
    }
    return nb::make_tuple(std::move(reports), warnings);
  }

 private:
  struct Asked {
    JourneyQuery query;
    std::optional<Table> queries;
    std::optional<Table> origins;
    std::optional<Table> destinations;
    bool to_all = false;
    std::string date_order;
  };

  [[nodiscard]] std::vector<JourneyQuery> queries_of(const Asked& asked) const {
    if (asked.queries)
      return io::journey_queries(*asked.queries, timetable_, asked.query, asked.date_order);
    const auto side = [&](const std::optional<Table>& table, const std::string& one) {
      return table ? io::journey_ends(*table, timetable_) : Texts{one};
    };
    const Texts destinations = side(asked.destinations, asked.query.to);
    std::vector<JourneyQuery> queries;
    for (const std::string& from : side(asked.origins, asked.query.from)) {
      for (const std::string& to : destinations)
        queries.push_back({from, to, asked.query.after, asked.query.before});
    }
    return queries;
  }

  std::vector<Report> answer(const Asked& asked, Texts& warnings, const RunOptions& run) {
    const auto note = [&](const JourneyResult& result) {
      if (result.status == Status::refused)
        warnings.push_back("a query was refused: " + result.reason);
    };
    if (asked.to_all) {
      std::vector<JourneyToStop> reached = solver_.solve_to_all(asked.query, run);
      for (const JourneyToStop& one : reached) note(one.result);
      std::vector<Report> reports =
          make_reports(timetable_, asked.query, options_, std::move(reached));
      // Each result stands alone, and so does not claim that no other is missing.
      for (Report& report : reports) {
        std::erase_if(report.options, [](const Field& option) { return option.name == "to_all"; });
      }
      return reports;
    }
    std::vector<Report> reports;
    const std::vector<JourneyQuery> queries = queries_of(asked);
    const auto keep = [&](std::size_t at, JourneyResult result) {
      note(result);
      reports.push_back(make_report(timetable_, queries[at], options_, std::move(result)));
    };
    if (asked.queries) warnings = doubts_about_journey_queries(*asked.queries);
    if (asked.queries || asked.origins || asked.destinations) {
      solver_.solve_each(queries, keep, run);
    } else {
      keep(0, solver_.solve(asked.query, run));
    }
    return reports;
  }

  Timetable timetable_;
  JourneyOptions options_;
  JourneySolver solver_;
};

}  // namespace

void bind_journeys(nb::module_& module) {
  nb::class_<Timetable>(module, "Timetable")
      .def("info", [](const Timetable& timetable) { return info(timetable); })
      .def("stop_count", &Timetable::stop_count)
      .def("sources", [](const Timetable& timetable) { return timetable.sources(); });
  module.def(
      "read_timetable",
      [](const std::vector<Source>& sources, const Run& run) {
        std::vector<std::pair<std::string, ReadOptions>> files;
        files.reserve(sources.size());
        for (const Source& file : sources) files.emplace_back(file.path, to_read_options(file));
        return io::read_timetable_files(files, run.options);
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
  nb::class_<Journeys>(module, "Journeys")
      .def(nb::init<Timetable, nb::dict>())
      .def("solve", &Journeys::solve);
}

}  // namespace fairfront::python
