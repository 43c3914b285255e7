#pragma once

// The baseline: the connection scan of Dibbelt, Pajor, Strasser and Wagner, for the earliest
// arrival alone.

#include <cstdint>
#include <optional>
#include <vector>

#include "paths/journey/footpaths.hpp"

namespace fairfront::bench {

class ConnectionScan {
 public:
  /// Sorts the connections of a feed's service days `first` to `last`. It takes the changes and
  /// walks of the `rules`, which must have their footpaths.
  ConnectionScan(const journeys::Rules& rules, Day first, Day last);

  /// The seconds from `after` to the earliest arrival within 24 hours, between two stations. The
  /// scan starts at `after`. It ends at that arrival if `stops_early`, and else after the 24 hours.
  std::optional<Seconds> arrival(NodeId from, NodeId to, Seconds after, bool stops_early);

 private:
  struct Connection {
    std::int32_t depart;
    std::int32_t arrive;
    NodeId from;  // a spare berth, if no one may board or get off
    NodeId to;
    std::uint32_t run;
  };

  struct Footpath {
    NodeId berth;
    std::int32_t seconds;
  };

  const journeys::Rules& rules_;
  const detail::TimetableData& feed_;
  Seconds epoch_;
  std::vector<Connection> connections_;
  NodeVector<NodeId> stations_;
  NodeLists<Footpath> footpaths_;
  journeys::Question question_;
  NodeVector<std::int32_t> last_walks_;
  NodeVector<std::int32_t> ready_;
  NodeVector<std::int32_t> left_;
  std::vector<char> is_boarded_;
};

}  // namespace fairfront::bench
