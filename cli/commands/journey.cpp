#include "fairfront/journey.hpp"

#include <algorithm>
#include <utility>

#include "command.hpp"
#include "console.hpp"
#include "core/timetable_data.hpp"
#include "fairfront/report.hpp"
#include "io/timetable/queries.hpp"
#include "search/doubts.hpp"

namespace fairfront::cli {

namespace {

/// Where the journeys start and end, if not at `--from` and `--to` alone.
struct JourneyEnds {
  std::string queries;
  std::string origins;
  std::string destinations;
  bool to_all = false;
};

void declare_journey(Command& command, JourneyQuery& query, JourneyOptions& options,
                     JourneyEnds& ends, ReadOptions& own) {
  command.option("--from", "STOP", query.from,
                 "Where the journey starts: an id, a name or LAT,LON");
  command.option("--to", "STOP", query.to, "Where it ends");
  command.option("--after", "DATETIME", query.after, "The earliest departure, in local time");
  command.option("--before", "DATETIME", query.before,
                 "The latest arrival; 24 hours on by default");
  command.option("--by", "C,...", options.by, "Criteria, the most important first").required();
  command.repeated("--limit", "'C<=N'", options.limit, "A limit on any criterion; may be repeated");
  command.option("--walk", "METRES", options.walk,
                 "The longest walk, in a straight line; none by default");
  command.option("--walk-speed", "M/S", options.walk_speed, "In metres a second; 1.2 by default");
  command.repeated("--avoid", "STOP", options.avoid, "A stop to stay clear of; may be repeated");
  command.repeated("--prefer-carrier", "NAME", options.prefer_carrier,
                   "Its legs are not 'unpreferred'; may be repeated");
  command.repeated("--avoid-carrier", "NAME", options.avoid_carrier,
                   "A carrier or a GTFS route not to use; may be repeated");
  command.option("--min-connection", "TIME", options.min_connection,
                 "The least time between two legs, such as 45m");
  command.flag("--through-blocks", options.through_blocks,
               "One may stay seated between the trips of a block_id");
  command.flag("--pareto", options.pareto, "Every trade-off that no other journey beats");
  command.input_file("--queries", ends.queries, "A from,to table, perhaps with after and before");
  command.input_file("--origins", ends.origins,
                     "A table of node, or lat and lon, in place of --from");
  command.input_file("--destinations", ends.destinations, "The same in place of --to");
  command.flag("--to-all", ends.to_all, "To every stop that can be reached, in place of --to");
  command.input_file("--nodes", own.nodes, "A table of node with timezone, stay_cost or name");
  command.option("--from-column", "COL", own.from_column, "The column that holds where legs start");
  command.option("--to-column", "COL", own.to_column, "The column that holds where legs end");
  command.option("--date-order", "ORDER", own.date_order, "dmy or mdy, for dates like 03/04/2026");
  command.notes(
      "FILE is a GTFS feed, zipped or as a folder, or a table with from, to, depart and arrive.\n"
      "Several feeds are one timetable.\n\n"
      "Criteria, with times in seconds and their limits also like 90m or 2h:\n"
      "  arrival       from --after to the last arrival\n"
      "  departure     from --after to the start; later is better, so --before asks 'arrive by'\n"
      "  duration      from the start to the last arrival\n"
      "  wait, ride    the time between legs, and on board\n"
      "  walk          the time on foot\n"
      "  legs          the number of vehicles boarded\n"
      "  unpreferred   the legs that are not by a --prefer-carrier\n"
      "  fare          the cheapest tickets of a feed\n"
      "  COL           a column of the table; also worst:COL, widest:COL and reliable:COL");
  command.example("feed.zip --from Central --to Airport --after 2026-03-02T09:00 --by arrival");
  command.example(
      "bus.zip rail.zip --from 52.52,13.41 --to Airport --before 2026-03-02T09:00 --by departure "
      "--walk 400");
  command.example(
      "flights.csv --nodes airports.csv --from SOF --to JFK --after 2026-03-02T06:00 --by "
      "fare,duration --pareto");
}

void require_journey_ends(const JourneyQuery& query, const JourneyEnds& ends) {
  const auto count = [](std::initializer_list<bool> given) {
    return std::ranges::count(given, true);
  };
  const bool has_queries = !ends.queries.empty();
  if (count({has_queries, !query.from.empty(), !ends.origins.empty()}) != 1 ||
      count({has_queries, !query.to.empty(), !ends.destinations.empty(), ends.to_all}) != 1) {
    throw Error(
        "give either both --from and --to, or --queries; --origins may stand for --from, and "
        "--destinations or --to-all for --to");
  }
  if (ends.to_all && query.from.empty()) throw Error("--to-all takes one origin, as --from");
  if (!has_queries && query.after.empty() && query.before.empty()) {
    throw Error("give --after, the earliest departure, such as --after 2026-03-02T09:00");
  }
}

/// Also tells of a query that is refused.
void answer_in_batch(Command& command, Report report, const Location& query = {}) {
  if (report.outcome->status == Status::refused) {
    tell("error", Error(query, report.outcome->reason).what());
    command.exit_with(ExitCode::bad_input);
  }
  command.answer(std::move(report));
}

/// A side of a matrix: the one end that was typed, or those of a file.
std::vector<std::string> journey_side(Command& command, const Timetable& timetable,
                                      const char* role, const std::string& file,
                                      const std::string& typed) {
  if (file.empty()) {
    if (!timetable.data().place_in(typed)) (void)timetable.stop(typed);
    return {typed};
  }
  std::vector<std::string> ends = io::journey_ends(command.read_table(role, file), timetable);
  if (ends.empty()) command.warn({.path = file, .warnings = {"it holds no stops or places"}});
  return ends;
}

}  // namespace

void journey_command(Command& command) {
  JourneyQuery query;
  JourneyOptions options;
  JourneyEnds ends;
  ReadOptions own;
  declare_journey(command, query, options, ends, own);
  command.parse(Reads::tables);
  require_journey_ends(query, ends);
  const bool is_batch = query.from.empty() || query.to.empty();
  if (is_batch) command.begin_batch();

  ReadOptions reading = command.read_options();
  reading.nodes = own.nodes;
  reading.from_column = own.from_column;
  reading.to_column = own.to_column;
  reading.date_order = own.date_order;
  // Reading puts the nearest stop in the place of LAT,LON, which is not for those who may walk.
  const JourneyQuery typed = options.walk ? std::exchange(query, {}) : query;
  const Timetable timetable = command.read_timetable(reading);
  if (options.walk) {
    query = typed;
  } else {
    for (const std::string& end : {typed.from, typed.to})
      command.warn({.warnings = timetable.data().doubts_about_snapping(end)});
  }

  if (!is_batch) {
    JourneyResult result = journey(timetable, query, options, command.run());
    command.answer(make_report(timetable, query, options, std::move(result)));
    return;
  }
  JourneySolver solver(timetable, options);
  if (ends.to_all) {
    std::vector<JourneyToStop> reached = solver.solve_to_all(query, command.run());
    for (Report& report : make_reports(timetable, query, options, std::move(reached))) {
      answer_in_batch(command, std::move(report));
    }
    return;
  }
  const auto answer_all = [&](const std::vector<JourneyQuery>& queries, const Column* rows) {
    const auto answer = [&](std::size_t at, JourneyResult result) {
      answer_in_batch(
          command, make_report(timetable, queries[at], options, std::move(result)),
          rows != nullptr ? Location{rows->locate(at).file, rows->locate(at).line} : Location{});
    };
    solver.solve_each(queries, answer, command.run());
  };
  if (!ends.queries.empty()) {
    const Table table = command.read_table("queries", ends.queries, {"from", "to"});
    command.warn({.warnings = doubts_about_journey_queries(table)});
    if (table.row_count() == 0)
      command.warn({.path = ends.queries, .warnings = {"it holds no queries"}});
    answer_all(io::journey_queries(table, timetable, query, own.date_order),
               table.columns().data());
    return;
  }
  const auto origins = journey_side(command, timetable, "origins", ends.origins, query.from);
  const auto destinations =
      journey_side(command, timetable, "destinations", ends.destinations, query.to);
  // A large matrix is never held as a whole.
  constexpr std::size_t most_at_once = 100'000;
  std::vector<JourneyQuery> queries;
  for (const std::string& from : origins) {
    for (const std::string& to : destinations)
      queries.push_back({from, to, query.after, query.before});
    if (queries.size() >= most_at_once || &from == &origins.back())
      answer_all(std::exchange(queries, {}), nullptr);
  }
}

}  // namespace fairfront::cli
