#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "core/text_list.hpp"
#include "io/cells/cell_column.hpp"

namespace fairfront::io {

/// How many bytes the cells of a GraphML file may take for each byte of the file, beyond a start.
/// A key that one edge uses still gives every edge a cell.
inline constexpr std::size_t max_cell_bytes_per_byte = 50;
inline constexpr std::size_t always_allowed_cell_bytes = std::size_t{64} << 20U;

/// The values of the nodes or of the edges of a GraphML file, which come in any order and with
/// gaps.
class Attributes {
 public:
  explicit Attributes(Owner owner) : owner_(owner) {}

  /// The number of the attribute, which is added if it is new.
  std::size_t named(std::string_view name);
  [[nodiscard]] bool has(std::string_view name) const { return numbers_.contains(name); }
  void set_default(std::size_t attribute, std::string_view value);
  void set(std::size_t attribute, std::size_t row, std::string_view value);

  /// A column for each attribute that has a value or a default.
  std::vector<Column> build(const std::shared_ptr<const RowOrigin>& origin, Input& input) const;

 private:
  struct Attribute {
    std::string name;
    std::string fallback{};
    std::vector<std::uint32_t> rows{};
    TextList values{};
    bool is_used = false;
  };

  void limit_cells(std::size_t rows, Input& input) const;

  Owner owner_;
  std::vector<Attribute> attributes_;
  std::map<std::string, std::size_t, std::less<>> numbers_;
};

}  // namespace fairfront::io
