#include "report/problems/streets.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <span>

namespace fairfront {

namespace {

/// The steps of a route from `first` on that keep to one street.
struct Stretch {
  std::string street;
  std::size_t first = 0;
  std::span<const ArcId> arcs{};
  bool turns_round = false;
};

std::vector<Stretch> stretches_of(const Table& table, const Route& route) {
  const Column& name = table.column("name");
  const Column& highway = table.column("highway");
  std::vector<Stretch> stretches;
  for (std::size_t step = 0; step < route.arcs.size(); ++step) {
    const std::size_t row = index(route.arcs[step]);
    std::string street = name.text(row);
    if (street.empty()) street = '(' + highway.text(row) + ')';
    const bool turns_round = step > 0 && route.nodes[step - 1] == route.nodes[step + 1];
    if (step == 0 || turns_round || street != stretches.back().street) {
      stretches.push_back({std::move(street), step, {}, turns_round});
    }
    Stretch& last = stretches.back();
    last.arcs = std::span(route.arcs).subspan(last.first, step + 1 - last.first);
  }
  return stretches;
}

double sum_along(const Column& column, std::span<const ArcId> arcs) {
  Number sum;
  for (const ArcId arc : arcs) sum += column.number(index(arc));
  return sum.to_double();
}

std::string spelt_length(double metres) {
  return metres < 999.5 ? fmt::format("{:.0f} m", metres) : fmt::format("{:.1f} km", metres / 1000);
}

std::string spelt_time(double seconds) {
  const long whole = std::lround(seconds);
  if (whole < 60) return fmt::format("{} s", whole);
  if (whole < 3600) return fmt::format("{} min {} s", whole / 60, whole % 60);
  const long minutes = std::lround(seconds / 60);
  return fmt::format("{} h {} min", minutes / 60, minutes % 60);
}

bool is_size_limit(const Column& column) { return column.name().starts_with("max"); }

/// Empty where the street has none of that length, or no such limit.
std::string street_cell(const Column& column, std::span<const ArcId> arcs) {
  if (!is_size_limit(column)) {
    const double metres = sum_along(column, arcs);
    return metres == 0 ? "" : spelt_length(metres);
  }
  Number least = Number::infinity();
  for (const ArcId arc : arcs) least = std::min(least, column.number(index(arc)));
  if (!least.is_finite()) return "";
  return least.to_string() + (column.name() == "maxweight" ? " t" : " m");
}

Grid street_grid(const Network& network, const Route& route, const std::vector<Stretch>& stretches,
                 std::vector<Column> columns) {
  std::erase_if(columns, [](const Column& column) {
    return !column.name().ends_with("_length") && !is_size_limit(column);
  });
  Grid grid{{"street", "length", "time"}, stretches.size()};
  for (const Column& column : columns) grid.columns.push_back(column.name());
  grid.columns.emplace_back("from node");
  grid.row = [network, &route, stretches, columns](std::size_t at) {
    const Stretch& stretch = stretches[at];
    std::vector<Item> cells = {
        (stretch.turns_round ? "turn round: " : "") + stretch.street,
        spelt_length(sum_along(network.arcs().column("length"), stretch.arcs)),
        spelt_time(sum_along(network.arcs().column("time"), stretch.arcs))};
    for (const Column& column : columns) cells.emplace_back(street_cell(column, stretch.arcs));
    cells.emplace_back(network.name(route.nodes[stretch.first]));
    return cells;
  };
  return grid;
}

/// The three longest streets, in the order of the route. One without a name comes last.
std::string main_streets(const Table& table, const std::vector<Stretch>& stretches) {
  constexpr std::size_t most = 3;
  std::vector<std::string> streets;
  std::map<std::string, std::pair<bool, double>> weights;
  for (const Stretch& stretch : stretches) {
    const auto [entry, is_new] = weights.try_emplace(stretch.street, stretch.street[0] != '(', 0);
    entry->second.second += sum_along(table.column("length"), stretch.arcs);
    if (is_new) streets.push_back(stretch.street);
  }
  while (streets.size() > most) {
    streets.erase(
        std::ranges::min_element(streets, {}, [&](const auto& one) { return weights[one]; }));
  }
  std::string list;
  for (const std::string& street : streets) list += (list.empty() ? "" : ", ") + street;
  return list;
}

}  // namespace

std::function<void(Details&)> by_streets(const Network& network, const Route& route,
                                         const std::vector<Column>& columns) {
  // A map that was pickled in format version 1 has no names.
  if (network.arcs().source().format != "osm" || network.arcs().find("name") == nullptr) return {};
  return [network, &route, columns](Details& details) {
    const Table& table = network.arcs();
    const std::vector<Stretch> stretches = stretches_of(table, route);
    const std::string whole = spelt_length(sum_along(table.column("length"), route.arcs)) + " in " +
                              spelt_time(sum_along(table.column("time"), route.arcs));
    for (Field& field : details.summary) {
      if (field.name != "route") continue;
      field.item = fmt::format("{}, from node {} to node {}", whole,
                               network.name(route.nodes.front()), network.name(route.nodes.back()));
    }
    details.table = street_grid(network, route, stretches, columns);
    details.cells = {{"route", whole}, {"by way of", main_streets(table, stretches)}};
  };
}

}  // namespace fairfront
