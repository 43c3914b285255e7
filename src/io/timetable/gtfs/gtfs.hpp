#pragma once

#include "core/timetable_data.hpp"
#include "io/bytes/archive.hpp"

namespace fairfront::io {

/// Whether it holds any of the files that a feed needs.
bool is_gtfs(const Archive& archive);

/// `archive` is that of `input`.
detail::TimetableData read_gtfs(Input& input, const Archive& archive);

}  // namespace fairfront::io
