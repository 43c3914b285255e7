// XLSX: which sheet of a workbook holds the table.

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "core/text.hpp"
#include "io/bytes/archive.hpp"
#include "io/formats.hpp"
#include "io/xlsx/worksheet_rows.hpp"

namespace fairfront::io {

namespace {

/// The sheet named by option, else all that are not hidden.
std::vector<Workbook::Tab> eligible_tabs(const Workbook& book, const Input& input) {
  const std::string& wanted = input.options.sheet;
  std::vector<Workbook::Tab> tabs;
  Names names;
  for (const Workbook::Tab& tab : book.tabs()) {
    names.push_back(tab.name);
    if (wanted.empty() ? !tab.hidden : equal_ignoring_case(trim(tab.name), wanted)) {
      tabs.push_back(tab);
    }
  }
  if (!tabs.empty()) return tabs;
  if (wanted.empty()) return book.tabs();
  input.fail(0, fmt::format("there is no sheet {}; the sheets are {}", quote(wanted),
                            list_names(names, "and", 20)));
}

/// A sheet with the expected columns comes before one with rows, and that before an empty one.
int sheet_merit(const Header& header, const Rows& rows) {
  if (header.has_expected) return 2;
  return rows.estimate_count(1) > 0 ? 1 : 0;
}

}  // namespace

Sheet open_xlsx(Input& input, const std::vector<Names>& spellings) {
  refuse_old_workbook(input);
  if (!is_zip(input.content)) {
    input.fail(0, "this is not an XLSX workbook; if it is text, give it as FILE#format=csv");
  }
  Workbook book(input);
  std::unique_ptr<WorksheetRows> best;
  int best_merit = -1;
  Names equals;
  for (const Workbook::Tab& tab : eligible_tabs(book, input)) {
    auto rows = std::make_unique<WorksheetRows>(input, book, tab);
    const int own_merit = sheet_merit(find_header(*rows, spellings, input.options.columns), *rows);
    if (own_merit == best_merit) equals.push_back(tab.name);
    if (own_merit <= best_merit) continue;
    best = std::move(rows);
    best_merit = own_merit;
    equals = {tab.name};
  }
  if (equals.size() > 1 && best_merit > 0) {
    input.fail(0, fmt::format("the table may be on sheet {}; name one with --sheet, or as in {}",
                              list_names(equals, "or", 20),
                              '\'' + input.source.path + '#' + equals[0] + '\''));
  }
  if (book.tabs().size() > 1) input.source.notes.push_back("sheet " + quote(equals[0]));
  best->read_rest();
  // Anew, since a later row may have begun further left.
  Header header = find_header(*best, spellings, input.options.columns);
  return {.rows = std::move(best),
          .header = std::move(header),
          .habit = PointHabit::likely,
          .allows_long_rows = input.options.columns.empty()};
}

}  // namespace fairfront::io
