#pragma once

#include <memory>
#include <optional>

#include "paths/journey/searches.hpp"

namespace fairfront::journeys {

/// Finds the earliest arrival on a schedule, whatever the criteria and the limits.
class FirstArrival {
 public:
  FirstArrival(const detail::TimetableData& data, const Schedule& schedule)
      : rules_{.timetable = &data,
               .tallies = {{{"arrival"}, Quantity::arrival}},
               .goal_count = 1,
               .names = std::make_shared<const std::vector<std::string>>(1, "arrival")},
        search_(make_round_search(rules_, schedule)) {}

  std::optional<Seconds> operator()(const Question& question, Watch& watch) {
    search_->run(question, watch);
    const Findings findings = search_->findings();
    if (findings.points.empty()) return {};
    return question.window.after + static_cast<Seconds>(findings.points[0].values[0].to_double());
  }

  /// Of the journey that was found last.
  [[nodiscard]] std::vector<Ride> rides() const { return search_->findings().points.at(0).rides; }

  /// The window of a question that has a journey, from about the latest time at which one can set
  /// out and still make it.
  Window latest_window(Question question, Watch& watch) {
    constexpr Seconds close_enough = 300;  // the window only guides, and each halving is a search
    Window window = question.window;
    for (Seconds too_late = window.before; too_late - window.after > close_enough;) {
      question.window.after = window.after + (too_late - window.after) / 2;
      ((*this)(question, watch) ? window.after : too_late) = question.window.after;
    }
    return window;
  }

 private:
  Rules rules_;
  std::unique_ptr<Search> search_;
};

}  // namespace fairfront::journeys
