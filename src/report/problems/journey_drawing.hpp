#pragma once

#include <array>
#include <functional>

#include "fairfront/journey.hpp"
#include "fairfront/report_model.hpp"

namespace fairfront {

/// A leg or a walk. An end without a stop is the place at that end of the query.
struct JourneyPart {
  std::optional<NodeId> from;
  std::optional<NodeId> to;
  LocalTime depart;
  LocalTime arrive;
  const Leg* leg = nullptr;
  const JourneyWalk* walk = nullptr;
};

/// In the order of travel.
std::vector<JourneyPart> parts_of(const Journey& journey);

/// For `Report::draw`: the title, the stops, and a mark on each end unless the query has none.
std::function<void(Drawing&)> draw_stops(const Timetable& timetable, const JourneyQuery& query,
                                         const JourneyOptions& options);

/// After that: the stops reached, coloured by the first criterion.
std::function<void(Drawing&)> draw_area(const Timetable& timetable, const JourneyOptions& options,
                                        const std::vector<JourneyToStop>& answers);

/// Adds a journey's timeline, and its rides and walks on the map. `ends` are those of the query.
void draw_journey(const Timetable& timetable, const std::array<std::string, 2>& ends,
                  const Journey& journey, Drawing& drawing);

}  // namespace fairfront
