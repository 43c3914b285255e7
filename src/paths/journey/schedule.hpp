#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <deque>
#include <span>
#include <vector>

#include "core/watch.hpp"
#include "paths/journey/rules.hpp"

namespace fairfront::journeys {

/// One vehicle on one day.
struct Run {
  const timetable::Passing* times = nullptr;
  Time start = 0;
  std::uint32_t trip = 0;  ///< Or the row of a table.
  Day day = 0;
  /// One more than the latest earlier run of its lane that has the same `times`, or 0.
  std::uint32_t alike_end = 0;

  [[nodiscard]] Time depart(std::uint32_t position) const { return start + times[position].depart; }
  [[nodiscard]] Time arrive(std::uint32_t position) const { return start + times[position].arrive; }
};

/// The calls `first` to `end` of `Schedule::calls`: a pattern, or the part of one between stops
/// that are avoided.
struct Course {
  std::uint32_t first = 0;
  std::uint32_t end = 0;
  std::uint32_t line = 0;
  std::uint32_t skipped = 0;  ///< The pattern's calls before it.
};

/// Runs over one course, in order, none of which overtakes another.
struct Lane {
  Course course;
  std::uint32_t first_run = 0;
  std::uint32_t end_run = 0;
  bool is_uniform = true;  ///< All runs take the same times.
  bool goes_on = false;    ///< One may stay seated at the end of some run.

  [[nodiscard]] std::uint32_t size() const { return course.end - course.first; }
};

struct Boarding {
  std::uint32_t lane = 0;
  std::uint32_t position = 0;
};

/// A way from one vehicle to the next.
struct Step {
  NodeId berth = no_node;
  Time seconds = 0;  ///< With the least connection.
  Time walk = 0;
};

/// The vehicle of the run `from` goes on as another, and one may stay seated.
struct Onward {
  std::uint32_t from = 0;
  std::uint32_t lane = 0;
  std::uint32_t run = 0;
};

/// The least times from a station to one that is a single step further.
struct Approach {
  NodeId station = no_node;
  Time seconds = 0;
  Time ride = 0;
};

/// What runs within a window of time and is allowed by the rules. Searches share it.
class Schedule {
 public:
  Schedule(const Rules& rules, Window span, Watch& watch);
  Schedule(const Schedule&) = delete;
  Schedule& operator=(const Schedule&) = delete;
  ~Schedule() = default;

  [[nodiscard]] Time time_of(Seconds instant) const {
    return static_cast<Time>(instant - window.after);
  }
  /// The first of the runs `first` to `end` of a lane that departs at `time` or later, or `end`.
  [[nodiscard]] std::uint32_t next_run(std::uint32_t first, std::uint32_t end,
                                       std::uint32_t position, Time time) const {
    for (std::uint32_t left = end - first; left > 0;) {
      const std::uint32_t half = left / 2;
      first += runs[first + half].depart(position) < time ? left - half : 0;
      left = half;
    }
    return first;
  }
  [[nodiscard]] std::span<const Onward> onward_from(std::uint32_t run) const {
    const auto found = std::ranges::equal_range(onward_, run, {}, &Onward::from);
    return {found.begin(), found.end()};
  }
  [[nodiscard]] NodeId berth_at(std::uint32_t lane, std::uint32_t position) const {
    return calls[lanes[lane].course.first + position].berth;
  }

  Window window;
  std::vector<timetable::Call> calls;
  std::vector<Course> courses;
  std::vector<Lane> lanes;
  std::vector<Run> runs;
  NodeLists<Boarding> boardings;   ///< At each berth.
  NodeLists<Step> changes;         ///< To berths with boardings.
  NodeLists<Step> changes_to;      ///< The same from their other ends.
  NodeLists<Approach> approaches;  ///< To each station.
  /// The last and the first of the `calls` of two courses between which one may stay seated.
  std::vector<std::pair<std::uint32_t, std::uint32_t>> seams;

 private:
  using RunsByPattern = std::vector<std::vector<Run>>;

  RunsByPattern runs_of_feed(const Rules& rules, Watch& watch) const;
  RunsByPattern runs_of_table(const Rules& rules, Watch& watch);
  void add_course(std::span<const timetable::Call> stretch, Course course,
                  const std::vector<Run>& sorted, Watch& watch);
  void link_runs(const Rules& rules, Watch& watch);
  void link_berths(const Rules& rules);
  void link_stations(const detail::TimetableData& data, Watch& watch);

  std::deque<std::array<timetable::Passing, 2>> leg_times_;
  std::vector<Onward> onward_;  // in order
};

/// A part of a journey: a run of a lane between two positions.
struct Ride {
  std::uint32_t lane = 0;
  std::uint32_t run = 0;
  std::uint32_t from = 0;
  std::uint32_t to = 0;
  bool is_seated = false;  ///< It goes on from the ride before.
};

/// What a search has found so far; it stands even if the search is stopped.
struct Findings {
  struct Point {
    std::vector<Value> values;
    std::vector<Ride> rides{};
    Time start = 0;  ///< Of a journey without rides, from the earliest departure.
  };
  std::vector<Point> points;  ///< Sorted, best first.
  std::vector<Value> bound;   ///< Empty unless the search got as far as proving one.
};

/// A search keeps its memory from one query to the next. Each thread needs its own.
class Search {
 public:
  Search() = default;
  Search(const Search&) = delete;
  Search& operator=(const Search&) = delete;
  virtual ~Search() = default;

  /// Finds the journeys that have rides. The two ends must have no stop in common.
  virtual void run(const Question& question, Watch& watch) = 0;
  /// Of the latest run, whether that ended or was stopped.
  [[nodiscard]] virtual Findings findings() const = 0;
};

}  // namespace fairfront::journeys
