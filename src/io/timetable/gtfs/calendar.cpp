#include <algorithm>
#include <array>
#include <utility>

#include "io/bytes/lines.hpp"
#include "io/timetable/gtfs/feed.hpp"

namespace fairfront::io::gtfs {

namespace {

using timetable::Service;

constexpr std::string_view no_date = "is no date like 20260302";

std::optional<Day> parse_date(std::string_view text) {
  const std::optional<std::size_t> digits = whole_number(text);
  if (!digits || text.size() != 8) {
    const std::optional<DateTime> time = parse_iso(text);
    return time ? std::optional(day_of(time->local)) : std::nullopt;
  }
  const auto number = static_cast<int>(*digits);
  return make_day(number / 10000, number / 100 % 100, number % 100);
}

class Calendar {
 public:
  explicit Calendar(Feed& feed) : feed_(feed) {}

  void read_weeks() {
    File file = feed_.files.open("calendar.txt");
    const auto id = file.required("service_id");
    const auto start_date = file.required("start_date");
    const auto end_date = file.required("end_date");
    std::vector<File::Field> weekdays;
    for (const char* name :
         {"monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"}) {
      weekdays.push_back(file.required(name));
    }
    while (file.next()) {
      const bool is_new = !ids.find(file[id]);
      const std::uint32_t number = add(file[id]);
      const auto blame = [&](File::Field field, std::string_view complaint) {
        feed_.blame(faults[number], file.fault(field, complaint));
      };
      const std::optional<Day> first = parse_date(file[start_date]);
      const std::optional<Day> last = parse_date(file[end_date]);
      if (!first || !last) blame(first ? end_date : start_date, no_date);
      Service service{first.value_or(0), last.value_or(0)};
      if (service.last < service.first) blame(end_date, "is before the start");
      for (unsigned day = 0; day < 7; ++day) {
        const std::string_view cell = file[weekdays[day]];
        if (cell != "0" && cell != "1") blame(weekdays[day], "is neither 0 nor 1");
        if (cell == "1") service.weekdays |= 1U << day;
      }
      Service& kept = feed_.data.services[number];
      if (!is_new && std::tie(kept.first, kept.last, kept.weekdays) !=
                         std::tie(service.first, service.last, service.weekdays)) {
        blame(id, "is the id of an earlier service too");
      }
      kept = std::move(service);
    }
  }

  void read_exceptions() {
    File file = feed_.files.open("calendar_dates.txt");
    const auto id = file.required("service_id");
    const auto date = file.required("date");
    const auto type = file.required("exception_type");
    while (file.next()) {
      const std::uint32_t number = add(file[id]);
      std::map<Day, bool>& exceptions = feed_.data.services[number].exceptions;
      const std::optional<Day> day = parse_date(file[date]);
      const bool runs = file[type] == "1";
      if (!day) {
        feed_.blame(faults[number], file.fault(date, no_date));
      } else if (!runs && file[type] != "2") {
        feed_.blame(faults[number], file.fault(type, "is neither 1 nor 2"));
      } else if (exceptions.try_emplace(*day, runs).first->second != runs) {
        feed_.blame(faults[number], file.fault(date, "is both added to the service and removed"));
      }
    }
  }

  NameIndex ids;
  std::vector<std::optional<Error>> faults;

 private:
  std::uint32_t add(std::string_view id) {
    const std::uint32_t number = ids.add(id);
    faults.resize(ids.size());
    feed_.data.services.resize(ids.size());
    return number;
  }

  Feed& feed_;
};

}  // namespace

std::pair<NameIndex, std::vector<std::optional<Error>>> read_services(Feed& feed) {
  Calendar calendar(feed);
  calendar.read_weeks();
  calendar.read_exceptions();
  return {std::move(calendar.ids), std::move(calendar.faults)};
}

std::optional<std::pair<Day, Day>> service_dates(const detail::TimetableData& data) {
  std::optional<std::pair<Day, Day>> dates;
  const auto include = [&](Day day) {
    const auto [first, last] = dates.value_or(std::pair(day, day));
    dates = {std::min(first, day), std::max(last, day)};
  };
  std::vector<bool> is_seen(data.services.size());
  for (const timetable::Trip& trip : data.trips) {
    if (is_seen[trip.service]) continue;
    is_seen[trip.service] = true;
    const Service& service = data.services[trip.service];
    for (const auto& [day, runs] : service.exceptions) {
      if (runs) include(day);
    }
    if (service.weekdays == 0) continue;
    Day first = service.first;
    Day last = service.last;
    while (first <= last && !service.runs_on(first)) ++first;
    while (first <= last && !service.runs_on(last)) --last;
    if (first > last) continue;
    include(first);
    include(last);
  }
  return dates;
}

}  // namespace fairfront::io::gtfs
