#pragma once

// The reference for `path`: every simple route, valued in `Number`s straight from the columns.

#include <string>
#include <vector>

#include "fairfront/path.hpp"

namespace fairfront {

using ValueRow = std::vector<Value>;

Value value_by_definition(const Network& network, const std::string& criterion,
                          const std::vector<ArcId>& arcs);

/// Whether the route is simple, joins the query's ends, and keeps every rule of the options.
bool is_allowed_route(const Network& network, const Query& query, const PathOptions& options,
                      const Route& route);

/// The front, best first, or only its first point without `pareto`.
std::vector<ValueRow> exhaustive_answer(const Network& network, const Query& query,
                                        const PathOptions& options);

}  // namespace fairfront
