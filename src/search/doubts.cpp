#include "search/doubts.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/columns/cell_words.hpp"
#include "core/columns/column_data.hpp"
#include "core/columns/column_names.hpp"
#include "core/columns/lookalikes.hpp"
#include "core/columns/near_columns.hpp"
#include "core/columns/point_columns.hpp"
#include "core/network_data.hpp"
#include "core/text.hpp"

namespace fairfront {

namespace {

std::string about(const Table& table, const std::string& warning) {
  return Error({.file = table.source().path}, warning).what();
}

void warn_of(const Table& table, const std::vector<std::string>& warnings, Watch& watch) {
  for (const std::string& warning : warnings) watch.warn(about(table, warning));
}

/// Unlike `Table::find`, it has no fault to find with columns that share a name.
bool is_used(const Column& column, const UsedNames& used) {
  return std::ranges::any_of(used, [&](std::string_view typed) {
    const std::string_view criterion = trim(typed.substr(0, typed.find_first_of("<>")));
    const std::string_view bare = criterion.substr(criterion.find(':') + 1);
    return has_heading({std::string(typed), std::string(criterion), std::string(bare)},
                       column.name());
  });
}

std::vector<std::string> near_columns(const Table& table, std::vector<OptionalColumn> optional,
                                      const UsedNames& used_names) {
  std::vector<const Column*> used;
  for (const Column& column : table.columns()) {
    if (is_used(column, used_names)) used.push_back(&column);
  }
  for (const OptionalColumn& column : optional) used.push_back(table.find(column.name));
  std::erase_if(optional, [&](const OptionalColumn& one) { return table.find(one.name); });
  return near_column_warnings(table, optional, used);
}

/// A column of zeros, of `inf` or of `no` would change nothing, and nor would factors of 1.
bool has_effect(const Column& column, bool is_factor) {
  const detail::ColumnData& data = column.data();
  if (data.magnitude_sum != 0) {
    return !is_factor || data.least != data.denominator || data.greatest != data.denominator;
  }
  for (std::size_t row = 0; row < data.kinds.size(); ++row) {
    if (data.kinds[row] == CellKind::text && yes_or_no(column, row) == true) return true;
  }
  return false;
}

/// A side condition that the problem has no place for.
struct Condition {
  std::string_view words;  ///< Any of which in a heading shows it.
  std::string_view remark;
  bool is_factor = false;
};

void warn_of_conditions(const Table& table, const std::vector<Condition>& conditions,
                        const UsedNames& used, Watch& watch) {
  for (const Column& column : table.columns()) {
    const std::vector<std::string> words = words_of(split_heading(column.name()).name);
    const auto shown = std::ranges::find_if(conditions, [&](const Condition& condition) {
      return std::ranges::any_of(words,
                                 [&](const auto& word) { return is_among(word, condition.words); });
    });
    if (shown == conditions.end() || is_used(column, used)) continue;
    if (!has_effect(column, shown->is_factor)) continue;
    watch.warn(about(
        table, fmt::format("column {} is not used: {}", quote(column.name()), shown->remark)));
  }
}

constexpr Condition closed_arcs{"closed blocked disabled", "remove the rows of arcs that are shut"};
constexpr Condition closed_nodes{"closed blocked disabled",
                                 "remove the arcs of nodes that are shut"};
constexpr Condition node_capacities{
    "capacity cap throughput",
    "only arcs have capacities; split such a node in two, joined by an arc with that capacity"};
constexpr Condition losses{"loss losses leak leakage evaporation seepage",
                           "all the flow that goes in comes out"};

void warn_of_units(const Table& table, std::string_view name, const Table& other,
                   std::string_view other_name, Watch& watch) {
  const auto unit_of = [](const Table& owner, std::string_view wanted) -> std::string {
    const auto& units = owner.source().units;
    const Column* column = units.empty() ? nullptr : owner.find(wanted);
    return column != nullptr && units.contains(column->name()) ? units.at(column->name()) : "";
  };
  const std::string unit = unit_of(table, name);
  const std::string other_unit = unit_of(other, other_name);
  if (unit.empty() || other_unit.empty() || unit == other_unit) return;
  watch.warn(about(table, fmt::format("{} is in {} and {} in {}, but no unit is converted",
                                      quote(name), unit, quote(other_name), other_unit)));
}

constexpr std::string_view words_for_least = "min minimum lower low least guaranteed";

std::vector<OptionalColumn> flow_bounds(const Table& arcs, bool with_capacity) {
  std::vector<OptionalColumn> bounds = {
      {"lower", {"low", "lb", "minimum", "minflow", "mincap", "mincapacity"}, "max maximum upper"}};
  if (with_capacity) {
    bounds.push_back(
        {"capacity", {"cap", "upper", "ub", "maximum", "maxflow", "limit"}, words_for_least});
  }
  for (const Column& column : arcs.columns()) {
    // Alone these words are bounds, but `min` is also the unit in `time (min)`.
    if (equal_ignoring_case(column.name(), "min")) bounds.front().synonyms.emplace_back("min");
    if (equal_ignoring_case(column.name(), "max") && with_capacity) {
      bounds.back().synonyms.emplace_back("max");
    }
  }
  return bounds;
}

void doubt_supplies(const Table& table, Watch& watch) {
  const Column* supply = table.find("supply");
  const Column* demand = table.find("demand");
  if (supply == nullptr && demand != nullptr) {
    watch.warn(about(table, fmt::format("there is no column 'supply', so {} is read as its "
                                        "opposite: negative where flow enters",
                                        quote(demand->name()))));
  } else if (demand != nullptr && supply->data().least < 0) {
    watch.warn(about(table, fmt::format("column {} is not used, since negative supplies are the "
                                        "demands",
                                        quote(demand->name()))));
  }
  warn_of(table,
          near_columns(table,
                       {{"supply", {"balance"}, "min minimum max maximum cost price"},
                        {"demand", {}, "min minimum max maximum cost price"}},
                       {}),
          watch);
  warn_of_units(table, "supply", table, "demand", watch);
}

void warn_of_turns(const Network& network, Watch& watch) {
  if (network.data().turns.empty()) return;
  watch.warn(about(network.arcs(),
                   "this problem has no routes, so banned turns and barriers do not bind it"));
}

}  // namespace

void doubt_routes(const Network& network, const UsedNames& used, Watch& watch) {
  warn_of_conditions(network.arcs(), {closed_arcs}, used, watch);
  constexpr std::string_view remark = "only arcs have costs; add it to the arcs into each node";
  warn_of_conditions(network.nodes(), {closed_nodes, {"cost delay penalty toll", remark}}, {},
                     watch);
  for (const Column& column : network.nodes().columns()) {
    if (!is_used(column, used) || !has_effect(column, false)) continue;
    watch.warn(about(network.nodes(),
                     fmt::format("column {} is not used: {}", quote(column.name()), remark)));
  }
}

void doubt_tree(const Network& network, const UsedNames& used, Watch& watch) {
  warn_of_turns(network, watch);
  warn_of_conditions(network.arcs(),
                     {closed_arcs,
                      {"required mandatory existing", "any edge may be left out of the tree"},
                      {"covariance correlation", "the costs are taken to be independent"}},
                     used, watch);
  warn_of_conditions(network.nodes(), {{"maxdegree", "a node may have any number of edges"}}, {},
                     watch);
}

void doubt_flows(const Network& network, const UsedNames& used, Watch& watch) {
  warn_of_turns(network, watch);
  warn_of_conditions(network.arcs(),
                     {closed_arcs, losses, {"gain efficiency multiplier", losses.remark, true}},
                     used, watch);
  warn_of_conditions(network.nodes(), {closed_nodes, node_capacities, losses}, {}, watch);
  if (std::ranges::count(used, "lower") == 0) {
    warn_of_conditions(network.arcs(), {{"lower minflow", "this problem has no least flows"}}, used,
                       watch);
  } else {
    warn_of(network.arcs(), near_columns(network.arcs(), flow_bounds(network.arcs(), false), used),
            watch);
  }
}

void doubt_cost_flow(const Network& network, const Table& supplies, const std::string& capacity,
                     UsedNames used, Watch& watch) {
  const Table& arcs = network.arcs();
  used.insert(used.end(), {capacity, "lower"});
  doubt_flows(network, used, watch);
  warn_of(arcs, near_columns(arcs, flow_bounds(arcs, capacity.empty()), used), watch);
  warn_of_conditions(arcs, {{"fixed setup", "every cost is for a unit of flow"}}, used, watch);
  const Table& table = supplies.columns().empty() ? network.nodes() : supplies;
  doubt_supplies(table, watch);
  warn_of_conditions(table,
                     {node_capacities,
                      losses,
                      {"cost price", "only arcs have costs; add it to the arcs of each node"}},
                     {}, watch);
  for (const char* amount : {"supply", "demand"}) {
    warn_of_units(table, amount, arcs, capacity.empty() ? "capacity" : capacity, watch);
  }
  warn_of_units(arcs, "lower", arcs, capacity.empty() ? "capacity" : capacity, watch);
}

void doubt_shares(const Table& sinks, const Table& sources, const Network& network,
                  const std::string& capacity, Watch& watch) {
  doubt_flows(network, {capacity, "lower"}, watch);
  const std::vector<std::string> near =
      near_columns(sinks,
                   {{"weight", {"claim"}, "min minimum max maximum"},
                    {"demand", {"need", "request", "required", "requirement"}, words_for_least},
                    {"priority", {"prio", "rank", "tier", "seniority"}}},
                   {"node"});
  warn_of(sinks, near, watch);
  const std::size_t known = sinks.find("priority") == nullptr ? 1 : 2;
  if (near.empty() && sinks.columns().size() > known && sinks.find("weight") == nullptr &&
      sinks.find("demand") == nullptr) {
    watch.warn(about(sinks, "it has no column 'weight' or 'demand', so all sinks count alike"));
  }
  warn_of_conditions(sinks,
                     {{words_for_least, "to guarantee an amount, give it an earlier 'priority'"},
                      {"capacity cap", "a sink's 'demand' is the most that it gets"},
                      losses},
                     {}, watch);
  warn_of_conditions(sources,
                     {{"cost price priority", "no source is preferred to another"},
                      {"capacity cap", "a source's 'supply' is the most that it gives"},
                      {words_for_least, "a source may give nothing"}},
                     {}, watch);
  warn_of_units(sinks, "demand", network.arcs(), capacity, watch);
  warn_of_units(sources, "supply", network.arcs(), capacity, watch);
}

void doubt_periods(const Table& periods, Watch& watch) {
  warn_of(
      periods,
      near_columns(periods, {{"period", {"day", "weekday", "hour", "shift", "name"}}}, {"need"}),
      watch);
  warn_of_conditions(periods,
                     {{"max maximum cap capacity available", "any number may be on duty"},
                      {"cost wage pay", "costs belong to the shifts of --shifts"}},
                     {"need"}, watch);
}

void doubt_shifts(const Table& shifts, Watch& watch) {
  warn_of(shifts,
          near_columns(shifts,
                       {{"shift", {"name"}},
                        {"most", {"max", "maximum", "cap", "limit", "available"}, words_for_least}},
                       {"duty", "cost"}),
          watch);
  warn_of_conditions(shifts, {{words_for_least, "a shift may go unworked"}}, {}, watch);
}

void doubt_points(const Table& points, Watch& watch) {
  const Column* names = find_point_columns(points).name;
  if (names == nullptr) {
    warn_of(points, near_columns(points, {{"name", {"id", "node", "site", "label", "point"}}}, {}),
            watch);
  }
  warn_of_conditions(points,
                     {{"z altitude elevation height",
                       "distances are in two dimensions; for others, give a matrix"}},
                     {names == nullptr ? "" : names->name()}, watch);
  warn_of(points, lookalike_warnings({names}, watch), watch);
  warn_of_units(points, "x", points, "y", watch);
}

void doubt_links(const Table& links, const Table& points, Watch& watch) {
  doubt_points(points, watch);
  warn_of_conditions(points, {{"weight demand", "a 'weight' belongs to each link"}}, {}, watch);
  warn_of(links,
          lookalike_warnings({points.find("name"), links.find("from"), links.find("to")}, watch),
          watch);
  warn_of(
      links,
      near_columns(links, {{"weight"}, {"offset"}, {"limit", {"max", "maximum"}, words_for_least}},
                   {"from", "to"}),
      watch);
}

void doubt_pairs(const Table& pairs, const std::string& site_column,
                 const std::string& client_column, Watch& watch) {
  for (const std::string& name : {site_column, client_column}) {
    warn_of(pairs, lookalike_warnings({pairs.find(name)}, watch), watch);
  }
}

void doubt_matrix(const Table& matrix, Watch& watch) {
  if (matrix.columns().empty()) return;
  warn_of(matrix, lookalike_warnings({matrix.columns().data()}, watch), watch);
  NameIndex clients;
  for (const Column& column : matrix.columns()) {
    if (&column == matrix.columns().data()) continue;
    clients.add(column.name());
    if (!is_among(words_of(column.name()).back(), "capacity demand weight fixedcost")) continue;
    watch.warn(about(matrix, fmt::format("column {} is read as a client; if it is none, remove it",
                                         quote(column.name()))));
  }
  warn_of(matrix, lookalike_warnings(clients, watch), watch);
}

void doubt_places(const Table& places, const UsedNames& used, Watch& watch) {
  warn_of_conditions(places,
                     {{"weight demand population", "every client counts alike", true},
                      {"capacity", "a site may serve any number of clients"},
                      {"fixedcost openingcost setupcost", "it costs nothing to open a site"}},
                     used, watch);
}

std::vector<std::string> doubts_about_journey_queries(const Table& queries) {
  std::vector<std::string> doubts =
      near_columns(queries,
                   {{"before",
                     {"arrive", "arrival", "arr", "latest", "deadline", "until"},
                     "earliest after depart departure dep start"},
                    {"after",
                     {"depart", "dep", "earliest", "start", "time", "date", "when"},
                     "latest before by end arrive arrival arr"}},
                   {"from", "to"});
  for (std::string& doubt : doubts) doubt = about(queries, doubt);
  return doubts;
}

}  // namespace fairfront
