#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace fairfront {

/// Whether two headings differ only in letter case and in how words are joined, as `Stay Cost` and
/// `stay_cost` do.
bool is_same_heading(std::string_view left, std::string_view right);

/// `Supply (t)` or `Supply [t]` in its two parts. Without brackets the second is empty.
struct Heading {
  std::string_view name;
  std::string_view unit;
};
Heading split_heading(std::string_view heading);

/// Whether `heading` is `name` with a unit.
bool adds_unit(std::string_view heading, std::string_view name);

/// Whether `heading` is one of `names`, with or without a unit.
bool has_heading(const std::vector<std::string>& names, std::string_view heading);

}  // namespace fairfront
