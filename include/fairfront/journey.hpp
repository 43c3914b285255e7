#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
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

/// One vehicle, from boarding to leaving it.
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
};

/// It has no legs if it starts at its destination.
struct Journey {
  std::vector<Leg> legs;
};

struct JourneyQuery {
  /// A stop's id or name. A station means all its platforms.
  std::string from;
  std::string to;
  /// The earliest departure, such as `2026-03-02T09:00`: local at `from` unless it has an offset.
  std::string after;
  /// The latest arrival, local at `to`. By default it is 24 hours after `after`.
  std::string before{};
};

struct JourneyOptions {
  /// Criteria, most important first: `arrival`, `duration`, `wait` and `ride` in seconds, `legs`,
  /// `unpreferred`, and the columns of a table of legs as in `PathOptions::by`.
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
};

/// Its `warnings` name options that had no effect, such as a carrier that the timetable lacks.
struct JourneyResult : Result<Journey> {};

/// The best itinerary, or every sensible trade-off. `before` is at most ten years after `after`.
///
/// With `arrival` and `legs` alone this takes one pass over the lines for each leg. In general the
/// problem is NP-hard, and time and memory grow with the number of non-dominated partial journeys.
JourneyResult journey(const Timetable& timetable, const JourneyQuery& query,
                      const JourneyOptions& options, const RunOptions& run = {});

/// Answers many queries in parallel, with the preparation shared. The limits of `run` hold for the
/// whole batch. `receive` gets each result with its position, in order and one at a time. Bad input
/// is an `Error` before any of them, but a fault of a feed only when an answer comes near it.
void journey_each(const Timetable& timetable, const std::vector<JourneyQuery>& queries,
                  const JourneyOptions& options,
                  const std::function<void(std::size_t, JourneyResult)>& receive,
                  const RunOptions& run = {});

/// The same, keeping the results.
std::vector<JourneyResult> journey(const Timetable& timetable,
                                   const std::vector<JourneyQuery>& queries,
                                   const JourneyOptions& options, const RunOptions& run = {});

}  // namespace fairfront
