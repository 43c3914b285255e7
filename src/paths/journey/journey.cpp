#include "fairfront/journey.hpp"

#include <algorithm>

#include "paths/journey/explain.hpp"
#include "paths/journey/faults.hpp"
#include "paths/journey/searches.hpp"
#include "search/batch.hpp"

namespace fairfront {

namespace journeys {

std::unique_ptr<Search> make_search(const Rules& rules, const Schedule& schedule) {
  const bool is_plain = std::ranges::all_of(rules.tallies, [](const Tally& tally) {
    return tally.quantity == Quantity::arrival || tally.quantity == Quantity::legs;
  });
  return is_plain ? make_round_search(rules, schedule) : make_label_search(rules, schedule);
}

namespace {

/// Queries whose windows all fit in so long a time, or in twice the longest, share a schedule.
constexpr Seconds shared_span = 4 * seconds_per_day;

Leg to_leg(const detail::TimetableData& data, const Schedule& schedule, const Ride& ride) {
  const Course& course = schedule.lanes[ride.lane].course;
  const Run& run = schedule.runs[ride.run];
  const auto local = [&](NodeId stop, Time time) {
    const Zone& zone = data.zone_of(stop);
    LocalTime shown{schedule.window.after + time};
    if (!zone.name.empty()) shown.utc_offset = zone.offset_at(shown.seconds);
    return shown;
  };
  Leg leg{.from = data.stop_of_berth[schedule.calls[course.first + ride.from].berth],
          .to = data.stop_of_berth[schedule.calls[course.first + ride.to].berth],
          .carrier = data.carriers[data.lines[course.line].carrier].name,
          .line = data.lines[course.line].name,
          .from_position = course.skipped + ride.from,
          .to_position = course.skipped + ride.to};
  leg.depart = local(leg.from, run.depart(ride.from));
  leg.arrive = local(leg.to, run.arrive(ride.to));
  if (data.is_feed) {
    leg.trip = data.trips[run.trip].id;
    leg.headsign = data.trips[run.trip].headsign;
    leg.service_date = date_text(run.day);
  } else {
    leg.row = run.trip;
  }
  return leg;
}

/// The empty journey, if the rules allow it.
Findings stay(const Rules& rules, const Question& question) {
  if (rules.avoided_stops[question.from] || rules.avoided_stops[question.to]) return {};
  std::vector<Value> values;
  for (const Tally& tally : rules.tallies) {
    values.push_back(tally.measure ? tally.measure->value_of_route({}) : Number(0));
    if (tally.bound && !Limit{"", tally.criterion, *tally.bound}.is_met_by(values.back()))
      return {};
  }
  values.resize(rules.names->size());
  return {.points = {{.values = std::move(values)}}};
}

/// One thread's means of answering queries.
class Planner {
 public:
  /// Without a `shared` schedule it makes one for each query.
  Planner(const Rules& rules, std::shared_ptr<const Schedule> shared, bool with_journeys)
      : rules_(rules),
        schedule_(std::move(shared)),
        is_shared_(schedule_ != nullptr),
        with_journeys_(with_journeys) {}

  struct Answer {
    JourneyResult result;
    const Error* fault = nullptr;
  };

  Answer answer(const Question& question, Watch watch) {
    JourneyResult result;
    result.warnings = rules_.warnings;
    Findings findings;
    const bool is_empty = overlap(*rules_.timetable, question);
    bool searching = false;
    const auto stop = run_until_stopped([&] {
      watch.check();
      if (!is_shared_) {
        search_.reset();
        week_after_.reset();
        schedule_ = std::make_shared<const Schedule>(rules_, question.window, watch);
      }
      if (is_empty) {
        findings = stay(rules_, question);
      } else if (rules_.parts[question.from] == rules_.parts[question.to]) {
        if (!search_) search_ = make_search(rules_, *schedule_);
        searching = true;
        search_->run(question, watch);
      }
    });
    if (searching) findings = search_->findings();
    if (!is_empty && !stop) {
      const Error* fault = fault_near(*rules_.timetable, *schedule_, question, findings);
      if (fault != nullptr) return {.fault = fault};
    }
    if (stop) {
      note_stop(result, stop);
      if (!findings.bound.empty()) result.bound = {rules_.names, std::move(findings.bound)};
    } else if (findings.points.empty()) {
      result.status = Status::infeasible;
      result.reason = "no journey meets the conditions";
      run_until_stopped([&] {
        result.reason = explain_infeasible(rules_, *schedule_, week_after_, question, watch);
      });
    }
    for (Findings::Point& found : findings.points) add_point(result, std::move(found));
    return {std::move(result)};
  }

 private:
  void add_point(JourneyResult& result, Findings::Point found) const {
    Point<Journey> point{{rules_.names, std::move(found.values)}};
    if (with_journeys_) {
      std::vector<Leg>& legs = point.solution.emplace().legs;
      legs.reserve(found.rides.size());
      for (const Ride& ride : found.rides)
        legs.push_back(to_leg(*rules_.timetable, *schedule_, ride));
    }
    if (rules_.pareto) {
      result.front.push_back(std::move(point));
    } else {
      result.values = std::move(point.values);
      result.solution = std::move(point.solution);
    }
  }

  const Rules& rules_;
  std::shared_ptr<const Schedule> schedule_;
  std::unique_ptr<Schedule> week_after_;
  std::unique_ptr<Search> search_;
  bool is_shared_;
  bool with_journeys_;
};

/// Null if the queries lie too far apart, or if a limit ends the call; each query then says so.
std::shared_ptr<const Schedule> shared_schedule(const Rules& rules,
                                                const std::vector<Question>& questions,
                                                Watch& watch) {
  if (questions.empty()) return nullptr;
  Window all = questions.front().window;
  Seconds longest = 0;
  for (const auto& [from, to, window] : questions) {
    all = {std::min(all.after, window.after), std::max(all.before, window.before)};
    longest = std::max(longest, window.before - window.after);
  }
  std::shared_ptr<const Schedule> schedule;
  if (all.before - all.after <= std::clamp(2 * longest, shared_span, longest_window)) {
    run_until_stopped([&] { schedule = std::make_shared<const Schedule>(rules, all, watch); });
  }
  return schedule;
}

}  // namespace

}  // namespace journeys

std::string LocalTime::to_string() const {
  return iso_text(seconds + utc_offset.value_or(0), utc_offset);
}

void journey_each(const Timetable& timetable, const std::vector<JourneyQuery>& queries,
                  const JourneyOptions& options,
                  const std::function<void(std::size_t, JourneyResult)>& receive,
                  const RunOptions& run) {
  Watch watch(run);
  const journeys::Rules rules = journeys::make_rules(timetable, options);
  std::vector<journeys::Question> questions;
  questions.reserve(queries.size());
  for (const JourneyQuery& query : queries) {
    questions.push_back(journeys::make_question(timetable, query));
  }
  watch.set_progress("searching");
  const auto schedule = journeys::shared_schedule(rules, questions, watch);
  const std::size_t workers = queries.size() > 1 ? thread_count(run.threads) : 1;
  std::vector<journeys::Planner> planners;
  while (planners.size() < workers) planners.emplace_back(rules, schedule, !run.values_only);

  const double setup_seconds = watch.seconds();
  run_in_order(queries.size(), workers, [&](std::size_t position, std::size_t worker) -> Delivery {
    const Stopwatch clock;
    const auto answer = std::make_shared<journeys::Planner::Answer>(
        planners[worker].answer(questions[position], watch));
    answer->result.seconds = clock.seconds() + (position == 0 ? setup_seconds : 0);
    return [&, position, answer] {
      if (answer->fault != nullptr) throw Error(*answer->fault);
      watch.set_progress("queries answered", position + 1, queries.size());
      receive(position, std::move(answer->result));
    };
  });
}

std::vector<JourneyResult> journey(const Timetable& timetable,
                                   const std::vector<JourneyQuery>& queries,
                                   const JourneyOptions& options, const RunOptions& run) {
  std::vector<JourneyResult> results(queries.size());
  journey_each(
      timetable, queries, options,
      [&](std::size_t at, JourneyResult result) { results[at] = std::move(result); }, run);
  return results;
}

JourneyResult journey(const Timetable& timetable, const JourneyQuery& query,
                      const JourneyOptions& options, const RunOptions& run) {
  return std::move(journey(timetable, std::vector{query}, options, run).front());
}

}  // namespace fairfront
