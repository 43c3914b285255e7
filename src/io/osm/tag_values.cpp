#include "io/osm/tag_values.hpp"

#include <charconv>
#include <string>
#include <utility>

#include "core/text.hpp"

namespace fairfront::io {

namespace {

using Units = std::initializer_list<std::pair<std::string_view, double>>;

/// The sum of one or more numbers, each with one of `units`. A longer unit must be listed before
/// any that begins it.
std::optional<double> amount_in(std::string_view text, Units units) {
  double sum = 0;
  for (text = trim(text); !text.empty();) {
    double count = 0;
    const auto [end, fault] =
        std::from_chars(text.begin(), text.end(), count, std::chars_format::fixed);
    if (fault != std::errc{} || !(count >= 0)) return std::nullopt;
    text = trim({end, text.end()});
    const auto* unit = std::ranges::find_if(units, [&](const auto& one) {
      return one.first.empty() ? text.empty() : text.starts_with(one.first);
    });
    if (unit == units.end()) return std::nullopt;
    sum += count * unit->second;
    text = trim(text.substr(unit->first.size()));
  }
  constexpr double beyond_belief = 1e7;
  return sum > 0 && sum < beyond_belief ? std::optional(sum) : std::nullopt;
}

/// Mappers write `3,5` for 3.5, and `10,000` for 10000.
std::string without_commas(std::string_view text) {
  std::string plain(text);
  const std::size_t comma = plain.find(',');
  if (comma == std::string::npos) return plain;
  const std::size_t end = std::min(plain.find_first_not_of("0123456789", comma + 1), plain.size());
  return plain.replace(comma, 1, end - comma == 4 ? "" : ".");
}

}  // namespace

std::string_view take_entry(std::string_view& list) {
  const std::string_view entry = list.substr(0, list.find(';'));
  list.remove_prefix(std::min(entry.size() + 1, list.size()));
  return trim(entry);
}

std::optional<double> kilometres_an_hour(std::string_view list) {
  const std::string_view text = take_entry(list);
  if (text == "walk") return 6;
  if (text.ends_with(":urban")) return 50;
  double speed = 0;
  const auto [end, fault] = std::from_chars(text.begin(), text.end(), speed);
  const std::string_view unit = trim({end, text.end()});
  if (unit == "mph") speed *= 1.609344;
  if (unit == "knots") speed *= 1.852;
  const bool known = is_one_of(unit, {"", "km/h", "kmh", "kph", "mph", "knots"});
  if (fault == std::errc{} && known && speed >= 1 && speed <= 400) return speed;
  return std::nullopt;
}

std::optional<double> metres_in(std::string_view text) {
  constexpr double inch = 0.0254;
  constexpr double foot = 12 * inch;
  const std::string plain = without_commas(text);
  // In 13'8 the last number is inches.
  const bool has_feet = plain.find('\'') != std::string::npos;
  return amount_in(plain, {{"", has_feet ? inch : 1},
                           {"metres", 1},
                           {"meters", 1},
                           {"m", 1},
                           {"cm", 0.01},
                           {"''", inch},
                           {"\"", inch},
                           {"″", inch},
                           {"in", inch},
                           {"'", foot},
                           {"′", foot},
                           {"ft", foot},
                           {"feet", foot}});
}

std::optional<double> tonnes_in(std::string_view text) {
  constexpr double pound = 0.00045359237;
  return amount_in(without_commas(text), {{"", 1},
                                          {"tonnes", 1},
                                          {"t", 1},
                                          {"T", 1},
                                          {"kg", 0.001},
                                          {"lbs", pound},
                                          {"lb", pound},
                                          {"st", 2000 * pound},
                                          {"lt", 2240 * pound}});
}

std::optional<double> seconds_in(std::string_view text) {
  std::string plain(text);
  if (plain.starts_with('P')) {
    std::erase_if(plain, [](char letter) { return letter == 'P' || letter == 'T'; });
  } else if (const std::size_t colon = plain.find(':'); colon != std::string::npos) {
    plain[colon] = 'H';
    if (const std::size_t next = plain.find(':'); next != std::string::npos) {
      plain[next] = 'M';
      plain += 'S';
    }
  }
  return amount_in(plain, {{"", 60}, {"D", 86'400}, {"H", 3600}, {"M", 60}, {"S", 1}});
}

}  // namespace fairfront::io
