#include "fairfront/journey.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "core/text.hpp"
#include "core/timetable_data.hpp"
#include "fairfront/report.hpp"
#include "report/describe.hpp"
#include "report/pictures/drawing.hpp"
#include "report/problems/journey_drawing.hpp"
#include "search/criterion.hpp"

namespace fairfront {

namespace {

/// A front of up to so many points is also printed itinerary by itinerary.
constexpr std::size_t most_spelled_out = 8;

Seconds clock_of(const LocalTime& time) { return time.seconds + time.utc_offset.value_or(0); }
std::string text_of(const LocalTime& time) { return date_time_text(clock_of(time)); }

bool is_duration(std::string_view criterion) {
  const std::string name = lower_case(trim(criterion));
  return name == "arrival" || name == "duration" || name == "wait" || name == "ride";
}

class Itineraries {
 public:
  Itineraries(Timetable timetable, const JourneyOptions& options)
      : timetable_(std::move(timetable)) {
    const auto add = [&](std::string_view name) {
      // As a criterion this is never the column, which holds times of day.
      if (equal_ignoring_case(trim(name), "arrival")) return;
      const Column* column = timetable_.legs().find(trim(name.substr(name.find(':') + 1)));
      if (column != nullptr && std::ranges::count(columns_, column->name(), &Column::name) == 0) {
        columns_.push_back(*column);
      }
    };
    for (const char* name : {"flight", "train", "line", "number"}) add(name);
    for (const std::string& criterion : options.by) add(criterion);
    for (const std::string& limit : options.limit) add(limited_criterion(limit));
  }

  Details operator()(const Journey& journey) const {
    const std::vector<Leg>& legs = journey.legs;
    Details details{.fields = {{"journey", Fields{{"legs", fields_of(legs)}}}},
                    .table = table_of(legs)};
    details.draw = [timetable = timetable_, &journey](Drawing& drawing) {
      draw_journey(timetable, journey, drawing);
    };
    if (legs.empty()) {
      details.cells = {{"depart", ""}, {"arrive", ""}, {"route", ""}};
      return details;
    }
    const Leg& first = legs.front();
    const Leg& last = legs.back();
    // People tell flights apart by their airports, and trains and buses by their lines.
    std::vector<std::string> steps;
    if (first.row) steps.push_back(name_of(first.from));
    for (const Leg& leg : legs) steps.push_back(leg.row ? name_of(leg.to) : leg.line);
    const List route{steps.size(), [steps](std::size_t at) { return Item(steps[at]); }, " -> "};
    details.cells = {
        {"depart", text_of(first.depart)}, {"arrive", text_of(last.arrive)}, {"route", route}};
    details.summary = {
        {"journey", fmt::format("{} to {} in {}", name_of(first.from), name_of(last.to),
                                duration_text(last.arrive.seconds - first.depart.seconds))}};
    return details;
  }

  [[nodiscard]] Grid table_of(const std::vector<Leg>& legs) const {
    const bool is_feed = timetable_.data().is_feed;
    Grid table{{"wait", "depart", "from", "arrive", "to", "carrier"}, legs.size()};
    if (is_feed) table.columns.insert(table.columns.end(), {"line", "towards"});
    for (const Column& column : columns_) table.columns.push_back(column.name());
    if (!is_feed) table.columns.emplace_back("row");
    table.row = [self = *this, &legs](std::size_t at) {
      const Leg& leg = legs[at];
      const bool is_obvious = !leg.row && self.timetable_.data().carriers.size() == 1;
      std::vector<Item> cells = {
          at == 0 ? "" : duration_text(leg.depart.seconds - legs[at - 1].arrive.seconds),
          text_of(leg.depart),
          self.name_of(leg.from),
          text_of(leg.arrive),
          self.name_of(leg.to),
          is_obvious ? "" : leg.carrier};
      if (leg.row) {
        for (const Column& column : self.columns_) cells.push_back(cell_of(column, *leg.row));
        cells.emplace_back(*leg.row + 1);
      } else {
        cells.insert(cells.end(), {leg.line, leg.headsign});
      }
      return cells;
    };
    return table;
  }

 private:
  [[nodiscard]] std::string name_of(NodeId stop) const {
    return std::string(timetable_.stop_name(stop));
  }

  [[nodiscard]] Grid fields_of(const std::vector<Leg>& legs) const {
    Grid grid{{"from", "from_name", "depart", "to", "to_name", "arrive", "carrier"}, legs.size()};
    if (timetable_.data().is_feed) {
      grid.columns.insert(grid.columns.end(), {"line", "headsign", "trip", "service_date",
                                               "from_position", "to_position"});
    } else {
      grid.columns.emplace_back("row");
    }
    grid.row = [timetable = timetable_, &legs](std::size_t at) {
      const Leg& leg = legs[at];
      std::vector<Item> cells = {timetable.stop_id(leg.from),
                                 timetable.stop_name(leg.from),
                                 leg.depart.to_string(),
                                 timetable.stop_id(leg.to),
                                 timetable.stop_name(leg.to),
                                 leg.arrive.to_string(),
                                 leg.carrier};
      if (leg.row) {
        cells.emplace_back(*leg.row + 1);
      } else {
        cells.insert(cells.end(), {leg.line, leg.headsign, leg.trip, leg.service_date,
                                   leg.from_position + 1, leg.to_position + 1});
      }
      return cells;
    };
    return grid;
  }

  Timetable timetable_;
  std::vector<Column> columns_;  // those of a table that the reader will want to see
};

}  // namespace

Report make_report(const Timetable& timetable, const JourneyQuery& query,
                   const JourneyOptions& options, JourneyResult result) {
  const Itineraries itineraries(timetable, options);
  const auto spell_out = [itineraries](const JourneyResult& whole, Details& details) {
    if (whole.front.size() > most_spelled_out) return;
    for (const Point<Journey>& point : whole.front) {
      if (!point.solution) return;
      details.summary.push_back({fmt::format("journey {}", details.summary.size() + 1),
                                 itineraries.table_of(point.solution->legs)});
    }
  };
  Report report = report_of("journey", std::move(result), itineraries, spell_out);
  for (const Source& source : timetable.sources()) {
    report.attach(&source == timetable.sources().data() ? "timetable" : "nodes", source);
  }
  report.draw = [stops = draw_stops(timetable, query), by = options.by](Drawing& drawing) {
    stops(drawing);
    drawing.point_cells = {"depart", "arrive"};
    for (const std::string& criterion : by) {
      if (is_duration(criterion)) drawing.durations.emplace_back(trim(criterion));
    }
  };
  report.subject = {{"from", query.from}, {"to", query.to}, {"after", query.after}};
  report.options = {{"from", query.from},
                    {"to", query.to},
                    {"after", query.after},
                    {"before", query.before.empty() ? Item() : Item(query.before)},
                    {"by", options.by},
                    {"limit", options.limit},
                    {"avoid", options.avoid},
                    {"prefer_carrier", options.prefer_carrier},
                    {"avoid_carrier", options.avoid_carrier},
                    {"min_connection", options.min_connection},
                    {"pareto", options.pareto}};
  if (options.pareto && !report.front) report.front = Front{};
  return report;
}

}  // namespace fairfront
