#pragma once

// The inside of a `Column`, and the checks that solvers make before they use one.

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/exact.hpp"
#include "core/numbers/wide_units.hpp"
#include "core/text_list.hpp"
#include "fairfront/table.hpp"

namespace fairfront {

/// Where the rows of a table stand in its file. Its columns share one.
struct RowOrigin {
  std::string file;
  std::vector<std::uint32_t> lines;
};

namespace detail {

struct ColumnData {
  std::string name;
  std::size_t size = 0;
  std::shared_ptr<const RowOrigin> origin;  ///< Null for a column built in code.

  /// A finite cell is its units over `denominator`; any other cell has 0 units. The units are in
  /// `narrow_units` if all fit, else in `wide_units`.
  std::vector<std::int64_t> narrow_units;
  WideUnits wide_units;
  BigInt denominator = 1;

  std::vector<CellKind> kinds;  ///< Empty if every cell is finite.
  TextList text;                ///< Empty if the cells' spelling was not kept.
  /// Why the first text cell is no number, where the reader knows more than that it is not.
  std::string text_fault;

  /// Over the finite cells, in units, so that a solver's bound costs no pass over the column.
  BigInt least;
  BigInt greatest;
  BigInt magnitude_sum;

  [[nodiscard]] bool is_wide() const { return !wide_units.empty(); }
  [[nodiscard]] CellKind kind(std::size_t row) const {
    return kinds.empty() ? CellKind::finite : kinds[row];
  }
  [[nodiscard]] bool is_finite(std::size_t row) const { return kind(row) == CellKind::finite; }
  [[nodiscard]] std::optional<std::size_t> first_of(CellKind wanted) const;

  /// The units must fit `Int`.
  template <class Int>
  [[nodiscard]] Int units(std::size_t row) const {
    return is_wide() ? wide_units.get<Int>(row) : Int(narrow_units[row]);
  }

  /// Calls `work` with the vector that holds the units, whichever their width.
  template <class Work>
  decltype(auto) visit_units(const Work& work) const {
    return is_wide() ? wide_units.visit(work) : work(narrow_units);
  }

  /// Sets `least`, `greatest` and `magnitude_sum` from the units.
  void summarise();
};

}  // namespace detail

/// Each throws an `Error` at the first cell that fails; `need` says why it must not, as in "a
/// capacity cannot be negative". The last two check for numbers as well.
void require_numbers(const Column& column);
void require_finite(const Column& column, std::string_view need);
void require_within(const Column& column, const Number& low, const Number& high,
                    std::string_view need);

}  // namespace fairfront
