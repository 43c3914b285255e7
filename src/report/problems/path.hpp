#pragma once

// The reports of the answers to many destinations, for the command and Python.

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "fairfront/path.hpp"
#include "fairfront/report_model.hpp"

namespace fairfront {

using TakeReport = std::function<void(Report)>;

/// Solves every origin to every destination, and hands over the reports in order. Under
/// `values_only`, one of them may stand for a `Series`.
void report_matrix(const Network& network, const std::vector<std::string>& origins,
                   const std::vector<std::string>& destinations, const PathOptions& options,
                   const TakeReport& take, const RunOptions& run);

/// The same to each node that can be reached. The `overview` of each report draws that area.
void report_to_all(const Network& network, const std::string& from, const PathOptions& options,
                   const TakeReport& take, const RunOptions& run);

}  // namespace fairfront
