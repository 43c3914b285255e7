#include "io/xlsx/worksheet_rows.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <span>
#include <utility>

#include "core/text.hpp"
#include "io/bytes/lines.hpp"
#include "io/table/delimited_rows.hpp"
#include "io/table/header.hpp"

namespace fairfront::io {

namespace {

constexpr std::size_t sheet_data_depth = 2;
constexpr std::size_t sheet_columns = 16'384;

/// 0 for `A7`, and 26 for `AA7`.
std::size_t column_of(std::string_view reference) {
  std::size_t count = 0;
  for (const char letter : reference.substr(0, 4)) {
    if (letter < 'A' || letter > 'Z') break;
    count = 26 * count + static_cast<std::size_t>(letter - 'A' + 1);
  }
  return count == 0 ? sheet_columns : count - 1;
}

}  // namespace

WorksheetRows::WorksheetRows(Input& input, Workbook& book, const Workbook::Tab& tab)
    : input_(input), book_(&book), xml_(book.open(tab.part)) {
  bool found = false;
  while (!found && xml_->next()) found = xml_->name() == "sheetData";
  read_rows(most_leading_rows);
}

void WorksheetRows::read_rest() {
  read_rows(SIZE_MAX);
  const bool is_manual = book_->is_manual();
  book_ = nullptr;
  const std::string_view mend =
      is_manual ? "set the workbook to calculate automatically, recalculate it and save it"
                : "open the workbook in a spreadsheet, recalculate it and save it";
  if (first_unworked_line_ > 0) {
    input_.source.warnings.push_back(
        fmt::format("formulas, the first on line {}, have no saved value and are read as text; {}",
                    first_unworked_line_, mend));
  } else if (is_manual && first_formula_line_ > 0) {
    input_.source.warnings.push_back(
        fmt::format("calculation is manual, so the values of formulas, the first on line {}, may "
                    "be out of date; {}",
                    first_formula_line_, mend));
  }
}

void WorksheetRows::read_merges() {
  const auto line_of = [](std::string_view reference) {
    reference.remove_prefix(std::min(reference.find_first_of("0123456789"), reference.size()));
    return whole_number(reference).value_or(0);
  };
  while (xml_->next()) {
    if (xml_->name() != "mergeCell") continue;
    const std::string_view range = xml_->attribute("ref").value_or("");
    const std::size_t colon = range.find(':');
    Merge merge{line_of(range.substr(0, colon)), line_of(range.substr(colon + 1))};
    const auto first = std::ranges::lower_bound(lines_, merge.first_line);
    if (merge.last_line <= merge.first_line || first == lines_.end() ||
        *first != merge.first_line) {
      continue;
    }
    const auto row = static_cast<std::size_t>(first - lines_.begin());
    const std::span cells(&places_[starts_[row]], starts_[row + 1] - starts_[row]);
    const auto cell = std::ranges::lower_bound(cells, column_of(range), {}, &Place::column);
    if (cell == cells.end() || cell->column != column_of(range)) continue;
    merge.cell = starts_[row] + static_cast<std::size_t>(cell - cells.begin());
    const auto copies =
        static_cast<std::size_t>(std::upper_bound(first, lines_.end(), merge.last_line) - first);
    book_->count_unpacked(copies * (texts_[merge.cell].size() + sizeof(Merge)));
    merges_.push_back(merge);
  }
  std::ranges::sort(merges_, {}, &Merge::first_line);
}

void WorksheetRows::read_rows(std::size_t most) {
  while (xml_ && lines_.size() < most) {
    if (!xml_->next_child(sheet_data_depth)) {
      read_merges();
      xml_.reset();
    } else if (xml_->name() == "row") {
      read_row();
    }
  }
}

void WorksheetRows::read_row() {
  line_ = whole_number(xml_->attribute("r").value_or("")).value_or(line_ + 1);
  std::size_t width = 0;
  for (std::size_t column = 0; xml_->next_child(sheet_data_depth + 1);) {
    if (xml_->name() != "c") continue;
    if (const auto reference = xml_->attribute("r")) column = column_of(*reference);
    if (column < width || column >= sheet_columns) fail("a cell is out of place");
    const Cell cell = read_cell();
    if (const std::string_view text = trim_cell(cell.text); !text.empty()) {
      texts_.push_back(text);
      places_.push_back({static_cast<std::uint16_t>(column), cell.is_number});
      first_column_ = std::min(first_column_, column);
      gaps_ += column - width;
      width = column + 1;
    }
    ++column;
  }
  if (width == 0) return;
  starts_.push_back(places_.size());
  lines_.push_back(line_);
  require_few_gaps(input_, gaps_, lines_.size(), line_);
}

WorksheetRows::Cell WorksheetRows::read_cell() {
  const std::string type(xml_->attribute("t").value_or("n"));
  const CellStyle style = book_->style(whole_number(xml_->attribute("s").value_or("")).value_or(0));
  std::string value;
  std::optional<std::string> formula;
  while (xml_->next_child(sheet_data_depth + 2)) {
    if (xml_->name() == "is") return {read_rich_text(*xml_)};
    if (xml_->name() == "v") {
      value = trim(xml_->read_text());
    } else if (xml_->name() == "f") {
      formula = xml_->read_text();
    }
  }
  if (formula && first_formula_line_ == 0) first_formula_line_ = line_;
  // A library that cannot work out a formula stores nothing for it, or 0.
  if (formula && type == "n" && (value.empty() || (value == "0" && book_->awaits_calculation()))) {
    if (first_unworked_line_ == 0) first_unworked_line_ = line_;
    return {'=' + *formula};
  }
  if (value.empty()) return {};
  if (type == "b") return {value == "0" || value == "false" ? "FALSE" : "TRUE"};
  if (type == "s") {
    const std::size_t index = whole_number(value).value_or(SIZE_MAX);
    if (index >= book_->shared_strings().size()) fail("a cell's text is missing");
    book_->count_unpacked(book_->shared_strings()[index].size());
    return {std::string(book_->shared_strings()[index])};
  }
  if (type != "n") return {unescape_letters(std::move(value))};
  std::optional<std::string> text = styled_text(value, style, book_->counts_from_1904());
  if (!text) return {value};
  if (!style.unit.empty()) *text += ' ' + style.unit;
  return {std::move(*text), style.kind == CellStyle::Kind::number};
}

void WorksheetRows::fail(const std::string& fault) const {
  input_.fail(line_, fmt::format("the workbook is damaged: {}; save it again", fault));
}

void WorksheetRows::rewind() {
  next_ = next_merge_ = 0;
  open_merges_.clear();
}

bool WorksheetRows::next(Row& row) {
  if (next_ == lines_.size()) return false;
  row.line = lines_[next_];
  row.follows_gap = next_ > 0 && row.line > lines_[next_ - 1] + 1;
  row.cells.clear();
  row.is_number.clear();
  const auto put = [&](std::size_t cell) {
    // The table starts at its first column that has anything in it.
    const std::size_t position = places_[cell].column - first_column_;
    row.cells.resize(std::max(row.cells.size(), position + 1));
    row.is_number.resize(row.cells.size());
    row.cells[position] = texts_[cell];
    row.is_number[position] = places_[cell].is_number;
  };
  while (next_merge_ < merges_.size() && merges_[next_merge_].first_line < row.line) {
    open_merges_.push_back(merges_[next_merge_++]);
  }
  std::erase_if(open_merges_, [&](const Merge& merge) { return merge.last_line < row.line; });
  for (const Merge& merge : open_merges_) put(merge.cell);
  for (std::size_t cell = starts_[next_]; cell < starts_[next_ + 1]; ++cell) put(cell);
  ++next_;
  input_.watch.tick(1 + (row.cells.size() + open_merges_.size()) / 16);
  return true;
}

}  // namespace fairfront::io
