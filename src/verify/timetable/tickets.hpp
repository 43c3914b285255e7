#pragma once

// Fares v1, as the manual defines them.

#include <map>
#include <optional>
#include <vector>

#include "core/timetable_data.hpp"

namespace fairfront::checker {

/// Legs that are to go on one ticket. It holds nothing that no ticket of the feed looks at.
struct LegGroup {
  std::vector<std::uint32_t> lines{};  ///< Sorted, like `zones`; empty before the first boarding.
  std::vector<std::uint32_t> zones{};
  std::uint32_t first_zone = timetable::blank;
  std::size_t changes = 0;
  Seconds first_boarding = 0;
  Seconds last_boarding = 0;

  /// Whether every ticket that fits the other, now or after more legs, fits this one too.
  [[nodiscard]] bool is_as_good_as(const LegGroup& other) const;
  friend auto operator<=>(const LegGroup&, const LegGroup&) = default;
};

class Tickets {
 public:
  explicit Tickets(const detail::TimetableData& data);

  void board(LegGroup& group, NodeId berth, Seconds time) const;
  /// On board at a call of a trip of that line.
  void pass(LegGroup& group, std::uint32_t line, NodeId berth) const;

  /// With `no_node` as its `end`, whether the ticket may fit once the group has gone on.
  [[nodiscard]] bool fits(const timetable::Ticket& ticket, const LegGroup& group, NodeId end) const;
  /// Of the cheapest that fits.
  std::optional<Number> price(LegGroup group, NodeId end);

 private:
  [[nodiscard]] std::uint32_t zone_of(NodeId berth) const {
    return data_.stops[data_.stop_of_berth[berth]].fare_zone;
  }

  const detail::TimetableData& data_;
  std::vector<std::uint32_t> alike_;  // for each line, the first that has the same rules
  bool minds_zones_ = false;
  bool minds_first_zone_ = false;
  bool minds_changes_ = false;
  bool minds_time_ = false;
  std::map<std::pair<LegGroup, std::optional<std::uint32_t>>, std::optional<Number>> prices_;
};

}  // namespace fairfront::checker
