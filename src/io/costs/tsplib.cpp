// TSPLIB: points with a formula for their distances, or the distances themselves.

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>

#include "core/text.hpp"
#include "core/tsplib_distance.hpp"
#include "io/cells/column_reader.hpp"
#include "io/costs/location_formats.hpp"
#include "io/network/dimacs.hpp"

namespace fairfront::io {

namespace {

constexpr std::size_t most_joined_points = 2000;

struct Entry {
  std::string_view text;
  std::size_t line = 0;
};

/// A keyword's value, and for a section its lines.
struct Part : Entry {
  std::vector<Entry> body{};
};

using Parts = std::map<std::string_view, Part>;

std::string_view keyword_of(std::string_view line) {
  return line.substr(0, line.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ_"));
}

Parts split_at_keyword(Input& input) {
  Parts parts;
  Part* section = nullptr;
  Lines lines(input);
  for (std::string_view line; lines.next(line) && keyword_of(line) != "EOF";) {
    const std::string_view keyword = keyword_of(line);
    if (keyword.empty()) {
      if (section == nullptr) lines.fail("the line must be 'KEYWORD : VALUE', or be in a section");
      section->body.push_back({line, lines.number()});
      continue;
    }
    line = trim(line.substr(keyword.size()));
    if (line.starts_with(':')) line = trim(line.substr(1));
    const auto [part, is_new] = parts.try_emplace(keyword, Part{{line, lines.number()}});
    if (!is_new && keyword != "COMMENT") {
      lines.fail(fmt::format("{} is on line {} too; keep one", keyword, part->second.line));
    }
    section = keyword.ends_with("_SECTION") ? &part->second : nullptr;
  }
  return parts;
}

const Part& required(const Parts& parts, std::string_view keyword, const Input& input) {
  const auto found = parts.find(keyword);
  if (found == parts.end()) input.fail(0, fmt::format("this TSPLIB file needs {}", keyword));
  return found->second;
}

Table read_points(const Part& section, std::size_t count, std::size_t axes, Input& input) {
  if (section.body.size() != count) {
    input.fail(section.line, fmt::format("DIMENSION is {} but the section has {}; the file may be "
                                         "cut short, else correct it",
                                         count, count_of(section.body.size(), "line")));
  }
  auto origin = std::make_shared<RowOrigin>(
      RowOrigin{.file = input.source.path, .lines = std::vector<std::uint32_t>(count)});
  std::vector<std::array<std::string_view, 3>> cells(count);
  for (auto [text, line] : section.body) {
    input.watch.tick();
    const std::string_view name = take_word(text);
    const std::size_t node = whole_number(name).value_or(0);
    if (node == 0 || node > count || origin->lines[node - 1] != 0) {
      input.fail(line, fmt::format("{} must be a new node from 1 to {}", quote(name), count));
    }
    origin->lines[node - 1] = static_cast<std::uint32_t>(line);
    for (std::size_t axis = 0; axis < axes; ++axis) cells[node - 1][axis] = take_word(text);
    if (cells[node - 1][axes - 1].empty() || !take_word(text).empty()) {
      input.fail(line, fmt::format("the line must be a node and {} coordinates", axes));
    }
  }
  std::vector<Column> columns;
  for (std::size_t axis = 0; axis < axes; ++axis) {
    ColumnReader reader(std::string(1, "xyz"[axis]), '.', std::nullopt, true, count);
    for (std::size_t row = 0; row < count; ++row) reader.add(cells[row][axis], origin->lines[row]);
    columns.push_back(reader.build(origin, input));
    require_finite(columns.back(), "a coordinate must be finite");
  }
  return Table(std::move(columns));
}

/// Which cells of each row an `EDGE_WEIGHT_FORMAT` lists.
struct WeightShape {
  bool before = true;
  bool diagonal = true;
  bool after = true;
};

WeightShape shape_of(const Part& format, const Input& input) {
  const std::string_view name = format.text;
  if (name == "FULL_MATRIX") return {};
  // A triangle by columns is the other triangle by rows.
  if (name == "UPPER_ROW" || name == "LOWER_COL") return {false, false, true};
  if (name == "LOWER_ROW" || name == "UPPER_COL") return {true, false, false};
  if (name == "UPPER_DIAG_ROW" || name == "LOWER_DIAG_COL") return {false, true, true};
  if (name == "LOWER_DIAG_ROW" || name == "UPPER_DIAG_COL") return {true, true, false};
  input.fail(format.line, quote(name) + " is no layout of weights; use one such as FULL_MATRIX");
}

void read_weights(const Parts& parts, std::size_t count, detail::NetworkData& network,
                  Input& input) {
  const WeightShape shape = shape_of(required(parts, "EDGE_WEIGHT_FORMAT", input), input);
  const Part& section = required(parts, "EDGE_WEIGHT_SECTION", input);
  std::vector<Entry> weights;
  for (auto [text, line] : section.body) {
    input.watch.tick(text.size() / 4);
    for (std::string_view word; !(word = take_word(text)).empty();) weights.push_back({word, line});
  }
  const bool is_full = shape.before && shape.after;
  const std::size_t needed = count * (count - 1) / (is_full ? 1 : 2) + (shape.diagonal ? count : 0);
  if (weights.size() != needed) {
    input.fail(section.line, fmt::format("DIMENSION {} needs {} in this layout, but there are {}",
                                         count, count_of(needed, "weight"), weights.size()));
  }
  auto origin = std::make_shared<RowOrigin>(RowOrigin{.file = input.source.path});
  ColumnReader reader("distance", '.', input.options.round, false, needed);
  auto weight = weights.begin();
  for (std::size_t from = 0; from < count; ++from) {
    input.watch.tick(count);
    for (std::size_t to = shape.before ? 0 : from; to < (shape.after ? count : from + 1); ++to) {
      if (to == from && !shape.diagonal) continue;
      const auto [text, line] = *weight++;
      if (to == from) continue;  // files fill the diagonal with 0 or with a huge number
      reader.add(text, line);
      origin->lines.push_back(static_cast<std::uint32_t>(line));
      network.from.push_back(make_id<NodeId>(from));
      network.to.push_back(make_id<NodeId>(to));
    }
  }
  network.arcs = Table({reader.build(origin, input)});
  require_numbers(network.arcs.columns().front());
  if (!is_full) network.two_way.assign(network.from.size(), true);
}

}  // namespace

bool is_tsplib(std::string_view start) {
  bool has_dimension = false;
  for (bool first = true; !start.empty();) {
    const std::string_view line = trim(take_line(start));
    if (line.empty()) continue;
    const std::string_view keyword = keyword_of(line);
    if (std::exchange(first, false) && !trim(line.substr(keyword.size())).starts_with(':')) break;
    has_dimension = has_dimension || keyword == "DIMENSION";
    if (keyword.ends_with("_SECTION")) return has_dimension;
  }
  return false;
}

detail::NetworkData read_tsplib_points(Input& input) {
  const Parts parts = split_at_keyword(input);
  const Part& dimension = required(parts, "DIMENSION", input);
  const std::size_t count = whole_number(dimension.text).value_or(0);
  if (count == 0 || count > Network::max_size) {
    input.fail(dimension.line, fmt::format("DIMENSION must be from 1 to {}", Network::max_size));
  }
  const Part& type = required(parts, "EDGE_WEIGHT_TYPE", input);
  detail::NetworkData network;
  if (type.text == "EXPLICIT") {
    read_weights(parts, count, network, input);
    if (const auto shown = parts.find("DISPLAY_DATA_SECTION"); shown != parts.end()) {
      network.nodes = read_points(shown->second, count, 2, input);
    }
  } else if (tsplib::metric_of(type.text)) {
    network.nodes = read_points(required(parts, "NODE_COORD_SECTION", input), count,
                                type.text.ends_with("3D") ? 3 : 2, input);
  } else {
    input.fail(type.line, quote(type.text) +
                              " cannot be read; use EXPLICIT, EUC_2D, EUC_3D, CEIL_2D, MAN_2D, "
                              "MAN_3D, MAX_2D, MAX_3D, ATT or GEO");
  }
  network.properties["edge_weight_type"] = type.text;
  network.names.expect_integers_below(count + 1);
  for (std::size_t node = 1; node <= count; ++node) network.names.add(std::to_string(node));
  return network;
}

detail::NetworkData read_tsplib(Input& input) {
  detail::NetworkData network = read_tsplib_points(input);
  const std::string& type = network.properties["edge_weight_type"];
  const std::optional<tsplib::Metric> metric = tsplib::metric_of(type);
  if (!metric) return network;
  if (network.names.size() > most_joined_points) {
    input.source.warnings.push_back(fmt::format(
        "more than {} points are not joined by arcs, so only centers can use their distances",
        most_joined_points));
    return network;
  }
  const std::vector<tsplib::Spot> spots = tsplib::spots_of(network.nodes, type);
  std::vector<std::int64_t> distances;
  for (std::size_t from = 0; from < spots.size(); ++from) {
    input.watch.tick(spots.size() / 16);
    for (std::size_t to = from + 1; to < spots.size(); ++to) {
      network.from.push_back(make_id<NodeId>(from));
      network.to.push_back(make_id<NodeId>(to));
      distances.push_back(tsplib::distance(*metric, spots[from], spots[to]));
    }
  }
  network.two_way.assign(distances.size(), true);
  network.arcs = Table({Column::from_integers("distance", std::move(distances))});
  return network;
}

}  // namespace fairfront::io
