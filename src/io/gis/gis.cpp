#include "io/gis/gis.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <filesystem>

#include "core/columns/column_builder.hpp"
#include "core/globe.hpp"
#include "core/text.hpp"
#include "io/bytes/archive.hpp"
#include "io/bytes/sha256.hpp"
#include "io/cells/formula_guard.hpp"
#include "io/gis/layer.hpp"
#include "io/table/header.hpp"

namespace fairfront::io {

namespace {

using namespace std::string_view_literals;
using Parts = std::map<std::string, std::string>;

constexpr std::array shapefile_sidecars = {"shx"sv, "dbf"sv, "prj"sv, "cpg"sv};

std::string extension_of(std::string_view name) {
  return lower_case(name.substr(name.rfind('.') + 1));
}

std::string extension_by_content(std::string_view content) {
  if (content.starts_with("SQLite format 3\0"sv)) return "gpkg";
  if (content.starts_with("\0\0\x27\x0A"sv)) return "shp";
  if (content.starts_with("fgb\x03")) return "fgb";
  const std::string_view start = trim(content.substr(0, 1 << 14));
  return start.starts_with('{') && start.find("\"FeatureCollection\"") != std::string_view::npos
             ? "geojson"
             : "";
}

Names zipped_shapefiles(const Archive& archive, const std::string& named) {
  Names found;
  for (const std::string& path : archive.names()) {
    const std::string_view name = std::string_view(path).substr(path.rfind('/') + 1);
    const bool is_meant = named.empty() || path == named || name == named || name == named + ".shp";
    if (extension_of(name) == "shp" && !name.starts_with('.') && is_meant) found.push_back(path);
  }
  return found;
}

Parts zipped_parts(Input& input) {
  const Archive archive = Archive::of_zip(input);
  const Names found = zipped_shapefiles(archive, std::exchange(input.options.sheet, {}));
  if (found.size() != 1) {
    input.fail(0, fmt::format("the zip holds the shapefiles {}; name one after a #",
                              list_names(zipped_shapefiles(archive, {}))));
  }
  const std::string stem = found[0].substr(0, found[0].size() - 3);
  Parts parts{{"shp", archive.read(found[0])}};
  for (const std::string& path : archive.names()) {
    if (path.size() == found[0].size() && path.starts_with(stem) &&
        std::ranges::count(shapefile_sidecars, extension_of(path)) > 0) {
      parts[extension_of(path)] = archive.read(path);
    }
  }
  return parts;
}

/// The source gets one checksum of them, so that a saved result notices a change to any.
void add_sidecars(Parts& parts, Input& input) {
  Sha256 checksum;
  for (const std::string_view extension : shapefile_sidecars) {
    std::string capitals(extension);
    for (char& letter : capitals) letter = static_cast<char>(letter - 'a' + 'A');
    for (const std::string& spelt : {std::string(extension), capitals}) {
      const auto path = std::filesystem::path(input.source.path).replace_extension(spelt);
      if (std::error_code ignored; !std::filesystem::is_regular_file(path, ignored)) continue;
      Input part = load(path, {}, input.watch);
      checksum.add(fmt::format("{} {}\n", extension, part.source.sha256));
      parts[std::string(extension)] = std::move(part.content);
      break;
    }
  }
  input.source.options["sidecars-sha256"] = checksum.finish();
}

void append_cell(std::string& table, const std::string& cell) {
  table += '"';
  for (const char letter : guard_formulas(cell)) table.append(letter == '"' ? 2 : 1, letter);
  table += "\",";
}

class LayerTable {
 public:
  LayerTable(GisLayer& layer, Input& input)
      : layer_(layer),
        input_(input),
        ends_(find_columns(layer.field_names(), spellings_of({"from", "to"}, input.options))) {}

  std::string build() {
    layer_.for_each([&](const GisFeature& feature) { add(feature); });
    if (rows_ == 0) input_.fail(0, "the layer has no features");
    if (!layer_.is_on_earth())
      input_.source.notes.emplace_back(
          "it names no reference system, so its coordinates lie in a plane");
    if (input_.lines && !ends_) describe_joins();
    return std::move(table_);
  }

 private:
  [[nodiscard]] bool has(std::string_view name) const {
    return std::ranges::any_of(layer_.field_names(), [&](const std::string& own) {
      return equal_ignoring_case(own, name);
    });
  }

  void start(Shape shape) {
    for (const std::string& name : layer_.field_names()) append_cell(table_, name);
    if (shape == Shape::line) {
      input_.lines.emplace(Input::Lines{}).is_on_earth = layer_.is_on_earth();
      if (!ends_ && (!input_.options.from_column.empty() || !input_.options.to_column.empty())) {
        input_.fail(0, "the layer lacks an end column that was named; its columns are " +
                           list_names(layer_.field_names()));
      }
      if (!ends_) table_ += "from,to,";
      adds_length_ = !has("length");
      adds_shape_ = layer_.is_on_earth() && !has("geometry");
      table_.append(adds_length_ ? "length," : "").append(adds_shape_ ? "geometry," : "");
    } else if (shape == Shape::point) {
      adds_place_ = layer_.is_on_earth() ? !has("lon") && !has("lat") : !has("x") && !has("y");
      if (adds_place_) table_ += layer_.is_on_earth() ? "lon,lat," : "x,y,";
    }
    end_row();
  }

  void end_row() {
    if (table_.ends_with(',')) table_.pop_back();
    table_ += '\n';
  }

  void add(const GisFeature& feature) {
    if (rows_++ == 0) start(shape_ = feature.shape);
    const std::vector<Position>& line = feature.vertices;
    if (feature.shape != shape_ ||
        (shape_ != Shape::other && line.size() < (shape_ == Shape::line ? 2 : 1))) {
      input_.fail(0, fmt::format("feature {} is not one whole {} with valid coordinates, as the "
                                 "layer's first must be too; split or remove it",
                                 rows_, shape_ == Shape::point ? "point" : "line"));
    }
    for (const std::string& cell : feature.cells) append_cell(table_, cell);
    if (adds_place_) table_ += fmt::format("{},{},", line[0].x, line[0].y);
    if (shape_ == Shape::line) add_line(feature);
    end_row();
  }

  void add_line(const GisFeature& feature) {
    const std::vector<Position>& line = feature.vertices;
    for (const std::size_t side : {0, 1}) {
      const Position end = side == 0 ? line.front() : line.back();
      std::string name;
      if (ends_) {
        name = trim(feature.cells[(*ends_)[side]]);
      } else {
        name =
            std::to_string(numbers_.try_emplace({end.y, end.x}, numbers_.size() + 1).first->second);
        table_.append(name) += ',';
      }
      input_.lines->ends.try_emplace(std::move(name), end.x, end.y);
    }
    double length = 0;
    for (std::size_t at = 1; at < line.size(); ++at) length += distance(line[at - 1], line[at]);
    if (adds_length_) table_ += fmt::format("{:.3f},", length);
    if (!adds_shape_) return;
    table_ += "\"LINESTRING (";
    for (const auto [x, y] : line)
      fmt::format_to(std::back_inserter(table_), "{:.7f} {:.7f},", x, y);
    table_.back() = ')';
    table_ += "\",";
  }

  [[nodiscard]] double distance(Position one, Position other) const {
    return layer_.is_on_earth() ? metres_between(one, other)
                                : std::hypot(one.x - other.x, one.y - other.y);
  }

  void describe_joins() {
    input_.source.notes.emplace_back(
        "lines are joined where their ends are equal, and those are the nodes, numbered from 1");
    input_.lines->are_two_way =
        input_.options.direction.empty() && !has("directed") && !has("reverse_cost");
    input_.options.undirected |= input_.lines->are_two_way;
    for (const char* name : {"oneway", "one_way", "direction", "dir", "dir_travel", "trafdir"}) {
      if (!input_.lines->are_two_way || !has(name) || input_.source.options.contains("undirected"))
        continue;
      input_.source.warnings.push_back(fmt::format(
          "each line runs both ways; to follow its column '{0}', give --direction {0}", name));
    }
    if (!layer_.is_on_earth()) return;
    // The ends are sorted by latitude. So many of the next suffice to notice a careless drawing.
    constexpr int most_compared = 8;
    constexpr double near_metres = 0.5;
    for (auto end = numbers_.begin(); end != numbers_.end(); ++end) {
      auto other = std::next(end);
      for (int compared = 0; other != numbers_.end() && compared < most_compared;
           ++other, ++compared) {
        const auto [latitude, longitude] = end->first;
        if (distance({longitude, latitude}, {other->first.second, other->first.first}) >=
            near_metres)
          continue;
        input_.source.warnings.push_back(
            fmt::format("two ends of lines at {:.7f},{:.7f} nearly meet, but are not joined; if "
                        "they should be, snap the layer's lines together",
                        latitude, longitude));
        return;
      }
    }
  }

  GisLayer& layer_;
  Input& input_;
  std::optional<std::vector<std::size_t>> ends_;
  Shape shape_ = Shape::other;
  bool adds_length_ = false;
  bool adds_shape_ = false;
  bool adds_place_ = false;
  std::map<std::pair<double, double>, std::size_t> numbers_;
  std::size_t rows_ = 0;
  std::string table_;
};

}  // namespace

bool is_gis(Input& input, std::string_view unpacked_name) {
  if (!input.options.format.empty()) return equal_ignoring_case(input.options.format, gis_format);
  if (is_zip(input.content))
    return !zipped_shapefiles(Archive::of_zip(input), input.options.sheet).empty();
  return extension_of(unpacked_name) == "geojson" || !extension_by_content(input.content).empty();
}

void unwrap_gis_layer(Input& input, bool prefers_points) {
  const bool zipped = is_zip(input.content);
  std::string main = zipped ? "shp" : extension_by_content(input.content);
  if (main.empty()) main = "geojson";
  Parts parts = zipped ? zipped_parts(input) : Parts();
  if (!zipped) parts[main] = std::move(input.content);
  if (!zipped && main == "shp") add_sidecars(parts, input);
  if (main == "shp" && (!parts.contains("shx") || !parts.contains("dbf"))) {
    input.fail(0, "a shapefile needs its .shx and its .dbf beside it, under the same name");
  }
  const GisDataset dataset(input, std::move(parts), main);
  GisLayer layer(dataset, prefers_points ? Shape::point : Shape::line, input);
  input.content = LayerTable(layer, input).build();
  input.options.sheet.clear();
  input.options.separator = "comma";
  input.options.encoding.clear();
  if (input.options.decimal.empty()) input.options.decimal = "point";
  decode_text(input);
}

void place_gis_nodes(detail::NetworkData& network, Input& input) {
  const Input::Lines& lines = input.lines.value();
  if (lines.are_two_way) network.two_way.assign(network.from.size(), true);
  std::array axes = {ColumnBuilder(lines.is_on_earth ? "lon" : "x"),
                     ColumnBuilder(lines.is_on_earth ? "lat" : "y")};
  for (std::size_t node = 0; node < network.names.size(); ++node) {
    input.watch.tick();
    const auto end = lines.ends.find(std::string(network.names[node]));
    if (end == lines.ends.end()) {
      for (ColumnBuilder& axis : axes) axis.add_other(CellKind::empty);
      continue;
    }
    constexpr int decimals = 7;
    axes[0].add_number(Number(end->second.first).round(decimals));
    axes[1].add_number(Number(end->second.second).round(decimals));
  }
  network.nodes = Table({axes[0].build(), axes[1].build()}, {.path = input.source.path});
  if (!lines.is_on_earth) network.properties["crs"] = "plane";
}

}  // namespace fairfront::io
