#pragma once

#include <set>
#include <string>
#include <vector>

#include "core/timetable_data.hpp"
#include "io/bytes/archive.hpp"

namespace fairfront::io {

/// The folders that hold any of the files that a feed needs, each with its closing `/`. If the top
/// is one of them, it is the only one.
std::set<std::string> folders_with_feeds(const Archive& archive);

/// `archive` is that of `input`.
detail::TimetableData read_gtfs(Input& input, const Archive& archive, const std::string& folder);

struct NamedFeed {
  std::string name;
  detail::TimetableData data;
};

/// One timetable of them all, without sources. An id that several have takes the name as a prefix.
detail::TimetableData merge_feeds(std::vector<NamedFeed> feeds, Watch& watch);

}  // namespace fairfront::io
