#pragma once

#include <array>
#include <vector>

#include "kernels/dijkstra.hpp"
#include "paths/journey/schedule.hpp"

namespace fairfront::journeys {

/// Lower bounds on the rest of a journey to one destination, as if no vehicle kept anyone waiting.
class Outlook {
 public:
  /// The least times from a berth. Along a journey `rest` falls no faster than time passes.
  struct Ahead {
    Time ride = 0;
    Time rest = 0;  ///< Until the arrival.
  };

  /// `legs` and `toll` are each a bound by itself, and `never` where the destination is out of
  /// reach. The toll is the seconds that changes take, or those on foot if the rules bound walks.
  struct Need {
    std::int32_t legs = never;
    Time toll = never;
    /// The toll with only so many legs, and with at most one more.
    std::array<Time, 2> toll_with_few_legs = {never, never};

    /// Takes in a way of `count` legs, which are no fewer than those of the ways before.
    bool lower(std::int32_t count, Time seconds);
  };

  /// How the journey can end from a berth.
  struct Exit {
    Time walk = never;
    bool is_destination = false;
  };

  Outlook(const Rules& rules, const Schedule& schedule);
  void aim(const Question& question, Watch& watch);

  [[nodiscard]] const Exit& exit(NodeId berth) const { return exits_[berth]; }
  [[nodiscard]] Ahead ahead(NodeId berth) const { return ahead_[berth]; }
  /// From being about to board at a berth after a change.
  [[nodiscard]] const Need& ready(NodeId berth) const { return ready_[berth]; }
  /// From having just left a vehicle at a berth.
  [[nodiscard]] const Need& left(NodeId berth) const { return left_[berth]; }
  /// From being about to board at one of `Schedule::calls`.
  [[nodiscard]] const Need& boarding(std::uint32_t call) const { return boarding_[call]; }

 private:
  void bound_times(const Question& question, Time Approach::*length, Time Ahead::*bound);
  void scan(const Course& course, std::int32_t legs);
  bool relax(std::int32_t legs);

  const Rules& rules_;
  const Schedule& schedule_;
  Time Step::*toll_;  // null where no criterion would gain enough by that bound

  Dijkstra<std::int64_t> search_;
  NodeVector<Ahead> ahead_;
  NodeVector<Exit> exits_;
  NodeVector<Need> ready_;
  NodeVector<Need> left_;
  NodeVector<char> is_barred_;  // no answer changes to it
  std::vector<Need> boarding_;
  std::vector<NodeId> lowered_;  // in `ready_`, by the round at hand
};

}  // namespace fairfront::journeys
