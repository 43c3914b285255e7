#pragma once

#include "fairfront/table.hpp"

namespace fairfront {

/// What the nodes of a table put into a flow. Null if it does not say.
struct SupplyColumn {
  const Column* column = nullptr;
  /// The column holds what they take out, as in networkx.
  bool is_demand = false;
};

inline SupplyColumn find_supply_column(const Table& table) {
  if (const Column* supply = table.find("supply")) return {supply};
  const Column* demand = table.find("demand");
  return {demand, demand != nullptr};
}

}  // namespace fairfront
