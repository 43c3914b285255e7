#include "io/formats.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/text.hpp"
#include "io/bytes/archive.hpp"
#include "io/bytes/foreign_formats.hpp"
#include "io/bytes/zipped.hpp"
#include "io/costs/location_formats.hpp"
#include "io/gis/gis.hpp"

namespace fairfront::io {

namespace {

/// The first is what a file is taken for when nothing else fits.
const std::vector<Format>& formats() {
  static const std::vector<Format> all = {
      {.name = "csv", .extensions = {"csv", "tsv"}, .open_sheet = open_csv},
      {.name = "xlsx", .extensions = {"xlsx", "xlsm"}, .open_sheet = open_xlsx, .is_binary = true},
      {.name = "tntp", .extensions = {"tntp"}, .recognises = is_tntp, .read = read_tntp},
      {.name = "dimacs",
       .extensions = {"gr", "max", "min", "co"},
       .recognises = is_dimacs,
       .read = read_dimacs,
       .extend = extend_dimacs},
      {.name = "graphml",
       .extensions = {"graphml"},
       .recognises = is_graphml,
       .read = read_graphml},
      {.name = "osm",
       .extensions = {"pbf"},
       .recognises = is_osm,
       .read = read_osm,
       .is_binary = true},
      {.name = "tsplib",
       .extensions = {"tsp", "atsp", "vrp"},
       .recognises = is_tsplib,
       .read = read_tsplib},
      {.name = "orlib", .read = read_orlib},
      {.name = "gmns", .read = read_gmns, .is_binary = true},
  };
  return all;
}

const Format* by_name(const std::string& name) {
  for (const Format& format : formats()) {
    if (format.name == name || std::ranges::count(format.extensions, name) > 0) return &format;
  }
  return nullptr;
}

const Format* by_option_or_extension(const Input& input, const std::string& path) {
  if (input.options.format.empty()) {
    const std::string name = lower_case(unpacked_name(path));
    const std::size_t dot = name.rfind('.');
    return dot == std::string::npos ? nullptr : by_name(name.substr(dot + 1));
  }
  if (const Format* format = by_name(lower_case(input.options.format))) return format;
  Names names;
  for (const Format& format : formats()) names.emplace_back(format.name);
  names.emplace_back(gis_format);
  throw Error(fmt::format("--format takes {}, not {}", list_names(names, "or", names.size()),
                          quote(input.options.format)));
}

const Format* by_content(std::string_view content, bool binary) {
  constexpr std::size_t enough_bytes = 1 << 16;
  for (const Format& format : formats()) {
    if (format.is_binary == binary && format.recognises != nullptr &&
        format.recognises(content.substr(0, enough_bytes))) {
      return &format;
    }
  }
  return nullptr;
}

}  // namespace

std::string unpacked_name(std::string_view path) {
  std::string name(path.substr(path.rfind('/') + 1));
  const std::string lower = lower_case(name);
  if (lower.ends_with(".gz") || lower.ends_with(".xz")) name.resize(name.size() - 3);
  if (lower.ends_with(".bz2")) name.resize(name.size() - 4);
  return name;
}

const Format& recognise(Input& input, bool prefers_points) {
  if (is_gis(input, unpacked_name(input.source.path))) {
    unwrap_gis_layer(input, prefers_points);
    input.source.format = gis_format;
    return formats().front();
  }
  const bool zipped = is_zip(input.content) && !is_workbook(input) &&
                      !equal_ignoring_case(input.options.format, "gmns");
  const std::string name = zipped ? unzip_one(input) : input.source.path;
  const Format* format = by_option_or_extension(input, name);
  if (is_workbook(input)) {
    format = by_name("xlsx");
  } else if (!input.options.sheet.empty()) {
    input.fail(0, fmt::format("it has no sheet or zipped file {}", quote(input.options.sheet)));
  }
  if (format == nullptr) format = by_content(input.content, true);
  const bool is_unclaimed = format == nullptr ? by_content(input.content, false) == nullptr
                                              : format->open_sheet != nullptr;
  if (is_unclaimed && input.options.format.empty()) {
    refuse_foreign_format(input, lower_case(unpacked_name(name)));
  }
  if (format == nullptr || !format->is_binary) decode_text(input);
  if (format == nullptr) format = by_content(input.content, false);
  if (format == nullptr) format = &formats().front();
  input.source.format = format->name;
  if (format->read == read_tntp && unwrap_tntp_table(input)) return formats().front();
  return *format;
}

}  // namespace fairfront::io
