#pragma once

// The fares of a feed. A ticket pays for a group of legs, and which tickets fit is known only when
// the group ends, so a traveller carries all that still may.

#include <array>
#include <cstdint>
#include <map>
#include <string>
#include <unordered_map>
#include <vector>

#include "paths/journey/question.hpp"

namespace fairfront::journeys {

/// An `Error` unless the feed has fares that can be added up.
void require_fares(const detail::TimetableData& data);
std::vector<std::string> doubts_about_fares(const detail::TimetableData& data);

/// The group of legs that is not yet paid for.
struct Pass {
  std::uint32_t offers = 0;   ///< 0 if there is no such group, or no ticket fits it.
  std::uint32_t changes = 0;  ///< 0 unless one of the tickets limits them.
  Time start = 0;             ///< The first boarding; 0 unless one of the tickets expires.

  [[nodiscard]] bool is_open() const { return offers != 0; }
  /// Whether it allows every further ride that `other` does, at the same price.
  [[nodiscard]] bool covers(const Pass& other) const {
    return offers == other.offers && changes <= other.changes && start >= other.start;
  }
};

/// How a pass changes along a journey. It remembers each step that it has worked out.
class Fares {
 public:
  explicit Fares(const detail::TimetableData& data);

  /// On boarding at a berth. A pass that is not open starts a group.
  Pass board(Pass pass, std::uint32_t line, NodeId berth, Time time);
  /// On staying seated into a trip of that line.
  Pass go_on(Pass pass, std::uint32_t line, NodeId berth);
  /// On calling at a berth while on board.
  Pass call(Pass pass, NodeId berth);
  /// On getting off at that time to ride on with the same ticket.
  Pass change(Pass pass, Time time);
  /// The cheapest ticket for the group if it ends at the berth, or `none`.
  [[nodiscard]] std::uint32_t ticket_to(Pass pass, NodeId berth) const;
  /// The cheapest ticket wherever it ends, or `none` if the pass is not open.
  [[nodiscard]] std::uint32_t cheapest(Pass pass) const { return states_[pass.offers].cheapest; }

  /// Whether a later first boarding can be of use.
  [[nodiscard]] bool expire() const { return !durations_.empty(); }

 private:
  /// A ticket, if the group ends in that zone and passes those; either may be blank.
  struct Offer {
    std::uint32_t ticket;
    std::uint32_t destination = timetable::blank;
    std::uint32_t zones = timetable::blank;

    friend auto operator<=>(const Offer&, const Offer&) = default;
  };

  struct Group {
    std::vector<Offer> offers{};  // the cheapest first
    std::uint32_t origin = timetable::blank;
    std::vector<std::uint32_t> passed{};

    friend auto operator<=>(const Group&, const Group&) = default;
  };

  struct State {
    Group group{};
    std::uint32_t cheapest = none;
    bool counts_changes = false;
    bool expires = false;
    bool minds_zones = false;
  };

  enum Step : std::uint8_t { opening, riding, calling, changing, ageing, step_count };

  /// What `edit` makes of the group, which must depend on nothing but the step and its `amount`.
  template <class Edit>
  Pass after(Pass pass, Step step, std::uint32_t amount, const Edit& edit);
  std::uint32_t number_of(Group group);
  Pass age(Pass pass, Time time);
  [[nodiscard]] std::uint32_t zone_of(NodeId berth) const {
    return data_.stops[data_.stop_of_berth[berth]].fare_zone;
  }

  const detail::TimetableData& data_;
  std::vector<std::uint32_t> durations_;  // sorted
  std::vector<std::vector<std::uint32_t>> zone_sets_;
  std::vector<State> states_{State{}};
  std::map<Group, std::uint32_t> numbers_;
  std::array<std::unordered_map<std::uint64_t, std::uint32_t>, step_count> known_;
};

}  // namespace fairfront::journeys
