#include "paths/journey/question.hpp"

#include <fmt/core.h>

#include "core/text.hpp"

namespace fairfront::journeys {

namespace {

Seconds instant_of(const std::string& text, std::string_view option, const Zone& zone) {
  const std::optional<DateTime> time = parse_iso(text);
  if (!time) {
    throw Error(fmt::format("--{} is {}, which is no date and time; write it like 2026-03-02T09:00",
                            option, quote(text)));
  }
  if (!time->offset) return zone.instant(time->local);
  if (zone.name.empty()) {
    throw Error(
        fmt::format("--{} has an offset from UTC, but the timetable has no time zones; "
                    "drop the offset, or give --nodes with a timezone column",
                    option));
  }
  return time->local - *time->offset;
}

}  // namespace

std::string End::describe(const detail::TimetableData& data) const {
  return is_place() ? fmt::format("{},{}", place.y, place.x) : data.describe(stop);
}

End QuestionReader::end_of(const std::string& text, std::vector<std::string>& warnings) {
  const detail::TimetableData& data = timetable_.data();
  if (const auto id = data.stop_ids.find(text)) return {make_id<NodeId>(*id), make_id<NodeId>(*id)};
  auto found = known_.find(text);
  if (found == known_.end()) {
    Known known;
    const std::optional<Position> place = data.place_in(text);
    const NodeId stop =
        place ? data.stops[data.nearest_stop(*place).first].station : timetable_.stop(text);
    known.end = place && walks_ ? End{no_node, stop, *place} : End{stop, stop};
    if (!walks_) known.warnings = data.doubts_about_snapping(text);
    found = known_.emplace(text, std::move(known)).first;
  }
  warnings.insert(warnings.end(), found->second.warnings.begin(), found->second.warnings.end());
  return found->second.end;
}

Question QuestionReader::read(const JourneyQuery& query, std::vector<std::string>& warnings) {
  const detail::TimetableData& data = timetable_.data();
  Question question{end_of(query.from, warnings), end_of(query.to, warnings)};
  const std::uint32_t start = data.stops[question.from.nearest].zone;
  const std::uint32_t end = data.stops[question.to.nearest].zone;
  if (const auto times = std::tie(query.after, query.before, start, end);
      !last_times_ || *last_times_ != times) {
    last_window_ = window_of(query, data.zones[start], data.zones[end]);
    last_times_ = times;
  }
  question.window = last_window_;
  return question;
}

Window QuestionReader::window_of(const JourneyQuery& query, const Zone& start,
                                 const Zone& end) const {
  const detail::TimetableData& data = timetable_.data();
  const bool lacks_after = query.after.empty();
  if (lacks_after && (!may_lack_after_ || query.before.empty())) {
    throw Error(
        "give --after, the earliest departure, such as --after 2026-03-02T09:00; or --before "
        "with the criterion 'departure'");
  }
  Window window;
  auto& [after, before] = window;
  if (!lacks_after) after = instant_of(query.after, "after", start);
  before = query.before.empty() ? after + seconds_per_day : instant_of(query.before, "before", end);
  if (lacks_after) after = before - seconds_per_day;
  if (before < after) {
    throw Error(fmt::format("--before {} is earlier than --after {}", query.before, query.after));
  }
  if (before - after > longest_window) {
    throw Error("--before may be at most ten years after --after");
  }
  for (const Zone& zone : data.zones) {
    if (before <= zone.known_until || (data.dates && day_of(after) > data.dates->second)) continue;
    throw Error(fmt::format("the system's data has the clock changes of {} only until {}",
                            zone.name, date_text(day_of(zone.known_until))));
  }
  return window;
}

}  // namespace fairfront::journeys
