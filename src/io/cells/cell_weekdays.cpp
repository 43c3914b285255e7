#include <algorithm>
#include <array>
#include <utility>

#include "core/text.hpp"
#include "io/cells/cell_time.hpp"

namespace fairfront::io {

namespace {

using Weekdays = std::optional<std::uint8_t>;

constexpr std::array<std::string_view, 14> weekday_names = {
    "mondays", "tuesdays",  "wednesdays", "thursdays",   "fridays",  "saturdays", "sundays",
    "montags", "dienstags", "mittwochs",  "donnerstags", "freitags", "samstags",  "sonntags"};

constexpr std::array<std::pair<std::string_view, std::uint8_t>, 9> group_names = {
    {{"daily", 127},
     {"every day", 127},
     {"everyday", 127},
     {"all", 127},
     {"täglich", 127},
     {"weekdays", 31},
     {"weekday", 31},
     {"weekends", 96},
     {"weekend", 96}}};

/// A place for each day, which holds its mark or a filler.
Weekdays by_position(std::string_view text, std::string_view marks, std::string_view fillers) {
  if (text.size() != marks.size()) return {};
  unsigned days = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == marks[at]) {
      days |= 1U << at;
    } else if (fillers.find(text[at]) == std::string_view::npos) {
      return {};
    }
  }
  return static_cast<std::uint8_t>(days);
}

/// Takes the longest name, or the digit, of one day off `text`.
std::optional<unsigned> take_day(std::string_view& text) {
  if (!text.empty() && '1' <= text.front() && text.front() <= '7') {
    const auto day = static_cast<unsigned>(text.front() - '1');
    text.remove_prefix(1);
    return day;
  }
  constexpr std::size_t longest_name = 11;
  for (std::size_t length = std::min(longest_name, text.size()); length > 0; --length) {
    const std::optional<unsigned> day = weekday_named(text.substr(0, length));
    if (!day) continue;
    text.remove_prefix(length);
    return day;
  }
  return {};
}

void skip(std::string_view& text, std::string_view marks) {
  text.remove_prefix(std::min(text.size(), text.find_first_not_of(marks)));
}

bool take_word_of(std::string_view& text, std::initializer_list<std::string_view> words) {
  skip(text, " .");
  for (const std::string_view word : words) {
    if (!text.starts_with(word)) continue;
    text.remove_prefix(word.size());
    skip(text, " ");
    return true;
  }
  return false;
}

Weekdays by_list(std::string_view text) {
  unsigned days = 0;
  while (!text.empty()) {
    const std::optional<unsigned> first = take_day(text);
    const bool is_range = take_word_of(text, {"-", "\u2013", "to ", "bis "});
    const std::optional<unsigned> last = is_range ? take_day(text) : first;
    if (!first || !last) return {};
    for (unsigned day = *first;; day = (day + 1) % 7) {
      // A day given twice shows another notation, such as 11111 for Monday to Friday.
      if ((days >> day & 1U) != 0) return {};
      days |= 1U << day;
      if (day == *last) break;
    }
    skip(text, " ,;/|+&.");
    take_word_of(text, {"and ", "und "});
  }
  return static_cast<std::uint8_t>(days);
}

}  // namespace

std::optional<unsigned> weekday_named(std::string_view start) {
  std::optional<unsigned> found;
  // One letter is English: M is Monday, though Mittwoch starts so too.
  for (unsigned at = 0; at < (start.size() == 1 ? 7 : weekday_names.size()); ++at) {
    if (!weekday_names[at].starts_with(start)) continue;
    if (found && *found != at % 7) return {};
    found = at % 7;
  }
  return found;
}

Weekdays parse_weekdays(std::string_view text) {
  const std::string lower = lower_case(trim(text));
  if (lower.empty()) return {};
  for (const auto& [name, days] : group_names) {
    if (lower == name) return days;
  }
  for (const std::string_view marks : {"1111111", "1234567", "mtwtfss", "mtwtf"}) {
    if (const Weekdays days = by_position(lower, marks, "0.-_")) return days;
  }
  return by_list(lower);
}

}  // namespace fairfront::io
