#pragma once

#include <string>
#include <vector>

#include "fairfront/path.hpp"
#include "fairfront/report_model.hpp"

namespace fairfront {

/// A route under the field `route`, with a row for each arc that shows its cells in `columns`.
Details describe_route(const Network& network, const Route& route,
                       const std::vector<Column>& columns);

/// A warning for each `COL=V,...` with a value that no arc has.
std::vector<std::string> doubts_about_without(const Network& network,
                                              const std::vector<std::string>& without);

}  // namespace fairfront
