#include "io/timetable/feed_file.hpp"

#include <filesystem>

#include "core/text.hpp"
#include "io/timetable/gtfs/gtfs.hpp"

namespace fairfront::io {

bool is_feed(const std::string& file, const std::string& format, const RunOptions& run) {
  if (equal_ignoring_case(format, "gtfs")) return true;
  std::error_code ignored;
  if (std::filesystem::is_directory(file, ignored)) {
    Input folder{.source = {.path = file}, .watch = Watch(run)};
    return is_gtfs(Archive::of_folder(folder));
  }
  // A pipe could not be read again.
  if (!lower_case(file).ends_with(".zip") || !std::filesystem::is_regular_file(file, ignored)) {
    return false;
  }
  Input zip = load(file, {}, Watch(run));
  return is_zip(zip.content) && is_gtfs(Archive::of_zip(zip));
}

}  // namespace fairfront::io
