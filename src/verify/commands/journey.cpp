// Each journey is looked up in the timetable, and a plain search looks for one that is better or
// missing.

#include <algorithm>
#include <set>

#include "verify/timetable/itinerary.hpp"
#include "verify/timetable/rivals.hpp"

namespace fairfront::checker {

namespace {

/// The journey without rides, which can start at any second from `first` to `last`.
class OnFoot {
 public:
  explicit OnFoot(const JourneyTerms& terms) : terms_(terms) {
    if (terms.ends_meet() && !terms.is_avoided(terms.from.stop) && !terms.is_avoided(terms.to.stop))
      length_ = 0;
    for (const FootWay& way : terms.direct_walks())
      length_ = std::min(length_.value_or(way.alone), way.alone);
    if (!length_) return;
    last_ = terms.before - terms.after - *length_;
    for (const JourneyTerms::Goal& goal : terms.goals) {
      if (goal.counted == Counted::departure) first_ = std::max(first_, (-goal.most).ceil());
      if (goal.counted == Counted::arrival) last_ = std::min(last_, (goal.most - *length_).floor());
    }
    if (last_ < first_ || terms.broken_limit(starting(first_)) != nullptr) length_.reset();
  }

  /// With its first and its last start; none if there is no such journey within the limits.
  [[nodiscard]] std::vector<Scores> extremes() const {
    if (!length_) return {};
    return {starting(first_), starting(last_)};
  }

  /// Whether it is nowhere worse than these scores, if it starts when they do. In a front, the
  /// extremes stand for all such starts.
  [[nodiscard]] bool covers(const Scores& scores) const {
    const auto goal =
        std::ranges::find(terms_.goals, Counted::departure, &JourneyTerms::Goal::counted);
    const auto at = static_cast<std::size_t>(goal - terms_.goals.begin());
    if (!length_ || at >= terms_.criterion_count) return false;
    const Scores own = starting(std::clamp(-scores[at], first_, last_));
    return std::equal(own.begin(),
                      own.begin() + static_cast<std::ptrdiff_t>(terms_.criterion_count),
                      scores.begin(), std::less_equal());
  }

 private:
  [[nodiscard]] Scores starting(const Number& elapsed) const {
    Scores scores = terms_.start(terms_.after + elapsed.to_int64().value_or(0));
    terms_.spend(scores, {.time = *length_, .walk = *length_});
    return scores;
  }

  const JourneyTerms& terms_;
  std::optional<Seconds> length_;
  Number first_ = 0;
  Number last_ = 0;
};

/// Refutes the `points` if a journey within the limits beats them. False if the search gave up.
bool require_no_rival(const JourneyTerms& terms, const std::vector<Scores>& points, Watch& watch) {
  const auto is_listed = [&](const Scores& scores) {
    const std::span<const Number> rival(scores.data(), terms.criterion_count);
    return std::ranges::any_of(points, [&](const Scores& point) {
      return terms.pareto ? std::ranges::equal(point, rival, std::less_equal())
                          : !std::ranges::lexicographical_compare(rival, point);
    });
  };
  const auto refute_with = [&](const Scores& rival) {
    require(!points.empty(), "the result is infeasible, but a journey exists");
    std::ostringstream values;
    for (std::size_t at = 0; at < terms.criterion_count; ++at) {
      const Criterion& criterion = terms.goals[at].criterion;
      values << (at > 0 ? " and " : "") << criterion.name << ' ' << criterion.turn(rival[at]);
    }
    refute("a better journey exists, with ", values.str());
  };
  const OnFoot on_foot(terms);
  for (const Scores& scores : on_foot.extremes()) {
    if (!is_listed(scores)) refute_with(scores);
  }
  if (terms.ends_meet()) return true;
  const auto covered = [&](const Scores& scores) {
    return is_listed(scores) || on_foot.covers(scores);
  };
  const RivalSearch search = find_rival(terms, terms.reach_of(terms.to, false), covered, watch);
  if (search.rival) refute_with(*search.rival);
  return search.is_complete;
}

/// Of the answers to all stops: none that can be reached is left out.
void check_all_stops(const Audit& audit, JourneyTerms& terms) {
  const char* claim = "no stop that can be reached is missing";
  std::set<NodeId> answered;
  for (const Claim& answer : audit.turn.answers) {
    for (const std::string& name : audit.options.names()) {
      require(name == "to" || answer["options"][name] == audit.options[name],
              "the answers to all stops differ in ", name);
    }
    require(answered.insert(terms.stop_named(answer["to"])).second, "there are two answers to '",
            answer["to"].text(), "'");
  }
  // One search to all the others at once mostly settles it.
  std::vector<NodeId> others;
  std::map<NodeId, Seconds> finishes;
  for (const NodeId stop : terms.data.stops.ids()) {
    if (terms.data.stops[stop].station != stop || answered.contains(stop)) continue;
    others.push_back(stop);
    terms.to = {stop, stop};
    require(OnFoot(terms).extremes().empty(), "there is no answer to ", terms.data.describe(stop));
    for (const auto& [berth, seconds] : terms.reach_of(terms.to, false)) {
      Seconds& least = finishes.try_emplace(berth, seconds).first->second;
      least = std::min(least, seconds);
    }
  }
  const auto nothing = [](const Scores&) { return false; };
  terms.to = {};
  RivalSearch search = find_rival(terms, finishes, nothing, audit.watch);
  bool is_complete = search.is_complete;
  for (const NodeId stop : search.rival ? others : std::vector<NodeId>{}) {
    terms.to = {stop, stop};
    search = find_rival(terms, terms.reach_of(terms.to, false), nothing, audit.watch);
    require(!search.rival, "there is no answer to ", terms.data.describe(stop));
    is_complete &= search.is_complete;
  }
  // `before` is local at each destination, and the search took that of one.
  const bool has_one_window = audit.options["before"].is_null() || terms.data.zones.size() == 1;
  (is_complete && has_one_window) ? audit.checked(claim) : audit.unchecked(claim);
}

void note_first_release(const Audit& audit, const JourneyTerms& terms) {
  const detail::TimetableData& data = terms.data;
  if (!terms.walking.is_as_first_released || !data.is_feed) return;
  const auto is_linked = [](const timetable::Trip& trip) { return !trip.goes_on_as.empty(); };
  bool differs = data.pathways.node_count() > 0 || std::ranges::any_of(data.trips, is_linked);
  for (const NodeId berth : data.stop_of_berth.ids()) {
    for (const timetable::Change& rule : data.changes[berth]) {
      differs |= rule.kind == timetable::Change::Kind::timed && terms.walking.least_connection > 0;
      differs |= rule.kind == timetable::Change::Kind::plain && rule.seconds < 0 &&
                 data.station_of_berth(berth) != data.station_of_berth(rule.berth);
    }
  }
  if (differs)
    audit.unchecked(
        "pathways, staying seated, and transfers that are timed or have no time, which the release "
        "that saved it passed over");
}

}  // namespace

void check_journey(const Audit& audit) {
  for (const char* name : {"from", "to", "after"}) {
    require(audit.result[name] == audit.options[name], "the result and its question differ in ",
            name);
  }
  require(audit.status != Status::unbounded, "a journey cannot be unbounded");
  if (audit.status == Status::refused) {
    require(!audit.result.has("journey") && audit.result["values"].names().empty() &&
                (!audit.result.has("front") || audit.result["front"].size() == 0),
            "the query was refused, but has an answer");
    audit.unchecked("that a query which was refused has no answer");
    return;
  }
  JourneyTerms terms(audit);
  require(terms.pareto == audit.result.has("front"), "only a question for a front has one");
  std::vector<Claim> holders;
  if (audit.has_values()) holders = {audit.result};
  if (terms.pareto) holders = audit.result["front"].items();
  std::vector<Scores> points;
  const OnFoot on_foot(terms);
  for (const Claim& holder : holders) {
    points.push_back(require_journey(terms, holder, audit.watch));
    audit.checked("each journey follows the timetable, keeps the limits and has the values given");
    require(
        !terms.pareto || holder["journey"]["legs"].size() == 0 || !on_foot.covers(points.back()),
        holder, " is no better than walking all the way");
  }
  if (terms.pareto && !points.empty()) {
    require_front(points, audit.watch);
    audit.checked("no point of the front beats another");
  }
  note_first_release(audit, terms);
  if (audit.status == Status::stopped) return;
  require(points.empty() == (audit.status == Status::infeasible), "the result is ", audit.status,
          ", but has ", points.empty() ? "no journey" : "journeys");
  const char* claim =
      terms.pareto ? "no journey is missing from the front" : "no journey is better";
  if (points.empty()) claim = "there is no journey";
  require_no_rival(terms, points, audit.watch) ? audit.checked(claim) : audit.unchecked(claim);
  // The first answer that was not refused speaks for the batch.
  const auto is_refused = [](const Claim& answer) { return answer["status"].text() == "refused"; };
  if (audit.options.has("to_all") &&
      audit.result == *std::ranges::find_if_not(audit.turn.answers, is_refused)) {
    check_all_stops(audit, terms);
  }
}

}  // namespace fairfront::checker
