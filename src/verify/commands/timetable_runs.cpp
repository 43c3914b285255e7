#include "verify/commands/timetable_runs.hpp"

#include <algorithm>
#include <map>

#include "core/text.hpp"
#include "verify/claim.hpp"

namespace fairfront::checker {

std::vector<Vehicle> vehicles_between(const detail::TimetableData& data, Seconds after,
                                      Seconds before, Watch& watch) {
  std::vector<Vehicle> vehicles;
  for (std::size_t number = 0; number < data.trips.size(); ++number) {
    const timetable::Trip& trip = data.trips[number];
    const std::vector<timetable::Passing>& profile = data.profiles[trip.profile];
    for (const auto [first, end, headway] : trip.departures) {
      const Seconds length = profile.back().arrive;
      for (Day day = day_of(after - end - length) - 1; day <= day_of(before) + 1; ++day) {
        if (!data.services[trip.service].runs_on(day)) continue;
        const Seconds base = data.service_start(day);
        for (Seconds start = base + first; start < base + end; start += headway) {
          watch.tick();
          if (start > before || start + length < after) continue;
          vehicles.push_back({number, day, &data.patterns[trip.pattern], {}});
          for (const auto [arrive, depart] : profile) {
            vehicles.back().times.push_back({start + arrive, start + depart});
          }
        }
      }
    }
  }
  for (std::size_t row = 0; row < data.legs.size(); ++row) {
    const timetable::TableLeg& leg = data.legs[row];
    const timetable::Pattern& pattern = data.patterns[leg.pattern];
    const auto add = [&](Seconds depart, Seconds arrive) {
      watch.tick();
      if (depart > before || arrive < after || arrive < depart) return;
      vehicles.push_back({row, 0, &pattern, {{depart, depart}, {arrive, arrive}}});
    };
    if (leg.weekdays == 0) {
      add(leg.depart, leg.arrive);
      continue;
    }
    for (Day day = day_of(after - leg.depart) - 1; day <= day_of(before) + 1; ++day) {
      if ((leg.weekdays & 1U << weekday_of(day)) == 0) continue;
      const Seconds depart =
          data.zone_of(pattern.calls[0].berth).instant(start_of(day) + leg.depart);
      add(depart, leg.arrival_after(depart, day, data.zone_of(pattern.calls[1].berth)));
    }
  }
  return vehicles;
}

Number seconds_in(const std::string& text) {
  if (const auto seconds = Number::try_parse(trim(text))) return *seconds;
  static const std::map<char, int> units = {{'s', 1}, {'m', 60}, {'h', 3600}, {'d', 86400}};
  Number total;
  std::string amount;
  for (const char letter : lower_case(text)) {
    if (letter == '.' || ('0' <= letter && letter <= '9')) {
      amount += letter;
    } else if (letter != ' ' && !amount.empty()) {
      const auto number = Number::try_parse(amount);
      if (!number || !units.contains(letter)) break;
      total += *number * units.at(letter);
      amount.clear();
    }
  }
  require(amount.empty() && text.find_first_of("0123456789") != std::string::npos, "'", text,
          "' is no length of time");
  return total;
}

std::vector<bool> lines_named(const detail::TimetableData& data,
                              const std::vector<std::string>& names) {
  constexpr int no_match = 4;
  std::vector<bool> named(data.lines.size());
  for (const std::string& name : names) {
    // A carrier comes before a route, and the exact spelling before any letter case.
    const auto rank = [&](const std::string& known, int exact_rank) {
      if (known.empty()) return no_match;
      if (known == name) return exact_rank;
      return equal_ignoring_case(known, trim(name)) ? exact_rank + 2 : no_match;
    };
    std::vector<int> ranks;
    for (const timetable::Line& line : data.lines) {
      const timetable::Carrier& carrier = data.carriers[line.carrier];
      ranks.push_back(std::min(
          {rank(carrier.id, 0), rank(carrier.name, 0), rank(line.id, 1), rank(line.name, 1)}));
    }
    const int best = ranks.empty() ? no_match : std::ranges::min(ranks);
    for (std::size_t at = 0; at < ranks.size(); ++at) {
      if (best != no_match && ranks[at] == best) named[at] = true;
    }
  }
  return named;
}

}  // namespace fairfront::checker
