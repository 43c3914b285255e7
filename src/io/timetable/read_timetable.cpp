#include <fmt/core.h>

#include <filesystem>
#include <utility>

#include "core/text.hpp"
#include "fairfront/io.hpp"
#include "fairfront/journey.hpp"
#include "io/cells/cell_time.hpp"
#include "io/formats.hpp"
#include "io/read_options.hpp"
#include "io/timetable/gtfs/gtfs.hpp"
#include "io/timetable/legs.hpp"

namespace fairfront {

namespace {

using detail::TimetableData;

Table table_in(io::Input& input, const io::Names& expected, const io::Names& unrounded) {
  const io::Format& format = io::recognise(input);
  if (format.open_sheet == nullptr) {
    input.fail(0, fmt::format("a table is needed here, but this is a {} network", format.name));
  }
  return io::sheet_to_table(format.open_sheet, input, expected, unrounded);
}

TimetableData load_feed(io::Input& input, const io::Archive& archive) {
  if (!input.options.nodes.empty()) {
    throw Error("a GTFS feed has its own stops and time zones; drop --nodes");
  }
  return io::read_gtfs(input, archive);
}

TimetableData load_timetable(const std::string& file, const ReadOptions& options, Watch watch) {
  io::given_date_order(options.date_order);
  if (file == "-" && options.nodes == "-") {
    throw Error("standard input can be read only once; give the other input as a file");
  }
  if (std::error_code ignored; std::filesystem::is_directory(file, ignored)) {
    io::Input folder{.source = {.path = file, .options = io::to_source_options(options)},
                     .options = options,
                     .watch = watch};
    return load_feed(folder, io::Archive::of_folder(folder));
  }
  io::Input input = io::load(file, options, watch);
  const bool is_named_feed = equal_ignoring_case(options.format, "gtfs");
  if (io::is_zip(input.content)) {
    const io::Archive zip = io::Archive::of_zip(input);
    if (is_named_feed || (options.format.empty() && io::is_gtfs(zip))) return load_feed(input, zip);
  }
  if (is_named_feed) input.fail(0, "a GTFS feed is a zip or a folder, and this is neither");
  const Table legs = table_in(input, {"from", "to"}, {});
  Table nodes;
  if (!options.nodes.empty()) {
    const ReadOptions shared{
        .round = options.round, .encoding = options.encoding, .decimal = options.decimal};
    io::Input more = io::load(options.nodes, shared, watch);
    nodes = table_in(more, {"node"}, {"lat", "lon", "lng", "latitude", "longitude"});
  }
  return io::read_legs(legs, nodes, options.date_order, watch);
}

template <class Load>
Timetable timetable_from(const Load& load) {
  try {
    return Timetable(std::make_shared<const TimetableData>(load()));
  } catch (const std::bad_alloc&) {
    throw Stopped("the system ran out of memory");
  }
}

std::string queried_stop_in(const Column& column, std::size_t row, const Timetable& timetable) {
  try {
    return std::string(timetable.stop_id(timetable.stop(column.text(row))));
  } catch (const Error& unknown) {
    throw Error(column.locate(row), unknown.what());
  }
}

}  // namespace

Timetable read_timetable(const std::string& file, const ReadOptions& options,
                         const RunOptions& run) {
  return timetable_from([&] { return load_timetable(file, options, Watch(run)); });
}

Timetable to_timetable(const Table& legs, const Table& nodes, const std::string& date_order,
                       const RunOptions& run) {
  Watch watch(run);
  return timetable_from([&] { return io::read_legs(legs, nodes, date_order, watch); });
}

std::vector<JourneyQuery> to_queries(const Table& table, const Timetable& timetable,
                                     const JourneyQuery& usual, const std::string& date_order) {
  const auto [from, to] = io::end_columns(table);
  const Column* after = table.find("after");
  const Column* before = table.find("before");
  Watch watch;
  const io::TimeReader times({after, before}, date_order, watch);
  std::vector<JourneyQuery> queries;
  queries.reserve(table.row_count());
  for (std::size_t row = 0; row < table.row_count(); ++row) {
    const auto time_in = [&](const Column* column, const std::string& otherwise) {
      if (column == nullptr || column->text(row).empty()) return otherwise;
      const io::CellTime time = times.read(*column, row);
      if (time.day) return iso_text(start_of(*time.day) + time.clock.value_or(0), time.offset);
      throw Error(column->locate(row),
                  quote(column->text(row)) + " has no date; write it like 2026-03-02 09:00");
    };
    queries.push_back({queried_stop_in(*from, row, timetable), queried_stop_in(*to, row, timetable),
                       time_in(after, usual.after), time_in(before, usual.before)});
    if (queries.back().after.empty()) {
      throw Error({table.source().path, from->locate(row).line},
                  "the query has no time; give --after, or fill a column named 'after'");
    }
  }
  return queries;
}

}  // namespace fairfront
