#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "core/timetable_data.hpp"

namespace fairfront::journeys {

/// Finds the stops within a fixed distance of a place, in time for those within a few times that
/// distance. They lie in a grid of cubes, which has no seam at a pole or a meridian.
class NearStops {
 public:
  NearStops(const detail::TimetableData& data, double metres);

  /// Fills `found` with the stops at which one can stand, and the metres to each.
  void around(Position place, std::vector<std::pair<NodeId, double>>& found) const;
  /// How many stops `around` would look at if it were asked about every stop. Takes little time.
  [[nodiscard]] std::size_t effort() const;

 private:
  struct Point {
    double x;
    double y;
    double z;
  };
  struct Entry {
    std::uint64_t cube;
    Point point;
    NodeId stop;
  };

  static Point point_of(Position place);
  [[nodiscard]] std::uint64_t cube_of(Point point) const;
  template <class Visit>
  void visit_rows(Point point, const Visit& visit) const;

  const detail::TimetableData& data_;
  double metres_;
  double side_;                       // of a cube, in radii of the earth
  std::vector<Entry> entries_;        // by cube
  std::vector<std::uint64_t> cubes_;  // of the entries
};

}  // namespace fairfront::journeys
