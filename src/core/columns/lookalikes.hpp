#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/name_index.hpp"
#include "core/watch.hpp"
#include "fairfront/table.hpp"

namespace fairfront {

/// What is left of a name without the differences that are probably slips.
std::string plain_form(std::string_view name);

/// Warnings of names that are probably one place typed in two ways, which would silently cut
/// routes, and of those that name no place, which would join them.
std::vector<std::string> lookalike_warnings(const NameIndex& names, Watch& watch);
/// The same for the cells of these columns together. A null is passed over.
std::vector<std::string> lookalike_warnings(const std::vector<const Column*>& columns,
                                            Watch& watch);

}  // namespace fairfront
