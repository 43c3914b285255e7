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

/// GTFS has commas, but a spreadsheet may have saved the file again.
char separator_of(std::string_view content) {
  const std::string_view header = take_line(content);
  const std::size_t first = header.find_first_of(",;\t");
  return first == std::string_view::npos || header.find(',') != std::string_view::npos
             ? ','
             : header[first];
}

}  // namespace

std::set<std::string> folders_with_feeds(const Archive& archive) {
  std::set<std::string> folders;
  for (const std::string& path : archive.names()) {
    const std::size_t start = path.rfind('/') + 1;
    if (std::ranges::count(needed_files, path.substr(start)) > 0) {
      folders.insert(path.substr(0, start));
    }
  }
  return folders.contains("") ? std::set<std::string>{""} : folders;
}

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

std::optional<std::size_t> File::count_in(Field field) const {
  std::string_view cell = (*this)[field];
  if (cell.ends_with(".0")) cell.remove_suffix(2);
  return whole_number(cell);
}

bool File::repeats_a_row() {
  std::string cells;
  for (Field field = 0; field < names_.size(); ++field) (cells += (*this)[field]) += '\n';
  const std::size_t known = rows_seen_.size();
  return rows_seen_.add(cells) < known;
}

Error File::fault(Field field, std::string_view complaint) const {
  const std::string_view cell = (*this)[field];
  return Error({path(), line(), field == absent ? "" : names_[field]},
               fmt::format("{} {}", cell.empty() ? "the empty cell" : quote(cell), complaint));
}

Files::Files(Input& input, const Archive& archive, std::string folder)
    : input_(input), archive_(archive), folder_(std::move(folder)) {
  std::vector<std::string> missing;
  for (const std::string_view name : needed_files) {
    if (!has(name)) missing.push_back(folder_ + std::string(name));
  }
  if (!missing.empty()) {
    input.fail(0, fmt::format("it lacks {}, which a GTFS feed needs", list_names(missing)));
  }
  if (!has("calendar.txt") && !has("calendar_dates.txt")) {
    input.fail(0, "it lacks both 'calendar.txt' and 'calendar_dates.txt'; a GTFS feed needs one");
  }
}

Input Files::member(std::string_view name) const {
  const std::string path = folder_ + std::string(name);
  const std::string& feed = input_.source.path;
  Input input{.source = {.path = feed + (feed.ends_with('/') ? "" : "/") + path},
              .options = {.encoding = input_.options.encoding},
              .watch = input_.watch};
  if (has(name)) input.content = archive_.read(path);
  return input;
}

File Files::decode(std::string_view name, Input input) {
  decode_text(input);
  for (const std::string& note : input.source.notes) {
    input_.source.notes.push_back(fmt::format("{}: {}", name, note));
  }
  return {*this, std::move(input)};
}

File Files::open(std::string_view name) {
  Input input = member(name);
  if (input_.source.sha256.empty()) {
    checksum_.add(fmt::format("{} {}\n", name, input.content.size()));
    checksum_.add(input.content);
  }
  return decode(name, std::move(input));
}

File Files::open_further(std::string_view name, std::vector<Source>& further) {
  Input input = member(name);
  if (input_.source.sha256.empty() && has(name)) {
    Sha256 checksum;
    checksum.add(input.content);
    further.push_back({input.source.path, "csv", checksum.finish()});
  }
  return decode(name, std::move(input));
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
