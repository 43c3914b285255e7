#include "report/convert/export.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <utility>

#include "core/columns/column_data.hpp"
#include "core/columns/column_names.hpp"
#include "core/text.hpp"
#include "io/cells/cell_number.hpp"
#include "io/network/marks.hpp"
#include "io/table/delimited_rows.hpp"
#include "report/shown_text.hpp"

namespace fairfront::exporting {

namespace {

bool can_hold(Kind kind, char32_t code) {
  if (kind == Kind::csv) return code != 0;
  if (kind != Kind::graphml) return code != 0 && code != '\r';
  if (code < ' ') return code == '\t' || code == '\n' || code == '\r';
  return code != 0xFFFE && code != 0xFFFF;
}

}  // namespace

Export::Export(const Network& original, Kind format, const std::vector<std::string>& keep,
               Watch& clock)
    : network(original.data()), kind(format), watch(clock) {
  name_nodes();
  std::vector<Column> kept;
  kept.reserve(keep.size());
  for (const std::string& name : keep) kept.push_back(network.arcs.column(name));
  using Taken = std::vector<std::string>;
  arc_columns = name_columns(keep.empty() ? network.arcs.columns() : kept,
                             kind == Kind::csv ? Taken{"from", "to"} : Taken{});
  node_columns =
      name_columns(network.nodes.columns(), kind == Kind::graphml ? Taken{} : Taken{"node"});
  for (const Source& source : network.sources) {
    for (const auto& [column, unit] : source.units) {
      const bool is_kept = keep.empty() || has_heading(keep, column);
      if (!is_kept || !split_heading(column).unit.empty()) continue;
      warnings.push_back(
          fmt::format("column {} is written without its unit, {}", quote(column), unit));
    }
  }
}

void Export::warn(std::string warning) {
  if (std::ranges::find(warnings, warning) == warnings.end())
    warnings.push_back(std::move(warning));
}

std::string Export::text(std::string_view given) {
  if (std::ranges::all_of(given, [](char letter) { return ' ' <= letter && letter <= '~'; })) {
    return std::string(given);
  }
  std::string held;
  for (std::string_view rest = given; !rest.empty();) {
    const Letter letter = take_letter(rest);
    held += can_hold(kind, letter.code) ? letter.utf8 : "\uFFFD";
  }
  if (held != given) warn("control codes that this format cannot hold became U+FFFD");
  return held;
}

std::string Export::cell(const Column& column, std::size_t row) {
  const detail::ColumnData& data = column.data();
  if (data.kind(row) == CellKind::empty) return "";
  if (data.kind(row) == CellKind::text) return text(column.text(row));
  const Number number = column.number(row);
  // A code such as 007 keeps its spelling.
  const bool spelt = !data.text.empty() && io::plain_decimal(data.text[row]) &&
                     Number::try_parse(data.text[row]) == number;
  return spelt ? std::string(data.text[row]) : number.to_string();
}

std::string Export::name_of(std::string_view given) {
  const std::string_view kept = kind == Kind::graphml ? given : io::trim_cell(given);
  if (kept != given) warn("the blanks around some names are left out");
  return text(kept);
}

void Export::name_nodes() {
  NameIndex changed;
  for (std::size_t node = 0; node < network.names.size(); ++node) {
    watch.tick();
    const std::string name = name_of(network.names[node]);
    names.push_back(name);
    if (name == network.names[node] && !name.empty()) continue;
    if (name.empty() || network.names.find(name) || changed.find(name)) {
      throw Error(fmt::format("in this format node {} would have no name of its own; rename it",
                              quote(network.names[node])));
    }
    changed.add(name);
  }
}

Columns Export::name_columns(const std::vector<Column>& columns,
                             const std::vector<std::string>& taken) {
  std::set<std::string> used(taken.begin(), taken.end());
  used.insert({"", std::string(io::mark_column)});
  Columns named;
  for (const Column& column : columns) {
    watch.tick();
    std::string name = name_of(column.name());
    if (used.contains(name)) {
      for (std::size_t number = named.size() + 1; used.contains(name); ++number) {
        name = fmt::format("{}_{}", name_of(column.name()), number);
      }
      warnings.push_back(fmt::format("column {} is written as {}, since its name is taken",
                                     quote(column.name()), quote(name)));
    }
    used.insert(name);
    named.push_back({name, column});
  }
  return named;
}

}  // namespace fairfront::exporting
