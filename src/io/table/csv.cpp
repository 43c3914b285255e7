// Delimited text: CSV, TSV and their kin.

#include <tuple>

#include "io/formats.hpp"
#include "io/read_options.hpp"
#include "io/table/delimited_rows.hpp"

namespace fairfront::io {

namespace {

/// Semicolons stand in for commas where the comma is the decimal mark.
PointHabit habit_with(char separator) {
  if (separator == ';') return PointHabit::doubtful;
  return separator == ',' || separator == ' ' ? PointHabit::usual : PointHabit::likely;
}

auto merit(const Header& header) {
  return std::tuple(header.has_expected, header.fitting_rows,
                    header.fitting_rows > 0 ? header.names.size() : 0);
}

}  // namespace

Sheet open_csv(Input& input, const std::vector<Names>& spellings) {
  const std::optional<char> given = given_separator(input.options);
  Sheet best;
  char chosen = 0;
  // On a tie the comma loses, since it is also found inside numbers and names.
  for (const char separator : given ? std::string{*given} : "\t;|, ") {
    // Names and titles have spaces too, so these separate cells only if nothing else does.
    if (separator == ' ' && !given && (best.header.has_expected || best.header.fitting_rows > 0)) {
      break;
    }
    auto rows = std::make_unique<DelimitedRows>(input, separator);
    Header header = find_header(*rows, spellings, input.options.columns);
    const bool one_column = separator == ',' && best.header.fitting_rows == 0 &&
                            merit(header) == merit(best.header) && best.header.names.size() <= 1;
    if (best.rows && merit(header) <= merit(best.header) && !one_column) continue;
    if (separator == ' ' && !given && !header.has_expected && input.options.columns.empty()) break;
    best = {std::move(rows), std::move(header), habit_with(separator), separator != ' '};
    chosen = separator;
  }
  Names& names = best.header.names;
  if (chosen == ' ' && names.size() > 1 && names[0] == "#") names.erase(names.begin());
  if (!given && chosen != ',') input.source.notes.push_back("separator: " + separator_name(chosen));
  return best;
}

}  // namespace fairfront::io
