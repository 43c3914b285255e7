#pragma once

#include <memory>
#include <optional>

#include "paths/journey/searches.hpp"

namespace fairfront::journeys {

/// Finds the earliest arrival on a schedule, whatever the criteria and the limits.
class FirstArrival {
 public:
  explicit FirstArrival(const Schedule& schedule) : search_(make_round_search(rules_, schedule)) {}

  std::optional<Seconds> operator()(const Question& question, Watch& watch) {
    search_->run(question, watch);
    const Findings findings = search_->findings();
    if (findings.points.empty()) return {};
    return question.window.after + static_cast<Seconds>(findings.points[0].values[0].to_double());
  }

  /// That arrival, and about the latest time at which one can set out and still make it.
  std::optional<Window> tightest_window(Question question, Watch& watch) {
    constexpr Seconds close_enough = 300;  // the window only guides, and each halving is a search
    const std::optional<Seconds> arrival = (*this)(question, watch);
    if (!arrival) return {};
    Window window{question.window.after, *arrival};
    for (Seconds too_late = *arrival; too_late - window.after > close_enough;) {
      question.window = {window.after + (too_late - window.after) / 2, *arrival};
      ((*this)(question, watch) ? window.after : too_late) = question.window.after;
    }
    return window;
  }

 private:
  Rules rules_{.tallies = {{{"arrival"}, Quantity::arrival}},
               .goal_count = 1,
               .names = std::make_shared<const std::vector<std::string>>(1, "arrival")};
  std::unique_ptr<Search> search_;
};

}  // namespace fairfront::journeys
