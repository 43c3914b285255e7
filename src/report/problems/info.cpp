#include "report/problems/info.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/columns/column_data.hpp"
#include "core/components.hpp"
#include "core/network_data.hpp"
#include "core/text.hpp"
#include "fairfront/coordinates.hpp"
#include "fairfront/report.hpp"
#include "report/describe.hpp"

namespace fairfront {

namespace {

/// The first cell that is no number. If `briefly`, just its line and what it holds.
Item first_fault(const Column& column, bool briefly) {
  const detail::ColumnData& data = column.data();
  const std::size_t row = std::min(data.first_of(CellKind::empty).value_or(data.size),
                                   data.first_of(CellKind::text).value_or(data.size));
  if (row == data.size) return {};
  if (!briefly) {
    try {
      require_numbers(column);
    } catch (const Error& error) {
      return error.what();
    }
  }
  const Location place = column.locate(row);
  std::string fault = data.text_fault.empty() ? quote(column.text(row)) : data.text_fault;
  if (data.kind(row) == CellKind::empty) fault = "empty";
  if (place.file.empty() || place.line == 0) return fmt::format("row {}: {}", row + 1, fault);
  return fmt::format("line {}: {}", place.line, fault);
}

std::vector<Item> describe_column(const Column& column, bool briefly) {
  const detail::ColumnData& data = column.data();
  const auto count = [&](CellKind kind) {
    return static_cast<std::size_t>(std::ranges::count(data.kinds, kind));
  };
  const std::size_t numbers = data.size - count(CellKind::empty) - count(CellKind::text);
  const std::size_t above = count(CellKind::infinite);
  const std::size_t below = count(CellKind::minus_infinite);
  Item least;
  Item greatest;
  if (numbers > above + below) {
    least = to_number(data.least, data.denominator);
    greatest = to_number(data.greatest, data.denominator);
  } else if (numbers > 0) {
    least = greatest = above > 0 ? Number::infinity() : -Number::infinity();
  }
  if (below > 0) least = -Number::infinity();
  if (above > 0) greatest = Number::infinity();
  return {column.name(), numbers, least, greatest, first_fault(column, briefly)};
}

Grid grid_of_columns(const Table& table, bool briefly) {
  return {
      {"column", "numbers", "least", "greatest", "first_fault"},
      table.columns().size(),
      [table, briefly](std::size_t at) { return describe_column(table.columns()[at], briefly); }};
}

void add_components(Details& details, const std::string& kind, const Components& components) {
  const std::size_t count = components.sizes.size();
  const std::size_t largest = count == 0 ? 0 : std::ranges::max(components.sizes);
  details.fields.push_back({kind + "_components", Fields{{"count", count}, {"largest", largest}}});
  details.summary.push_back(
      {kind + " components",
       count > 1 ? Item(fmt::format("{}, the largest with {}", count, count_of(largest, "node")))
                 : Item(count)});
}

void add_properties(Details& details, const Network& network) {
  Fields properties;
  for (const auto& [name, value] : network.properties()) properties.push_back({name, value});
  details.summary.insert(details.summary.end(), properties.begin(), properties.end());
  details.fields.push_back({"properties", properties});
}

void add_coordinates(Details& details, const Network& network) {
  const std::optional<Coordinates> found = coordinates(network);
  details.fields.push_back({"coordinates", {}});
  if (!found) return;
  const auto placed = static_cast<std::size_t>(std::ranges::count_if(
      found->positions, [](const std::optional<Position>& place) { return place.has_value(); }));
  details.fields.back().item = Fields{{"x_column", found->x_column},
                                      {"y_column", found->y_column},
                                      {"is_geographic", found->is_geographic},
                                      {"nodes", placed}};
  details.summary.push_back(
      {"coordinates",
       fmt::format("{} and {}, {}{}", quote(found->x_column), quote(found->y_column),
                   found->is_geographic ? "as longitude and latitude" : "in a plane",
                   placed < network.node_count() ? ", for " + count_of(placed, "node") : "")});
}

}  // namespace

Details describe_sources(const std::vector<Source>& sources) {
  Details details;
  std::vector<std::string> notes;
  std::vector<std::string> warnings;
  for (const Source& source : sources) {
    if (source.path.empty()) continue;
    details.summary.push_back({"file", fmt::format("{} ({})", source.path, source.format)});
    for (const std::string& note : source.notes) details.summary.push_back({"read as", note});
    for (const auto& [column, unit] : source.units) {
      details.summary.push_back(
          {"read as", fmt::format("column {} is in {}", quote(column), unit)});
    }
    notes.insert(notes.end(), source.notes.begin(), source.notes.end());
    warnings.insert(warnings.end(), source.warnings.begin(), source.warnings.end());
  }
  details.fields = {{"notes", notes}, {"warnings", warnings}};
  return details;
}

void describe_columns(Details& details, const Table& table, const char* field,
                      const std::string& title) {
  details.fields.push_back({field, grid_of_columns(table, false)});
  if (title.empty()) {
    details.table = grid_of_columns(table, true);
  } else {
    details.summary.push_back({title, grid_of_columns(table, true)});
  }
}

Report info(const Table& table) {
  Details details = describe_sources({table.source()});
  details.fields.push_back({"rows", table.row_count()});
  details.summary.push_back(details.fields.back());
  describe_columns(details, table, "columns");
  Report report{.command = "info", .details = [details] { return details; }};
  report.attach("table", table.source());
  return report;
}

Report info(const Network& network, const RunOptions& run) {
  const detail::NetworkData& data = network.data();
  Details details = describe_sources(network.sources());
  add_properties(details, network);
  const auto add_count = [&](const char* field, const char* label, std::size_t count, bool always) {
    details.fields.push_back({field, count});
    if (always || count > 0) details.summary.push_back({label, count});
  };
  const auto count_set = [](const std::vector<bool>& flags) {
    return static_cast<std::size_t>(std::count(flags.begin(), flags.end(), true));
  };
  std::size_t loops = 0;
  for (const ArcId arc : data.from.ids()) loops += data.from[arc] == data.to[arc] ? 1 : 0;
  add_count("nodes", "nodes", network.node_count(), true);
  add_count("arcs", "arcs", network.arc_count(), true);
  add_count("two_way_arcs", "two-way arcs", count_set(data.two_way), false);
  add_count("loops", "loops", loops, false);
  add_count("zones", "zones", count_set(data.zones), false);
  add_count("banned_turns", "banned turns", data.turns.banned.size(), false);
  add_count("barriers", "barriers", data.turns.barriers.size(), false);
  add_coordinates(details, network);
  Watch watch(run);
  watch.set_progress("finding components");
  add_components(details, "weak", weak_components(data.out, data.in, watch));
  add_components(details, "strong", strong_components(data.out, data.in, watch));
  describe_columns(details, network.arcs(), "columns");
  describe_columns(details, network.nodes(), "node_columns", "columns of the nodes");

  Report report{.command = "info", .details = [details] { return details; }};
  attach_network(report, network);
  return report;
}

}  // namespace fairfront
