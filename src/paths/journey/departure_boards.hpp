#pragma once

#include <algorithm>
#include <bit>
#include <span>
#include <vector>

#include "paths/journey/schedule.hpp"

namespace fairfront::journeys {

/// All departures from each berth in order of time, listed when a berth is first asked about.
class DepartureBoards {
 public:
  struct Departure {
    Time time;
    std::uint32_t run;
    Boarding boarding;
  };

  explicit DepartureBoards(const Schedule& schedule)
      : schedule_(schedule), boards_(schedule.boardings.node_count()) {}

  /// Those at `time` or later.
  std::span<const Departure> from(NodeId berth, Time time) {
    Board& board = boards_[berth];
    if (board.busy_slots.empty()) fill(board, berth);
    // A search asks about times that are close together, so the last answer is a good start.
    const std::span<const Departure> all = board.departures;
    std::size_t& at = board.last_asked;
    for (int steps = 0; steps < most_steps; ++steps) {
      if (at < all.size() && all[at].time < time) {
        ++at;
      } else if (at > 0 && all[at - 1].time >= time) {
        --at;
      } else {
        return all.subspan(at);
      }
    }
    at = static_cast<std::size_t>(std::ranges::lower_bound(all, time, {}, &Departure::time) -
                                  all.begin());
    return all.subspan(at);
  }

  /// No departure at `time` or later is before this. It mostly spares a cache miss in `from`.
  Time earliest_from(NodeId berth, Time time) {
    Board& board = boards_[berth];
    if (board.busy_slots.empty()) fill(board, berth);
    const std::size_t slot = board.slot_of(time);
    if (slot / 64 >= board.busy_slots.size()) return never;
    const std::uint64_t ahead = (board.busy_slots[slot / 64] | last_slot) >> (slot % 64);
    const std::size_t start = (slot + std::countr_zero(ahead)) << board.slot_bits;
    return std::max(time, static_cast<Time>(std::min<std::size_t>(start, never)));
  }

 private:
  static constexpr std::uint64_t last_slot = std::uint64_t{1} << 63U;
  /// The next departure is mostly this close to the last one asked for; else bisection finds it.
  static constexpr int most_steps = 8;

  struct Board {
    std::vector<Departure> departures;
    std::size_t last_asked = 0;
    std::vector<std::uint64_t> busy_slots;  // a bit for each slot of time that has a departure
    int slot_bits = 0;

    [[nodiscard]] std::size_t slot_of(Time time) const {
      return static_cast<std::size_t>(std::max(time, 0)) >> slot_bits;
    }
  };

  [[gnu::noinline]] void fill(Board& board, NodeId berth) const {
    for (const Boarding boarding : schedule_.boardings[berth]) {
      const Lane& lane = schedule_.lanes[boarding.lane];
      for (std::uint32_t run = lane.first_run; run < lane.end_run; ++run) {
        board.departures.push_back({schedule_.runs[run].depart(boarding.position), run, boarding});
      }
    }
    std::ranges::stable_sort(board.departures, {}, &Departure::time);
    const Time last = board.departures.empty() ? 0 : board.departures.back().time;
    while (board.slot_of(last) > 32 * board.departures.size()) ++board.slot_bits;
    board.busy_slots.resize(board.slot_of(last) / 64 + 1);
    for (const Departure& departure : board.departures) {
      const std::size_t slot = board.slot_of(departure.time);
      board.busy_slots[slot / 64] |= std::uint64_t{1} << (slot % 64);
    }
  }

  const Schedule& schedule_;
  NodeVector<Board> boards_;
};

}  // namespace fairfront::journeys
