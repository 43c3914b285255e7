#pragma once

// Which row of a table is its header, and which of its columns name nodes.

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "io/bytes/input.hpp"
#include "io/table/rows.hpp"

namespace fairfront::io {

using Names = std::vector<std::string>;

/// How many rows are searched for the header.
inline constexpr std::size_t most_leading_rows = 100;

struct Header {
  Names names;                   ///< Empty for a column without one.
  std::size_t line = 0;          ///< 0 if the names come from elsewhere.
  std::size_t leading_rows = 0;  ///< Before the data: titles, and the header itself.
  bool has_expected = false;
  std::size_t fitting_rows = 0;  ///< How many of the first rows are as wide as it is.
  Names written{};               ///< The names as the file has them; none if it has none.
};

/// The ways to spell `expected`, best first, given the other names of `from`, `to` and `node`.
std::vector<Names> spellings_of(const Names& expected, const ReadOptions& options = {});

/// The positions in `names` of the first spelling that it has in full.
std::optional<std::vector<std::size_t>> find_columns(const Names& names,
                                                     const std::vector<Names>& spellings);

/// The first row that has one of `spellings`, else the first that is as wide as the rows below it.
/// `given` are the names of a table that has no header.
Header find_header(Rows& rows, const std::vector<Names>& spellings, const Names& given);

/// The message for a table without end columns.
std::string no_ends_message(const Names& names);

}  // namespace fairfront::io
