#pragma once

#include <string_view>

#include "core/timetable_data.hpp"
#include "core/watch.hpp"

namespace fairfront::io {

/// See `to_timetable`.
detail::TimetableData read_legs(const Table& legs, const Table& nodes, std::string_view date_order,
                                Watch& watch);

/// By the first of `names` that the table has; null if it has none.
const Column* find_any(const Table& table, std::initializer_list<std::string_view> names);

/// The column under any of the usual names of `from`, or of `to`. Both must be there.
std::pair<const Column*, const Column*> end_columns(const Table& table);

}  // namespace fairfront::io
