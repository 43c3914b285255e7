#pragma once

// Rows that by their shape are no data: comments, a row of units, a repeated header, totals that
// name no node, and notes below the table.

#include <cstddef>
#include <functional>
#include <string>
#include <vector>

#include "io/cells/plain_cells.hpp"
#include "io/table/header.hpp"

namespace fairfront::io {

/// What a row must have to be data.
struct RowKeys {
  /// The columns that are never empty, such as the ends of an arc.
  std::vector<std::size_t> positions{};
  /// A row may be a name and nothing else.
  bool allows_lone_name = true;
};

class RowSieve {
 public:
  using Keep = std::function<void(Row&)>;

  /// `keep` gets the rows of data, in order. The first two must outlive the sieve.
  RowSieve(const Header& header, const RowKeys& keys, Keep keep);

  /// If false these rows are all data, and need not pass through it.
  [[nodiscard]] bool doubts(const PlainRows& rows) const;
  void pass(Row& row);
  void pass(const PlainRows& rows);

  /// The cells of the row of units; none if there was none.
  [[nodiscard]] const Names& units() const { return units_; }
  /// Says what was left out. Call it after the last row.
  void report(Source& source) const;

 private:
  struct HeldRow {
    Names cells;
    Row row;
  };
  struct LeftOut {
    std::size_t line = 0;
    std::string label;
    std::size_t count = 0;

    void add(const Row& row, std::string_view its_label);
    void report(std::string_view what, std::vector<std::string>& remarks) const;
  };

  [[nodiscard]] bool is_key(std::size_t position) const;
  [[nodiscard]] bool lacks_key(const Row& row) const;
  [[nodiscard]] bool is_header(const Row& row) const;
  [[nodiscard]] bool is_units(const Row& row) const;
  [[nodiscard]] bool is_total(const Row& row, bool is_lone) const;
  [[nodiscard]] bool is_note(const Row& row, std::string_view label, bool is_lone) const;
  void release_notes();

  const Header& header_;
  const RowKeys& keys_;
  Keep keep_;
  bool has_data_ = false;
  Names units_;
  std::vector<HeldRow> held_;  // notes, unless data follows them
  LeftOut comments_;
  LeftOut headers_;
  LeftOut unit_rows_;
  LeftOut totals_;
  LeftOut notes_;
  std::size_t swallowing_line_ = 0;
};

}  // namespace fairfront::io
