#pragma once

// How OpenStreetMap spells lists and amounts. Each amount is empty if the text is none.

#include <algorithm>
#include <initializer_list>
#include <optional>
#include <string_view>

namespace fairfront::io {

inline bool is_one_of(std::string_view value, std::initializer_list<std::string_view> values) {
  return std::ranges::find(values, value) != values.end();
}

/// Takes one entry off a list such as `delivery;customers`.
std::string_view take_entry(std::string_view& list);

/// `50`, `30 mph`, `walk` or `DE:urban`.
std::optional<double> kilometres_an_hour(std::string_view list);
/// `3.8`, `3.8 m`, `12 ft` or `13'8"`.
std::optional<double> metres_in(std::string_view text);
/// `7.5`, `7.5 t`, `3500 kg`, `10 st` or `6000 lbs`.
std::optional<double> tonnes_in(std::string_view text);
/// Minutes, `h:mm`, `h:mm:ss`, or ISO 8601 as in `PT1H30M`.
std::optional<double> seconds_in(std::string_view text);

}  // namespace fairfront::io
