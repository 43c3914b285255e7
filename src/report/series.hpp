#pragma once

// The cells of a matrix are too many to get a `Report` each.

#include <cstddef>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "fairfront/report_model.hpp"

namespace fairfront {

/// Optimal answers with values alone, which differ only in those and in the field `to`.
struct Series {
  std::shared_ptr<const std::vector<std::string>> destinations;
  /// A cell for each destination.
  std::vector<Column> values;
  std::size_t first = 0;
  std::size_t end = 0;

  [[nodiscard]] Values values_at(std::size_t at) const;
};

/// Hands over the report itself, or the first `most` answers of its series.
void for_each_answer(const Report& report, const std::function<void(const Report&)>& take,
                     std::size_t most = SIZE_MAX);

/// Spells the cells of a column without making a `Number` of each.
class CellSpeller {
 public:
  explicit CellSpeller(const Column& column);

  [[nodiscard]] bool is_whole() const { return decimals_ == 0; }
  /// As `Number::to_string`. It does nothing and returns false unless the cell is a short decimal.
  bool append(std::string& text, std::size_t row) const;

 private:
  const detail::ColumnData& column_;
  int decimals_ = -1;
};

}  // namespace fairfront
