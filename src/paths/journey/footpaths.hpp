#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/watch.hpp"
#include "paths/journey/near_stops.hpp"
#include "paths/journey/rules.hpp"

namespace fairfront::journeys {

/// Every way between two berths without a vehicle, on any day: the changes that the timetable
/// allows, and the walks that the rules add.
class Footpaths {
 public:
  struct Link {
    NodeId berth = no_node;
    Time seconds = 0;  ///< Between two vehicles, whatever the least connection.
    Time alone = 0;    ///< At an end of a journey, where no vehicle waits.
    Basis basis = Basis::straight_line;
    bool is_timed = false;
    bool is_walk = false;  ///< It leaves the station.
  };

  /// An `Error` if the longest walk would join nearly every stop to every other.
  Footpaths(const Rules& rules, Watch& watch);

  [[nodiscard]] std::span<const Link> from(NodeId berth) const { return from_[berth]; }

  void find_starts(Question& question, const NodeVector<bool>& avoided) const;
  /// Also finds the direct way, for which the question must have its starts.
  void find_finishes(Question& question, const NodeVector<bool>& avoided) const;
  /// Whether any trips and walks link the starts to the finishes, on any day.
  [[nodiscard]] bool links(const Question& question) const;
  /// The warning, if the rules allow no walks and the feed has close stops that nothing joins.
  [[nodiscard]] std::vector<std::string> doubts(Watch& watch) const;

 private:
  [[nodiscard]] Time seconds_for(double metres) const;
  [[nodiscard]] Link link_for(NodeId from, const timetable::Change& change,
                              std::optional<Time> pathway) const;
  [[nodiscard]] std::vector<std::pair<NodeId, Link>> all_links(Watch& watch) const;
  void find_parts();
  void find_ways(const End& end, const NodeLists<Link>& links, const NodeVector<bool>& avoided,
                 std::vector<Way>& ways) const;

  const Rules& rules_;
  const detail::TimetableData& data_;
  NodeLists<NodeId> berths_;  // of each stop, and of a station's platforms
  std::optional<NearStops> near_;
  NodeLists<Link> from_;
  NodeLists<Link> to_;        // with their other berths; only if the rules allow walks
  NodeVector<NodeId> parts_;  // a stop for each stop, shared by all that are linked
};

}  // namespace fairfront::journeys
