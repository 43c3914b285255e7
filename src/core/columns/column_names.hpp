#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

#include "core/text.hpp"

namespace fairfront {

/// Whether two headings differ only in letter case and in how words are joined, as `Stay Cost` and
/// `stay_cost` do.
inline bool is_same_heading(std::string_view left, std::string_view right) {
  const auto joined = [](std::string_view heading) {
    std::string letters(heading);
    std::erase_if(letters, [](char letter) { return letter == ' ' || letter == '_'; });
    return letters;
  };
  return equal_ignoring_case(joined(left), joined(right));
}

inline bool has_heading(const std::vector<std::string>& headings, std::string_view wanted) {
  return std::ranges::any_of(
      headings, [&](const std::string& heading) { return is_same_heading(heading, wanted); });
}

}  // namespace fairfront
