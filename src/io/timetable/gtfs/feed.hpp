#pragma once

// A feed while it is being read. A fault that concerns one trip or one stop is kept with it, and is
// an error only for the queries that come near it.

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "core/timetable_data.hpp"
#include "io/timetable/gtfs/files.hpp"

namespace fairfront::io::gtfs {

inline constexpr std::uint32_t unknown = timetable::blank;

struct TripDraft {
  std::string headsign{};
  std::uint32_t line = unknown;
  std::uint32_t service = unknown;  ///< Unknown if its days are in doubt.
  std::uint32_t block = unknown;
  std::vector<timetable::Departures> frequencies{};
  bool keeps_headway_only = false;
  bool has_doubtful_times = false;
  bool has_doubtful_order = false;
  std::optional<Error> fault{};
  std::uint32_t kept_as = unknown;  ///< Among the timetable's trips.
};

/// An entrance, a node of pathways or a boarding area.
struct InnerPlace {
  Position position;
  std::string platform{};  ///< Of a boarding area.
};

struct Feed {
  Files files;
  Watch watch;
  detail::TimetableData data{};

  NameIndex route_ids{};
  NameIndex trip_ids{};
  std::vector<TripDraft> trips{};
  NameIndex fare_zones{};
  NameIndex inner_ids{};
  std::vector<InnerPlace> inner_places{};

  /// Keeps the first fault of a trip, a route or a service.
  void blame(std::optional<Error>& slot, const Error& fault) {
    if (slot) return;
    slot = fault;
    files.warn(fault);
  }

  /// `no_node` if stops.txt lacks it.
  [[nodiscard]] NodeId stop(std::string_view id) const {
    return make_id<NodeId>(data.stop_ids.find(id).value_or(unknown));
  }
};

/// Fills the stops, with their stations and zones.
void read_stops(Feed& feed);

/// Fills the services. Returns their ids, and the fault of each that has one.
std::pair<NameIndex, std::vector<std::optional<Error>>> read_services(Feed& feed);

/// The first and last dates on which any of the trips runs.
std::optional<std::pair<Day, Day>> service_dates(const detail::TimetableData& data);

/// Fills the pathways; the feed must have its stops.
void read_pathways(Feed& feed);

/// Fills the tickets; the feed must have its stops and routes. Whatever is wrong with them is kept
/// as the fault of the fares, so that it bars no other question.
void read_fares(Feed& feed);

class Transfers;

/// Turns the drafts into the timetable's trips, patterns and profiles, or into its faults.
void read_stop_times(Feed& feed, Transfers& transfers);

}  // namespace fairfront::io::gtfs
