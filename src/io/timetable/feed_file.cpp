#include "io/timetable/feed_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "core/text.hpp"
#include "io/bytes/file_name.hpp"

namespace fairfront::io {

namespace {

bool is_named_zip(const std::string& path) {
  return lower_case(path).ends_with(".zip") && !path.starts_with("__MACOSX/");
}

/// `bus` for `feeds/bus.zip` and for `feeds/bus/`.
std::string feed_name(std::string_view path) {
  if (path.ends_with('/')) path.remove_suffix(1);
  std::string name(path.substr(path.rfind('/') + 1));
  return is_named_zip(name) ? name.substr(0, name.size() - 4) : name;
}

/// A zip within the zip of `outer`.
Input inner_zip(const Input& outer, const Archive& archive, const std::string& name) {
  return {.content = archive.read(name),
          .source = {.path = outer.source.path + '#' + name, .sha256 = outer.source.sha256},
          .options = {.encoding = outer.options.encoding},
          .watch = outer.watch};
}

bool holds_feed(Input& zip) {
  return is_zip(zip.content) && !folders_with_feeds(Archive::of_zip(zip)).empty();
}

/// The folders of a zip that hold feeds, or else the zips in it.
std::vector<std::string> parts_of(const Input& input, const Archive& archive) {
  const std::set<std::string> folders = folders_with_feeds(archive);
  std::vector<std::string> parts(folders.begin(), folders.end());
  if (folders.contains("") || !is_zip(input.content)) return parts;
  std::ranges::copy_if(archive.names(), std::back_inserter(parts), is_named_zip);
  return parts;
}

}  // namespace

bool is_feed(const std::string& file, const std::string& format, const RunOptions& run) {
  if (equal_ignoring_case(format, "gtfs")) return true;
  std::error_code ignored;
  if (std::filesystem::is_directory(file, ignored)) {
    Input folder{.source = {.path = file}, .watch = Watch(run)};
    return !folders_with_feeds(Archive::of_folder(folder)).empty();
  }
  // A pipe could not be read again.
  const std::string stored = stored_file(file);
  if (!is_named_zip(stored) || !std::filesystem::is_regular_file(stored, ignored)) return false;
  Input zip = load(stored, {}, Watch(run));
  if (!is_zip(zip.content)) return false;
  const Archive archive = Archive::of_zip(zip);
  return std::ranges::any_of(parts_of(zip, archive), [&](const std::string& part) {
    if (!is_named_zip(part)) return true;
    Input inner = inner_zip(zip, archive, part);
    return holds_feed(inner);
  });
}

std::optional<Source> read_feeds(Input& input, const Archive& archive, bool must_be_one,
                                 std::vector<NamedFeed>& feeds) {
  std::vector<std::string> parts = parts_of(input, archive);
  if (const std::string& wanted = input.options.sheet; !wanted.empty() && parts.size() > 1) {
    const std::vector<std::string> all = parts;
    const bool is_path = std::ranges::count(all, wanted) > 0;
    std::erase_if(parts, [&](const std::string& part) {
      return is_path ? part != wanted : feed_name(part) != feed_name(wanted);
    });
    if (parts.empty() && !archive.contains(wanted)) {
      input.fail(0, fmt::format("it holds no {}, but {}", quote(wanted), list_names(all)));
    }
  }
  if (parts.empty() && must_be_one) parts = {""};
  std::error_code ignored;
  const std::string own_name =
      feed_name(std::filesystem::absolute(input.source.path, ignored).lexically_normal().string());
  std::optional<Source> source;
  const Source bare = input.source;
  for (const std::string& part : parts) {
    Source found;
    if (is_named_zip(part)) {
      Input inner = inner_zip(input, archive, part);
      if (!holds_feed(inner)) continue;
      const Archive members = Archive::of_zip(inner);
      for (const std::string& folder : folders_with_feeds(members)) {
        feeds.push_back({feed_name(part), read_gtfs(inner, members, folder)});
      }
      found = feeds.back().data.sources.front();
      for (std::string& warning : found.warnings) warning.insert(0, part + '/');
    } else {
      input.source = bare;
      feeds.push_back({part.empty() || (parts.size() == 1 && input.options.sheet.empty())
                           ? own_name
                           : feed_name(part),
                       read_gtfs(input, archive, part)});
      found = feeds.back().data.sources.front();
    }
    if (!source) source = {bare.path, found.format, found.sha256, bare.options};
    source->notes.insert(source->notes.end(), found.notes.begin(), found.notes.end());
    source->warnings.insert(source->warnings.end(), found.warnings.begin(), found.warnings.end());
  }
  if (!source && must_be_one) input.fail(0, "it holds no GTFS feed");
  return source;
}

}  // namespace fairfront::io
