#include "report/doubts.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/columns/point_columns.hpp"
#include "core/columns/supply_column.hpp"
#include "core/text.hpp"
#include "fairfront/centers.hpp"
#include "fairfront/cost_flow.hpp"
#include "io/table/lookalikes.hpp"
#include "io/table/near_columns.hpp"
#include "search/criterion.hpp"

namespace fairfront {

namespace {

void add_doubt(Doubts& doubts, const Table& table, const std::string& warning) {
  doubts.emplace_back(Error({.file = table.source().path}, warning).what());
}

void add_near_columns(Doubts& doubts, const Table& table, std::vector<io::OptionalColumn> optional,
                      const std::vector<std::string>& used_names) {
  std::vector<const Column*> used;
  used.reserve(used_names.size() + optional.size());
  for (const std::string& name : used_names) used.push_back(table.find(trim(name)));
  for (const io::OptionalColumn& column : optional) used.push_back(table.find(column.name));
  std::erase_if(optional, [&](const io::OptionalColumn& one) { return table.find(one.name); });
  for (const std::string& warning : io::near_column_warnings(table, optional, used)) {
    add_doubt(doubts, table, warning);
  }
}

/// A name typed in two ways would silently be a further site, client or facility.
void add_lookalikes(Doubts& doubts, const Table& table, const std::vector<Column>& columns) {
  NameIndex names;
  for (const Column& column : columns) {
    for (std::size_t row = 0; row < column.size(); ++row) names.add(column.text(row));
  }
  io::Input input{.watch = Watch()};
  io::warn_of_lookalikes(names, input);
  for (const std::string& warning : input.source.warnings) add_doubt(doubts, table, warning);
}

const Column* column_like(const Table& table, const io::OptionalColumn& wanted, std::size_t first) {
  for (std::size_t at = first; at < table.columns().size(); ++at) {
    if (io::resembles(table.columns()[at].name(), wanted)) return &table.columns()[at];
  }
  return nullptr;
}

Doubts doubts_about_points(const Table& points) {
  Doubts doubts;
  const PointColumns found = find_point_columns(points);
  if (found.name == nullptr) {
    add_near_columns(doubts, points, {{"name", {"id", "node", "site", "label", "point"}}}, {});
  }
  const Column* height = column_like(points, {"z", {"altitude", "elevation", "height"}}, 0);
  if (height != nullptr && height != found.name) {
    add_doubt(doubts, points,
              fmt::format("column {} is not used: distances are in two dimensions; for others, "
                          "give a matrix",
                          quote(height->name())));
  }
  return doubts;
}

Doubts doubts_about_matrix(const Table& matrix) {
  const Column* x = column_like(matrix, {"x", {"lon", "lng", "long", "longitude", "easting"}}, 1);
  const Column* y = column_like(matrix, {"y", {"lat", "latitude", "northing"}}, 1);
  if (x == nullptr || y == nullptr || x == y) return {};
  Doubts doubts;
  add_doubt(doubts, matrix,
            fmt::format("it is read as a matrix of costs, with the clients {} and {}; if those are "
                        "coordinates, name them x and y, or lon and lat; if not, give --layout "
                        "matrix",
                        quote(x->name()), quote(y->name())));
  return doubts;
}

}  // namespace

Doubts doubts_about_cost_flow(const Network& network, const Table& supplies,
                              const CostFlowOptions& options) {
  Doubts doubts;
  std::vector<std::string> used = options.by;
  used.push_back(options.capacity);
  used.push_back(limited_criterion(options.limit));
  for (std::size_t at = 0, count = used.size(); at < count; ++at) {
    used.push_back(used[at].substr(used[at].find(':') + 1));  // as in sum:money
  }
  std::vector<io::OptionalColumn> bounds = {
      {"lower", {"low", "lb", "minimum", "minflow", "mincap"}}};
  if (options.capacity.empty()) {
    bounds.push_back({"capacity", {"cap", "upper", "ub", "maximum", "maxflow", "limit"}});
  }
  for (const Column& column : network.arcs().columns()) {
    // Alone these words are bounds, but `min` is also the unit in `time (min)`.
    if (equal_ignoring_case(column.name(), "min")) bounds.front().synonyms.emplace_back("min");
    if (equal_ignoring_case(column.name(), "max") && bounds.size() > 1) {
      bounds.back().synonyms.emplace_back("max");
    }
  }
  add_near_columns(doubts, network.arcs(), bounds, used);

  const Table& table = supplies.columns().empty() ? network.nodes() : supplies;
  const SupplyColumn amounts = find_supply_column(table);
  if (amounts.is_demand) {
    add_doubt(doubts, table,
              fmt::format("there is no column 'supply', so {} is read as its opposite: negative "
                          "where flow enters",
                          quote(amounts.column->name())));
  } else if (amounts.column == nullptr) {
    add_near_columns(doubts, table, {{"supply", {"balance"}}, {"demand"}}, {});
  } else if (const Column* demand = column_like(table, {"demand"}, 0)) {
    add_doubt(doubts, table,
              fmt::format("column {} is not used; write a demand as a negative 'supply'",
                          quote(demand->name())));
  }
  return doubts;
}

Doubts doubts_about_empty_flow(const Network& network, const Table& supplies,
                               const CostFlowResult& result) {
  if (result.status != Status::optimal || result.front.size() > 1) return {};
  const Column* amounts =
      find_supply_column(supplies.columns().empty() ? network.nodes() : supplies).column;
  for (std::size_t row = 0; amounts != nullptr && row < amounts->size(); ++row) {
    if (amounts->kind(row) == CellKind::finite && amounts->number(row) != 0) return {};
  }
  if (result.solution) {
    const auto is_loaded = [](const Number& flow) { return flow != 0; };
    if (std::ranges::any_of(result.solution->flows, is_loaded)) return {};
  } else if (result.frontier) {
    if (!result.frontier->changes(0).arcs.empty()) return {};
  } else {  // only the totals are known
    const Values& totals = result.front.empty() ? result.values : result.front.front().values;
    for (std::size_t at = 0; at < std::min<std::size_t>(totals.size(), 2); ++at) {
      if (totals[at].to_double() != 0) return {};
    }
  }
  return {"no node has a supply, so nothing is shipped; give --supplies, a node,supply table"};
}

Doubts doubts_about_sinks(const Table& sinks) {
  Doubts doubts;
  add_near_columns(doubts, sinks,
                   {{"weight", {"claim"}},
                    {"demand", {"need", "request", "required", "requirement"}},
                    {"priority", {"prio", "rank", "tier", "seniority"}}},
                   {"node"});
  const std::size_t known = sinks.find("priority") != nullptr ? 2 : 1;
  if (doubts.empty() && sinks.columns().size() > known && sinks.find("weight") == nullptr &&
      sinks.find("demand") == nullptr) {
    add_doubt(doubts, sinks, "it has no column 'weight' or 'demand', so all sinks count alike");
  }
  return doubts;
}

Doubts doubts_about_periods(const Table& periods) {
  Doubts doubts;
  add_near_columns(doubts, periods, {{"period", {"day", "weekday", "hour", "shift", "name"}}},
                   {"need"});
  return doubts;
}

Doubts doubts_about_shifts(const Table& shifts) {
  Doubts doubts;
  add_near_columns(doubts, shifts,
                   {{"shift", {"name"}}, {"most", {"max", "maximum", "cap", "limit", "available"}}},
                   {"duty", "cost"});
  return doubts;
}

Doubts doubts_about_journey_queries(const Table& queries) {
  Doubts doubts;
  add_near_columns(doubts, queries,
                   {{"before", {"arrive", "arrival", "arr", "latest", "deadline", "until"}},
                    {"after", {"depart", "dep", "earliest", "start", "time", "date", "when"}}},
                   {"from", "to"});
  return doubts;
}

Doubts doubts_about_links(const Table& links, const Table& points) {
  Doubts doubts = doubts_about_points(points);
  add_lookalikes(doubts, links, {points.column("name"), links.column("from"), links.column("to")});
  add_near_columns(doubts, links, {{"weight"}, {"offset"}, {"limit", {"max", "maximum"}}},
                   {"from", "to"});
  return doubts;
}

Doubts doubts_about_pairs(const Table& pairs, const std::string& site_column,
                          const std::string& client_column) {
  Doubts doubts;
  add_lookalikes(doubts, pairs, {pairs.column(site_column)});
  add_lookalikes(doubts, pairs, {pairs.column(client_column)});
  return doubts;
}

Doubts doubts_about_costs(const Costs& costs, const std::string& site_column,
                          const std::string& client_column, bool is_layout_given) {
  if (costs.layout == Costs::Layout::pairs) {
    return doubts_about_pairs(costs.table, site_column, client_column);
  }
  if (costs.layout == Costs::Layout::points) return doubts_about_points(costs.table);
  if (costs.layout == Costs::Layout::network || is_layout_given) return {};
  return doubts_about_matrix(costs.table);
}

}  // namespace fairfront
