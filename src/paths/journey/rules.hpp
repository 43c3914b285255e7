#pragma once

// The options of a call, checked and tied to the timetable.

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "paths/journey/question.hpp"
#include "search/measure.hpp"

namespace fairfront::journeys {

class Footpaths;

/// `fare` is that of a feed; in a table of legs it is a column.
enum class Quantity : std::uint8_t {
  arrival,
  departure,
  duration,
  wait,
  ride,
  walk,
  legs,
  unpreferred,
  column,
  fare
};

/// One quantity that a search keeps track of, for a criterion or for a limit.
struct Tally {
  Criterion criterion;
  Quantity quantity = Quantity::column;
  std::optional<Measure> measure{};  ///< For a column.
  std::optional<Number> bound{};     ///< The tightest limit on it.

  /// A sum counts in units of one over `denominator`; a unit of its column is `scale` of those.
  BigInt denominator = 1;
  BigInt scale = 1;
  /// What a second at each stop adds to a fare; empty unless some stop has a stay cost.
  NodeVector<BigInt> stay_rates{};
  std::vector<BigInt> prices{};  ///< Of a feed's tickets.

  [[nodiscard]] bool is_sum() const { return criterion.kind == CriterionKind::sum || !measure; }
  [[nodiscard]] bool is_time() const { return quantity < Quantity::legs; }
};

struct Rules {
  const detail::TimetableData* timetable = nullptr;
  /// The criteria in order; then `legs`, if it is to break ties; then what only limits name.
  std::vector<Tally> tallies;
  std::size_t goal_count = 0;  ///< The criteria and the tie-break.
  Values::Names names;         ///< Of the criteria.
  std::vector<Limit> limits;
  bool pareto = false;

  std::int32_t min_connection = 0;
  std::optional<double> walk;  ///< In metres.
  double walk_speed = 1;
  bool through_blocks = false;
  NodeVector<bool> avoided_stops;
  std::vector<bool> avoided_lines;
  std::vector<bool> preferred_lines;
  std::vector<bool> closed_rows;  ///< By an infinite entry in a column that is summed.
  std::vector<std::string> warnings;
  /// These take time to find, so `make_rules` leaves them to its caller.
  const Footpaths* footpaths = nullptr;

  [[nodiscard]] bool tracks(Quantity quantity) const;
  [[nodiscard]] bool tracks_only(std::initializer_list<Quantity> quantities) const;
  [[nodiscard]] bool is_plain() const { return tracks_only({Quantity::arrival, Quantity::legs}); }
  /// The greatest whole number, below `never`, that meets the limits on a quantity.
  [[nodiscard]] std::int32_t allowance(Quantity quantity) const;
  /// Whether a search bounds the seconds of changing by those on foot, and not by all of them.
  [[nodiscard]] bool bounds_walks() const {
    return tracks(Quantity::walk) && !tracks(Quantity::wait);
  }
};

Rules make_rules(const Timetable& timetable, const JourneyOptions& options);

}  // namespace fairfront::journeys
