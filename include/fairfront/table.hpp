#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "fairfront/error.hpp"
#include "fairfront/number.hpp"

namespace fairfront {

namespace detail {
struct ColumnData;
}

/// The file that some data came from, as a saved result records it.
struct Source {
  std::string path{};                            ///< As given; `-` is standard input.
  std::string format{};                          ///< The name that `--format` takes.
  std::string sha256{};                          ///< Of the bytes as stored, before any unpacking.
  std::map<std::string, std::string> options{};  ///< Those that reading it the same way needs.
  std::vector<std::string> notes{};              ///< What the reader guessed.
  std::vector<std::string> warnings{};           ///< What it passed over or found doubtful.
  std::map<std::string, std::string> units{};    ///< By column, from its heading or its cells.
};

enum class CellKind : std::uint8_t { finite, infinite, minus_infinite, empty, text };

/// A named, immutable column. Its numbers are stored exactly, as integers with one scale. A cell
/// may also be empty or hold text; that is an error only where a number is asked for.
class Column {
 public:
  Column(std::string name, const std::vector<Number>& numbers);
  /// Cell i is `units[i] / 10^decimals`.
  static Column from_integers(std::string name, std::vector<std::int64_t> units, int decimals = 0);
  /// Keeps the text; cells that `Number::parse` reads are numbers too.
  static Column from_text(std::string name, const std::vector<std::string>& cells);
  explicit Column(std::shared_ptr<const detail::ColumnData> data);

  [[nodiscard]] const std::string& name() const noexcept;
  [[nodiscard]] std::size_t size() const noexcept;
  [[nodiscard]] CellKind kind(std::size_t row) const;
  /// An `Error` with the cell's location if it is empty or text.
  [[nodiscard]] Number number(std::size_t row) const;
  /// The cell as it was written, or its number as text.
  [[nodiscard]] std::string text(std::size_t row) const;
  [[nodiscard]] Location locate(std::size_t row) const;

  /// For the library's own use.
  [[nodiscard]] const detail::ColumnData& data() const noexcept { return *data_; }

 private:
  std::shared_ptr<const detail::ColumnData> data_;
};

/// Columns of equal length.
class Table {
 public:
  Table() = default;
  /// An `Error` if the lengths differ.
  explicit Table(std::vector<Column> columns, Source source = {});

  [[nodiscard]] std::size_t row_count() const noexcept;
  [[nodiscard]] const std::vector<Column>& columns() const noexcept { return columns_; }
  [[nodiscard]] const Source& source() const noexcept { return source_; }

  /// By exact name, else ignoring letter case; an `Error` if several match. Failing those, the one
  /// column that adds a unit, as `Supply (t)` does to `supply`. Null if there is none.
  [[nodiscard]] const Column* find(std::string_view name) const;
  /// As `find`, but a missing column is an `Error` that lists the nearest names.
  [[nodiscard]] const Column& column(std::string_view name) const;

 private:
  std::vector<Column> columns_;
  Source source_;
};

}  // namespace fairfront
