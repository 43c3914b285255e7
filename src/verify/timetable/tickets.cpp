#include "verify/timetable/tickets.hpp"

#include <algorithm>
#include <set>
#include <tuple>

namespace fairfront::checker {

namespace {

using timetable::blank;

void add_sorted(std::vector<std::uint32_t>& set, std::uint32_t member) {
  const auto place = std::ranges::lower_bound(set, member);
  if (place == set.end() || *place != member) set.insert(place, member);
}

}  // namespace

bool LegGroup::is_as_good_as(const LegGroup& other) const {
  return lines.empty() == other.lines.empty() && std::ranges::includes(other.lines, lines) &&
         zones == other.zones && first_zone == other.first_zone && changes <= other.changes &&
         first_boarding >= other.first_boarding &&
         last_boarding - first_boarding <= other.last_boarding - other.first_boarding;
}

Tickets::Tickets(const detail::TimetableData& data) : data_(data) {
  using Terms =
      std::set<std::tuple<const void*, std::uint32_t, std::uint32_t, std::vector<std::uint32_t>>>;
  std::vector<Terms> terms(data.lines.size());
  for (const timetable::Ticket& ticket : data.tickets) {
    minds_changes_ |= ticket.transfers != blank;
    minds_time_ |= ticket.duration != blank && ticket.transfers > 0;
    for (const timetable::FareRule& rule : ticket.rules) {
      minds_zones_ |= !rule.zones.empty();
      minds_first_zone_ |= rule.origin != blank;
      if (rule.line != blank)
        terms[rule.line].emplace(&ticket, rule.origin, rule.destination, rule.zones);
    }
  }
  std::map<std::pair<std::uint32_t, Terms>, std::uint32_t> firsts;
  for (std::uint32_t line = 0; line < terms.size(); ++line) {
    alike_.push_back(
        firsts.try_emplace({data.lines[line].carrier, terms[line]}, line).first->second);
  }
}

void Tickets::board(LegGroup& group, NodeId berth, Seconds time) const {
  if (minds_time_) group.last_boarding = time;
  if (group.lines.empty()) {
    group.first_boarding = group.last_boarding;
    if (minds_first_zone_) group.first_zone = zone_of(berth);
  } else if (minds_changes_) {
    ++group.changes;
  }
}

void Tickets::pass(LegGroup& group, std::uint32_t line, NodeId berth) const {
  add_sorted(group.lines, alike_[line]);
  if (minds_zones_ && zone_of(berth) != blank) add_sorted(group.zones, zone_of(berth));
}

bool Tickets::fits(const timetable::Ticket& ticket, const LegGroup& group, NodeId end) const {
  const auto admits = [](std::uint32_t wanted, std::uint32_t given) {
    return wanted == blank || wanted == given;
  };
  const auto covers_line = [&](std::uint32_t line) {
    const auto matches = [&](const timetable::FareRule& rule) {
      if (!admits(rule.line, line) || !admits(rule.origin, group.first_zone)) return false;
      if (end == no_node)
        return rule.zones.empty() || std::ranges::includes(rule.zones, group.zones);
      return admits(rule.destination, zone_of(end)) &&
             (rule.zones.empty() || rule.zones == group.zones);
    };
    const std::uint32_t carrier = data_.lines[line].carrier;
    return ticket.first_carrier <= carrier && carrier < ticket.end_carrier &&
           (!ticket.has_rules || std::ranges::any_of(ticket.rules, matches));
  };
  return group.changes <= ticket.transfers &&
         group.last_boarding - group.first_boarding <= ticket.duration &&
         std::ranges::all_of(group.lines, covers_line);
}

std::optional<Number> Tickets::price(LegGroup group, NodeId end) {
  group.last_boarding -= std::exchange(group.first_boarding, 0);
  const auto [known, is_new] =
      prices_.try_emplace({group, end == no_node ? std::nullopt : std::optional(zone_of(end))});
  for (std::size_t at = 0; is_new && at < data_.tickets.size(); ++at) {
    const timetable::Ticket& ticket = data_.tickets[at];
    if ((!known->second || ticket.price < *known->second) && fits(ticket, group, end))
      known->second = ticket.price;
  }
  return known->second;
}

}  // namespace fairfront::checker
