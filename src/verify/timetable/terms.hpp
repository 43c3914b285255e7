#pragma once

// The question of a journey, read afresh, and how a journey is scored by it.

#include <array>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "verify/criteria.hpp"
#include "verify/timetable/tickets.hpp"
#include "verify/timetable/vehicles.hpp"
#include "verify/timetable/ways.hpp"

namespace fairfront::checker {

/// What a criterion counts. `fare` is that of a feed.
enum class Counted : std::uint8_t {
  arrival,
  departure,
  duration,
  wait,
  ride,
  walk,
  legs,
  unpreferred,
  fare,
  column
};

/// What a part of a journey takes. The seconds of `wait` lie between two rides, walks included.
struct Effort {
  Seconds time = 0;
  Seconds wait = 0;
  Seconds ride = 0;
  Seconds walk = 0;
  Seconds legs = 0;

  /// The part that adds to a criterion; null if none does.
  static Seconds Effort::*part_for(Counted counted);
};

/// A stop or a station; or else a place.
struct JourneyEnd {
  NodeId stop = no_node;
  NodeId nearest = no_node;
  Position place{};
};

/// What the answers of a batch have in common, and takes time to work out.
struct Prepared;

class JourneyTerms {
 public:
  struct Goal {
    Criterion criterion;
    Counted counted;
    /// If it stands for a limit: its text, and the greatest score that it allows.
    std::string limit{};
    Number most = Number::infinity();
  };

  explicit JourneyTerms(const Audit& audit);

  [[nodiscard]] const std::vector<Vehicle>& vehicles() const;
  /// From and to each berth.
  [[nodiscard]] const NodeLists<FootWay>& ways_from() const;
  [[nodiscard]] const NodeLists<FootWay>& ways_to() const;

  [[nodiscard]] NodeId stop_named(const Claim& name) const;
  [[nodiscard]] bool is_at(NodeId berth, const JourneyEnd& end) const;
  [[nodiscard]] bool is_avoided(NodeId berth) const;
  /// By its carrier, or by an infinite entry that would be summed.
  [[nodiscard]] bool is_closed(const Vehicle& vehicle) const;

  /// Every walk from the end to a berth, or the other way, with `no_node` for a place.
  [[nodiscard]] std::vector<FootWay> walks_at(const JourneyEnd& end, bool is_start) const;
  /// The least seconds between the end and each berth in reach, its own included.
  [[nodiscard]] std::map<NodeId, Seconds> reach_of(const JourneyEnd& end, bool is_start) const;
  /// Whether the two ends have a stop in common.
  [[nodiscard]] bool ends_meet() const;
  /// Every walk that is a whole journey.
  [[nodiscard]] std::vector<FootWay> direct_walks() const;

  /// One for each goal, on setting out at that time.
  [[nodiscard]] Scores start(Seconds time) const;
  void spend(Scores& scores, const Effort& effort) const;
  /// Between two rides, of which the second starts at the berth.
  void wait(Scores& scores, NodeId berth, Seconds seconds, Seconds walk) const;
  void board(Scores& scores, const Vehicle& vehicle) const;
  void pay(Scores& scores, const Number& price) const;
  /// The first limit that the scores break, or null.
  [[nodiscard]] const Goal* broken_limit(const Scores& scores) const;

  Timetable timetable;
  const detail::TimetableData& data;
  Walking walking;
  JourneyEnd from;
  JourneyEnd to;
  Seconds after = 0;
  Seconds before = 0;
  bool pareto;
  std::vector<Goal> goals;  ///< The criteria, and then the limits.
  std::size_t criterion_count = 0;
  std::unique_ptr<Tickets> tickets;  ///< Null unless a goal is the fare of a feed.

 private:
  [[nodiscard]] JourneyEnd end_named(const Claim& name) const;
  [[nodiscard]] Goal goal_for(Criterion criterion) const;
  void add_limit(const std::string& text);
  void prepare(const Audit& audit);

  std::vector<JourneyEnd> avoided_;
  std::vector<bool> preferred_lines_;
  std::vector<bool> avoided_lines_;
  std::shared_ptr<Prepared> prepared_;
};

}  // namespace fairfront::checker
