#pragma once

// An optional column under a slightly different name would silently take its default.

#include <string>
#include <string_view>
#include <vector>

#include "fairfront/table.hpp"

namespace fairfront {

struct OptionalColumn {
  std::string_view name;
  /// Other words for the same thing, in lower case.
  std::vector<std::string_view> synonyms{};
  /// Words that make a heading mean something else, as `min` does to `capacity`.
  std::string_view contraries{};
};

/// Whether the heading, or a word of it, is the name or a synonym: as it is, as a plural, or with
/// one slip of the keys.
bool resembles(std::string_view heading, const OptionalColumn& column);

/// A warning for each of `missing` that a column of the table resembles, unless that is `used`.
/// Where the heading may mean the opposite, the warning suggests nothing.
std::vector<std::string> near_column_warnings(const Table& table,
                                              const std::vector<OptionalColumn>& missing,
                                              const std::vector<const Column*>& used);

}  // namespace fairfront
