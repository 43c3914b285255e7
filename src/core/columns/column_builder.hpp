#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "core/columns/column_data.hpp"

namespace fairfront {

/// What a column keeps besides its numbers; see `ColumnData`.
struct ColumnExtras {
  std::shared_ptr<const RowOrigin> origin{};
  TextList text{};
  std::string text_fault{};
};

/// Collects cells in row order, then brings their numbers to one scale.
class ColumnBuilder {
 public:
  /// The most decimals that `add_decimal` takes.
  static constexpr int max_decimals = 18;

  explicit ColumnBuilder(std::string name) : name_(std::move(name)) {}

  void reserve(std::size_t rows);

  /// The quick way in, for `units / 10^decimals`.
  void add_decimal(std::int64_t units, int decimals) {
    units_.push_back(units);
    decimals_.push_back(static_cast<std::uint8_t>(decimals));
  }
  /// The same for `count` cells, `stride` apart, that have `units` and `decimals`.
  template <class Cell>
  void add_decimals(const Cell* cells, std::size_t count, std::size_t stride) {
    const std::size_t before = size();
    units_.resize(before + count);
    decimals_.resize(before + count);
    std::int64_t* const units = &units_[before];
    std::uint8_t* const decimals = &decimals_[before];
    for (std::size_t at = 0; at < count; ++at) {
      units[at] = cells[at * stride].units;
      decimals[at] = static_cast<std::uint8_t>(cells[at * stride].decimals);
    }
  }
  void add_number(const Number& number);
  /// A cell of any kind but `finite`.
  void add_other(CellKind kind);

  [[nodiscard]] std::size_t size() const { return units_.size(); }

  /// Leaves the builder without cells.
  Column build(ColumnExtras extras = {});

 private:
  bool scale_narrow(detail::ColumnData& data);
  void scale_wide(detail::ColumnData& data);
  template <class Int>
  std::vector<Int> scaled(const BigInt& denominator) const;

  std::string name_;
  std::vector<std::int64_t> units_;
  std::vector<std::uint8_t> decimals_;
  std::vector<CellKind> kinds_;  // up to the last cell that is not finite
  std::vector<std::pair<std::size_t, Number>> other_numbers_;  // by row: not short decimals
};

}  // namespace fairfront
