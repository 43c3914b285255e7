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
  void rewind() override { next_ = 0; }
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

  // The cells that are not empty, row by row.
  TextList texts_;
  std::vector<Place> places_;
  std::vector<std::size_t> starts_ = {0};
  std::vector<std::size_t> lines_;
  std::size_t first_column_ = SIZE_MAX;
  std::size_t next_ = 0;
};

}  // namespace fairfront::io
