// A client's nearest open site is among all but its p − 1 dearest. If those costs keep their order,
// the Pareto set stays; if each is s times as far from the least as the one before, some weights
// select each of its points (Kravtsov and Yanushkevich's condition, as Emelichev and Gurevsky give
// it).

#include <algorithm>

#include "verify/commands/centers.hpp"

namespace fairfront::checker {

namespace {

/// A new cost and the old one.
using Change = std::pair<Number, Number>;

void check_order(const Column& before, const Column& after, const Column& clients, std::size_t kept,
                 std::size_t criteria) {
  std::map<std::string, std::vector<Change>> by_client;
  for (std::size_t row = 0; row < before.size(); ++row) {
    const Change change(after.number(row), before.number(row));
    require(change.first.is_finite() == change.second.is_finite(), "row ", row + 1,
            " changes who can serve");
    if (change.first.is_finite()) by_client[clients.text(row)].push_back(change);
  }
  std::vector<Change> nearest;
  for (auto& [client, changes] : by_client) {
    std::ranges::sort(changes);
    for (std::size_t at = 0; at < changes.size(); ++at) {
      if (at < kept) nearest.push_back(changes[at]);
      require(at < kept || changes[at].second >= changes[kept - 1].second, "the new ",
              before.name(), " changes the order of the sites of '", client, "'");
    }
  }
  std::ranges::sort(nearest);
  for (std::size_t at = 1; at < nearest.size(); ++at) {
    const auto& [low, old_low] = nearest[at - 1];
    const auto& [high, old_high] = nearest[at];
    require((low <=> high) == (old_low <=> old_high), "the new ", before.name(),
            " changes the order of ", old_low, " and ", old_high);
    require(low == high || criteria * (low - nearest[0].first) <= high - nearest[0].first,
            "the new ", before.name(), " grows too slowly from ", old_low, " to ", old_high);
  }
}

/// The table of the result. Only the costs may differ from those given.
Table claimed_table(const Claim& claimed, const Table& given, const std::vector<std::string>& by) {
  const std::vector<Claim> rows = claimed.items();
  require(rows.size() == given.row_count(), claimed, " has another number of rows");
  std::vector<Column> columns;
  for (const Column& column : given.columns()) {
    std::vector<std::string> cells;
    const bool holds_costs = std::ranges::any_of(
        by, [&](const std::string& name) { return given.find(name) == &column; });
    for (const Claim& row : rows) {
      const Claim cell = row[column.name()];
      cells.push_back(holds_costs ? cell.number().to_string() : cell.text());
      require(holds_costs || cells.back() == column.text(cells.size() - 1), cell, " has changed");
    }
    columns.push_back(Column::from_text(column.name(), cells));
  }
  return Table(std::move(columns));
}

/// The costs of a problem in the rows of `claimed`, which must be one for each site and client.
Table table_of(const Audit& audit, const CenterProblem& problem, const Claim& claimed) {
  std::vector<Column> columns;
  for (const char* option : {"site_column", "client_column"}) {
    std::vector<std::string> cells;
    for (const Claim& row : claimed.items())
      cells.push_back(row[audit.options[option].text()].text());
    columns.push_back(Column::from_text(audit.options[option].text(), cells));
  }
  std::map<std::pair<std::string, std::string>, std::size_t> row_of;
  for (std::size_t row = 0; row < claimed.size(); ++row)
    row_of[{columns[0].text(row), columns[1].text(row)}] = row;
  for (std::size_t by = 0; by < problem.criteria.size(); ++by) {
    std::vector<Number> keys(claimed.size());
    for (const std::string& site : problem.sites) {
      for (const auto& [client, nearest] : problem.nearest({site}, by)) {
        const auto row = row_of.find({site, client});
        require(row != row_of.end(), claimed, " has no row for '", site, "' and '", client, "'");
        keys[row->second] = nearest.key;
      }
    }
    columns.emplace_back(problem.criteria[by], keys);
  }
  require(claimed.size() == problem.sites.size() * problem.clients.size(), claimed,
          " has too many rows");
  return Table(std::move(columns));
}

}  // namespace

void check_convexify(const Audit& audit) {
  require(audit.status != Status::unbounded, "a radius cannot be unbounded");
  const bool pareto = audit.options["pareto"].flag();
  require(pareto == audit.result.has("front"), "only a question for a front has one");
  require(pareto || audit.status != Status::infeasible, "without a front, new costs always exist");
  if (audit.status == Status::stopped && audit.result["table"].size() == 0) return;
  require_values(audit.result, {});
  const bool is_one_table = !audit.options.has("layouts");
  const std::vector<std::string> by = audit.options[is_one_table ? "by" : "criteria"].texts();
  const std::string& client_column = audit.options["client_column"].text();
  Table given;
  if (is_one_table) {
    given = audit.inputs.table(audit.inputs.has("costs") ? "costs" : "table",
                               {audit.options["site_column"].text(), client_column});
  }
  const CenterProblem before = is_one_table ? CenterProblem(audit, {{"pairs", given}}, by, by)
                                            : CenterProblem::of_costs(audit);
  if (!is_one_table) given = table_of(audit, before, audit.result["table"]);
  const Table made = claimed_table(audit.result["table"], given, by);
  const CenterProblem after(audit, {{"pairs", made}}, by, by);
  for (const std::string& name : by) {
    check_order(given.column(name), made.column(name), given.column(client_column),
                before.sites.size() - before.p + 1, by.size());
  }
  audit.checked("the new costs keep the Pareto set, and some weights select each of its points");
  if (!pareto) return;
  std::vector<Scores> points;
  for (const Claim& point : audit.result["front"].items()) {
    require_values(point, after.values(points.emplace_back(after.check_sites(point))));
    require_values(point["original"], before.values(before.check_sites(point)));
  }
  if (audit.status == Status::infeasible) {
    require(points.empty(), "the result is infeasible, but has sites");
    Rivals(audit, before).check_none(before.p, "no p sites serve every client");
    return;
  }
  audit.checked("the sites of each point have the values given");
  Rivals(audit, after).check_front(points);
}

}  // namespace fairfront::checker
