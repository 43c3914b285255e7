#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <vector>

#include "io/timetable/gtfs/feed.hpp"

namespace fairfront::io::gtfs {

/// The rules of transfers.txt, and the berths that they need.
class Transfers {
 public:
  /// Reads the rules; the feed must have its stops, routes and trips.
  explicit Transfers(Feed& feed);

  /// Where a trip calls at a stop: a berth of its own if rules there name the trip or its route.
  NodeId berth(NodeId stop, std::uint32_t trip) {
    return singled_out_.empty() ? stop : special_berth(stop, trip);
  }
  /// Fills the timetable's changes, once all berths are known.
  void add_changes();
  /// Tells the timetable's trips where one may stay seated.
  void link_trips();

 private:
  /// One side of a rule, or the vehicles of a berth.
  struct Side {
    NodeId stop = no_node;
    std::uint32_t route = unknown;
    std::uint32_t trip = unknown;

    friend auto operator<=>(const Side&, const Side&) = default;
  };
  struct TripLink {
    std::uint32_t from;
    std::uint32_t to;
    bool is_seated;
  };

  void read_link(const File& file, File::Field from, File::Field to, bool is_seated);
  std::optional<Side> read_side(const File& file, const std::array<File::Field, 3>& fields);
  NodeId special_berth(NodeId stop, std::uint32_t trip);
  [[nodiscard]] std::vector<Side> sides_that_cover(const Side& berth) const;
  [[nodiscard]] std::optional<timetable::Change> rule_between(const std::vector<Side>& from,
                                                              const std::vector<Side>& to) const;
  [[nodiscard]] NodeId station(NodeId stop) const { return feed_.data.stops[stop].station; }

  Feed& feed_;
  std::map<std::pair<Side, Side>, timetable::Change> rules_;
  std::vector<TripLink> trip_links_;
  std::set<Side> singled_out_;
  std::map<Side, NodeId> special_berths_;
};

}  // namespace fairfront::io::gtfs
