#pragma once

// The feeds in a file or a folder.

#include <string>
#include <utility>
#include <vector>

#include "fairfront/timetable.hpp"
#include "io/timetable/gtfs/gtfs.hpp"

namespace fairfront::io {

/// Whether the file or folder is a GTFS feed, by the `format` given or else by what it holds.
bool is_feed(const std::string& file, const std::string& format, const RunOptions& run);

/// Adds the feeds of a folder or a zip, and gives its source. A zip may hold them in folders or in
/// zips, of which the option `sheet` picks one. Without any feed it adds none and gives nothing,
/// unless the input `must_be_one`.
std::optional<Source> read_feeds(Input& input, const Archive& archive, bool must_be_one,
                                 std::vector<NamedFeed>& feeds);

/// As `read_timetable`, with options of its own for each file.
Timetable read_timetable_files(const std::vector<std::pair<std::string, ReadOptions>>& files,
                               const RunOptions& run);

}  // namespace fairfront::io
