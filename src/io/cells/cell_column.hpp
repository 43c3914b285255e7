#pragma once

// Columns for the formats that are no tables.

#include <cstddef>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "core/columns/column_data.hpp"
#include "io/bytes/input.hpp"
#include "io/cells/column_reader.hpp"

namespace fairfront::io {

/// The node columns that `--round` leaves alone: it is meant for costs, and would move a place by
/// kilometres.
const std::vector<std::string>& coordinate_names();

enum class Owner : std::uint8_t { node, arc };

/// A column with a cell for each line of `origin`, read as a table's would be. `cell` is asked for
/// the rows in order, once or twice over.
Column column_of_cells(const std::string& name, Owner owner,
                       const std::function<std::string_view(std::size_t)>& cell,
                       const std::shared_ptr<const RowOrigin>& origin,
                       const SpareDigits& spare_digits, Input& input);

inline constexpr std::size_t no_row = SIZE_MAX;

/// Those rows of `column`, with an empty cell for `no_row`.
Column select_rows(const Column& column, const std::vector<std::size_t>& rows,
                   std::shared_ptr<const RowOrigin> origin, Watch& watch);
/// A cell of a column; without a column, just a number.
struct CellPlace {
  const Column* column = nullptr;
  std::size_t row = 0;
  Number otherwise = 0;
};

/// A column of cells from anywhere. `cell` is asked for each row once.
Column gather_cells(const std::string& name, std::size_t count,
                    const std::function<CellPlace(std::size_t)>& cell,
                    std::shared_ptr<const RowOrigin> origin, Watch& watch);

/// Those rows of each column, with the lines that they came from.
Table select_rows(const Table& table, const std::vector<std::size_t>& rows, Watch& watch);

}  // namespace fairfront::io
