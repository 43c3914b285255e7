#include "core/timetable_data.hpp"
#include "fairfront/report.hpp"
#include "report/problems/info.hpp"

namespace fairfront {

void attach_timetable(Report& report, const Timetable& timetable) {
  const detail::TimetableData& data = timetable.data();
  for (const Source& source : data.sources) {
    report.attach(data.is_feed || &source == data.sources.data() ? "timetable" : "nodes", source);
  }
  for (const Source& source : data.further_files) report.attach("feed_file", source);
}

Report info(const Timetable& timetable) {
  const detail::TimetableData& data = timetable.data();
  Details details = describe_sources(timetable.sources());
  const auto add = [&](const char* field, const char* label, const Item& item) {
    details.fields.push_back({field, item});
    details.summary.push_back({label, item});
  };
  if (!data.feeds.empty()) add("feeds", "feeds", data.feeds);
  add("stops", "stops", timetable.stop_count());
  add("carriers", "carriers", data.carriers.size());
  if (data.is_feed) {
    add("routes", "routes", data.lines.size());
    add("trips", "trips", data.trips.size());
    add("fares", "fares", data.fare_fault ? 0 : data.tickets.size());
  } else {
    add("legs", "legs", data.legs.size());
  }
  if (data.dates) {
    add("first_date", "first date", date_text(data.dates->first));
    add("last_date", "last date", date_text(data.dates->second));
  }
  std::vector<std::string> zones;
  for (const Zone& zone : data.zones) {
    if (!zone.name.empty()) zones.push_back(zone.name);
  }
  details.fields.push_back({"time_zones", zones});
  if (!zones.empty()) details.summary.push_back({"time zones", zones});
  if (!data.is_feed) describe_columns(details, timetable.legs(), "columns");
  Report report{.command = "info", .details = [details] { return details; }};
  attach_timetable(report, timetable);
  return report;
}

}  // namespace fairfront
