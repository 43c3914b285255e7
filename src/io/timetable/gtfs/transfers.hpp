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

 private:
  /// One side of a rule, or the vehicles of a berth.
  struct Side {
    NodeId stop = no_node;
    std::uint32_t route = unknown;
    std::uint32_t trip = unknown;

    friend auto operator<=>(const Side&, const Side&) = default;
  };
  static constexpr std::int32_t forbidden = -1;

  std::optional<Side> read_side(const File& file, const std::array<File::Field, 3>& fields);
  NodeId special_berth(NodeId stop, std::uint32_t trip);
  [[nodiscard]] std::vector<Side> sides_that_cover(const Side& berth) const;
  [[nodiscard]] std::int32_t seconds_between(const std::vector<Side>& from,
                                             const std::vector<Side>& to, bool is_walk) const;
  [[nodiscard]] NodeId station(NodeId stop) const { return feed_.data.stops[stop].station; }

  Feed& feed_;
  std::map<std::pair<Side, Side>, std::int32_t> rules_;
  std::set<Side> singled_out_;
  std::map<Side, NodeId> special_berths_;
};

}  // namespace fairfront::io::gtfs
