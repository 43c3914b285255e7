#include "paths/journey/fares.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "core/text.hpp"

namespace fairfront::journeys {

namespace {

using timetable::blank;
using timetable::FareRule;
using timetable::Ticket;

bool admits(std::uint32_t wanted, std::uint32_t given) {
  return wanted == blank || wanted == given;
}

/// Narrows a condition by another, unless the two exclude each other.
bool narrow_to(std::uint32_t& condition, std::uint32_t other) {
  if (condition == blank) condition = other;
  return admits(other, condition);
}

bool is_sold_for(const Ticket& ticket, const timetable::Line& line) {
  return ticket.first_carrier <= line.carrier && line.carrier < ticket.end_carrier;
}

}  // namespace

void require_fares(const detail::TimetableData& data) {
  if (data.fare_fault) throw Error(*data.fare_fault);
  if (data.tickets.empty()) {
    throw Error(data.has_fares_v2 ? "the feed has its fares as Fares v2, which is not supported; "
                                    "'fare' needs Fares v1, in fare_attributes.txt"
                                  : "the feed has no fares; 'fare' needs fare_attributes.txt");
  }
  for (const Ticket& ticket : data.tickets) {
    const Ticket& first = data.tickets.front();
    if (equal_ignoring_case(ticket.currency, first.currency)) continue;
    throw Error(fmt::format("fares cannot be added up: {} is in {}, but {} in {}", quote(first.id),
                            quote(first.currency), quote(ticket.id), quote(ticket.currency)));
  }
}

std::vector<std::string> doubts_about_fares(const detail::TimetableData& data) {
  std::vector<std::string> doubts;
  if (data.has_fares_v2)
    doubts.emplace_back("Fares v2 is not supported, so 'fare' goes by Fares v1 alone");
  std::vector<bool> is_unpriced(data.lines.size());
  for (const timetable::Pattern& pattern : data.patterns) is_unpriced[pattern.line] = true;
  for (const Ticket& ticket : data.tickets) {
    bool has_any_line = !ticket.has_rules;
    for (const FareRule& rule : ticket.rules) {
      has_any_line |= rule.line == blank;
      if (rule.line != blank && is_sold_for(ticket, data.lines[rule.line]))
        is_unpriced[rule.line] = false;
    }
    for (std::size_t line = 0; has_any_line && line < data.lines.size(); ++line) {
      if (is_sold_for(ticket, data.lines[line])) is_unpriced[line] = false;
    }
  }
  std::vector<std::string> names;
  for (std::size_t line = 0; line < data.lines.size(); ++line) {
    if (is_unpriced[line]) names.push_back(data.lines[line].name);
  }
  if (!names.empty()) {
    doubts.push_back(fmt::format("no ticket covers the route{} {}; what has no price is left out",
                                 names.size() > 1 ? "s" : "", list_names(names)));
  }
  return doubts;
}

Fares::Fares(const detail::TimetableData& data) : data_(data) {
  for (const Ticket& ticket : data.tickets) {
    if (ticket.duration != blank && ticket.transfers > 0) durations_.push_back(ticket.duration);
    for (const FareRule& rule : ticket.rules) {
      if (!rule.zones.empty()) zone_sets_.push_back(rule.zones);
    }
  }
  std::ranges::sort(durations_);
  std::ranges::sort(zone_sets_);
}

/// Forgets what none of the tickets looks at, so that more groups are alike.
std::uint32_t Fares::number_of(Group group) {
  if (group.offers.empty()) return 0;
  std::ranges::sort(group.offers);
  group.offers.erase(std::ranges::unique(group.offers).begin(), group.offers.end());
  State state{.cheapest = group.offers.front().ticket};
  bool minds_origin = false;
  std::uint32_t last = none;
  for (const Offer& offer : group.offers) {
    if (std::exchange(last, offer.ticket) == offer.ticket) continue;
    const Ticket& ticket = data_.tickets[offer.ticket];
    state.counts_changes |= ticket.transfers != blank;
    state.expires |= ticket.duration != blank && ticket.transfers > 0;
    for (const FareRule& rule : ticket.rules) {
      minds_origin |= rule.origin != blank;
      state.minds_zones |= !rule.zones.empty();
    }
  }
  if (!minds_origin) group.origin = blank;
  if (!state.minds_zones) group.passed.clear();
  const auto [entry, is_new] = numbers_.try_emplace(group, states_.size());
  state.group = std::move(group);
  if (is_new) states_.push_back(std::move(state));
  return entry->second;
}

template <class Edit>
Pass Fares::after(Pass pass, Step step, std::uint32_t amount, const Edit& edit) {
  const auto [entry, is_new] = known_[step].try_emplace(std::uint64_t{pass.offers} << 32U | amount);
  if (is_new) {
    Group group = states_[pass.offers].group;
    edit(group);
    entry->second = number_of(std::move(group));
  }
  const State& state = states_[entry->second];
  return {entry->second, state.counts_changes ? pass.changes : 0, state.expires ? pass.start : 0};
}

Pass Fares::age(Pass pass, Time time) {
  if (!states_[pass.offers].expires) return pass;
  const auto elapsed = static_cast<std::uint32_t>(time - pass.start);
  const auto passed = std::ranges::lower_bound(durations_, elapsed) - durations_.begin();
  return after(pass, ageing, static_cast<std::uint32_t>(passed), [&](Group& group) {
    std::erase_if(group.offers, [&](const Offer& offer) {
      const Ticket& ticket = data_.tickets[offer.ticket];
      return ticket.transfers > 0 && ticket.duration < elapsed;
    });
  });
}

Pass Fares::board(Pass pass, std::uint32_t line, NodeId berth, Time time) {
  if (pass.is_open()) return go_on(age(pass, time), line, berth);
  const auto open = [&](Group& group) {
    for (std::uint32_t ticket = 0; ticket < data_.tickets.size(); ++ticket)
      group.offers.push_back({ticket});
    group.origin = zone_of(berth);
  };
  return go_on(after({.start = time}, opening, zone_of(berth), open), line, berth);
}

Pass Fares::go_on(Pass pass, std::uint32_t line, NodeId berth) {
  const auto ride = [&](Group& group) {
    for (const Offer& offer : std::exchange(group.offers, {})) {
      const Ticket& ticket = data_.tickets[offer.ticket];
      if (!is_sold_for(ticket, data_.lines[line])) continue;
      if (!ticket.has_rules) group.offers.push_back(offer);
      for (const FareRule& rule : ticket.rules) {
        if (!admits(rule.line, line) || !admits(rule.origin, group.origin)) continue;
        Offer narrowed = offer;
        if (!rule.zones.empty()) {
          const auto set = std::ranges::lower_bound(zone_sets_, rule.zones) - zone_sets_.begin();
          if (!std::ranges::includes(rule.zones, group.passed) ||
              !narrow_to(narrowed.zones, static_cast<std::uint32_t>(set))) {
            continue;
          }
        }
        if (narrow_to(narrowed.destination, rule.destination)) group.offers.push_back(narrowed);
      }
    }
  };
  return call(after(pass, riding, line, ride), berth);
}

Pass Fares::call(Pass pass, NodeId berth) {
  if (!states_[pass.offers].minds_zones || zone_of(berth) == blank) return pass;
  const std::uint32_t zone = zone_of(berth);
  return after(pass, calling, zone, [&](Group& group) {
    const auto place = std::ranges::lower_bound(group.passed, zone);
    if (place == group.passed.end() || *place != zone) group.passed.insert(place, zone);
    std::erase_if(group.offers, [&](const Offer& offer) {
      return offer.zones != blank && !std::ranges::binary_search(zone_sets_[offer.zones], zone);
    });
  });
}

Pass Fares::change(Pass pass, Time time) {
  if (!states_[pass.offers].counts_changes) return age(pass, time);
  const std::uint32_t changes = ++pass.changes;
  const auto count = [&](Group& group) {
    std::erase_if(group.offers, [&](const Offer& offer) {
      return data_.tickets[offer.ticket].transfers < changes;
    });
  };
  return age(after(pass, changing, changes, count), time);
}

std::uint32_t Fares::ticket_to(Pass pass, NodeId berth) const {
  const Group& group = states_[pass.offers].group;
  const std::uint32_t zone = zone_of(berth);
  for (const auto [ticket, destination, zones] : group.offers) {
    if (admits(destination, zone) && (zones == blank || zone_sets_[zones] == group.passed))
      return ticket;
  }
  return none;
}

}  // namespace fairfront::journeys
