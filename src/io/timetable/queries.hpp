#pragma once

// The questions of a batch of journeys, from tables. A cell that cannot be understood is left as it
// is, so that its query is refused and the others are answered.

#include <string>
#include <vector>

#include "fairfront/journey.hpp"

namespace fairfront::io {

/// The rows of a `from,to` table, whose optional `after` and `before` replace those of `usual`.
std::vector<JourneyQuery> journey_queries(const Table& table, const Timetable& timetable,
                                          const JourneyQuery& usual, const std::string& date_order);

/// One side of a matrix: the column `node`, or `lat` and `lon` as `LAT,LON`.
std::vector<std::string> journey_ends(const Table& table, const Timetable& timetable);

}  // namespace fairfront::io
