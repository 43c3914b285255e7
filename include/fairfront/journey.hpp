#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "fairfront/result.hpp"
#include "fairfront/timetable.hpp"

namespace fairfront {

/// An instant, and how the clocks at some stop show it.
struct LocalTime {
  std::int64_t seconds = 0;         ///< Since 1970-01-01 00:00 UTC.
  std::optional<int> utc_offset{};  ///< In seconds; absent where the timetable has no zones.

  /// `2026-03-02T09:00:00+01:00`.
  [[nodiscard]] std::string to_string() const;
};

/// One trip of a vehicle, from boarding to leaving it.
struct Leg {
  NodeId from{};
  NodeId to{};
  LocalTime depart{};
  LocalTime arrive{};
  std::string carrier{};
  /// Of a table of legs, from 0.
  std::optional<std::size_t> row{};
  /// The rest is for GTFS: the route's name, and the trip's id, headsign and service day.
  std::string line{};
  std::string trip{};
  std::string headsign{};
  std::string service_date{};
  /// Which of the trip's stops the two ends are, from 0.
  std::size_t from_position = 0;
  std::size_t to_position = 0;
  /// The vehicle of the leg before goes on as this trip, so the criterion `legs` does not count it.
  bool stays_seated = false;
  /// The feed gives no exact time: it is interpolated, approximate, or follows from a headway.
  bool depart_is_estimate = false;
  bool arrive_is_estimate = false;
};

/// A walk between two stations, or at an end of the journey.
struct JourneyWalk {
  /// The position of the leg that follows it; the number of legs if none does.
  std::size_t before_leg = 0;
  /// Absent for an end that was given as `LAT,LON`.
  std::optional<NodeId> from{};
  std::optional<NodeId> to{};
  LocalTime depart{};
  LocalTime arrive{};
  /// In a straight line; absent where a stop has no coordinates.
  std::optional<double> metres{};
  /// What gives its time: `straight line`, which is an estimate, `transfers.txt` or `pathways.txt`.
  std::string basis{};
};

/// A fare of a feed, and the positions of the legs that it pays for.
struct JourneyTicket {
  std::string id{};
  Number price{};
  std::string currency{};
  std::size_t first_leg = 0;
  std::size_t last_leg = 0;
};

/// It has no legs if it starts at its destination, or is one walk.
struct Journey {
  std::vector<Leg> legs;
  std::vector<JourneyWalk> walks{};
  /// On a feed, if a criterion or a limit names `fare`.
  std::vector<JourneyTicket> tickets{};
};

struct JourneyQuery {
  /// A stop's id or name, or `LAT,LON`. A station means all its platforms. Without `walk`,
  /// `LAT,LON` means the nearest stop that has trips.
  std::string from;
  std::string to;
  /// The earliest departure, such as `2026-03-02T09:00`: local at `from` unless it has an offset.
  /// With the criterion `departure` it may be empty, for 24 hours before `before`.
  std::string after;
  /// The latest arrival, local at `to`. By default it is 24 hours after `after`.
  std::string before{};
};

struct JourneyOptions {
  /// Criteria, most important first: `arrival`, `departure`, `duration`, `wait`, `ride` and `walk`
  /// in seconds, `legs`, `unpreferred`, the `fare` of a feed, and the columns of a table of legs as
  /// in `PathOptions::by`. A later `departure` is better.
  std::vector<std::string> by{};
  /// Such as `legs<=3` or `wait<=90m`, on any criterion, in `by` or not.
  std::vector<std::string> limit{};
  /// Stops that a journey may not call at, even on board.
  std::vector<std::string> avoid{};
  /// In a GTFS feed a carrier is an agency, or else a route, by its id or its name.
  std::vector<std::string> prefer_carrier{};
  std::vector<std::string> avoid_carrier{};
  /// The least time between two legs: seconds, or such as `45m` or `1h30m`.
  std::string min_connection = "0";
  /// Every non-dominated vector, in place of the lexicographic optimum.
  bool pareto = false;
  /// The longest walk, in metres on the great circle. Even 0 lets the walks of `transfers.txt`
  /// start and end a journey.
  std::optional<Number> walk{};
  /// In metres a second.
  Number walk_speed = Number::fraction(6, 5);
  /// A traveller may stay seated from one trip of a `block_id` into the next.
  bool through_blocks = false;
};

/// Its `warnings` are doubts about the question, such as a carrier that the timetable lacks.
struct JourneyResult : Result<Journey> {};

/// The best itinerary, or every sensible trade-off. `before` is at most ten years after `after`.
///
/// With `arrival` and `legs` alone this takes one pass over the lines for each leg. In general the
/// problem is NP-hard, and time and memory grow with the number of non-dominated partial journeys.
JourneyResult journey(const Timetable& timetable, const JourneyQuery& query,
                      const JourneyOptions& options, const RunOptions& run = {});

/// Answers many queries in parallel, with the preparation shared. The limits of `run` hold for the
/// whole batch. `receive` gets each result with its position, in order and one at a time. A bad
/// option is an `Error`. A query that alone would be one gets the status `refused`.
void journey_each(const Timetable& timetable, const std::vector<JourneyQuery>& queries,
                  const JourneyOptions& options,
                  const std::function<void(std::size_t, JourneyResult)>& receive,
                  const RunOptions& run = {});

/// The same, keeping the results.
std::vector<JourneyResult> journey(const Timetable& timetable,
                                   const std::vector<JourneyQuery>& queries,
                                   const JourneyOptions& options, const RunOptions& run = {});

/// The answer for one destination among many.
struct JourneyToStop {
  NodeId stop{};
  JourneyResult result;
};

/// Answers questions that share their options. It keeps the walks, and the trips of the days last
/// asked about, whose preparation is most of the cost of `journey`. Threads may share one solver;
/// their calls then take turns.
class JourneySolver {
 public:
  /// A bad option is an `Error`.
  JourneySolver(Timetable timetable, const JourneyOptions& options);
  JourneySolver(JourneySolver&& other) noexcept;
  JourneySolver& operator=(JourneySolver&& other) noexcept;
  ~JourneySolver();

  /// As `journey`.
  JourneyResult solve(const JourneyQuery& query, const RunOptions& run = {});
  /// As `journey_each`. By `arrival` and `legs` alone, neighbours in `queries` that have the same
  /// `from` and `after` share one search, so list a matrix origin by origin.
  void solve_each(const std::vector<JourneyQuery>& queries,
                  const std::function<void(std::size_t, JourneyResult)>& receive,
                  const RunOptions& run = {});
  /// An answer for each station, and each stop outside one, that can be reached within the limits,
  /// in the timetable's order. `query.to` must be empty. By `arrival` and `legs` alone this is one
  /// search, and else one for each.
  std::vector<JourneyToStop> solve_to_all(const JourneyQuery& query, const RunOptions& run = {});

 private:
  class State;
  std::unique_ptr<State> state_;
};

}  // namespace fairfront
