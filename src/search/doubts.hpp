#pragma once

// What solvers warn of in their inputs: whatever is valid, but probably not what was meant.
// `used` are the columns, criteria and limits that the question names, as typed.

#include <string>
#include <vector>

#include "core/watch.hpp"
#include "fairfront/network.hpp"

namespace fairfront {

using UsedNames = std::vector<std::string>;

void doubt_routes(const Network& network, const UsedNames& used, Watch& watch);
void doubt_tree(const Network& network, const UsedNames& used, Watch& watch);

/// Of any flow. `used` has `lower` if the problem honours that.
void doubt_flows(const Network& network, const UsedNames& used, Watch& watch);
/// `capacity` is empty if no option names that column.
void doubt_cost_flow(const Network& network, const Table& supplies, const std::string& capacity,
                     UsedNames used, Watch& watch);
/// `sources` may have no columns.
void doubt_shares(const Table& sinks, const Table& sources, const Network& network,
                  const std::string& capacity, Watch& watch);

void doubt_periods(const Table& periods, Watch& watch);
void doubt_shifts(const Table& shifts, Watch& watch);

// These may be stopped.
void doubt_links(const Table& links, const Table& points, Watch& watch);
void doubt_points(const Table& points, Watch& watch);
void doubt_pairs(const Table& pairs, const std::string& site_column,
                 const std::string& client_column, Watch& watch);
void doubt_matrix(const Table& matrix, Watch& watch);
/// Of any table about the sites or the clients of `centers`.
void doubt_places(const Table& places, const UsedNames& used, Watch& watch);

std::vector<std::string> doubts_about_journey_queries(const Table& queries);

}  // namespace fairfront
