#include "fairfront/journey.hpp"

#include "command.hpp"
#include "fairfront/report.hpp"
#include "search/doubts.hpp"

namespace fairfront::cli {

void journey_command(Command& command) {
  JourneyQuery query;
  JourneyOptions options;
  std::string queries_file;
  ReadOptions own;
  command.option("--from", "STOP", query.from, "Where the journey starts: an id or a name");
  command.option("--to", "STOP", query.to, "Where it ends");
  command.option("--after", "DATETIME", query.after, "The earliest departure, in local time");
  command.option("--before", "DATETIME", query.before,
                 "The latest arrival; 24 hours on by default");
  command.option("--by", "C,...", options.by, "Criteria, the most important first").required();
  command.repeated("--limit", "'C<=N'", options.limit, "A limit on any criterion; may be repeated");
  command.repeated("--avoid", "STOP", options.avoid, "A stop to stay clear of; may be repeated");
  command.repeated("--prefer-carrier", "NAME", options.prefer_carrier,
                   "Its legs are not 'unpreferred'; may be repeated");
  command.repeated("--avoid-carrier", "NAME", options.avoid_carrier,
                   "A carrier or a GTFS route not to use; may be repeated");
  command.option("--min-connection", "TIME", options.min_connection,
                 "The least time between two legs, such as 45m");
  command.flag("--pareto", options.pareto, "Every trade-off that no other journey beats");
  command.input_file("--queries", queries_file, "A from,to table, perhaps with after and before");
  command.input_file("--nodes", own.nodes, "A table of node with timezone, stay_cost or name");
  command.option("--from-column", "COL", own.from_column, "The column that holds where legs start");
  command.option("--to-column", "COL", own.to_column, "The column that holds where legs end");
  command.option("--date-order", "ORDER", own.date_order, "dmy or mdy, for dates like 03/04/2026");
  command.notes(
      "FILE is a GTFS feed, zipped or as a folder, or a table with from, to, depart and arrive.\n\n"
      "Criteria, with times in seconds and their limits also like 90m or 2h:\n"
      "  arrival       from --after to the last arrival\n"
      "  duration      from the first departure to the last arrival\n"
      "  wait, ride    the time between legs, and on board\n"
      "  legs          the number of vehicles boarded\n"
      "  unpreferred   the legs that are not by a --prefer-carrier\n"
      "  COL           a column of the table; also worst:COL, widest:COL and reliable:COL");
  command.example("feed.zip --from Central --to Airport --after 2026-03-02T09:00 --by arrival");
  command.example(
      "flights.csv --nodes airports.csv --from SOF --to JFK --after 2026-03-02T06:00 --by "
      "fare,duration --pareto");
  command.parse(Reads::table);
  const bool is_batch = !queries_file.empty();
  if (is_batch ? !query.from.empty() || !query.to.empty()
               : query.from.empty() || query.to.empty()) {
    throw Error("give either both --from and --to, or --queries");
  }
  if (!is_batch && query.after.empty()) {
    throw Error("give --after, the earliest departure, such as --after 2026-03-02T09:00");
  }
  if (is_batch) command.begin_batch();

  ReadOptions reading = command.read_options();
  reading.nodes = own.nodes;
  reading.from_column = own.from_column;
  reading.to_column = own.to_column;
  reading.date_order = own.date_order;
  const Timetable timetable = command.read_timetable(reading);
  std::vector<JourneyQuery> queries = {query};
  if (is_batch) {
    const Table table = command.read_table("queries", queries_file, {"from", "to"});
    command.warn({.warnings = doubts_about_journey_queries(table)});
    queries = to_queries(table, timetable, query, own.date_order);
    if (queries.empty()) command.warn({.path = queries_file, .warnings = {"it holds no queries"}});
  }
  const auto answer = [&](std::size_t at, JourneyResult result) {
    if (at == 0) command.warn({.warnings = result.warnings});
    command.answer(make_report(timetable, queries[at], options, std::move(result)));
  };
  journey_each(timetable, queries, options, answer, command.run());
}

}  // namespace fairfront::cli
