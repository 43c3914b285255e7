#include "io/timetable/gtfs/files.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <set>
#include <utility>

#include "core/text.hpp"
#include "io/bytes/lines.hpp"
#include "io/timetable/gtfs/gtfs.hpp"

namespace fairfront::io {

namespace {

constexpr std::size_t most_warnings = 5;
constexpr std::array<std::string_view, 5> needed_files = {"agency.txt", "stops.txt", "routes.txt",
                                                          "trips.txt", "stop_times.txt"};

std::set<std::string> folders_with_feeds(const Archive& archive) {
  std::set<std::string> folders;
  for (const std::string& path : archive.names()) {
    const std::size_t start = path.rfind('/') + 1;
    if (std::ranges::count(needed_files, path.substr(start)) > 0) {
      folders.insert(path.substr(0, start));
    }
  }
  return folders;
}

/// GTFS has commas, but a spreadsheet may have saved the file again.
char separator_of(std::string_view content) {
  const std::string_view header = take_line(content);
  const std::size_t first = header.find_first_of(",;\t");
  return first == std::string_view::npos || header.find(',') != std::string_view::npos
             ? ','
             : header[first];
}

}  // namespace

bool is_gtfs(const Archive& archive) { return !folders_with_feeds(archive).empty(); }

namespace gtfs {

File::File(Files& files, Input input)
    : files_(files), input_(std::move(input)), rows_(input_, separator_of(input_.content)) {
  if (!rows_.next(row_)) return;
  for (const std::string_view name : row_.cells) names_.push_back(lower_case(name));
}

File::Field File::optional(std::string_view name) const {
  const auto found = std::ranges::find(names_, name);
  return found == names_.end() ? absent : static_cast<Field>(found - names_.begin());
}

File::Field File::required(std::string_view name) const {
  const Field field = optional(name);
  if (field != absent || names_.empty()) return field;
  input_.fail(row_.line, fmt::format("GTFS needs a column {} here, but the header has only {}",
                                     quote(name), list_names(names_)));
}

bool File::next() {
  if (!rows_.next(row_)) return false;
  if (row_.cells.size() > names_.size() && !row_.cells.back().empty()) {
    files_.warn(Error({path(), line()},
                      "the row has more cells than the header; put quotes around a cell that "
                      "holds a comma"));
  }
  return true;
}

Error File::fault(Field field, std::string_view complaint) const {
  const std::string_view cell = (*this)[field];
  return Error({path(), line(), field == absent ? "" : names_[field]},
               fmt::format("{} {}", cell.empty() ? "the empty cell" : quote(cell), complaint));
}

Files::Files(Input& input, const Archive& archive) : input_(input), archive_(archive) {
  const std::set<std::string> folders = folders_with_feeds(archive);
  if (folders.size() > 1 && !folders.contains("")) {
    input.fail(0, fmt::format("it holds several feeds, in {}; unpack it and give one folder",
                              list_names({folders.begin(), folders.end()})));
  }
  if (!folders.empty()) folder_ = *folders.begin();
  std::vector<std::string> missing;
  for (const std::string_view name : needed_files) {
    if (!archive.contains(folder_ + std::string(name))) missing.emplace_back(name);
  }
  if (!missing.empty()) {
    input.fail(0, fmt::format("it lacks {}, which a GTFS feed needs", list_names(missing)));
  }
  if (!archive.contains(folder_ + "calendar.txt") &&
      !archive.contains(folder_ + "calendar_dates.txt")) {
    input.fail(0, "it lacks both 'calendar.txt' and 'calendar_dates.txt'; a GTFS feed needs one");
  }
}

File Files::open(std::string_view name) {
  const std::string member = folder_ + std::string(name);
  const std::string& feed = input_.source.path;
  Input input{.source = {.path = feed + (feed.ends_with('/') ? "" : "/") + member},
              .options = {.encoding = input_.options.encoding},
              .watch = input_.watch};
  if (archive_.contains(member)) input.content = archive_.read(member);
  if (input_.source.sha256.empty()) {
    checksum_.add(fmt::format("{} {}\n", name, input.content.size()));
    checksum_.add(input.content);
  }
  decode_text(input);
  for (const std::string& note : input.source.notes) {
    input_.source.notes.push_back(fmt::format("{}: {}", name, note));
  }
  return {*this, std::move(input)};
}

void Files::warn(const Error& fault) {
  if (++fault_count_ > most_warnings) return;
  // A warning is shown after the feed's own path.
  std::string_view text = fault.what();
  if (text.starts_with(input_.source.path)) text.remove_prefix(input_.source.path.size());
  if (text.starts_with('/')) text.remove_prefix(1);
  input_.source.warnings.emplace_back(text);
}

Source Files::finish() {
  Source source = input_.source;
  source.format = "gtfs";
  if (source.sha256.empty()) source.sha256 = checksum_.finish();
  if (fault_count_ > most_warnings) {
    source.warnings.push_back(
        fmt::format("it has {}", count_of(fault_count_ - most_warnings, "more fault")));
  }
  return source;
}

std::optional<std::int32_t> parse_time(std::string_view text) {
  std::size_t at = 0;
  std::int32_t time = 0;
  for (; at < std::min<std::size_t>(text.size(), 3) && is_digit(text[at]); ++at) {
    time = 10 * time + (text[at] - '0');
  }
  const std::size_t rest = text.size() - at;
  if (at == 0 || (rest != 3 && rest != 6)) return {};
  for (; at < text.size(); at += 3) {
    const char tens = text[at + 1];
    if (text[at] != ':' || tens < '0' || tens > '5' || !is_digit(text[at + 2])) return {};
    time = 60 * time + 10 * (tens - '0') + (text[at + 2] - '0');
  }
  return rest == 3 ? 60 * time : time;
}

}  // namespace gtfs

}  // namespace fairfront::io
