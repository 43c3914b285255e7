#include "fairfront/table.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/columns/column_names.hpp"
#include "core/text.hpp"

namespace fairfront {

Table::Table(std::vector<Column> columns, Source source)
    : columns_(std::move(columns)), source_(std::move(source)) {
  for (const Column& column : columns_) {
    if (column.size() != row_count()) {
      throw Error({.file = source_.path, .column = column.name()},
                  fmt::format("it has {}, but column {} has {}", count_of(column.size(), "cell"),
                              quote(columns_.front().name()), row_count()));
    }
  }
}

std::size_t Table::row_count() const noexcept {
  return columns_.empty() ? 0 : columns_.front().size();
}

const Column* Table::find(std::string_view name) const {
  using Matches = bool (*)(std::string_view, std::string_view);
  const Matches is_equal = [](std::string_view left, std::string_view right) {
    return left == right;
  };
  for (const Matches matches : {is_equal, &equal_ignoring_case, &is_same_heading}) {
    const Column* found = nullptr;
    for (const Column& column : columns_) {
      if (!matches(column.name(), name)) continue;
      if (found != nullptr) {
        throw Error({.file = source_.path},
                    fmt::format("several columns are named {}; rename one", quote(name)));
      }
      found = &column;
    }
    if (found != nullptr) return found;
  }
  const auto has_unit = [&](const Column& column) { return adds_unit(column.name(), name); };
  if (std::ranges::count_if(columns_, has_unit) != 1) return nullptr;
  return &*std::ranges::find_if(columns_, has_unit);
}

const Column& Table::column(std::string_view name) const {
  if (const Column* found = find(name)) return *found;
  std::vector<std::string> names;
  names.reserve(columns_.size());
  for (const Column& column : columns_) names.push_back(column.name());
  std::string hint = did_you_mean(nearest_names(
      name, names.size(), [&](std::size_t at) -> std::string_view { return names[at]; }));
  if (hint.empty() && !names.empty()) hint = "; the columns are " + list_names(names, "and", 20);
  throw Error({.file = source_.path}, fmt::format("there is no column {}{}", quote(name), hint));
}

}  // namespace fairfront
