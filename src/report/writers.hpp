#pragma once

// The writers of files. save.cpp picks one by extension.

#include <iosfwd>
#include <memory>

#include "fairfront/report_model.hpp"

namespace fairfront {

std::unique_ptr<ReportWriter> json_file_writer(std::ostream& out, bool batch);
std::unique_ptr<ReportWriter> csv_writer(std::ostream& out, bool batch);
/// For standard output: it spells out control codes, as `printable` does.
std::unique_ptr<ReportWriter> printed_csv_writer(std::ostream& out, bool batch);

/// For a batch that may have millions of answers: it prints the first, and counts the rest.
std::unique_ptr<ReportWriter> abridged_text_writer(std::ostream& out);

/// What opens an answer for people: its status, reason, values and bound.
Fields heading_of(const Report& report);

/// The units of those columns that the question uses, by column.
Fields units_of(const Report& report);

/// RFC 4180 with LF. Text that a spreadsheet would run as a formula gets an apostrophe before it.
void write_csv(std::ostream& out, const Grid& grid);

}  // namespace fairfront
