#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <initializer_list>

#include "report/pictures/label_room.hpp"

namespace fairfront {

namespace {

constexpr std::size_t most_named_pins = 60;
constexpr std::size_t most_labelled_strokes = 40;

/// A parabola on the sheet.
struct Curve {
  Position from;
  Position control;
  Position to;

  [[nodiscard]] Position at(double share) const {
    const auto mix = [&](double start, double middle, double end) {
      return std::lerp(std::lerp(start, middle, share), std::lerp(middle, end, share), share);
    };
    return {mix(from.x, control.x, to.x), mix(from.y, control.y, to.y)};
  }
  [[nodiscard]] double length() const { return std::hypot(to.x - from.x, to.y - from.y); }
  [[nodiscard]] Curve moved_left(double distance) const {
    if (distance == 0 || length() == 0) return *this;
    const auto moved = [&, share = distance / length()](Position spot) {
      return Position{spot.x + share * (to.y - from.y), spot.y - share * (to.x - from.x)};
    };
    return {moved(from), moved(control), moved(to)};
  }
};

/// 1 if the lane lies to the left of the segment, -1 if to the right, and 0 without lanes.
int side_of(const Segment& segment, const Lines& lines) {
  return segment.from < segment.to ? lines.lane : -lines.lane;
}

class MapPainter {
 public:
  MapPainter(Sheet& sheet, const Box& box, Atlas& atlas)
      : sheet_(sheet),
        frame_{0, 0, box.width, box.height},
        atlas_(atlas),
        falls_(atlas.positions().size()) {
    const Bounds& focus = atlas.focus();
    scale_ = std::min((box.width - 70) / std::max(focus.width(), 1.0),
                      (box.height - 56) / std::max(focus.height(), 1.0));
    origin_ = {box.width / 2 - scale_ * (focus.low.x + focus.width() / 2),
               box.height / 2 - scale_ * (focus.low.y + focus.height() / 2)};
  }

  void paint(const Drawing& drawing, double greatest) {
    const bool is_small = atlas_.positions().size() <= most_named_pins && !drawing.names_only_spots;
    std::string steps;
    for (const Segment& segment : atlas_.background()) {
      if (is_inside(at(segment.from)) || is_inside(at(segment.to))) steps += steps_of(segment);
    }
    const bool is_large = atlas_.background().size() > 500;
    sheet_.path(steps, is_large ? "#a9b4c0" : "#c5cdd6", is_large ? 0.6 : 1.4);
    for (const Lines& lines : drawing.lines) paint_lines(lines, greatest);
    for (std::uint32_t pin = 0; is_small && pin < atlas_.positions().size(); ++pin) {
      sheet_.symbol(at(pin), Symbol::circle, Tone::muted, 3.5);
    }
    for (const Spots& spots : drawing.spots) paint_spots(spots);
    if (drawing.names_only_spots) {
      label_beside_lines(drawing);
      return;
    }

    for (const Spots& spots : drawing.spots) {
      if (spots.symbol == Symbol::dot || spots.places.size() > most_named_pins) continue;
      for (const std::size_t place : spots.places) name(atlas_.pin(place), true);
    }
    for (std::uint32_t pin = 0; is_small && pin < atlas_.positions().size(); ++pin) {
      name(pin, false);
    }
    for (const Lines& lines : drawing.lines) label_amounts(lines);
  }

 private:
  [[nodiscard]] Position at(std::uint32_t pin) const {
    const Position position = atlas_.positions()[pin];
    return {origin_.x + scale_ * position.x, origin_.y + scale_ * position.y};
  }

  [[nodiscard]] bool is_inside(Position spot) const {
    return spot.x >= 0 && spot.x <= frame_.width && spot.y >= 0 && spot.y <= frame_.height;
  }

  [[nodiscard]] Curve curve_of(const Segment& segment) const {
    const Position from = at(segment.from);
    const Position to = at(segment.to);
    const double bulge = Segment::bulge * segment.bend;
    return {from,
            {(from.x + to.x) / 2 - bulge * (to.y - from.y),
             (from.y + to.y) / 2 + bulge * (to.x - from.x)},
            to};
  }

  Segment segment_of(const Stroke& stroke) { return atlas_.segments()[atlas_.segment(stroke)]; }

  [[nodiscard]] std::string steps_of(const Segment& segment, double left = 0) const {
    const Curve curve = curve_of(segment).moved_left(left);
    if (segment.bend == 0) return path_step('M', curve.from) + path_step('L', curve.to);
    return path_step('M', curve.from) + path_step('Q', curve.control) + path_step(' ', curve.to);
  }

  static std::string arrow_on(const Curve& curve, double thickness) {
    const double size = (3 + thickness * 0.7) / curve.length();
    const Position along{size * (curve.to.x - curve.from.x), size * (curve.to.y - curve.from.y)};
    const Position tip = curve.at(0.62);
    return path_step('M', {tip.x - along.x - along.y, tip.y - along.y + along.x}) +
           path_step('L', tip) +
           path_step('L', {tip.x - along.x + along.y, tip.y - along.y - along.x});
  }

  void paint_lines(const Lines& lines, double greatest) {
    const bool is_crowded = lines.strokes.size() > 200;
    const bool has_arrows = lines.style == LineStyle::route || lines.style == LineStyle::arrows;
    for (const Stroke& stroke : lines.strokes) {
      if (std::ranges::count(lines.gaps, static_cast<std::size_t>(&stroke - lines.strokes.data())) >
          0)
        continue;
      double thickness = lines.style == LineStyle::thin ? 0.8 : 3;
      if (!lines.names.empty()) thickness = 4.5;
      if (lines.style == LineStyle::dashed) thickness = 2.5;
      if (lines.style == LineStyle::band) thickness = is_crowded ? 12 : 22;
      if (stroke.amount > 0) thickness = 1 + (is_crowded ? 5 : 8) * stroke.amount / greatest;
      const Segment segment = segment_of(stroke);
      const double left = side_of(segment, lines) * (thickness / 2 + 1);
      sheet_.stroke(steps_of(segment, left), lines.tone, thickness, lines.style);
      const Curve curve = curve_of(segment).moved_left(left);
      const double fall = (curve.to.y - curve.from.y) / (curve.length() + 1);
      falls_[segment.from] += fall;
      falls_[segment.to] -= fall;
      if (has_arrows && curve.length() > 36) {
        sheet_.path(arrow_on(curve, thickness), colour_of(lines.tone), 1 + thickness / 3);
      }
    }
  }

  void paint_spots(const Spots& spots) {
    const bool is_crowded = spots.places.size() > most_named_pins;
    double radius = is_crowded ? 3.5 : 6.5;
    if (spots.symbol == Symbol::dot) radius = is_crowded ? 1.3 : 3.5;
    if (spots.radius > 0) radius = spots.radius;
    for (const std::size_t place : spots.places) {
      sheet_.symbol(at(atlas_.pin(place)), spots.symbol, spots.tone, radius);
    }
  }

  /// Writes the text at the first of the `shifts` below the spot at which it covers no other.
  void label(Position spot, std::initializer_list<double> shifts, std::string_view text,
             Font font) {
    const double width = text_width(text, font.size);
    const double left = std::max(2.0, std::min(spot.x - width / 2, frame_.width - width - 2));
    for (const double shift : shifts) {
      const double top = spot.y + shift - 7;
      const Box room{left, top, width, 13};
      const auto overlaps = [&](const Box& other) {
        return room.left < other.right() && other.left < room.right() &&
               room.top < other.bottom() && other.top < room.bottom();
      };
      if (std::ranges::any_of(labels_, overlaps)) continue;
      labels_.push_back(room);
      font.anchor = "middle";
      font.halo = true;
      sheet_.text({left + width / 2, top + 11}, text, font);
      return;
    }
  }

  void name(std::uint32_t pin, bool is_marked) {
    if (std::ranges::count(named_, pin) > 0) return;
    named_.push_back(pin);
    const double shift = falls_[pin] < -0.05 ? 15 : -15;
    label(at(pin), {shift, -shift}, fitted(atlas_.name(pin), 160), {.size = 11, .bold = is_marked});
  }

  /// Names the lines halfway along, and each marked place on its clearest side.
  void label_beside_lines(const Drawing& drawing) {
    LabelRoom room(frame_);
    std::vector<std::uint32_t> pins;
    for (const Spots& spots : drawing.spots) {
      for (const std::size_t place : spots.places) {
        const std::uint32_t pin = atlas_.pin(place);
        spots.symbol == Symbol::dot ? room.add_line(at(pin), at(pin)) : pins.push_back(pin);
      }
    }
    if (pins.size() > most_named_pins) return;
    for (const std::uint32_t pin : pins) room.take({at(pin).x - 7, at(pin).y - 7, 14, 14});
    for (const Lines& lines : drawing.lines) {
      std::vector<Position> course;
      for (const Stroke& stroke : lines.strokes) {
        const Curve curve = curve_of(segment_of(stroke));
        room.add_line(curve.from, curve.to);
        if (course.empty()) course.push_back(curve.from);
        course.push_back(curve.to);
      }
      for (const auto& [whole, first, end] : lines.names) {
        const std::string text = fitted(whole, 110, 11);
        const auto box = room.along(std::span(course).subspan(first, end - first + 1),
                                    text_width(text, 11) + 12, 17);
        if (!box) continue;
        sheet_.raw(fmt::format(
            R"(<rect x="{:.1f}" y="{:.1f}" width="{:.1f}" height="17" rx="5" fill="{}" stroke="#fff"/>)",
            box->left, box->top, box->width, colour_of(lines.tone)));
        sheet_.text(
            {box->left + box->width / 2, box->top + 12.5}, text,
            {.size = 11, .colour = text_colour_on(lines.tone), .anchor = "middle", .bold = true});
      }
    }
    for (const std::uint32_t pin : pins) {
      const auto says_the_same = [&](std::uint32_t other) {
        return atlas_.name(other) == atlas_.name(pin) &&
               std::hypot(at(other).x - at(pin).x, at(other).y - at(pin).y) < 40;
      };
      if (std::ranges::any_of(named_, says_the_same)) continue;
      const std::string text = fitted(atlas_.name(pin), 200, 11);
      const std::optional<Box> box = room.beside(at(pin), 1.08 * text_width(text, 11), 13);
      if (!box) continue;
      named_.push_back(pin);
      // The width is a guess, so the text is tied to the side that faces its place.
      Font font{.size = 11, .anchor = "middle", .bold = true, .halo = true};
      if (box->left > at(pin).x) font.anchor = "start";
      if (box->right() < at(pin).x) font.anchor = "end";
      sheet_.text({std::clamp(at(pin).x, box->left, box->right()), box->top + 10.5}, text, font);
    }
  }

  void label_amounts(const Lines& lines) {
    if (lines.strokes.size() > most_labelled_strokes) return;
    for (const Stroke& stroke : lines.strokes) {
      const Segment segment = segment_of(stroke);
      const int side = side_of(segment, lines);
      const Curve curve = curve_of(segment).moved_left(4 * side);
      if (stroke.amount <= 0 || curve.length() < 36) continue;
      // Behind its own arrow, on the side of its lane or else the left, so that flows keep apart.
      const std::string text = fmt::format("{:.6g}", stroke.amount);
      const Position on = curve.at(0.54);
      const double sign = side < 0 ? -1 : 1;
      const double aside = sign * (10 + text_width(text, 11) / 2);
      label({on.x + aside * (curve.to.y - curve.from.y) / curve.length(),
             on.y - sign * 14 * (curve.to.x - curve.from.x) / curve.length()},
            {0, -13, 13}, text, {.size = 11, .colour = colour_of(lines.tone), .bold = true});
    }
  }

  Sheet& sheet_;
  Box frame_;
  Atlas& atlas_;
  std::vector<double> falls_;  // by pin: how much its lines lead down the sheet
  double scale_ = 1;
  Position origin_;
  std::vector<Box> labels_;
  std::vector<std::uint32_t> named_;
};

}  // namespace

void draw_map(Sheet& sheet, const Box& box, Atlas& atlas, const Drawing& drawing, double greatest) {
  sheet.rectangle(box, "#f6f8fa");
  // An inner element clips without an id.
  sheet.raw(fmt::format(R"(<svg x="{:.1f}" y="{:.1f}" width="{:.1f}" height="{:.1f}">)", box.left,
                        box.top, box.width, box.height));
  MapPainter(sheet, box, atlas).paint(drawing, greatest);
  sheet.raw("</svg>\n");
}

}  // namespace fairfront
