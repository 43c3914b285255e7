#pragma once

// What the command and the Python package warn of in the inputs of a problem: whatever is valid,
// but probably not what was meant. Each warning starts with its file, if there is one.

#include <string>
#include <vector>

#include "fairfront/network.hpp"

namespace fairfront {

struct CostFlowOptions;
struct CostFlowResult;
struct Costs;

using Doubts = std::vector<std::string>;

Doubts doubts_about_cost_flow(const Network& network, const Table& supplies,
                              const CostFlowOptions& options);
/// An answer in which nothing flows, since nothing was to be shipped.
Doubts doubts_about_empty_flow(const Network& network, const Table& supplies,
                               const CostFlowResult& result);
Doubts doubts_about_sinks(const Table& sinks);
Doubts doubts_about_periods(const Table& periods);
Doubts doubts_about_shifts(const Table& shifts);
Doubts doubts_about_journey_queries(const Table& queries);
Doubts doubts_about_links(const Table& links, const Table& points);
Doubts doubts_about_pairs(const Table& pairs, const std::string& site_column,
                          const std::string& client_column);
Doubts doubts_about_costs(const Costs& costs, const std::string& site_column,
                          const std::string& client_column, bool is_layout_given);

}  // namespace fairfront
