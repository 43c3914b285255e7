#include "fairfront/staff.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/text.hpp"
#include "fairfront/report.hpp"
#include "report/describe.hpp"
#include "report/pictures/drawing.hpp"

namespace fairfront {

namespace {

constexpr std::size_t longest_drawn_cycle = 62;

bool has_proof(const Roster& roster) { return roster.most_worked > 0 || !roster.bounds.empty(); }

std::string name_of(const Table& table, std::size_t at, std::string_view column = "period") {
  const Column* labels = table.find(column);
  const bool is_named = labels != nullptr && labels->kind(at) != CellKind::empty;
  return is_named ? labels->text(at) : std::to_string(at + 1);
}

Chart roster_chart(const Roster& roster, const std::vector<std::string>& names, std::size_t off) {
  Chart chart{"Roster", period_axis(names), {{"on duty"}, {"off", Tone::pale}}};
  const auto count = static_cast<double>(names.size());
  for (std::size_t start = 0; start < names.size(); ++start) {
    const Number& workers = roster.starting_off[start];
    if (workers == 0) continue;
    const auto end = static_cast<double>(start + off);
    Chart::Row row{.label = workers.to_string() + (workers == 1 ? " worker" : " workers"),
                   .spans = {{0, count, 0}}};
    if (off > 0) row.spans.push_back({static_cast<double>(start), std::min(end, count), 1});
    if (end > count) row.spans.push_back({0, end - count, 1});
    chart.rows.push_back(std::move(row));
  }
  return chart;
}

Chart cover_chart(const Roster& roster, const std::vector<std::string>& names, const Column& need) {
  Chart chart{
      .title = "Workers on duty",
      .kinds = {
          {"needed"}, {"needed, and forcing the total", Tone::accent}, {"spare", Tone::pale}}};
  for (std::size_t at = 0; at < names.size(); ++at) {
    const double needed = need.number(at).to_double();
    const auto prices_it = [at](const RosterBound& bound) { return bound.prices[at] > 0; };
    const std::size_t kind = std::ranges::binary_search(roster.forcing, at) ||
                                     std::ranges::any_of(roster.bounds, prices_it)
                                 ? 1
                                 : 0;
    chart.rows.push_back({names[at],
                          fmt::format("{} for a need of {}", roster.on_duty[at].to_string(),
                                      need.number(at).to_string()),
                          {{0, needed, kind}, {needed, roster.on_duty[at].to_double(), 2}}});
  }
  return chart;
}

Chart shift_chart(const Roster& roster, const std::vector<std::string>& names,
                  const Table& shifts) {
  Chart chart{"Roster", period_axis(names), {{"on duty"}, {"off", Tone::pale}}};
  for (std::size_t row = 0; row < shifts.row_count(); ++row) {
    if (roster.on_shift[row] == 0) continue;
    Chart::Row& line = chart.rows.emplace_back(Chart::Row{
        .label = roster.on_shift[row].to_string() + " × " + name_of(shifts, row, "shift"),
        .spans = {{0, static_cast<double>(names.size()), 1}}});
    const std::string duty = std::string(trim(shifts.column("duty").text(row))) + '.';
    for (std::size_t start = 0, end = 0; (start = duty.find('#', end)) != std::string::npos;) {
      end = duty.find('.', start);
      line.spans.push_back({static_cast<double>(start), static_cast<double>(end), 0});
    }
  }
  return chart;
}

void draw_roster(const Roster& roster, const Table& periods, const StaffOptions& options,
                 Drawing& drawing) {
  std::vector<std::string> names(periods.row_count());
  for (std::size_t at = 0; at < names.size(); ++at) names[at] = name_of(periods, at);
  drawing.charts = {options.shifts ? shift_chart(roster, names, *options.shifts)
                                   : roster_chart(roster, names, options.off),
                    cover_chart(roster, names, periods.column("need"))};
}

/// A row for each group of workers who have the same time off.
Grid crews_of(const Roster& roster, const List& names, std::size_t off) {
  std::vector<std::size_t> starts;
  for (std::size_t at = 0; at < names.size; ++at) {
    if (roster.starting_off[at] > 0) starts.push_back(at);
  }
  const bool is_drawn = names.size <= longest_drawn_cycle;
  Grid crews{{"workers", "first_off", "last_off"}, starts.size()};
  if (is_drawn) crews.columns.emplace_back("duty");
  crews.row = [&roster, names, off, starts, is_drawn](std::size_t at) {
    const std::size_t start = starts[at];
    std::vector<Item> cells = {roster.starting_off[start], off > 0 ? names.at(start) : Item(),
                               off > 0 ? names.at((start + off - 1) % names.size) : Item()};
    if (!is_drawn) return cells;
    std::string duty(names.size, '#');
    for (std::size_t rest = 0; rest < off; ++rest) duty[(start + rest) % names.size] = '.';
    cells.emplace_back(std::move(duty));
    return cells;
  };
  return crews;
}

Details describe_roster(const Roster& roster, const List& names, const List& need,
                        std::size_t off) {
  const Grid cover{
      {"period", "need", "on_duty", "starting_off"},
      names.size,
      [&roster, names, need](std::size_t at) -> std::vector<Item> {
        return {names.at(at), need.at(at), roster.on_duty[at], roster.starting_off[at]};
      }};
  const List forcing{roster.forcing.size(),
                     [&roster](std::size_t at) { return Item(roster.forcing[at] + 1); }};
  const Grid crews = crews_of(roster, names, off);
  Fields fields = {{"roster", crews}, {"cover", cover}};
  if (has_proof(roster)) {
    fields.push_back({"proof", Fields{{"forcing", forcing}, {"most_worked", roster.most_worked}}});
  }
  return {.fields = std::move(fields), .summary = {{"cover", cover}}, .table = crews};
}

Details describe_shifts(const Roster& roster, const List& names, const List& need,
                        const Table& shifts) {
  std::vector<std::size_t> used;
  for (std::size_t row = 0; row < shifts.row_count(); ++row) {
    if (roster.on_shift[row] > 0) used.push_back(row);
  }
  const Grid crews{{"shift", "shift_row", "workers", "cost", "duty"},
                   used.size(),
                   [&roster, shifts, used](std::size_t at) -> std::vector<Item> {
                     const std::size_t row = used[at];
                     return {name_of(shifts, row, "shift"), row + 1, roster.on_shift[row],
                             roster.on_shift[row] * shifts.column("cost").number(row),
                             trim(shifts.column("duty").text(row))};
                   }};
  const Grid cover{
      {"period", "need", "on_duty"}, names.size, [&roster, names, need](std::size_t at) {
        return std::vector<Item>{names.at(at), need.at(at), roster.on_duty[at]};
      }};
  const Grid bounds{
      {"cost_weight", "worker_weight", "prices"}, roster.bounds.size(), [&roster](std::size_t at) {
        const RosterBound& bound = roster.bounds[at];
        const List prices{bound.prices.size(),
                          [&bound](std::size_t period) { return Item(bound.prices[period]); }};
        return std::vector<Item>{bound.cost_weight, bound.worker_weight, prices};
      }};
  Fields fields = {{"roster", crews}, {"cover", cover}};
  if (has_proof(roster)) fields.push_back({"proof", Fields{{"bounds", bounds}}});
  return {.fields = std::move(fields), .summary = {{"cover", cover}}, .table = crews};
}

}  // namespace

Report make_report(const Table& periods, const StaffOptions& options, StaffResult result) {
  const List names{periods.row_count(),
                   [periods](std::size_t at) { return Item(name_of(periods, at)); }};
  const List need{periods.row_count(), [column = periods.column("need")](std::size_t at) {
                    return cell_of(column, at);
                  }};
  const bool lacks_proof = result.solution && !has_proof(*result.solution);
  Report report = report_of(
      "staff", std::move(result),
      [periods, names, need, options](const Roster& roster) {
        Details details = options.shifts ? describe_shifts(roster, names, need, *options.shifts)
                                         : describe_roster(roster, names, need, options.off);
        details.draw = [&roster, periods, options](Drawing& drawing) {
          draw_roster(roster, periods, options, drawing);
        };
        return details;
      },
      [](const StaffResult& whole, Details& details) {
        details.fields.push_back({"rests_on_milp", whole.rests_on_milp});
      });
  report.values_only = lacks_proof;
  report.draw = [title = options.shifts ? "Cheapest roster" : "Fewest workers"](Drawing& drawing) {
    drawing.title = title;
  };
  report.attach("periods", periods.source());
  if (options.shifts) report.attach("shifts", options.shifts->source());
  report.options = {{"need", need}, {"off", options.off}, {"shifts", options.shifts.has_value()}};
  return report;
}

Report make_report(const std::vector<Number>& need, const StaffOptions& options,
                   StaffResult result) {
  return make_report(Table({Column("need", need)}), options, std::move(result));
}

}  // namespace fairfront
