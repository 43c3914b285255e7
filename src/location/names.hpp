#pragma once

// The names of sites, clients and points, from the cells of a column.

#include <string>
#include <string_view>

#include "core/name_index.hpp"
#include "fairfront/table.hpp"

namespace fairfront::location {

/// The cell, which must be filled.
std::string name_at(const Column& column, std::size_t row);
/// Numbers the cells of a column, which must be filled and differ. `mend` ends the message if not.
NameIndex distinct_names(const Column& column, std::string_view mend);

}  // namespace fairfront::location
