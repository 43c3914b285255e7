#pragma once

// The files of `centers`, which may hold any of four things.

#include <optional>
#include <string>

#include "fairfront/read_costs.hpp"
#include "io/bytes/input.hpp"
#include "io/table/sheet.hpp"

namespace fairfront::io {

struct CostFile {
  /// `pairs`, `matrix`, `points` or `network`.
  std::string layout;
  Table table{};
  std::optional<Network> network{};
};

/// `files` is one file, and any coordinates that go with it. See `read_costs`.
CostFile read_cost_file(const Names& files, const CostColumns& columns, const ReadOptions& options,
                        const Watch& watch);

/// As `read`. `loaded`, if given, stands for the first file, since a pipe can be read only once.
Network read_network(const Names& files, const ReadOptions& options, const Watch& watch,
                     Input* loaded);

}  // namespace fairfront::io
