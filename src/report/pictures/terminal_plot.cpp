#include <algorithm>
#include <cmath>

#include "report/pictures/axis.hpp"
#include "report/pictures/pictures.hpp"
#include "report/shown_text.hpp"

namespace fairfront {

std::string terminal_plot(const Report& report, std::size_t width) {
  constexpr std::size_t height = 13;
  constexpr std::size_t fewest_columns = 20;
  constexpr std::size_t most_columns = 60;
  const std::vector<Scale> scales = scales_of(report);
  if (scales.size() != 2) return {};
  const Scale& across = scales[0];
  const Scale& up = scales[1];
  std::size_t margin = 0;
  for (const Tick& tick : up.axis.ticks) margin = std::max(margin, tick.label.size() + 1);
  if (width < margin + 1 + fewest_columns) return {};
  const std::size_t columns = std::min(most_columns, width - margin - 1);
  const auto cell = [](const Scale& scale, double value, std::size_t cells) {
    return static_cast<std::size_t>(
        std::lround(scale.axis.share(value) * static_cast<double>(cells - 1)));
  };

  std::vector<std::string> rows(height, std::string(margin, ' ') + '|' + std::string(columns, ' '));
  for (const Tick& tick : up.axis.ticks) {
    std::string& row = rows[cell(up, tick.at, height)];
    row.replace(0, margin + 1,
                std::string(margin - 1 - tick.label.size(), ' ') + tick.label + " +");
  }
  for (std::size_t point = 0; point < up.numbers.size(); ++point) {
    rows[cell(up, up.numbers[point], height)]
        [margin + 1 + cell(across, across.numbers[point], columns)] = '*';
  }
  std::string rule = std::string(margin, ' ') + '+' + std::string(columns, '-');
  std::string labels;
  for (const Tick& tick : across.axis.ticks) {
    const std::size_t at = margin + 1 + cell(across, tick.at, columns);
    const std::size_t start = at - std::min(at, tick.label.size() / 2);
    if (start <= labels.size() || start + tick.label.size() > width) continue;
    rule[at] = '+';
    labels.resize(start, ' ');
    labels += tick.label;
  }

  std::string plot = shortened(printable(caption_of(up)), width) + '\n';
  std::ranges::reverse(rows);
  for (const std::string& row : rows) plot += row.substr(0, row.find_last_not_of(' ') + 1) + '\n';
  const std::string caption = shortened(printable(caption_of(across)), columns);
  const std::string indent(rule.size() - display_width(caption), ' ');
  return plot + rule + '\n' + labels + '\n' + indent + caption + '\n';
}

}  // namespace fairfront
