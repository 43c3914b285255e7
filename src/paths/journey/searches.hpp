#pragma once

#include <memory>
#include <optional>

#include "paths/journey/schedule.hpp"

namespace fairfront::journeys {

// The rules and the schedule must outlive a search.

/// For any rules.
std::unique_ptr<Search> make_label_search(const Rules& rules, const Schedule& schedule);

/// A search that can also serve all destinations at once.
class TreeSearch : public Search {
 public:
  /// It looks only at the starts and the window.
  virtual void run_to_all(const Question& question, Watch& watch) = 0;
  /// After that, for a question with the same starts and the same `after`, and no later `before`.
  /// Nothing if that destination needs a search of its own.
  [[nodiscard]] virtual std::optional<Findings> findings_for(const Question& question) const = 0;
};

/// Much faster, for rules that are plain.
std::unique_ptr<TreeSearch> make_round_search(const Rules& rules, const Schedule& schedule);

/// Faster for a front of `arrival`, `legs` and `walk`, or two of them, where no one may stay
/// seated.
std::unique_ptr<Search> make_bag_search(const Rules& rules, const Schedule& schedule);

/// The fastest that fits the rules.
inline std::unique_ptr<Search> make_search(const Rules& rules, const Schedule& schedule) {
  if (rules.is_plain()) return make_round_search(rules, schedule);
  const bool fits_bags = rules.pareto && rules.goal_count > 1 && schedule.seams.empty() &&
                         rules.tracks_only({Quantity::arrival, Quantity::legs, Quantity::walk});
  return fits_bags ? make_bag_search(rules, schedule) : make_label_search(rules, schedule);
}

}  // namespace fairfront::journeys
