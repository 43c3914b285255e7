#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "io/bytes/input.hpp"

namespace fairfront::io {

inline constexpr std::size_t max_columns = 100'000;
inline constexpr std::size_t max_row_bytes = std::size_t{64} << 20U;

struct Row {
  std::vector<std::string_view> cells;  ///< UTF-8, trimmed, and valid until the next row is read.
  std::size_t line = 0;
  /// Which cells the file stores as numbers, given here as plain decimals. Empty in text files.
  std::vector<bool> is_number;
  bool follows_gap = false;  ///< An empty row stands before it.
  bool opens_with_quote = false;
  /// A cell in quotes holds what looks like further rows.
  bool may_swallow_rows = false;
};

/// An `Error` if `rows` rows leave out too many cells, each of which costs memory but no input.
inline void require_few_gaps(const Input& input, std::size_t gaps, std::size_t rows,
                             std::size_t line) {
  if (gaps <= 20'000'000 + 50 * rows) return;
  input.fail(line,
             "the rows leave out more than 20 million cells and 50 for each row, which is the "
             "limit; remove the columns that are not needed");
}

/// The rows of a table, whatever holds them. Headers and numbers are read through this alone.
class Rows {
 public:
  Rows() = default;
  Rows(const Rows&) = delete;
  Rows& operator=(const Rows&) = delete;
  virtual ~Rows() = default;

  /// Gives the next row that is not wholly empty; false at the end.
  virtual bool next(Row& row) = 0;
  virtual void rewind() = 0;
  /// About how many rows of that width the content really has, for reserving memory.
  [[nodiscard]] virtual std::size_t estimate_count(std::size_t width) const = 0;
};

}  // namespace fairfront::io
