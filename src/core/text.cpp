#include "core/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

namespace fairfront {

namespace {

constexpr std::size_t longest_quote = 60;

/// Insertions, deletions, replacements and swaps of neighbours; anything above `most` may be cut.
std::size_t edit_distance(std::string_view left, std::string_view right, std::size_t most,
                          std::vector<std::size_t>& rows) {
  const std::size_t width = right.size() + 1;
  rows.resize(3 * width);
  const auto at = [&](std::size_t i, std::size_t j) -> std::size_t& {
    return rows[i % 3 * width + j];
  };
  std::iota(rows.data(), rows.data() + width, std::size_t{0});
  for (std::size_t i = 1; i <= left.size(); ++i) {
    std::size_t row_least = at(i, 0) = i;
    for (std::size_t j = 1; j < width; ++j) {
      const std::size_t replace = at(i - 1, j - 1) + (left[i - 1] == right[j - 1] ? 0 : 1);
      std::size_t best = std::min({replace, at(i - 1, j) + 1, at(i, j - 1) + 1});
      if (i > 1 && j > 1 && left[i - 1] == right[j - 2] && left[i - 2] == right[j - 1]) {
        best = std::min(best, at(i - 2, j - 2) + 1);
      }
      at(i, j) = best;
      row_least = std::min(row_least, best);
    }
    if (row_least > most) return row_least;
  }
  return at(left.size(), right.size());
}

/// A NUL would cut a message short, and other control characters would garble a terminal.
std::string printable(std::string_view text) {
  std::string shown;
  for (const char letter : text) {
    const unsigned code = static_cast<unsigned char>(letter);
    if (letter == '\n') {
      shown += "\\n";
    } else if ((code < 0x20 && letter != '\t') || code == 0x7F) {
      shown += fmt::format("\\x{:02x}", code);
    } else {
      shown += letter;
    }
  }
  return shown;
}

}  // namespace

std::string_view trim(std::string_view text) {
  constexpr std::string_view blanks = " \t\r\n";
  const std::size_t first = text.find_first_not_of(blanks);
  if (first == std::string_view::npos) return {};
  return text.substr(first, text.find_last_not_of(blanks) - first + 1);
}

bool equal_ignoring_case(std::string_view left, std::string_view right) {
  if (left.size() == right.size() && lower_case(left) == lower_case(right)) return true;
  return !is_ascii(left) && !is_ascii(right) &&
         lower_case(with_joined_accents(left)) == lower_case(with_joined_accents(right));
}

std::string quote(std::string_view text) {
  if (text.size() <= longest_quote) return fmt::format("'{}'", printable(text));
  return fmt::format("'{}...'", printable(whole_letters(text, longest_quote)));
}

std::string list_names(const std::vector<std::string>& names, std::string_view conjunction,
                       std::size_t most) {
  std::string list;
  for (std::size_t at = 0; at < std::min(names.size(), most); ++at) {
    if (at > 0) list += at + 1 == names.size() ? fmt::format(" {} ", conjunction) : ", ";
    list += quote(names[at]);
  }
  if (names.size() > most) list += fmt::format(" {} {} more", conjunction, names.size() - most);
  return list;
}

std::string count_of(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::vector<std::string> nearest_names(
    std::string_view typed, std::size_t count,
    const std::function<std::string_view(std::size_t)>& name_at) {
  constexpr std::size_t wanted = 3;
  const std::string lower = lower_case(typed.substr(0, 4 * longest_quote));
  const std::size_t most = std::min<std::size_t>(1 + lower.size() / 4, 4);
  std::vector<std::pair<std::size_t, std::size_t>> nearest;  // distance, position
  std::vector<std::size_t> rows;
  for (std::size_t position = 0; position < count; ++position) {
    const std::string name = lower_case(name_at(position));
    const bool holds_it = lower.size() >= 3 && name.find(lower) != std::string::npos;
    std::size_t distance = most + 1;
    if (name.size() <= lower.size() + most && lower.size() <= name.size() + most) {
      distance = std::min(distance, edit_distance(lower, name, most, rows));
    }
    if (distance > most && !holds_it) continue;
    nearest.emplace_back(distance, position);
    std::ranges::sort(nearest);
    if (nearest.size() > wanted) nearest.pop_back();
  }
  std::vector<std::string> names;
  names.reserve(nearest.size());
  for (const auto& [distance, position] : nearest) names.emplace_back(name_at(position));
  return names;
}

std::string did_you_mean(const std::vector<std::string>& names) {
  return names.empty() ? "" : fmt::format("; did you mean {}?", list_names(names, "or"));
}

}  // namespace fairfront
