#pragma once

// What `info` says of any kind of input.

#include <vector>

#include "fairfront/report_model.hpp"

namespace fairfront {

/// The files, and what their readers guessed and doubted.
Details describe_sources(const std::vector<Source>& sources);

class Timetable;
/// Records the files of a timetable as inputs.
void attach_timetable(Report& report, const Timetable& timetable);

/// The range and the first fault of each column: in JSON as `field`, and for people under `title`,
/// or as the main table if that is empty.
void describe_columns(Details& details, const Table& table, const char* field,
                      const std::string& title = {});

}  // namespace fairfront
