#include "io/timetable/time_zones.hpp"

#include <date/tz.h>
#include <fmt/core.h>

#include <algorithm>
#include <fstream>
#include <stdexcept>

#include "core/text.hpp"
#include "fairfront/error.hpp"

// In C++20, ptz.h of version 3.0.1 cannot tell its own hh_mm_ss from the standard one.
namespace Posix {      // NOLINT(readability-identifier-naming)
using date::hh_mm_ss;  // NOLINT(misc-unused-using-decls)
}
#include <date/ptz.h>

namespace fairfront::io {

namespace {

constexpr date::sys_seconds first_instant = date::sys_days(date::year(1900) / 1 / 1);
constexpr date::sys_seconds last_instant = date::sys_days(date::year(2200) / 1 / 1);

const std::vector<date::time_zone>& system_zones() {
  try {
    return date::get_tzdb().zones;
  } catch (const std::runtime_error&) {
    throw Error("the system has no time zone data; install the package tzdata");
  }
}

/// A zone's file lists its changes up to some year, and its last line gives the rule from then on
/// (RFC 8536, section 3.3). The library reads only the list.
std::string closing_rule(const std::string& name) {
  std::ifstream file("/usr/share/zoneinfo/" + name, std::ios::binary);
  std::string last;
  for (std::string line; std::getline(file, line);) last = line;
  return last;
}

template <class Rules>
void add_periods(Zone& zone, const Rules& rules, date::sys_seconds start) {
  while (start < last_instant) {
    const date::sys_info period = rules.get_info(start);
    zone.periods.push_back(
        {start.time_since_epoch().count(), static_cast<int>(period.offset.count())});
    if (period.end <= start) return;
    start = period.end;
  }
}

Zone to_zone(const date::time_zone& known) {
  Zone zone{.name = known.name(), .periods = {}};
  add_periods(zone, known, first_instant);
  const std::string rule = closing_rule(zone.name);
  if (rule.find(',') == std::string::npos) return zone;
  zone.known_until = zone.periods.back().start;
  try {
    const date::sys_seconds start{std::chrono::seconds(zone.known_until + 1)};
    add_periods(zone, Posix::time_zone(rule), start);
    zone.known_until = last_instant.time_since_epoch().count();
  } catch (const std::runtime_error&) {
    return zone;  // a rule in a newer notation: later dates are refused
  }
  return zone;
}

}  // namespace

std::optional<Zone> find_zone(std::string_view name) {
  std::string lower = lower_case(name);
  std::string_view offset = lower;
  if (offset.starts_with("utc") || offset.starts_with("gmt")) {
    offset = offset.size() == 3 ? "Z" : trim(offset.substr(3));
  }
  if (const std::optional<int> seconds = parse_offset(offset)) {
    return Zone{std::string(name), {{0, *seconds}}};
  }
  std::ranges::replace(lower, ' ', '_');
  for (const date::time_zone& known : system_zones()) {
    if (known.name().size() == lower.size() && lower_case(known.name()) == lower) {
      return to_zone(known);
    }
  }
  return {};
}

std::string unknown_zone_message(std::string_view name) {
  const std::vector<date::time_zone>& zones = system_zones();
  std::vector<std::string> names;
  names.reserve(zones.size());
  for (const date::time_zone& known : zones) names.push_back(known.name());
  const std::string hint = did_you_mean(nearest_names(
      name, names.size(), [&](std::size_t at) -> std::string_view { return names[at]; }));
  return fmt::format("{} is no time zone that this system knows{}", quote(name),
                     hint.empty() ? "; write one like Europe/Sofia or UTC+2" : hint);
}

}  // namespace fairfront::io
