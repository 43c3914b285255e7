#include "io/osm/arc_columns.hpp"

#include <cmath>

#include "core/columns/column_data.hpp"
#include "io/cells/cell_number.hpp"

namespace fairfront::io {

namespace {

class StepColumns {
 public:
  StepColumns(const std::vector<RoadStep>& steps, Input& input)
      : steps_(steps),
        watch_(input.watch),
        decimals_(std::min(3, input.options.round.value_or(3))),
        origin_(std::make_shared<const RowOrigin>(RowOrigin{.file = input.source.path})) {}

  /// `fill(data, step, row)` sets a cell, which is 0 until then.
  template <class Fill>
  void add(std::string_view name, int decimals, const Fill& fill) {
    watch_.expect_memory(steps_.size() * sizeof(std::int64_t));
    watch_.check();
    auto data = std::make_shared<detail::ColumnData>();
    data->name = name;
    data->size = steps_.size();
    data->origin = origin_;
    data->denominator = power_of_ten(static_cast<unsigned>(decimals));
    reserve_large(data->narrow_units, steps_.size());
    data->narrow_units.resize(steps_.size());
    for (std::size_t row = 0; row < steps_.size(); ++row) fill(*data, steps_[row], row);
    data->summarise();
    columns_.emplace_back(std::move(data));
  }

  template <class Amount>
  void add_rounded(std::string_view name, const Amount& amount) {
    add(name, decimals_, [&](detail::ColumnData& data, const RoadStep& step, std::size_t row) {
      const std::int64_t units = std::llround(1000 * amount(step));
      data.narrow_units[row] = decimals_ == 3 ? units : round_decimal({units, 3}, decimals_).units;
    });
  }

  /// The arc's length where its road is of that kind. `length` must be the first column.
  template <class IsOfKind>
  void add_length(std::string_view name, const IsOfKind& is_of_kind) {
    const std::vector<std::int64_t>& lengths = columns_.front().data().narrow_units;
    add(name, decimals_, [&](detail::ColumnData& data, const RoadStep& step, std::size_t row) {
      if (std::invoke(is_of_kind, step.road->meaning)) data.narrow_units[row] = lengths[row];
    });
  }

  template <class Text>
  void add_text(std::string_view name, const Text& text_of) {
    add(name, 0, [&](detail::ColumnData& data, const RoadStep& step, std::size_t) {
      const std::string_view text = text_of(step);
      data.kinds.push_back(text.empty() ? CellKind::empty : CellKind::text);
      data.text.push_back(text);
    });
  }

  /// `--round` leaves these alone, or it might lift a bridge.
  void add_limit(std::size_t kind) {
    add(SizeLimits::names.at(kind), SizeLimits::decimals,
        [&](detail::ColumnData& data, const RoadStep& step, std::size_t row) {
          if (row == 0) data.kinds.assign(data.size, CellKind::infinite);
          if (step.limits.units[kind] == SizeLimits::none) return;
          data.kinds[row] = CellKind::finite;
          data.narrow_units[row] = step.limits.units[kind];
        });
  }

  Table build() { return Table(std::move(columns_)); }

 private:
  const std::vector<RoadStep>& steps_;
  Watch& watch_;
  int decimals_;
  std::shared_ptr<const RowOrigin> origin_;
  std::vector<Column> columns_;
};

}  // namespace

Table arc_columns(const std::vector<RoadStep>& steps, const Extract& extract,
                  const Profile& profile, Input& input) {
  StepColumns columns(steps, input);
  columns.add_rounded("length", [](const RoadStep& step) { return step.metres; });
  columns.add_rounded("time", [](const RoadStep& step) { return 3.6 * step.metres / step.speed; });
  columns.add_rounded("speed", [](const RoadStep& step) { return step.speed; });
  columns.add("way", 0, [](detail::ColumnData& data, const RoadStep& step, std::size_t row) {
    data.narrow_units[row] = step.road->id;
  });
  columns.add_text("highway", [](const RoadStep& step) { return step.road->meaning.highway; });
  columns.add_text("name", [&](const RoadStep& step) {
    return extract.road_names[static_cast<std::size_t>(step.road - extract.roads.data())];
  });
  columns.add_length("toll_length", &Road::has_toll);
  columns.add_length("motorway_length",
                     [](const Road& road) { return road.highway.starts_with("motorway"); });
  columns.add_length("ferry_length", &Road::is_ferry);
  columns.add_length("unpaved_length", &Road::is_unpaved);
  if (profile.traveller == Traveller::bike)
    columns.add_length("stress_length", &Road::is_stressful);
  for (std::size_t kind = 0; kind < SizeLimits::names.size(); ++kind) columns.add_limit(kind);
  return columns.build();
}

}  // namespace fairfront::io
