#include "io/cells/cell_column.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "core/columns/column_names.hpp"
#include "core/text.hpp"
#include "io/read_options.hpp"

namespace fairfront::io {

const std::vector<std::string>& coordinate_names() {
  static const std::vector<std::string> names = {"x",   "y",   "x_coord", "y_coord",  "lat",
                                                 "lon", "lng", "long",    "latitude", "longitude"};
  return names;
}

Column column_of_cells(const std::string& name, Owner owner,
                       const std::function<std::string_view(std::size_t)>& cell,
                       const std::shared_ptr<const RowOrigin>& origin,
                       const SpareDigits& spare_digits, Input& input) {
  const std::vector<std::uint32_t>& lines = origin->lines;
  const bool of_nodes = owner == Owner::node;
  const bool exempt = of_nodes && has_heading(coordinate_names(), name);
  ColumnReader reader(name, given_decimal_mark(input.options),
                      exempt ? std::nullopt : input.options.round, of_nodes, lines.size(),
                      spare_digits);
  const auto add_all = [&] {
    for (std::size_t row = 0; row < lines.size(); ++row) {
      input.watch.tick();
      reader.add(cell(row), lines[row]);
    }
  };
  add_all();
  if (reader.settle(PointHabit::usual, true, false, input.source)) add_all();
  return reader.build(origin, input);
}

Column select_rows(const Column& column, const std::vector<std::size_t>& rows,
                   std::shared_ptr<const RowOrigin> origin, Watch& watch) {
  const detail::ColumnData& old = column.data();
  auto data = std::make_shared<detail::ColumnData>();
  data->name = old.name;
  data->size = rows.size();
  data->origin = std::move(origin);
  data->denominator = old.denominator;
  for (const std::size_t row : rows) {
    watch.tick();
    const bool given = row != no_row;
    data->kinds.push_back(given ? old.kind(row) : CellKind::empty);
    if (!old.text.empty()) data->text.push_back(given ? old.text[row] : "");
    if (old.is_wide()) {
      data->wide_units.push_back(given ? old.wide_units[row] : BigInt(0));
    } else {
      data->narrow_units.push_back(given ? old.narrow_units[row] : 0);
    }
  }
  const std::optional<std::size_t> first_text = data->first_of(CellKind::text);
  if (first_text && rows[*first_text] == old.first_of(CellKind::text)) {
    data->text_fault = old.text_fault;
  }
  if (std::ranges::all_of(data->kinds, [](CellKind kind) { return kind == CellKind::finite; })) {
    data->kinds.clear();
  }
  data->summarise();
  return Column(std::move(data));
}

Column gather_cells(const std::string& name, std::size_t count,
                    const std::function<CellPlace(std::size_t)>& cell,
                    std::shared_ptr<const RowOrigin> origin, Watch& watch) {
  ColumnBuilder builder(name);
  ColumnExtras extras{std::move(origin)};
  bool has_text = false;
  for (std::size_t at = 0; at < count; ++at) {
    watch.tick();
    const auto [column, row, otherwise] = cell(at);
    extras.text.push_back(column != nullptr ? column->text(row) : otherwise.to_string());
    const CellKind kind = column != nullptr ? column->kind(row) : CellKind::finite;
    if (kind == CellKind::finite) {
      builder.add_number(column != nullptr ? column->number(row) : otherwise);
      continue;
    }
    builder.add_other(kind);
    if (kind == CellKind::text && !std::exchange(has_text, true) &&
        column->data().first_of(kind) == row) {
      extras.text_fault = column->data().text_fault;
    }
  }
  return builder.build(std::move(extras));
}

Table select_rows(const Table& table, const std::vector<std::size_t>& rows, Watch& watch) {
  std::map<const RowOrigin*, std::shared_ptr<RowOrigin>> origins;
  std::vector<Column> columns;
  for (const Column& column : table.columns()) {
    const RowOrigin* old = column.data().origin.get();
    std::shared_ptr<RowOrigin>& origin = origins[old];
    if (old != nullptr && !origin) {
      origin = std::make_shared<RowOrigin>(RowOrigin{.file = old->file});
      for (const std::size_t row : rows) {
        origin->lines.push_back(row < old->lines.size() ? old->lines[row] : 0);
      }
    }
    columns.push_back(select_rows(column, rows, origin, watch));
  }
  return Table(std::move(columns), table.source());
}

}  // namespace fairfront::io
