// Several feeds as one timetable.

#include <algorithm>
#include <iterator>
#include <utility>

#include "io/timetable/gtfs/gtfs.hpp"

namespace fairfront::io {

namespace {

using detail::TimetableData;
using timetable::blank;

/// Calls `visit(id)` for each id of one kind in a feed, which it may change.
using IdVisitor = std::function<void(std::string&)>;

/// Prefixes the ids that several feeds have, and any that would then be the same as one of those.
void prefix_clashes(const std::vector<NamedFeed>& feeds,
                    const std::function<void(std::size_t, const IdVisitor&)>& each_id) {
  for (bool clashes = true; std::exchange(clashes, false);) {
    constexpr std::size_t several = SIZE_MAX;
    NameIndex ids;
    std::vector<std::size_t> owners;
    for (std::size_t at = 0; at < feeds.size(); ++at) {
      each_id(at, [&](const std::string& id) {
        const std::uint32_t number = ids.add(id);
        if (number == owners.size()) owners.push_back(at);
        if (owners[number] != at) owners[number] = several;
      });
    }
    for (std::size_t at = 0; at < feeds.size(); ++at) {
      each_id(at, [&](std::string& id) {
        if (id.empty() || owners[ids.add(id)] != several) return;
        id.insert(0, feeds[at].name + ':');
        clashes = true;
      });
    }
  }
}

template <class Item>
std::uint32_t append(std::vector<Item>& all, std::vector<Item>& more) {
  const auto first = static_cast<std::uint32_t>(all.size());
  std::ranges::move(more, std::back_inserter(all));
  return first;
}

void shift(std::uint32_t& number, std::size_t by) {
  if (number != blank) number += static_cast<std::uint32_t>(by);
}

class Merger {
 public:
  explicit Merger(std::size_t stop_count) : place_count_(stop_count) {
    all_.is_feed = true;
    all_.zones.clear();
    all_.stop_of_berth.resize(stop_count);
  }

  void add(TimetableData& feed) {
    own_stops_ = feed.stops.size();
    first_stop_ = all_.stops.size();
    zones_.clear();
    for (Zone& zone : feed.zones) {
      const auto known = std::ranges::find(all_.zones, zone.name, &Zone::name);
      zones_.push_back(static_cast<std::uint32_t>(known - all_.zones.begin()));
      if (known == all_.zones.end()) all_.zones.push_back(std::move(zone));
    }
    add_trips(feed);
    add_fares(feed);
    add_places(feed);
    for (timetable::Line& line : feed.lines) shift(line.carrier, all_.carriers.size());
    append(all_.lines, feed.lines);
    append(all_.carriers, feed.carriers);
    append(all_.further_files, feed.further_files);
    if (!feed.dates) return;
    const auto [first, last] = all_.dates.value_or(*feed.dates);
    all_.dates = {std::min(first, feed.dates->first), std::max(last, feed.dates->second)};
  }

  TimetableData finish() && {
    all_.changes = {all_.stop_of_berth.size(), [&](const auto& add) {
                      for (const auto& [from, change] : changes_) add(from, change);
                    }};
    all_.pathways = {pathways_.empty() ? 0 : place_count_, [&](const auto& add) {
                       for (const auto& [from, way] : pathways_) add(from, way);
                     }};
    std::ranges::stable_sort(all_.tickets, {}, &timetable::Ticket::price);
    return std::move(all_);
  }

 private:
  /// The stops of all feeds come first, and then the feed's other berths or places from `further`.
  [[nodiscard]] NodeId renumbered(NodeId own, std::size_t further = 0) const {
    if (own == no_node) return own;
    return make_id<NodeId>(index(own) < own_stops_ ? first_stop_ + index(own)
                                                   : further + index(own) - own_stops_);
  }

  void add_trips(TimetableData& feed) {
    for (timetable::Pattern& pattern : feed.patterns) {
      shift(pattern.line, all_.lines.size());
      for (auto& call : pattern.calls)
        call.berth = renumbered(call.berth, all_.stop_of_berth.size());
    }
    for (timetable::Service& service : feed.services) service.zone = zones_.front();
    for (std::vector<timetable::CallNote>& notes : feed.notes) {
      for (timetable::CallNote& note : notes) {
        if (note.sign != blank) note.sign = all_.signs.add(feed.signs[note.sign]);
      }
    }
    const std::uint32_t first_service = append(all_.services, feed.services);
    const std::uint32_t first_pattern = append(all_.patterns, feed.patterns);
    const std::uint32_t first_profile = append(all_.profiles, feed.profiles);
    const std::uint32_t first_notes = append(all_.notes, feed.notes);
    const std::uint32_t first_block = block_count_;
    for (timetable::Trip& trip : feed.trips) {
      shift(trip.service, first_service);
      shift(trip.pattern, first_pattern);
      shift(trip.profile, first_profile);
      shift(trip.notes, first_notes);
      shift(trip.block, first_block);
      if (trip.block != blank) block_count_ = std::max(block_count_, trip.block + 1);
      for (std::uint32_t& next : trip.goes_on_as) shift(next, all_.trips.size());
      for (std::uint32_t& next : trip.is_emptied_for) shift(next, all_.trips.size());
    }
    append(all_.trips, feed.trips);
    for (timetable::Fault& fault : feed.faults) {
      for (timetable::Fault::Call& call : fault.calls) call.stop = renumbered(call.stop);
      shift(fault.line, all_.lines.size());
      if (fault.service) shift(*fault.service, first_service);
      fault.zone = zones_.front();
    }
    append(all_.faults, feed.faults);
  }

  void add_fares(TimetableData& feed) {
    const std::uint32_t first_zone = fare_zone_count_;
    const auto renumber = [&](std::uint32_t& zone) {
      shift(zone, first_zone);
      if (zone != blank) fare_zone_count_ = std::max(fare_zone_count_, zone + 1);
    };
    for (timetable::Stop& stop : feed.stops) renumber(stop.fare_zone);
    for (timetable::Ticket& ticket : feed.tickets) {
      shift(ticket.first_carrier, all_.carriers.size());
      shift(ticket.end_carrier, all_.carriers.size());
      for (timetable::FareRule& rule : ticket.rules) {
        shift(rule.line, all_.lines.size());
        renumber(rule.origin);
        renumber(rule.destination);
        std::ranges::for_each(rule.zones, renumber);
      }
    }
    append(all_.tickets, feed.tickets);
    if (!all_.fare_fault) all_.fare_fault = feed.fare_fault;
    all_.has_fares_v2 |= feed.has_fares_v2;
  }

  void add_places(TimetableData& feed) {
    const std::size_t first_berth = all_.stop_of_berth.size();
    all_.stop_of_berth.resize(first_berth + feed.stop_of_berth.size() - own_stops_);
    for (const NodeId own : feed.stop_of_berth.ids()) {
      const NodeId berth = renumbered(own, first_berth);
      all_.stop_of_berth[berth] = renumbered(feed.stop_of_berth[own]);
      for (timetable::Change change : feed.changes[own]) {
        change.berth = renumbered(change.berth, first_berth);
        changes_.emplace_back(berth, change);
      }
    }
    for (const NodeId own : IdRange<NodeId>(feed.pathways.node_count())) {
      for (timetable::Pathway way : feed.pathways[own]) {
        way.to = renumbered(way.to, place_count_);
        pathways_.emplace_back(renumbered(own, place_count_), way);
      }
    }
    place_count_ += std::max(feed.pathways.node_count(), own_stops_) - own_stops_;
    for (timetable::Stop& stop : feed.stops) {
      stop.station = renumbered(stop.station);
      stop.zone = zones_[stop.zone];
    }
    append(all_.stops, feed.stops);
  }

  TimetableData all_;
  std::size_t place_count_;
  std::uint32_t block_count_ = 0;
  std::uint32_t fare_zone_count_ = 0;
  std::vector<std::pair<NodeId, timetable::Change>> changes_;
  std::vector<std::pair<NodeId, timetable::Pathway>> pathways_;

  // Of the feed at hand.
  std::size_t own_stops_ = 0;
  std::size_t first_stop_ = 0;
  std::vector<std::uint32_t> zones_;
};

}  // namespace

TimetableData merge_feeds(std::vector<NamedFeed> feeds, Watch& watch) {
  std::vector<std::string> names;
  std::vector<std::vector<std::string>> stop_ids;
  std::size_t stop_count = 0;
  for (NamedFeed& feed : feeds) {
    std::ranges::replace(feed.name, ':', '_');
    const std::string stem = feed.name;
    for (int count = 2; std::ranges::count(names, feed.name) > 0; ++count) {
      feed.name = stem + std::to_string(count);
    }
    names.push_back(feed.name);
    std::vector<std::string>& ids = stop_ids.emplace_back();
    for (std::size_t at = 0; at < feed.data.stops.size(); ++at)
      ids.emplace_back(feed.data.stop_ids[at]);
    stop_count += ids.size();
  }
  prefix_clashes(feeds, [&](std::size_t at, const IdVisitor& visit) {
    std::ranges::for_each(stop_ids[at], visit);
  });
  const auto prefix_ids_of = [&](auto items) {
    prefix_clashes(feeds, [&](std::size_t at, const IdVisitor& visit) {
      watch.check();
      for (auto& item : feeds[at].data.*items) visit(item.id);
    });
  };
  prefix_ids_of(&TimetableData::carriers);
  prefix_ids_of(&TimetableData::lines);
  prefix_ids_of(&TimetableData::trips);
  prefix_ids_of(&TimetableData::tickets);

  Merger merger(stop_count);
  for (NamedFeed& feed : feeds) merger.add(feed.data);
  TimetableData all = std::move(merger).finish();
  for (const std::vector<std::string>& ids : stop_ids) {
    for (const std::string& id : ids) all.stop_ids.add(id);
  }
  all.feeds = std::move(names);
  return all;
}

}  // namespace fairfront::io
