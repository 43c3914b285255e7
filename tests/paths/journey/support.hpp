#pragma once

#include <map>
#include <memory>
#include <string>

#include "fairfront/io.hpp"
#include "fairfront/journey.hpp"
#include "support/scratch.hpp"
#include "support/verify.hpp"

namespace fairfront {

using FeedFiles = std::map<std::string, std::string>;

/// Stops A to E, agency T in Berlin, routes 1 and 2, a daily service `all` in 2026, and the trips
/// t1 and t2 on route 1 and t3 and t4 on route 2. They have no stop times yet.
inline FeedFiles empty_feed() {
  return {
      {"agency.txt", "agency_id,agency_name,agency_timezone\nT,Town Lines,Europe/Berlin\n"},
      {"stops.txt", "stop_id,stop_name\nA,Ash\nB,Birch\nC,Cedar\nD,Damson\nE,Elm\n"},
      {"routes.txt", "route_id,agency_id,route_short_name\nr1,T,1\nr2,T,2\n"},
      {"trips.txt", "route_id,service_id,trip_id\nr1,all,t1\nr1,all,t2\nr2,all,t3\nr2,all,t4\n"},
      {"calendar.txt",
       "service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,"
       "end_date\nall,1,1,1,1,1,1,1,20260101,20261231\n"},
      {"stop_times.txt",
       "trip_id,arrival_time,departure_time,stop_id,stop_sequence,pickup_type,drop_off_type,"
       "shape_dist_traveled\n"}};
}

inline Timetable read_feed(const FeedFiles& files) {
  const Scratch folder;
  for (const auto& [name, content] : files) folder.write("feed/" + name, content);
  return read_timetable(folder.path("feed"));
}

inline Timetable read_legs(const std::string& legs, const std::string& nodes = "",
                           const std::string& date_order = "") {
  const Scratch folder;
  return read_timetable(
      folder.write("legs.csv", legs),
      {.nodes = nodes.empty() ? "" : folder.write("nodes.csv", nodes), .date_order = date_order});
}

inline GivenInputs given(const Timetable& timetable) {
  return {.timetable = std::make_shared<const Timetable>(timetable)};
}

/// The legs, as `t1 2026-03-02T09:00:00+01:00 > ...`, else the reason. The checker must agree.
inline std::string itinerary(const Timetable& timetable, const JourneyQuery& query,
                             const JourneyOptions& options = {.by = {"arrival"}}) {
  const JourneyResult result = journey(timetable, query, options);
  const std::string verdict =
      verdict_of(make_report(timetable, query, options, result), given(timetable));
  if (verdict != "holds") return "refuted: " + verdict;
  if (!result.solution) return result.reason;
  std::string text;
  for (const Leg& leg : result.solution->legs) {
    text += (text.empty() ? "" : ", ") + (leg.row ? std::to_string(*leg.row + 1) : leg.trip) + ' ' +
            leg.depart.to_string() + " > " + leg.arrive.to_string();
  }
  return text;
}

}  // namespace fairfront
