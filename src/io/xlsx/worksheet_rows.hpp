#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "io/table/rows.hpp"
#include "io/xlsx/workbook.hpp"

namespace fairfront::io {

/// The rows of one sheet of a workbook. A row's line is its number in the sheet.
class WorksheetRows final : public Rows {
 public:
  /// Reads only as many rows as the search for a header looks at.
  WorksheetRows(Input& input, Workbook& book, const Workbook::Tab& tab);

  /// After this the workbook is not needed any more.
  void read_rest();

  bool next(Row& row) override;
  void rewind() override;
  [[nodiscard]] std::size_t estimate_count(std::size_t /*width*/) const override {
    return lines_.size();
  }

 private:
  struct Place {
    std::uint16_t column = 0;
    bool is_number = false;
  };
  struct Cell {
    std::string text;
    bool is_number = false;
  };

  /// The value of a merged cell's first row holds for its other rows.
  struct Merge {
    std::size_t first_line = 0;
    std::size_t last_line = 0;
    std::size_t cell = 0;  // among `places_`
  };

  void read_merges();
  void read_rows(std::size_t most);
  void read_row();
  Cell read_cell();
  [[noreturn]] void fail(const std::string& fault) const;

  Input& input_;
  Workbook* book_;
  std::unique_ptr<XmlReader> xml_;  // inside `sheetData`; null once that has ended
  std::size_t line_ = 0;
  std::size_t gaps_ = 0;
  std::size_t first_unworked_line_ = 0;  // with a formula that has no value
  std::size_t first_formula_line_ = 0;

  // The cells that are not empty, row by row.
  TextList texts_;
  std::vector<Place> places_;
  std::vector<std::size_t> starts_ = {0};
  std::vector<std::size_t> lines_;
  std::size_t first_column_ = SIZE_MAX;
  std::size_t next_ = 0;

  std::vector<Merge> merges_;  // by their first line
  std::size_t next_merge_ = 0;
  std::vector<Merge> open_merges_;
};

}  // namespace fairfront::io
