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

/// The faster of the two that fits the rules.
inline std::unique_ptr<Search> make_search(const Rules& rules, const Schedule& schedule) {
  if (rules.is_plain()) return make_round_search(rules, schedule);
  return make_label_search(rules, schedule);
}

}  // namespace fairfront::journeys
