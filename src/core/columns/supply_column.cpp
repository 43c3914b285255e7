#include "core/columns/supply_column.hpp"

#include "core/columns/cell_words.hpp"
#include "core/columns/column_builder.hpp"

namespace fairfront {

namespace {

Number amount_in(const Column& column, std::size_t row) {
  if (column.kind(row) == CellKind::empty) return 0;
  if (column.kind(row) == CellKind::text && is_among(column.text(row), "- – —")) return 0;
  Number amount = column.number(row);
  if (amount.is_finite() && amount.sign() >= 0) return amount;
  throw Error(column.locate(row),
              "where 'supply' and 'demand' are two columns, both must be finite and 0 or more");
}

}  // namespace

SupplyColumn find_supply_column(const Table& table) {
  const Column* supply = table.find("supply");
  const Column* demand = table.find("demand");
  if (supply == nullptr && demand == nullptr) return {};
  if (supply == nullptr) return {std::make_shared<Column>(*demand), true};
  if (demand == nullptr || supply->data().least < 0) return {std::make_shared<Column>(*supply)};
  ColumnBuilder net(supply->name());
  for (std::size_t row = 0; row < supply->size(); ++row) {
    net.add_number(amount_in(*supply, row) - amount_in(*demand, row));
  }
  return {std::make_shared<Column>(net.build({.origin = supply->data().origin}))};
}

}  // namespace fairfront
