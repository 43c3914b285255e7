#pragma once

// The comments in which `convert` keeps what DIMACS has no place for. Each belongs to a part:
// `c nodes: TEXT` is a line of the part `nodes`, and `c nodes+ TEXT` the start of one that goes on.
// `weight` names the weight; `about`, `nodes` and `arcs` are CSV tables.

#include <map>
#include <string>
#include <string_view>

#include "core/network_data.hpp"
#include "io/bytes/input.hpp"

namespace fairfront::io {

/// The first line of a file with such comments. It ends in the version of their layout.
inline constexpr std::string_view dimacs_signature = "c fairfront comments 1";

/// Whole lines of text as comments that are short enough for the challenge's own readers.
std::string to_dimacs_comments(std::string_view part, std::string_view text);

class DimacsComments {
 public:
  /// A file without the signature has none.
  explicit DimacsComments(Input& input);

  /// Gives the numbered nodes their names.
  void rename_nodes(detail::NetworkData& network);
  /// Adds the columns and the properties.
  void complete(detail::NetworkData& network);

 private:
  struct Part {
    std::string text;
    std::size_t line_ends = 0;
    bool in_quotes = false;
  };

  Table table_of(const std::string& part, const std::string& first_column);
  void require_rows(const Table& table, std::size_t count, std::string_view noun) const;
  void complete_arcs(detail::NetworkData& network);

  Input& input_;
  std::map<std::string, Part, std::less<>> parts_;
  Table nodes_;
};

}  // namespace fairfront::io
