#pragma once

#include <optional>
#include <span>
#include <vector>

#include "report/pictures/svg_sheet.hpp"

namespace fairfront {

/// Finds room on a map for labels that must stay by what they name. `page/label_room.js` does the
/// same on a page.
class LabelRoom {
 public:
  explicit LabelRoom(const Box& frame) : frame_(frame) {}

  /// No label may cover it.
  void take(const Box& box) { taken_.push_back(box); }
  /// A label covers as little of it as it can.
  void add_line(Position from, Position to);

  /// These take the room that they find. This is next to a mark, on the side that hides least.
  std::optional<Box> beside(Position mark, double width, double height);
  /// On a line through the points, as near its middle as is free; else next to that middle.
  std::optional<Box> along(std::span<const Position> course, double width, double height);

 private:
  [[nodiscard]] bool is_free(const Box& box) const;

  Box frame_;
  std::vector<Box> taken_;
  std::vector<Position> inked_;  // points all along the lines
};

}  // namespace fairfront
