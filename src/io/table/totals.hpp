#pragma once

// Totals and averages that look like data, and are known by their label and their arithmetic.

#include "core/watch.hpp"
#include "fairfront/table.hpp"

namespace fairfront::io {

/// The result's source warns of each row that was left out, or that is kept in doubt.
Table without_total_rows(const Table& table, Watch& watch);

/// The same for the rows and the columns of a matrix, whose first column names its rows.
Table without_margins(const Table& matrix, Watch& watch);

}  // namespace fairfront::io
