#pragma once

// What the readers of the DIMACS family share.

#include <cstddef>
#include <string_view>

#include "core/network_data.hpp"
#include "io/bytes/lines.hpp"

namespace fairfront::io {

/// The first line that is no comment; empty if there is none.
std::string_view dimacs_problem_line(std::string_view content);

/// The node that a word from 1 to `count` stands for.
NodeId dimacs_node(std::string_view word, std::size_t count, const Lines& lines);

/// Fails unless `word` is a decimal number or an infinity.
void require_dimacs_number(std::string_view word, const std::string& column, const Lines& lines,
                           const Input& input);

bool is_dimacs_coordinates(std::string_view content);
/// Adds the columns of a `.co` file to the nodes, which it counts from 1 in their order.
void add_dimacs_coordinates(detail::NetworkData& network, Input& input);

}  // namespace fairfront::io
