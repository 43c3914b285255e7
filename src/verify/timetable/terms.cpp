#include "verify/timetable/terms.hpp"

#include <algorithm>

#include "core/globe.hpp"
#include "core/text.hpp"

namespace fairfront::checker {

struct Prepared {
  std::optional<Walking> walking;
  NodeLists<FootWay> ways_from;
  NodeLists<FootWay> ways_to;
  std::optional<std::tuple<Seconds, Seconds, bool, bool>> of_vehicles;  // the window, and the links
  std::vector<Vehicle> vehicles;
};

namespace {

/// Seconds, or such as `1h30m`.
Number seconds_in(const std::string& text) {
  if (const auto seconds = Number::try_parse(trim(text))) return *seconds;
  static const std::map<char, int> units = {{'s', 1}, {'m', 60}, {'h', 3600}, {'d', 86400}};
  Number total;
  std::string amount;
  for (const char letter : lower_case(text)) {
    if (letter == '.' || ('0' <= letter && letter <= '9')) {
      amount += letter;
    } else if (letter != ' ' && !amount.empty()) {
      const auto number = Number::try_parse(amount);
      if (!number || !units.contains(letter)) break;
      total += *number * units.at(letter);
      amount.clear();
    }
  }
  require(amount.empty() && text.find_first_of("0123456789") != std::string::npos, "'", text,
          "' is no length of time");
  return total;
}

/// For each line, whether one of `names` stands for it.
std::vector<bool> lines_named(const detail::TimetableData& data,
                              const std::vector<std::string>& names) {
  constexpr int no_match = 4;
  std::vector<bool> named(data.lines.size());
  for (const std::string& name : names) {
    // A carrier comes before a route, and the exact spelling before any letter case.
    const auto rank = [&](const std::string& known, int exact_rank) {
      if (known.empty()) return no_match;
      if (known == name) return exact_rank;
      return equal_ignoring_case(known, trim(name)) ? exact_rank + 2 : no_match;
    };
    std::vector<int> ranks;
    for (const timetable::Line& line : data.lines) {
      const timetable::Carrier& carrier = data.carriers[line.carrier];
      ranks.push_back(std::min(
          {rank(carrier.id, 0), rank(carrier.name, 0), rank(line.id, 1), rank(line.name, 1)}));
    }
    const int best = ranks.empty() ? no_match : std::ranges::min(ranks);
    for (std::size_t at = 0; at < ranks.size(); ++at) {
      if (best != no_match && ranks[at] == best) named[at] = true;
    }
  }
  return named;
}

Walking walking_in(const Claim& options) {
  const Number gap = std::min<Number>(seconds_in(options["min_connection"].text()), INT32_MAX);
  Walking walking{.least_connection = gap.ceil().to_int64().value_or(0),
                  .is_as_first_released = !options.has("walk")};
  if (walking.is_as_first_released) return walking;
  if (!options["walk"].is_null()) walking.metres = options["walk"].number().to_double();
  if (!options["walk_speed"].is_null()) walking.speed = options["walk_speed"].number().to_double();
  require(walking.speed > 0, options["walk_speed"], " is no speed");
  return walking;
}

}  // namespace

Seconds Effort::*Effort::part_for(Counted counted) {
  if (counted == Counted::arrival || counted == Counted::duration) return &Effort::time;
  if (counted == Counted::wait) return &Effort::wait;
  if (counted == Counted::ride) return &Effort::ride;
  if (counted == Counted::walk) return &Effort::walk;
  return counted == Counted::legs ? &Effort::legs : nullptr;
}

JourneyTerms::JourneyTerms(const Audit& audit)
    : timetable(audit.inputs.timetable()),
      data(timetable.data()),
      walking(walking_in(audit.options)),
      from(end_named(audit.options["from"])),
      to(end_named(audit.options["to"])),
      pareto(audit.options["pareto"].flag()),
      preferred_lines_(lines_named(data, audit.options["prefer_carrier"].texts())),
      avoided_lines_(lines_named(data, audit.options["avoid_carrier"].texts())) {
  const Claim& options = audit.options;
  const auto instant = [&](const Claim& text, const JourneyEnd& end) {
    const std::optional<DateTime> time = parse_iso(text.text());
    if (!time) refute(text, " is no date and time");
    return time->offset ? time->local - *time->offset
                        : data.zone_of(end.nearest).instant(time->local);
  };
  after = options["after"].text().empty() ? instant(options["before"], to) - seconds_per_day
                                          : instant(options["after"], from);
  before = options["before"].is_null() ? after + seconds_per_day : instant(options["before"], to);
  for (const std::string& text : options["by"].texts()) goals.push_back(goal_for(Criterion(text)));
  criterion_count = goals.size();
  require(criterion_count > 0, "the question has no criterion");
  for (const std::string& text : options["limit"].texts()) add_limit(text);
  for (const Claim& name : options["avoid"].items()) avoided_.push_back({end_named(name).nearest});
  if (std::ranges::count(goals, Counted::fare, &Goal::counted) > 0)
    tickets = std::make_unique<Tickets>(data);
  prepare(audit);
}

void JourneyTerms::prepare(const Audit& audit) {
  std::any& kept = audit.inputs.kept;
  if (kept.type() != typeid(prepared_)) kept = std::make_shared<Prepared>();
  prepared_ = std::any_cast<std::shared_ptr<Prepared>>(kept);
  if (prepared_->walking != walking) {
    const std::vector<FootWay> ways = foot_ways(data, walking, audit.watch);
    const auto lists_by = [&](NodeId FootWay::*end) {
      return NodeLists<FootWay>(data.stop_of_berth.size(), [&](const auto& add) {
        for (const FootWay& way : ways) add(way.*end, way);
      });
    };
    prepared_->ways_from = lists_by(&FootWay::from);
    prepared_->ways_to = lists_by(&FootWay::to);
    prepared_->walking = walking;
  }
  const bool links = !walking.is_as_first_released;
  const bool by_blocks = links && audit.options["through_blocks"].flag();
  const std::tuple wanted(after, before, links, by_blocks);
  if (prepared_->of_vehicles == wanted) return;
  prepared_->vehicles = vehicles_between(data, after, before, audit.watch);
  if (links) link_vehicles(data, by_blocks, prepared_->vehicles, audit.watch);
  prepared_->of_vehicles = wanted;
}

const std::vector<Vehicle>& JourneyTerms::vehicles() const { return prepared_->vehicles; }
const NodeLists<FootWay>& JourneyTerms::ways_from() const { return prepared_->ways_from; }
const NodeLists<FootWay>& JourneyTerms::ways_to() const { return prepared_->ways_to; }

NodeId JourneyTerms::stop_named(const Claim& name) const {
  try {
    return timetable.stop(name.text());
  } catch (const Error& error) {
    refute(name, ": ", error.what());
  }
}

JourneyEnd JourneyTerms::end_named(const Claim& name) const {
  const std::optional<Position> place = data.place_in(name.text());
  const NodeId stop =
      place ? data.stops[data.nearest_stop(*place).first].station : stop_named(name);
  return place && walking.metres ? JourneyEnd{no_node, stop, *place} : JourneyEnd{stop, stop};
}

JourneyTerms::Goal JourneyTerms::goal_for(Criterion criterion) const {
  static const std::map<std::string, Counted> names = {{"arrival", Counted::arrival},
                                                       {"departure", Counted::departure},
                                                       {"duration", Counted::duration},
                                                       {"wait", Counted::wait},
                                                       {"ride", Counted::ride},
                                                       {"walk", Counted::walk},
                                                       {"legs", Counted::legs},
                                                       {"hops", Counted::legs},
                                                       {"unpreferred", Counted::unpreferred}};
  const std::string name = lower_case(criterion.name);
  const bool is_own_column =
      (name == "walk" || (name == "departure" && walking.is_as_first_released)) &&
      data.leg_table.find(name) != nullptr;
  Counted counted = names.contains(name) && !is_own_column ? names.at(name) : Counted::column;
  if (counted == Counted::departure) criterion.kind = Criterion::Kind::widest;
  if (counted == Counted::column && data.is_feed) {
    require(criterion.kind == Criterion::Kind::sum && equal_ignoring_case(criterion.column, "fare"),
            "'", criterion.name, "' is no criterion on a feed");
    counted = Counted::fare;
  }
  return {std::move(criterion), counted};
}

void JourneyTerms::add_limit(const std::string& text) {
  Goal goal = goal_for(Criterion(text.substr(0, text.find_last_of("<>"))));
  const Limit limit(goal.counted == Counted::departure ? "widest:" + text : text);
  goal.limit = trim(text);
  goal.most =
      goal.counted < Counted::legs ? goal.criterion.turn(seconds_in(limit.bound)) : limit.most();
  goals.push_back(std::move(goal));
}

bool JourneyTerms::is_at(NodeId berth, const JourneyEnd& end) const {
  return data.stop_of_berth[berth] == end.stop || data.station_of_berth(berth) == end.stop;
}

bool JourneyTerms::is_avoided(NodeId berth) const {
  return berth != no_node && std::ranges::any_of(avoided_, [&](const JourneyEnd& place) {
           return is_at(berth, place);
         });
}

bool JourneyTerms::is_closed(const Vehicle& vehicle) const {
  return avoided_lines_[data.patterns[vehicle.pattern].line] ||
         std::ranges::any_of(goals, [&](const Goal& goal) {
           return goal.counted == Counted::column && goal.criterion.kind == Criterion::Kind::sum &&
                  data.leg_table.column(goal.criterion.column).kind(vehicle.number) ==
                      CellKind::infinite;
         });
}

std::vector<FootWay> JourneyTerms::walks_at(const JourneyEnd& end, bool is_start) const {
  std::vector<FootWay> walks;
  if (!walking.metres) return walks;
  for (const NodeId berth : data.stop_of_berth.ids()) {
    const timetable::Stop& stop = data.stops[data.stop_of_berth[berth]];
    if (end.stop != no_node) {
      if (berth != data.stop_of_berth[berth] || !is_at(berth, end)) continue;
      const auto ways = (is_start ? ways_from() : ways_to())[berth];
      std::ranges::copy_if(ways, std::back_inserter(walks), [&](const FootWay& way) {
        return !is_at(is_start ? way.to : way.from, end);
      });
    } else if (stop.is_spot() && is_on_globe(stop.position())) {
      const double metres = metres_between(end.place, stop.position());
      if (metres > *walking.metres) continue;
      walks.push_back(
          {is_start ? no_node : berth, is_start ? berth : no_node, walking.seconds_for(metres)});
    }
  }
  std::erase_if(walks,
                [&](const FootWay& way) { return is_avoided(way.from) || is_avoided(way.to); });
  return walks;
}

std::map<NodeId, Seconds> JourneyTerms::reach_of(const JourneyEnd& end, bool is_start) const {
  std::map<NodeId, Seconds> reach;
  for (const NodeId berth : data.stop_of_berth.ids()) {
    if (is_at(berth, end) && !is_avoided(berth)) reach[berth] = 0;
  }
  for (const FootWay& way : walks_at(end, is_start)) {
    Seconds& least = reach.try_emplace(is_start ? way.to : way.from, way.alone).first->second;
    least = std::min(least, way.alone);
  }
  return reach;
}

bool JourneyTerms::ends_meet() const {
  return from.stop != no_node && to.stop != no_node &&
         (is_at(from.stop, to) || is_at(to.stop, from));
}

std::vector<FootWay> JourneyTerms::direct_walks() const {
  if (from.stop == no_node && to.stop == no_node) {
    const double metres = metres_between(from.place, to.place);
    if (metres > *walking.metres) return {};
    return {{.alone = walking.seconds_for(metres)}};
  }
  const bool is_start = to.stop != no_node;
  std::vector<FootWay> walks = walks_at(is_start ? from : to, is_start);
  std::erase_if(walks, [&](const FootWay& way) {
    const NodeId berth = is_start ? way.to : way.from;
    return berth != data.stop_of_berth[berth] || !is_at(berth, is_start ? to : from);
  });
  return walks;
}

Scores JourneyTerms::start(Seconds time) const {
  Scores scores;
  scores.reserve(goals.size());
  for (const Goal& goal : goals) {
    const bool counts_start =
        goal.counted == Counted::arrival || goal.counted == Counted::departure;
    scores.push_back(counts_start ? goal.criterion.turn(time - after) : goal.criterion.start());
  }
  return scores;
}

void JourneyTerms::spend(Scores& scores, const Effort& effort) const {
  for (std::size_t at = 0; at < goals.size(); ++at) {
    const auto part = Effort::part_for(goals[at].counted);
    if (part != nullptr && effort.*part != 0) scores[at] += effort.*part;
  }
}

void JourneyTerms::wait(Scores& scores, NodeId berth, Seconds seconds, Seconds walk) const {
  spend(scores, {.time = seconds, .wait = seconds, .walk = walk});
  const Column* costs = data.node_rows.empty() ? nullptr : data.nodes.find("stay_cost");
  if (costs == nullptr || !data.node_rows[berth] ||
      costs->kind(*data.node_rows[berth]) == CellKind::empty)
    return;
  for (std::size_t at = 0; at < goals.size(); ++at) {
    const Criterion& criterion = goals[at].criterion;
    if (criterion.kind != Criterion::Kind::sum || !equal_ignoring_case(criterion.column, "fare"))
      continue;
    scores[at] += costs->number(*data.node_rows[berth]) * seconds / seconds_per_hour;
  }
}

void JourneyTerms::board(Scores& scores, const Vehicle& vehicle) const {
  spend(scores, {.legs = 1});
  for (std::size_t at = 0; at < goals.size(); ++at) {
    const Criterion& criterion = goals[at].criterion;
    if (goals[at].counted == Counted::unpreferred &&
        !preferred_lines_[data.patterns[vehicle.pattern].line]) {
      scores[at] += 1;
    } else if (goals[at].counted == Counted::column) {
      scores[at] = criterion.extend(scores[at],
                                    data.leg_table.column(criterion.column).number(vehicle.number));
    }
  }
}

void JourneyTerms::pay(Scores& scores, const Number& price) const {
  for (std::size_t at = 0; at < goals.size(); ++at) {
    if (goals[at].counted == Counted::fare) scores[at] += price;
  }
}

const JourneyTerms::Goal* JourneyTerms::broken_limit(const Scores& scores) const {
  for (std::size_t at = criterion_count; at < goals.size(); ++at) {
    if (scores[at] > goals[at].most) return &goals[at];
  }
  return nullptr;
}

}  // namespace fairfront::checker
