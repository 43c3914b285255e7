#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "fairfront/network.hpp"
#include "fairfront/table.hpp"

namespace fairfront {

namespace detail {
struct TimetableData;
}

/// One departure of a timetable built in code. Times are seconds since 1970-01-01 00:00.
struct ScheduledLeg {
  std::string from;
  std::string to;
  std::int64_t depart = 0;
  std::int64_t arrive = 0;
  std::string carrier{};
};

/// Stops, and the trips between them. It is immutable, and copies are cheap. `read_timetable` and
/// `to_timetable` in `io.hpp` make one with time zones and calendars.
class Timetable {
 public:
  /// All stops share one clock. `attributes` has a row for each leg, or no columns. A leg that
  /// arrives before it departs is an `Error`. Takes O(n log n) time for n legs.
  explicit Timetable(const std::vector<ScheduledLeg>& legs, Table attributes = {});
  explicit Timetable(std::shared_ptr<const detail::TimetableData> data);

  /// Stations and platforms count alike.
  [[nodiscard]] std::size_t stop_count() const noexcept;
  /// By id, else by name or code in any letter case, in linear time. An `Error` lists the
  /// candidates if there are several, and the nearest names if there is none.
  [[nodiscard]] NodeId stop(std::string_view id_or_name) const;
  [[nodiscard]] std::string_view stop_id(NodeId stop) const;
  /// The id, if the stop has no name.
  [[nodiscard]] std::string_view stop_name(NodeId stop) const;
  /// The table of legs; it has no columns for a GTFS feed.
  [[nodiscard]] const Table& legs() const noexcept;
  /// The timetable's files, then the table of nodes if there is one.
  [[nodiscard]] const std::vector<Source>& sources() const noexcept;

  /// For the library's own use.
  [[nodiscard]] const detail::TimetableData& data() const noexcept { return *data_; }

 private:
  std::shared_ptr<const detail::TimetableData> data_;
};

}  // namespace fairfront
