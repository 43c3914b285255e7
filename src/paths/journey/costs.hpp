#pragma once

// The tallies as costs of one type: less is better, and no cost falls as a journey goes on.

#include <algorithm>
#include <optional>
#include <span>
#include <type_traits>
#include <vector>

#include "paths/journey/outlook.hpp"

namespace fairfront::journeys {

/// No journey of the schedule costs more by a tally that is a sum.
inline BigInt ceiling_of(const Tally& tally, const Schedule& schedule) {
  if (!tally.prices.empty()) return tally.prices.back() * never * 2;
  if (!tally.measure) return BigInt(never) * 2;
  const Seconds length = schedule.window.before - schedule.window.after;
  // A row runs at most once a day.
  BigInt ceiling =
      tally.measure->ceiling<WideCost>().integer() * tally.scale * (length / seconds_per_day + 2);
  if (!tally.stay_rates.empty()) ceiling += std::ranges::max(tally.stay_rates) * (length + 1);
  return ceiling;
}

/// `Cost` is `std::int64_t` or `WideCost`. A `Count` above 0 is that of the tallies, which are then
/// all goals; it lets the compiler unroll the loops.
template <class Cost, std::size_t Count>
class Costs {
 public:
  using Row = std::span<Cost>;
  using ConstRow = std::span<const Cost>;

  Costs(const Rules& rules, const Schedule& schedule) : rules_(rules) {
    for (const Tally& tally : rules.tallies) {
      const Quantity quantity = tally.quantity;
      Rates& rates = rates_.emplace_back();
      rates.elapsing = quantity == Quantity::arrival || quantity == Quantity::duration;
      rates.riding = rates.elapsing != 0 || quantity == Quantity::ride;
      rates.waiting = rates.elapsing != 0 || quantity == Quantity::wait;
      rates.walking = quantity == Quantity::walk;
      rates.tolled = rates.waiting != 0 || (rates.walking != 0 && rules.bounds_walks());
      rates.per_leg = quantity == Quantity::legs;
      if (quantity == Quantity::fare) {
        fares_.push_back(rates_.size() - 1);
        prices_.clear();
        for (const BigInt& price : tally.prices) prices_.push_back(make(price));
      }
      if (!tally.stay_rates.empty()) staying_.push_back(rates_.size() - 1);
      if (tally.bound) limits_.push_back({rates_.size() - 1, allowance(tally, schedule)});
    }
  }

  [[nodiscard]] std::size_t size() const { return Count > 0 ? Count : rates_.size(); }
  [[nodiscard]] std::size_t goal_count() const { return Count > 0 ? Count : rules_.goal_count; }

  /// Of being at the origin, `elapsed` seconds after the earliest departure, to set out at most
  /// `spare` seconds later. The cost of `departure` is `never` less its value.
  void start(Row row, Time elapsed, Time spare = 0) const {
    for (std::size_t at = 0; at < size(); ++at) {
      const Quantity quantity = rules_.tallies[at].quantity;
      row[at] = quantity == Quantity::arrival ? make(elapsed) : Cost{};
      if (quantity == Quantity::departure) row[at] = make(never - elapsed - spare);
    }
  }

  /// Before the first ride or after the last.
  void walk(Row row, Time seconds) const {
    for (std::size_t at = 0; at < size(); ++at) {
      row[at] = plus(row[at], std::int64_t{rates_[at].elapsing + rates_[at].walking} * seconds);
    }
  }

  void pay(Row row, std::uint32_t ticket) const {
    for (const std::size_t at : fares_) row[at] = row[at] + prices_[ticket];
  }

  /// Adds the least that is still to pay: for the open group if it has a `ticket`, and for the
  /// legs.
  void pay_at_least(Row row, std::uint32_t ticket, std::int32_t legs) const {
    if (ticket != none) pay(row, ticket);
    const std::int32_t count = sells_transfers_ ? std::min(legs, ticket == none ? 1 : 0) : legs;
    for (const std::size_t at : fares_) {
      row[at] = row[at] + times(rules_.tallies[at].prices.front(), count);
    }
  }

  /// Between two rides, with `walk` of the seconds on foot.
  void wait(Row row, ConstRow from, NodeId berth, Time seconds, Time walk = 0) const {
    for (std::size_t at = 0; at < size(); ++at) {
      row[at] = plus(from[at], std::int64_t{rates_[at].waiting} * seconds +
                                   std::int64_t{rates_[at].walking} * walk);
    }
    for (const std::size_t at : staying_) {
      row[at] = row[at] + times(rules_.tallies[at].stay_rates[berth], seconds);
    }
  }

  void ride(Row row, ConstRow from, Time seconds) const {
    for (std::size_t at = 0; at < size(); ++at)
      row[at] = plus(from[at], std::int64_t{rates_[at].riding} * seconds);
  }

  void board(Row row, const Course& course, const Run& run) const {
    for (std::size_t at = 0; at < size(); ++at) {
      const Tally& tally = rules_.tallies[at];
      if (tally.measure) {
        Cost entry = tally.measure->template cost<Cost>(make_id<ArcId>(run.trip));
        if (!tally.stay_rates.empty()) entry = times(tally.scale, entry);
        row[at] = tally.measure->combine(row[at], entry);
      } else if (tally.quantity == Quantity::unpreferred) {
        row[at] = plus(row[at], rules_.preferred_lines[course.line] ? 0 : 1);
      } else {
        row[at] = plus(row[at], rates_[at].per_leg);
      }
    }
  }

  /// The least that a journey can cost which has so much still ahead of it.
  void complete(Row row, ConstRow from, Outlook::Ahead ahead, const Outlook::Need& need) const {
    for (std::size_t at = 0; at < size(); ++at) {
      const Rates& rates = rates_[at];
      const std::int64_t parts =
          std::int64_t{rates.riding} * ahead.ride + std::int64_t{rates.tolled} * need.toll;
      row[at] = plus(from[at], std::max(parts, std::int64_t{rates.elapsing} * ahead.rest) +
                                   std::int64_t{rates.per_leg} * need.legs);
    }
  }

  /// Takes note that no journey has a smaller `arrival`.
  void set_least_arrival(Time seconds) {
    for (std::size_t at = 0; at < size(); ++at) {
      if (rules_.tallies[at].quantity == Quantity::arrival) floors_[at] = make(seconds);
    }
    has_floors_ = seconds > 0;
  }

  /// Lifts the bound on a whole journey to what is known of all journeys.
  void lift(Row row) const {
    for (std::size_t at = 0; has_floors_ && at < size(); ++at) {
      if (row[at] < floors_[at]) row[at] = floors_[at];
    }
  }

  [[nodiscard]] bool meets_limits(ConstRow row) const {
    return std::ranges::none_of(limits_,
                                [&](const auto& limit) { return limit.second < row[limit.first]; });
  }

  /// The least further toll after which `costs`, which will come to `least` whatever the toll, are
  /// nowhere better than `rival`; or `never`.
  [[nodiscard]] Time toll_until_covered(ConstRow costs, ConstRow least, ConstRow rival) const {
    if constexpr (is_wide) {
      return never;
    } else {
      Cost longest = 0;
      for (std::size_t at = 0; at < goal_count(); ++at) {
        const Cost lead = rival[at] <= least[at] ? 0 : rival[at] - costs[at];
        longest = std::max<Cost>(longest, lead > 0 && rates_[at].tolled == 0 ? never : lead);
      }
      return static_cast<Time>(std::min<Cost>(longest, never));
    }
  }

  /// Of the criteria alone.
  [[nodiscard]] std::vector<Value> values(ConstRow row) const {
    std::vector<Value> values;
    for (std::size_t at = 0; at < rules_.names->size(); ++at) {
      const Tally& tally = rules_.tallies[at];
      values.push_back(tally.measure && !tally.is_sum()
                           ? tally.measure->value(row[at])
                           : to_number(to_big(row[at]), tally.denominator));
      if (tally.quantity == Quantity::departure) values.back() = never - values.back().exact();
    }
    return values;
  }

 private:
  static constexpr bool is_wide = std::is_same_v<Cost, WideCost>;

  /// What a second, or a leg, adds.
  struct Rates {
    std::int32_t elapsing = 0;  // whatever one does
    std::int32_t riding = 0;
    std::int32_t waiting = 0;
    std::int32_t walking = 0;
    std::int32_t tolled = 0;
    std::int32_t per_leg = 0;
  };

  static Cost make(const BigInt& units) {
    if constexpr (is_wide) {
      return WideCost(units);
    } else {
      return units.get_si();
    }
  }

  static Cost plus(const Cost& cost, std::int64_t amount) {
    if constexpr (is_wide) {
      return amount == 0 ? cost : cost + WideCost(amount);
    } else {
      return cost + amount;
    }
  }

  static Cost make(Time seconds) { return plus(Cost{}, seconds); }

  template <class Amount>
  static Cost times(const BigInt& rate, const Amount& amount) {
    if constexpr (!is_wide) {
      return rate.get_si() * amount;
    } else if constexpr (std::is_same_v<Amount, WideCost>) {
      return WideCost(rate * amount.integer());
    } else {
      return WideCost(rate * amount);
    }
  }

  static Cost allowance(const Tally& tally, const Schedule& schedule) {
    Number bound = tally.bound.value_or(0);
    if (tally.quantity == Quantity::departure) bound = never - bound;
    if (tally.measure && !tally.is_sum()) return tally.measure->template allowance<Cost>(bound);
    const BigInt ceiling = ceiling_of(tally, schedule);
    if (!bound.is_finite()) return make(bound.sign() > 0 ? ceiling : BigInt(-1));
    return make(std::clamp(floor_of(to_rational(bound) * tally.denominator), BigInt(-1), ceiling));
  }

  const Rules& rules_;
  std::vector<Rates> rates_;
  std::vector<Cost> floors_ = std::vector<Cost>(rules_.tallies.size());
  bool has_floors_ = false;
  std::vector<std::size_t> staying_;
  std::vector<std::size_t> fares_;
  std::vector<Cost> prices_;
  bool sells_transfers_ =
      std::ranges::any_of(rules_.timetable->tickets, &timetable::Ticket::transfers);
  std::vector<std::pair<std::size_t, Cost>> limits_;
};

}  // namespace fairfront::journeys
