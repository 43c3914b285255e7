#pragma once

// From the rows below a header to columns, for every kind of table.

#include <cstddef>

#include "core/network_data.hpp"
#include "io/cells/column_reader.hpp"
#include "io/table/header.hpp"
#include "io/table/row_sieve.hpp"

namespace fairfront::io {

/// Rows whose header has been found.
struct Sheet {
  std::unique_ptr<Rows> rows;
  Header header;
  PointHabit habit = PointHabit::certain;
  /// False where an empty cell leaves no trace, so that the cells of a short row may have shifted.
  bool allows_short_rows = true;
  /// True where no cell can have shifted, so that one beyond the header is only a remark.
  bool allows_long_rows = false;
  RowKeys keys{};
};

/// Every named column, with its spelling. Those in `unrounded` are exempt from rounding.
Table read_body(Sheet& sheet, Input& input, const Names& unrounded = {});

/// A network with an arc for each row, whose ends are in the columns at `from` and `to`.
detail::NetworkData read_arcs(Sheet& sheet, Input& input, std::size_t from, std::size_t to);

}  // namespace fairfront::io
