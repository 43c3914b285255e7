#include "io/network/graphml_attributes.hpp"

#include <fmt/core.h>

#include "core/text.hpp"

namespace fairfront::io {

std::size_t Attributes::named(std::string_view name) {
  const auto [found, is_new] = numbers_.emplace(name, attributes_.size());
  if (is_new) attributes_.push_back({std::string(name)});
  return found->second;
}

void Attributes::set_default(std::size_t attribute, std::string_view value) {
  attributes_[attribute].fallback = value;
  attributes_[attribute].is_used |= !value.empty();
}

void Attributes::set(std::size_t attribute, std::size_t row, std::string_view value) {
  Attribute& target = attributes_[attribute];
  target.rows.push_back(static_cast<std::uint32_t>(row));
  target.values.push_back(value);
  target.is_used |= !value.empty();
}

void Attributes::limit_cells(std::size_t rows, Input& input) const {
  constexpr std::size_t bytes_of_a_cell = 16;
  std::size_t row_bytes = 0;
  for (const Attribute& attribute : attributes_) {
    if (attribute.is_used) row_bytes += bytes_of_a_cell + attribute.fallback.size();
  }
  const std::size_t allowed =
      always_allowed_cell_bytes + max_cell_bytes_per_byte * input.content.size();
  if (rows > 0 && row_bytes > allowed / rows) {
    input.fail(0, fmt::format("its {} would fill a table past the limit of {} times the file's "
                              "size; remove the keys that are not needed",
                              count_of(attributes_.size(), "key"), max_cell_bytes_per_byte));
  }
  input.watch.expect_memory(rows * row_bytes);
}

std::vector<Column> Attributes::build(const std::shared_ptr<const RowOrigin>& origin,
                                      Input& input) const {
  const std::size_t rows = origin->lines.size();
  limit_cells(rows, input);
  std::vector<Column> columns;
  std::vector<std::size_t> value_of;
  const SpareDigits spare_digits = new_spare_digits();
  for (const Attribute& attribute : attributes_) {
    if (!attribute.is_used && rows > 0) continue;
    value_of.assign(rows, no_row);
    for (std::size_t at = 0; at < attribute.rows.size(); ++at) {
      const std::size_t row = attribute.rows[at];
      if (value_of[row] != no_row) {
        throw Error({origin->file, origin->lines[row], attribute.name},
                    "the element has two values for it; keep one");
      }
      value_of[row] = at;
    }
    const auto cell = [&](std::size_t row) -> std::string_view {
      return value_of[row] == no_row ? attribute.fallback : attribute.values[value_of[row]];
    };
    columns.push_back(column_of_cells(attribute.name, owner_, cell, origin, spare_digits, input));
  }
  return columns;
}

}  // namespace fairfront::io
