#include "location/names.hpp"

#include <fmt/core.h>

#include "core/text.hpp"

namespace fairfront::location {

std::string name_at(const Column& column, std::size_t row) {
  std::string name = column.text(row);
  if (name.empty()) throw Error(column.locate(row), "the cell is empty; give a name");
  return name;
}

NameIndex distinct_names(const Column& column, std::string_view mend) {
  NameIndex names;
  for (std::size_t row = 0; row < column.size(); ++row) {
    if (names.add(name_at(column, row)) == row) continue;
    throw Error(column.locate(row),
                fmt::format("{} has a row already; {}", quote(column.text(row)), mend));
  }
  return names;
}

}  // namespace fairfront::location
