#pragma once

// A query, tied to the timetable.

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <tuple>
#include <vector>

#include "core/timetable_data.hpp"
#include "fairfront/journey.hpp"

namespace fairfront::journeys {

/// The most that `before` may lie after `after`. It keeps the times of a search within 31 bits.
inline constexpr Seconds longest_window = 3660 * seconds_per_day;

/// A length of time, or seconds from the start of a schedule's window.
using Time = std::int32_t;
/// Later than any time.
inline constexpr Time never = 1 << 30;
inline constexpr std::uint32_t none = UINT32_MAX;

struct Window {
  Seconds after = 0;
  Seconds before = 0;
};

/// A stop or a station, or else a place from which one walks.
struct End {
  NodeId stop = no_node;
  NodeId nearest = no_node;  ///< The stop itself, if it is one. Its clocks hold at the end.
  Position place{};

  [[nodiscard]] bool is_place() const { return stop == no_node; }
  /// Whether `other` is this stop or one of its platforms.
  [[nodiscard]] bool holds(const detail::TimetableData& data, NodeId other) const {
    return other == stop || data.stops[other].station == stop;
  }
  [[nodiscard]] std::string describe(const detail::TimetableData& data) const;

  friend bool operator==(const End& one, const End& other) {
    return one.stop == other.stop && one.place.x == other.place.x && one.place.y == other.place.y;
  }
};

/// What gives the time of a walk.
enum class Basis : std::uint8_t { straight_line, transfers, pathways };

/// The way between an end and a berth.
struct Way {
  NodeId berth = no_node;
  Time seconds = 0;
  NodeId stop = no_node;  ///< The end's own stop that it touches, unless the end is a place.
  Basis basis = Basis::straight_line;
  bool is_walk = true;  ///< Else the berth belongs to the end.
};

struct Question {
  End from;
  End to;
  Window window;
  /// `Footpaths` fills these.
  std::vector<Way> starts{};
  std::vector<Way> finishes{};
  /// From the origin to a stop of the destination, which stands as its `berth`. It is no walk if
  /// the two ends have a stop in common.
  std::optional<Way> direct{};
};

/// Turns queries into questions, and looks for each name or place only once.
class QuestionReader {
 public:
  QuestionReader(const Timetable& timetable, bool walks, bool may_lack_after)
      : timetable_(timetable), walks_(walks), may_lack_after_(may_lack_after) {}

  /// Without its ways. It adds to the `warnings`.
  Question read(const JourneyQuery& query, std::vector<std::string>& warnings);

 private:
  struct Known {
    End end;
    std::vector<std::string> warnings{};
  };

  End end_of(const std::string& text, std::vector<std::string>& warnings);
  [[nodiscard]] Window window_of(const JourneyQuery& query, const Zone& start,
                                 const Zone& end) const;

  const Timetable& timetable_;
  bool walks_;
  bool may_lack_after_;
  std::map<std::string, Known> known_;
  // The queries of a batch mostly share their times.
  std::optional<std::tuple<std::string, std::string, std::uint32_t, std::uint32_t>> last_times_;
  Window last_window_;
};

}  // namespace fairfront::journeys
