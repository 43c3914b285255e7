#include "paths/journey/rules.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "core/globe.hpp"
#include "core/text.hpp"
#include "paths/journey/fares.hpp"

namespace fairfront::journeys {

namespace {

using detail::TimetableData;

constexpr std::array<std::string_view, 8> quantity_names = {
    "arrival", "departure", "duration", "wait", "ride", "walk", "legs", "unpreferred"};

Quantity quantity_of(const Criterion& criterion) {
  if (criterion.kind == CriterionKind::hops) return Quantity::legs;
  const auto* found = std::ranges::find(quantity_names, lower_case(criterion.name));
  return static_cast<Quantity>(found - quantity_names.begin());
}

std::optional<Number> seconds_in(std::string_view unit) {
  if (unit.size() > 2 && unit.ends_with('s')) unit.remove_suffix(1);
  if (unit == "s" || unit == "sec" || unit == "second") return 1;
  if (unit == "m" || unit == "min" || unit == "minute") return 60;
  if (unit == "h" || unit == "hr" || unit == "hour") return seconds_per_hour;
  if (unit == "d" || unit == "day") return seconds_per_day;
  return {};
}

/// Seconds, or amounts with units: `90m`, `1.5h`, `1h 30m`.
Number parse_duration(std::string_view text, const std::string& what) {
  if (const auto seconds = Number::try_parse(trim(text))) return *seconds;
  const std::string lower = lower_case(trim(text));
  std::string_view rest = lower;
  const auto take = [&](std::size_t count) {
    const std::string_view taken = rest.substr(0, count);
    rest.remove_prefix(taken.size());
    return trim(taken);
  };
  Number total;
  for (bool first = true; first || !rest.empty(); first = false) {
    const auto amount = Number::try_parse(take(rest.find_first_not_of("0123456789.")));
    const auto unit = seconds_in(take(rest.find_first_of("0123456789.")));
    if (!amount || !unit) {
      throw Error(
          fmt::format("{} is {}, which is no length of time; write one like 90m, 2h, "
                      "1h30m, or plain seconds",
                      what, quote(text)));
    }
    total += *amount * *unit;
  }
  return total;
}

Number bound_of(const Criterion& criterion, std::string_view text) {
  if (quantity_of(criterion) >= Quantity::legs) return parse_bound(criterion, text);
  return parse_duration(text, "the limit on " + quote(criterion.name));
}

/// `departure>=30m` is read as a limit on something of which more is better.
Limit limit_in(const std::string& text) {
  const std::string name(trim(limited_criterion(text)));
  if (!equal_ignoring_case(name, "departure")) return parse_limit(text, bound_of);
  const std::string_view rest = std::string_view(text).substr(limited_criterion(text).size());
  if (!rest.starts_with(">=")) {
    throw Error(
        fmt::format("cannot read the limit {}: a later departure is better, so write it "
                    "like 'departure>=30m'",
                    quote(text)));
  }
  return {std::string(trim(text)),
          {name, CriterionKind::widest},
          parse_duration(rest.substr(2), "the limit on " + quote(name))};
}

void add_stay_costs(Tally& fare, const TimetableData& data) {
  const Column* column = data.nodes.find("stay_cost");
  if (column == nullptr) return;
  const detail::ColumnData& costs = column->data();
  fare.stay_rates.resize(data.stops.size());
  for (const NodeId stop : data.stops.ids()) {
    const std::optional<std::size_t> row = data.node_rows[stop];
    if (!row || column->kind(*row) == CellKind::empty) continue;
    if (const Number cost = column->number(*row); !cost.is_finite() || cost.sign() < 0) {
      throw Error(column->locate(*row), "a stay cost must be finite and cannot be negative");
    }
    fare.stay_rates[stop] = costs.units<BigInt>(*row) * fare.denominator;
  }
  fare.scale = costs.denominator * seconds_per_hour;
  fare.denominator *= fare.scale;
}

void require_column(const Criterion& criterion, const TimetableData& data) {
  if (data.leg_table.find(criterion.column) != nullptr ||
      (!data.is_feed && criterion.column.find(':') != std::string::npos)) {
    return;
  }
  std::vector<std::string> known(quantity_names.begin(), quantity_names.end());
  if (data.is_feed) known.emplace_back("fare");
  for (const Column& column : data.leg_table.columns()) {
    if (!column.data().first_of(CellKind::text)) known.push_back(column.name());
  }
  const std::string hint =
      did_you_mean(nearest_names(criterion.column, known.size(),
                                 [&](std::size_t at) -> std::string_view { return known[at]; }));
  throw Error(fmt::format("there is no criterion or column {}{}", quote(criterion.column),
                          hint.empty() ? "; choose from " + list_names(known, "and", 20) : hint));
}

void add_prices(Tally& fare, const TimetableData& data) {
  require_fares(data);
  for (const timetable::Ticket& ticket : data.tickets) {
    fare.denominator = lcm(fare.denominator, to_rational(ticket.price).get_den());
  }
  for (const timetable::Ticket& ticket : data.tickets) {
    fare.prices.push_back(floor_of(to_rational(ticket.price) * fare.denominator));
  }
}

Tally make_tally(const Criterion& criterion, const TimetableData& data) {
  Tally tally{criterion, quantity_of(criterion)};
  if (tally.quantity == Quantity::departure) tally.criterion.kind = CriterionKind::widest;
  // A table's own column of that name keeps its meaning.
  if (tally.quantity == Quantity::walk && data.leg_table.find("walk") != nullptr) {
    tally.quantity = Quantity::column;
  }
  if (tally.quantity != Quantity::column) return tally;
  if (data.is_feed && criterion.kind == CriterionKind::sum &&
      equal_ignoring_case(criterion.column, "fare")) {
    tally.quantity = Quantity::fare;
    add_prices(tally, data);
    return tally;
  }
  require_column(criterion, data);
  tally.measure.emplace(criterion, data.leg_table, data.legs.size());
  if (tally.is_sum()) {
    tally.denominator = data.leg_table.column(criterion.column).data().denominator;
    if (equal_ignoring_case(criterion.column, "fare")) add_stay_costs(tally, data);
  }
  return tally;
}

Tally& tally_for(Rules& rules, const Criterion& criterion) {
  Tally wanted = make_tally(criterion, *rules.timetable);
  for (Tally& tally : rules.tallies) {
    if (tally.quantity != wanted.quantity) continue;
    if (!tally.measure || !wanted.measure || tally.measure->measures_the_same(*wanted.measure)) {
      return tally;
    }
  }
  return rules.tallies.emplace_back(std::move(wanted));
}

void add_criteria(Rules& rules, const JourneyOptions& options) {
  std::vector<std::string> names;
  for (const Criterion& criterion : parse_criteria(options.by)) {
    rules.tallies.push_back(make_tally(criterion, *rules.timetable));
    names.push_back(criterion.name);
  }
  rules.names = std::make_shared<const std::vector<std::string>>(std::move(names));
  if (!options.pareto) tally_for(rules, {"legs"});
  rules.goal_count = rules.tallies.size();
  for (const std::string& text : options.limit) {
    const Limit& limit = rules.limits.emplace_back(limit_in(text));
    Tally& tally = tally_for(rules, limit.criterion);
    if (!tally.bound || !limit.is_met_by(*tally.bound)) tally.bound = limit.bound;
  }
}

std::vector<bool> lines_of(const std::vector<std::string>& carriers, Rules& rules) {
  const TimetableData& data = *rules.timetable;
  std::vector<bool> chosen(data.lines.size());
  for (const std::string& typed : carriers) {
    const auto choose = [&](bool by_line, bool any_case) {
      const auto fits = [&](const std::string& name) {
        return !name.empty() && (any_case ? equal_ignoring_case(name, trim(typed)) : name == typed);
      };
      bool found = false;
      for (std::size_t at = 0; at < chosen.size(); ++at) {
        const timetable::Line& line = data.lines[at];
        const timetable::Carrier& carrier = data.carriers[line.carrier];
        if (by_line ? fits(line.id) || fits(line.name) : fits(carrier.id) || fits(carrier.name)) {
          chosen[at] = found = true;
        }
      }
      return found;
    };
    if (choose(false, false) || choose(true, false) || choose(false, true) || choose(true, true)) {
      continue;
    }
    std::vector<std::string> known;
    for (const timetable::Carrier& carrier : data.carriers) {
      if (!carrier.name.empty()) known.push_back(carrier.name);
    }
    rules.warnings.push_back(
        fmt::format("the timetable has no carrier {}; {}", quote(typed),
                    known.empty() ? "it names none" : "it has " + list_names(known)));
  }
  return chosen;
}

void add_walking(Rules& rules, const JourneyOptions& options) {
  if (options.walk_speed.sign() <= 0 || !options.walk_speed.is_finite()) {
    throw Error("--walk-speed must be more than 0 metres a second, such as 1.2");
  }
  rules.walk_speed = options.walk_speed.to_double();
  if (!options.walk) return;
  if (options.walk->sign() < 0) throw Error("--walk cannot be negative; give it in metres");
  rules.walk = options.walk->to_double();
  const auto is_lost = [](const timetable::Stop& stop) {
    return stop.is_served && !is_on_globe(stop.position());
  };
  const NodeVector<timetable::Stop>& stops = rules.timetable->stops;
  const auto lost = std::ranges::find_if(stops, is_lost);
  if (lost == stops.end() || *rules.walk == 0) return;
  rules.warnings.push_back(fmt::format(
      "--walk cannot reach {} without coordinates, such as {}",
      count_of(static_cast<std::size_t>(std::ranges::count_if(stops, is_lost)), "stop"),
      rules.timetable->describe(make_id<NodeId>(static_cast<std::size_t>(lost - stops.begin())))));
}

}  // namespace

bool Rules::tracks(Quantity quantity) const {
  return std::ranges::count(tallies, quantity, &Tally::quantity) > 0;
}

bool Rules::tracks_only(std::initializer_list<Quantity> quantities) const {
  return std::ranges::all_of(tallies, [&](const Tally& tally) {
    return std::ranges::count(quantities, tally.quantity) > 0;
  });
}

std::int32_t Rules::allowance(Quantity quantity) const {
  Number most = never - 1;
  for (const Tally& tally : tallies) {
    if (tally.quantity == quantity && tally.bound) most = std::min(most, *tally.bound);
  }
  return static_cast<std::int32_t>(std::max<Number>(most, -1).floor().to_int64().value_or(0));
}

Rules make_rules(const Timetable& timetable, const JourneyOptions& options) {
  const TimetableData& data = timetable.data();
  Rules rules{
      .timetable = &data, .pareto = options.pareto, .through_blocks = options.through_blocks};
  add_criteria(rules, options);
  add_walking(rules, options);
  if (rules.tracks(Quantity::fare)) {
    std::ranges::move(doubts_about_fares(data), std::back_inserter(rules.warnings));
  }
  const auto is_in_block = [](const timetable::Trip& trip) {
    return trip.block != timetable::blank;
  };
  if (options.through_blocks && std::ranges::none_of(data.trips, is_in_block)) {
    rules.warnings.emplace_back("--through-blocks has no effect: no trip has a block_id");
  }

  const Number gap = parse_duration(options.min_connection, "--min-connection");
  if (gap.sign() < 0) throw Error("--min-connection cannot be negative");
  rules.min_connection = static_cast<std::int32_t>(
      ceil_of(to_rational(std::min<Number>(gap, longest_window + 1))).get_si());

  rules.avoided_stops.resize(data.stops.size());
  for (const std::string& name : options.avoid) {
    const std::optional<Position> spot = data.place_in(name);
    const End place{spot ? data.stops[data.nearest_stop(*spot).first].station
                         : timetable.stop(name)};
    for (const NodeId stop : data.stops.ids()) {
      if (place.holds(data, stop)) rules.avoided_stops[stop] = true;
    }
  }
  rules.avoided_lines = lines_of(options.avoid_carrier, rules);
  rules.preferred_lines = lines_of(options.prefer_carrier, rules);
  if (rules.tracks(Quantity::unpreferred) == options.prefer_carrier.empty()) {
    rules.warnings.emplace_back(
        options.prefer_carrier.empty()
            ? "without --prefer-carrier, every leg is unpreferred"
            : "--prefer-carrier has no effect unless --by or --limit names 'unpreferred'");
  }
  rules.closed_rows.resize(data.legs.size());
  for (const Tally& tally : rules.tallies) {
    if (!tally.measure || !tally.measure->closes_arcs()) continue;
    for (const ArcId row : IdRange<ArcId>(data.legs.size())) {
      if (tally.measure->closes(row)) rules.closed_rows[index(row)] = true;
    }
  }
  return rules;
}

}  // namespace fairfront::journeys
