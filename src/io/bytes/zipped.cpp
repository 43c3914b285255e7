#include "io/bytes/zipped.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <vector>

#include "core/text.hpp"
#include "io/bytes/archive.hpp"

namespace fairfront::io {

namespace {

std::string_view file_name(std::string_view path) { return path.substr(path.rfind('/') + 1); }

/// What people and their systems pack along with data.
bool is_companion(const std::string& path) {
  const std::string name = lower_case(file_name(path));
  const auto starts = {".", "readme", "license", "licence", "thumbs.db", "desktop.ini"};
  return path.starts_with("__MACOSX/") || name.ends_with(".pdf") || name.ends_with(".md") ||
         std::ranges::any_of(starts, [&](const char* start) { return name.starts_with(start); });
}

}  // namespace

bool is_workbook(Input& input) {
  return is_zip(input.content) && Archive::of_zip(input).contains("_rels/.rels");
}

std::string unzip_one(Input& input) {
  const Archive archive = Archive::of_zip(input);
  if (archive.contains("mimetype") && archive.contains("content.xml")) {
    input.fail(0, "this is an OpenDocument file; save the sheet as XLSX or CSV");
  }
  std::vector<std::string> named;
  std::vector<std::string> files;
  for (const std::string& path : archive.names()) {
    if (path == input.options.sheet || file_name(path) == input.options.sheet)
      named.push_back(path);
    if (!is_companion(path)) files.push_back(path);
  }
  if (!named.empty()) {
    files = named;
    input.options.sheet.clear();
  }
  if (files.empty()) input.fail(0, "the zip holds no file of data");
  if (files.size() > 1) {
    input.fail(0, fmt::format("the zip holds {}; name one with --sheet, or as in {}",
                              list_names(files), '\'' + input.source.path + '#' + files[0] + '\''));
  }
  input.content = archive.read(files[0]);
  input.source.notes.push_back(quote(files[0]) + " in a zip");
  return files[0];
}

}  // namespace fairfront::io
