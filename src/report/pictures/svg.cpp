// The main figure: the plot of a front over maps of its two ends, or the charts and the map of an
// answer.

#include <algorithm>
#include <ostream>

#include "report/pictures/pictures.hpp"
#include "report/pictures/svg_sheet.hpp"
#include "report/tables.hpp"
#include "report/text_table.hpp"

namespace fairfront {

namespace {

constexpr std::size_t most_arcs_in_a_figure = 50'000;

void overlay(Drawing& drawing, const Drawing& more) {
  drawing.lines.insert(drawing.lines.end(), more.lines.begin(), more.lines.end());
  drawing.spots.insert(drawing.spots.end(), more.spots.begin(), more.spots.end());
}

Drawing drawing_of(const Gallery& gallery, const GalleryChoice& choice) {
  const Details details = choice.details();
  return gallery.drawing(choice, details);
}

/// What tells a point from the others, besides its values.
std::string cells_of(const Gallery& gallery, const GalleryChoice& choice) {
  Fields fields;
  const Details details = choice.details();
  for (const Field& cell : details.cells) {
    if (std::ranges::count(gallery.common().point_cells, cell.name) > 0) fields.push_back(cell);
  }
  return text_of(fields);
}

std::vector<LegendEntry> legend_of(const std::vector<Drawing>& drawings) {
  std::vector<LegendEntry> entries;
  const auto add = [&](bool is_empty, const LegendEntry& entry) {
    if (!is_empty && std::ranges::count(entries, entry.label, &LegendEntry::label) == 0) {
      entries.push_back(entry);
    }
  };
  for (const Drawing& drawing : drawings) {
    for (const Lines& lines : drawing.lines)
      add(lines.strokes.empty(), {lines.label, lines.tone, {}, lines.style});
    for (const Spots& spots : drawing.spots) {
      add(spots.places.empty(), {spots.label, spots.tone, spots.symbol});
    }
  }
  return entries;
}

/// Side by side, each under its title and subtitle, if there are several.
void draw_maps(Sheet& sheet, const Gallery& gallery, const std::vector<Drawing>& solutions,
               const std::vector<std::string>& subtitles) {
  constexpr double gap = 12;
  Atlas atlas(gallery);
  std::vector<Drawing> drawings;
  double greatest = 0;
  for (const Drawing& solution : solutions) {
    Drawing& drawing = drawings.emplace_back(Drawing{.title = solution.title});
    drawing.names_only_spots = gallery.common().names_only_spots;
    overlay(drawing, gallery.common());
    overlay(drawing, solution);
    atlas.add(drawing);
    for (const Lines& lines : drawing.lines) {
      for (const Stroke& stroke : lines.strokes) greatest = std::max(greatest, stroke.amount);
    }
  }
  atlas.finish(most_arcs_in_a_figure);
  const bool has_captions = drawings.size() > 1;
  const Box captions = sheet.take(has_captions ? 26 : 10);
  if (has_captions && !subtitles[0].empty()) sheet.take(16);
  const double width = (captions.width + gap) / static_cast<double>(drawings.size()) - gap;
  const double shape = atlas.focus().height() / std::max(atlas.focus().width(), 1.0);
  const bool has_map = !atlas.positions().empty();
  Box box = sheet.take(has_map ? std::clamp((width - 70) * shape + 56, 160.0, width * 0.8) : 0);
  box.width = width;
  for (std::size_t at = 0; at < drawings.size(); ++at) {
    if (has_captions) {
      sheet.text({box.left, captions.top + 19}, fitted(drawings[at].title, width));
      sheet.text({box.left, captions.top + 35}, fitted(subtitles[at], width),
                 {.colour = quiet_colour});
    }
    if (has_map) draw_map(sheet, box, atlas, drawings[at], greatest);
    box.left += width + gap;
  }
  sheet.legend(legend_of(drawings));
  sheet.paragraph(atlas.note(), {.size = 11, .colour = quiet_colour});
}

}  // namespace

void write_svg(std::ostream& out, const Gallery& gallery) {
  Sheet sheet;
  sheet.paragraph(gallery.common().title, {.size = 17, .bold = true});
  std::string facts;
  std::string reason;
  for (const Field& field : gallery.heading()) {
    if (field.name == "reason") {
      reason = text_of(field.item);
    } else {
      facts += (facts.empty() ? "" : " · ") + field.name + ": " + text_of(field.item);
    }
  }
  sheet.paragraph(facts, {.colour = quiet_colour});
  sheet.paragraph(reason, {.colour = quiet_colour});

  const std::vector<GalleryChoice>& choices = gallery.choices();
  std::vector<Drawing> solutions;
  std::vector<std::string> subtitles;
  if (!gallery.plot().scales.empty()) {
    const std::vector<std::size_t> ends = {0, choices.size() - 1};
    draw_front(sheet, gallery.plot(), ends);
    for (const std::size_t point : ends) {
      solutions.push_back(drawing_of(gallery, choices[point]));
      solutions.back().title =
          (point == 0 ? "A: " : "B: ") + text_of(gallery.shown(choices[point].values()));
      subtitles.push_back(cells_of(gallery, choices[point]));
    }
  } else if (gallery.is_batch() && gallery.common().speaks_for_batch) {
    solutions.emplace_back();
  } else {
    solutions.push_back(drawing_of(gallery, choices[0]));
    for (std::size_t at = 1; at < choices.size(); ++at) {
      overlay(solutions[0], drawing_of(gallery, choices[at]));
    }
    if (choices.size() == 1) {
      if (choices[0].point) sheet.paragraph(text_of(gallery.shown(choices[0].values())), {});
      for (const Chart& chart : solutions[0].charts) draw_chart(sheet, chart);
    }
  }
  for (const Plot& plot : gallery.common().plots) draw_front(sheet, plot);
  for (const Chart& chart : gallery.common().charts) draw_chart(sheet, chart);
  draw_maps(sheet, gallery, solutions, subtitles);
  out << sheet.document(gallery.common().title);
}

}  // namespace fairfront
