// Fares v1: fare_attributes.txt and fare_rules.txt.

#include <algorithm>
#include <set>
#include <tuple>

#include "io/timetable/gtfs/feed.hpp"

namespace fairfront::io::gtfs {

namespace {

using timetable::Ticket;

std::uint32_t allowance_in(const File& file, File::Field field) {
  if (file[field].empty()) return timetable::blank;
  const std::optional<std::size_t> count = file.count_in(field);
  if (!count) throw file.fault(field, "is no whole number");
  return static_cast<std::uint32_t>(std::min<std::size_t>(*count, timetable::blank));
}

NameIndex read_tickets(Feed& feed) {
  File file = feed.files.open_further("fare_attributes.txt", feed.data.further_files);
  const auto id = file.required("fare_id");
  const auto price = file.required("price");
  const auto currency = file.optional("currency_type");
  const auto transfers = file.optional("transfers");
  const auto duration = file.optional("transfer_duration");
  const auto agency = file.optional("agency_id");
  const std::vector<timetable::Carrier>& carriers = feed.data.carriers;
  NameIndex ids;
  while (file.next()) {
    if (file.repeats_a_row()) continue;
    if (ids.add(file[id]) < feed.data.tickets.size()) {
      throw file.fault(id, "is the id of an earlier fare too");
    }
    const std::optional<Number> amount = Number::try_parse(file[price]);
    if (!amount || !amount->is_finite() || amount->sign() < 0) {
      throw file.fault(price, "is no price of 0 or more");
    }
    Ticket ticket{.id = std::string(file[id]),
                  .price = *amount,
                  .currency = std::string(file[currency]),
                  .transfers = allowance_in(file, transfers),
                  .duration = allowance_in(file, duration),
                  .end_carrier = static_cast<std::uint32_t>(carriers.size())};
    // A single agency needs no id.
    if (!file[agency].empty() && (carriers.size() > 1 || !carriers.front().id.empty())) {
      const auto carrier = std::ranges::find(carriers, file[agency], &timetable::Carrier::id);
      if (carrier == carriers.end()) throw file.fault(agency, "names no agency of agency.txt");
      ticket.first_carrier = static_cast<std::uint32_t>(carrier - carriers.begin());
      ticket.end_carrier = ticket.first_carrier + 1;
    }
    feed.data.tickets.push_back(std::move(ticket));
  }
  return ids;
}

void read_fare_rules(Feed& feed, const NameIndex& ids) {
  File file = feed.files.open_further("fare_rules.txt", feed.data.further_files);
  const auto id = file.required("fare_id");
  const auto route = file.optional("route_id");
  const auto origin = file.optional("origin_id");
  const auto destination = file.optional("destination_id");
  const auto contains = file.optional("contains_id");
  const auto zone_in = [&](File::Field field) {
    return file[field].empty() ? timetable::blank : feed.fare_zones.add(file[field]);
  };
  // By ticket, line, origin and destination, and whether the rows name zones to pass.
  using Key = std::tuple<std::uint32_t, std::uint32_t, std::uint32_t, std::uint32_t, bool>;
  std::map<Key, std::set<std::uint32_t>> rules;
  while (file.next()) {
    const std::optional<std::uint32_t> ticket = ids.find(file[id]);
    if (!ticket) {
      feed.files.warn(file.fault(id, "names no fare of fare_attributes.txt"));
      continue;
    }
    feed.data.tickets[*ticket].has_rules = true;
    const std::optional<std::uint32_t> line =
        file[route].empty() ? timetable::blank : feed.route_ids.find(file[route]);
    if (!line) continue;  // feeds often keep the fares of routes that no longer run
    const bool names_zone = !file[contains].empty();
    auto& zones = rules[{*ticket, *line, zone_in(origin), zone_in(destination), names_zone}];
    if (names_zone) zones.insert(zone_in(contains));
  }
  for (const auto& [key, zones] : rules) {
    const auto [ticket, line, from, to, names_zones] = key;
    feed.data.tickets[ticket].rules.push_back({line, from, to, {zones.begin(), zones.end()}});
  }
}

}  // namespace

void read_fares(Feed& feed) {
  detail::TimetableData& data = feed.data;
  data.has_fares_v2 = feed.files.has("fare_products.txt") || feed.files.has("fare_leg_rules.txt");
  try {
    const NameIndex ids = read_tickets(feed);
    if (ids.size() > 0) read_fare_rules(feed, ids);
  } catch (const Stopped&) {
    throw;
  } catch (const Error& fault) {
    data.fare_fault = fault;
  }
  std::ranges::stable_sort(data.tickets, {}, &Ticket::price);
}

}  // namespace fairfront::io::gtfs
