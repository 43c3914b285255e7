#include "io/costs/cost_files.hpp"

#include <algorithm>
#include <filesystem>
#include <new>

#include "core/columns/point_columns.hpp"
#include "core/text.hpp"
#include "fairfront/centers.hpp"
#include "io/costs/location_formats.hpp"
#include "io/costs/matrix.hpp"
#include "io/formats.hpp"

namespace fairfront {

namespace io {

namespace {

std::vector<Names> plane_spellings() {
  return {{"x", "y"}, {"easting", "northing"}, {"x_coord", "y_coord"}};
}

std::vector<Names> point_spellings() {
  std::vector<Names> spellings;
  for (const std::string_view latitude : latitude_names) {
    for (const std::string_view longitude : longitude_names) {
      spellings.push_back({std::string(latitude), std::string(longitude)});
    }
  }
  for (Names& axes : plane_spellings()) spellings.push_back(std::move(axes));
  return spellings;
}

/// The columns of the first of `spellings` that the table has; else none.
Names header_with(OpenSheet open, Input& input, const std::vector<Names>& spellings) {
  const Source unchanged = input.source;
  const Header header = open(input, spellings).header;
  input.source = unchanged;
  for (const Names& spelling : spellings) {
    if (find_columns(header.names, {spelling})) return spelling;
  }
  return {};
}

std::string layout_of(OpenSheet open, Input& input, const CostColumns& columns) {
  const auto has = [&](const std::vector<Names>& spellings) {
    return !header_with(open, input, spellings).empty();
  };
  const CostColumns usual;
  if (columns.site_column != usual.site_column || columns.client_column != usual.client_column ||
      has({{usual.site_column, usual.client_column}})) {
    return "pairs";
  }
  if (!input.options.from_column.empty() || !input.options.to_column.empty() ||
      (has(spellings_of({"from", "to"})) && !has({{usual.site_column, "u", "v"}}))) {
    return "network";
  }
  if (has(point_spellings())) return "points";
  return has({{usual.client_column}}) && !has_matrix_shape(open, input) ? "pairs" : "matrix";
}

Table read_point_table(OpenSheet open, Input& input) {
  const Names axes = header_with(open, input, point_spellings());
  if (axes.empty() || std::ranges::count(plane_spellings(), axes) > 0) {
    return sheet_to_table(open, input, {"x", "y"}, {}, plane_spellings());
  }
  // Rounding is meant for costs; it would move a place on the earth by kilometres.
  return sheet_to_table(open, input, axes, axes);
}

bool has_extension(const std::string& file, std::string_view extension) {
  return lower_case(unpacked_name(file)).ends_with(extension);
}

}  // namespace

CostFile read_cost_file(const Names& files, const CostColumns& columns, const ReadOptions& options,
                        const Watch& watch) {
  const Names layouts = {"pairs", "matrix", "points", "network"};
  if (!columns.layout.empty() && std::ranges::count(layouts, columns.layout) == 0) {
    throw Error("--layout takes " + list_names(layouts, "or") + ", not " + quote(columns.layout));
  }
  if (std::error_code ignored; std::filesystem::is_directory(files.front(), ignored)) {
    return {"network", {}, read_network(files, options, watch, nullptr)};
  }
  Input loaded = load(files.front(), options, watch);
  if (options.format.empty() && is_gmns_zip(loaded)) loaded.options.format = "gmns";
  Input input = loaded;
  const Format& format = recognise(input);
  if (format.read == read_tsplib && files.size() == 1 && options.nodes.empty()) {
    detail::NetworkData points = read_tsplib_points(input);
    if (options.undirected) points.two_way.assign(points.from.size(), true);
    points.sources = {input.source};
    return {"network", {}, make_network(std::move(points))};
  }
  const OpenSheet open = format.open_sheet;
  std::string layout = open == nullptr ? "network" : columns.layout;
  if (layout.empty()) layout = layout_of(open, input, columns);
  if (layout == "network") {
    input.content = std::string();
    return {layout, {}, read_network(files, options, watch, &loaded)};
  }
  if (options.undirected || !options.direction.empty() || !options.nodes.empty() ||
      !options.turns.empty() || files.size() > 1) {
    input.fail(
        0,
        "--undirected, --direction, --nodes and --turns are for a network, but this was read as " +
            layout + "; leave them out, or name the ends with --from-column and --to-column");
  }
  loaded.content = std::string();
  if (layout == "matrix") return {layout, sheet_to_matrix(open, input, columns.layout.empty())};
  if (layout == "points") return {layout, read_point_table(open, input)};
  return {layout, sheet_to_table(open, input, {columns.site_column, columns.client_column}, {})};
}

}  // namespace io

std::vector<Costs> read_costs(const std::vector<std::string>& files, const CostColumns& columns,
                              const ReadOptions& options, const RunOptions& run) try {
  const Watch watch(run);
  io::Names group(1);  // each file in turn, then the DIMACS coordinates
  io::Names criteria;
  for (const std::string& file : files) {
    (io::has_extension(file, ".co") ? group : criteria).push_back(file);
  }
  if (criteria.empty()) throw Error("name a file of costs to read");
  std::vector<Costs> costs;
  for (const std::string& file : criteria) {
    group.front() = file;
    ReadOptions own = options;
    if (io::has_extension(file, ".gr") && options.columns.size() == criteria.size()) {
      own.columns = {options.columns[costs.size()]};
    }
    io::CostFile read = io::read_cost_file(group, columns, own, watch);
    if (read.network) {
      costs.push_back(Costs::from_network(std::move(*read.network)));
    } else if (read.layout == "pairs") {
      costs.push_back(Costs::from_pairs(std::move(read.table)));
    } else {
      costs.push_back(read.layout == "matrix" ? Costs::from_matrix(std::move(read.table))
                                              : Costs::from_points(std::move(read.table)));
    }
  }
  return costs;
} catch (const std::bad_alloc&) {
  throw Stopped("the system ran out of memory");
}

}  // namespace fairfront
