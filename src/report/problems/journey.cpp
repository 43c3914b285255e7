#include "fairfront/journey.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "core/text.hpp"
#include "core/timetable_data.hpp"
#include "fairfront/report.hpp"
#include "report/describe.hpp"
#include "report/pictures/drawing.hpp"
#include "report/problems/info.hpp"
#include "report/problems/journey_drawing.hpp"
#include "search/criterion.hpp"

namespace fairfront {

namespace {

/// A front of up to so many points is also printed itinerary by itinerary.
constexpr std::size_t most_spelled_out = 8;

Seconds clock_of(const LocalTime& time) { return time.seconds + time.utc_offset.value_or(0); }
std::string text_of(const LocalTime& time) { return date_time_text(clock_of(time)); }

/// `6.50`, as prices are written.
std::string price_text(const Number& price) {
  const bool has_one_decimal = !price.is_integer() && (10 * price).is_integer();
  return price.to_string() + (has_one_decimal ? "0" : "");
}

std::string note_on(const Leg& leg) {
  std::string note = leg.stays_seated ? "stay seated" : "";
  if (!leg.depart_is_estimate && !leg.arrive_is_estimate) return note;
  const char* which = leg.depart_is_estimate ? "departure" : "arrival";
  return fmt::format("{}{}estimated {}", note, note.empty() ? "" : "; ",
                     leg.depart_is_estimate && leg.arrive_is_estimate ? "times" : which);
}

std::string note_on(const JourneyWalk& walk) {
  if (walk.basis == "straight line") {
    return fmt::format("walk {:.0f} m: a straight-line estimate", walk.metres.value_or(0));
  }
  return "walk, timed by " + walk.basis;
}

class Itineraries {
 public:
  Itineraries(Timetable timetable, const JourneyQuery& query, const JourneyOptions& options)
      : timetable_(std::move(timetable)),
        from_(query.from),
        to_(query.to),
        may_walk_(options.walk.has_value()) {
    const auto add = [&](std::string_view name) {
      // As criteria these are never the columns, which hold times of day.
      if (equal_ignoring_case(trim(name), "arrival") ||
          equal_ignoring_case(trim(name), "departure"))
        return;
      const std::string_view bare = trim(name.substr(name.find(':') + 1));
      has_tickets_ |= timetable_.data().is_feed && equal_ignoring_case(bare, "fare");
      const Column* column = timetable_.legs().find(bare);
      if (column != nullptr && std::ranges::count(columns_, column->name(), &Column::name) == 0) {
        columns_.push_back(*column);
      }
    };
    for (const char* name : {"flight", "train", "line", "number"}) add(name);
    for (const std::string& criterion : options.by) add(criterion);
    for (const std::string& limit : options.limit) add(limited_criterion(limit));
  }

  Details operator()(const Journey& journey) const {
    Fields fields = {{"legs", fields_of(journey.legs)}, {"walks", fields_of(journey.walks)}};
    if (has_tickets_) fields.push_back({"tickets", fields_of(journey.tickets)});
    Details details{.fields = {{"journey", std::move(fields)}}, .table = table_of(journey)};
    details.draw = [timetable = timetable_, ends = std::array{from_, to_}, &journey](
                       Drawing& drawing) { draw_journey(timetable, ends, journey, drawing); };
    const std::vector<JourneyPart> parts = parts_of(journey);
    if (parts.empty()) {
      details.cells = {{"depart", ""}, {"arrive", ""}, {"route", ""}};
      return details;
    }
    const JourneyPart& first = parts.front();
    const JourneyPart& last = parts.back();
    // People tell flights apart by their airports, and trains and buses by their lines.
    const bool is_feed = timetable_.data().is_feed;
    std::vector<std::string> steps;
    if (!is_feed) steps.push_back(name_of(first.from, from_));
    for (const JourneyPart& part : parts) {
      if (!is_feed) {
        steps.push_back(name_of(part.to, to_));
      } else if (part.leg != nullptr || may_walk_) {
        steps.push_back(part.leg != nullptr ? part.leg->line : "walk");
      }
    }
    const List route{steps.size(), [steps](std::size_t at) { return Item(steps[at]); }, " -> "};
    details.cells = {
        {"depart", text_of(first.depart)}, {"arrive", text_of(last.arrive)}, {"route", route}};
    details.summary = {
        {"journey", fmt::format("{} to {} in {}", name_of(first.from, from_), name_of(last.to, to_),
                                duration_text(last.arrive.seconds - first.depart.seconds))}};
    return details;
  }

  [[nodiscard]] Grid table_of(const Journey& journey) const {
    const bool is_feed = timetable_.data().is_feed;
    std::vector<JourneyPart> parts = parts_of(journey);
    Grid table{{"wait", "depart", "from", "arrive", "to", "carrier"}, parts.size()};
    if (is_feed) table.columns.insert(table.columns.end(), {"line", "towards"});
    if (has_tickets_) table.columns.emplace_back("ticket");
    for (const Column& column : columns_) table.columns.push_back(column.name());
    if (!is_feed) table.columns.emplace_back("row");
    const bool has_notes = is_feed || may_walk_;
    if (has_notes) table.columns.emplace_back("note");
    table.row = [self = *this, parts = std::move(parts), &journey, has_notes,
                 width = table.columns.size()](std::size_t at) {
      const JourneyPart& part = parts[at];
      const bool waits = at > 0 && part.leg != nullptr && !part.leg->stays_seated &&
                         part.leg != journey.legs.data();
      std::vector<Item> cells = {
          waits ? duration_text(part.depart.seconds - parts[at - 1].arrive.seconds) : "",
          text_of(part.depart), self.name_of(part.from, self.from_), text_of(part.arrive),
          self.name_of(part.to, self.to_)};
      if (part.leg != nullptr) self.add_cells(*part.leg, journey, cells);
      cells.resize(width, "");
      if (has_notes) cells.back() = part.leg != nullptr ? note_on(*part.leg) : note_on(*part.walk);
      return cells;
    };
    return table;
  }

 private:
  /// Without a stop it is the `place`, as typed.
  [[nodiscard]] std::string name_of(std::optional<NodeId> stop, const std::string& place) const {
    return stop ? std::string(timetable_.stop_name(*stop)) : place;
  }

  void add_cells(const Leg& leg, const Journey& journey, std::vector<Item>& cells) const {
    const bool is_obvious = !leg.row && timetable_.data().carriers.size() == 1;
    cells.emplace_back(is_obvious ? "" : leg.carrier);
    if (leg.row) {
      for (const Column& column : columns_) cells.push_back(cell_of(column, *leg.row));
      cells.emplace_back(*leg.row + 1);
      return;
    }
    cells.insert(cells.end(), {leg.line, leg.headsign});
    const auto at = static_cast<std::size_t>(&leg - journey.legs.data());
    for (const JourneyTicket& ticket : journey.tickets) {
      if (at < ticket.first_leg || ticket.last_leg < at) continue;
      cells.emplace_back(
          at > ticket.first_leg
              ? "the same"
              : fmt::format("{}: {} {}", ticket.id, price_text(ticket.price), ticket.currency));
    }
  }

  [[nodiscard]] Grid fields_of(const std::vector<Leg>& legs) const {
    Grid grid{{"from", "from_name", "depart", "to", "to_name", "arrive", "carrier"}, legs.size()};
    if (timetable_.data().is_feed) {
      grid.columns.insert(grid.columns.end(), {"line", "headsign", "trip", "service_date",
                                               "from_position", "to_position", "stays_seated",
                                               "depart_is_estimate", "arrive_is_estimate"});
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
                                   leg.from_position + 1, leg.to_position + 1, leg.stays_seated,
                                   leg.depart_is_estimate, leg.arrive_is_estimate});
      }
      return cells;
    };
    return grid;
  }

  [[nodiscard]] Grid fields_of(const std::vector<JourneyWalk>& walks) const {
    const auto row = [self = *this, &walks](std::size_t at) -> std::vector<Item> {
      const JourneyWalk& walk = walks[at];
      const auto id_of = [&](std::optional<NodeId> stop) {
        return stop ? Item(self.timetable_.stop_id(*stop)) : Item();
      };
      return {walk.before_leg + 1,
              id_of(walk.from),
              self.name_of(walk.from, self.from_),
              walk.depart.to_string(),
              id_of(walk.to),
              self.name_of(walk.to, self.to_),
              walk.arrive.to_string(),
              static_cast<std::size_t>(walk.arrive.seconds - walk.depart.seconds),
              walk.metres ? Item(static_cast<std::size_t>(std::llround(*walk.metres))) : Item(),
              walk.basis};
    };
    return {{"before_leg", "from", "from_name", "depart", "to", "to_name", "arrive", "seconds",
             "metres", "basis"},
            walks.size(),
            row};
  }

  static Grid fields_of(const std::vector<JourneyTicket>& tickets) {
    const auto row = [&tickets](std::size_t at) -> std::vector<Item> {
      const JourneyTicket& ticket = tickets[at];
      return {ticket.id, ticket.price, ticket.currency, ticket.first_leg + 1, ticket.last_leg + 1};
    };
    return {{"id", "price", "currency", "first_leg", "last_leg"}, tickets.size(), row};
  }

  Timetable timetable_;
  std::string from_;
  std::string to_;
  bool may_walk_;
  bool has_tickets_ = false;
  std::vector<Column> columns_;  // those of a table that the reader will want to see
};

}  // namespace

Report make_report(const Timetable& timetable, const JourneyQuery& query,
                   const JourneyOptions& options, JourneyResult result) {
  const Itineraries itineraries(timetable, query, options);
  const auto spell_out = [itineraries](const JourneyResult& whole, Details& details) {
    if (whole.front.size() > most_spelled_out) return;
    for (const Point<Journey>& point : whole.front) {
      if (!point.solution) return;
      details.summary.push_back({fmt::format("journey {}", details.summary.size() + 1),
                                 itineraries.table_of(*point.solution)});
    }
  };
  const bool has_ends = result.status != Status::refused;
  Report report = report_of("journey", std::move(result), itineraries, spell_out);
  attach_timetable(report, timetable);
  report.draw = draw_stops(timetable, has_ends ? query : JourneyQuery{}, options);
  report.subject = {{"from", query.from}, {"to", query.to}, {"after", query.after}};
  const bool has_speed = options.walk || options.walk_speed != JourneyOptions{}.walk_speed;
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
                    {"pareto", options.pareto},
                    {"walk", options.walk ? Item(*options.walk) : Item()},
                    {"walk_speed", has_speed ? Item(options.walk_speed) : Item()},
                    {"through_blocks", options.through_blocks}};
  if (options.pareto && !report.front) report.front = Front{};
  return report;
}

std::vector<Report> make_reports(const Timetable& timetable, const JourneyQuery& query,
                                 const JourneyOptions& options,
                                 std::vector<JourneyToStop> answers) {
  const std::function<void(Drawing&)> area = draw_area(timetable, options, answers);
  std::vector<Report> reports;
  reports.reserve(answers.size());
  for (JourneyToStop& answer : answers) {
    JourneyQuery own = query;
    own.to = timetable.stop_id(answer.stop);
    Report& report =
        reports.emplace_back(make_report(timetable, own, options, std::move(answer.result)));
    report.options.push_back({"to_all", true});
    report.draw = [stops = std::move(report.draw), area](Drawing& drawing) {
      stops(drawing);
      if (drawing.is_common) area(drawing);
    };
  }
  return reports;
}

}  // namespace fairfront
