#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "fairfront/table.hpp"

namespace fairfront {

/// The rows that `COL=V[,V...]` picks: those whose cell is one of the values, as text or as a
/// number. All that follows `=` is a value too, since a name may hold a comma.
struct CellChoice {
  /// An `Error` if the text has another form, or the column is missing. Linear time.
  CellChoice(const Table& table, std::string_view text);

  std::vector<std::size_t> rows;
  /// The values that no cell has.
  std::vector<std::string> absent;
};

}  // namespace fairfront
