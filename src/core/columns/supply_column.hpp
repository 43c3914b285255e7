#pragma once

#include <memory>

#include "fairfront/table.hpp"

namespace fairfront {

/// What the nodes of a table put into a flow. Null if it does not say.
struct SupplyColumn {
  std::shared_ptr<const Column> column{};
  /// The column holds what they take out, as in networkx.
  bool is_demand = false;
};

/// With both `supply` and `demand` it is their difference, in which an empty cell is 0; unless a
/// supply is negative, which shows that this column holds the demands too.
SupplyColumn find_supply_column(const Table& table);

}  // namespace fairfront
