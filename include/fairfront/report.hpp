#pragma once

// `make_report` takes the arguments of a solver and its result, in constant time if that is moved.

#include <string>
#include <string_view>
#include <vector>

#include "fairfront/report_model.hpp"

namespace fairfront {

/// Size, columns with their ranges, zones and components. Linear time; a limit is `Stopped`.
Report info(const Network& network, const RunOptions& run = {});
Report info(const Table& table);
class Timetable;
Report info(const Timetable& timetable);

struct ConvertOptions {
  /// The columns of the arcs to write; all if empty. In a `.gr` file the first is the weight.
  std::vector<std::string> keep{};
};

/// Writes the network as `.csv`, `.graphml`, `.gr`, `.max` or `.min`, whole or not at all, and
/// never over an input. Beside `a.csv` goes `a.nodes.csv`, if the nodes have columns. The report
/// names the files and whatever they could not hold. Linear time; a limit is `Stopped`.
Report convert(const Network& network, const std::string& file, const ConvertOptions& options = {},
               const RunOptions& run = {});

// Paths

struct PathOptions;
struct PathResult;
Report make_report(const Network& network, std::string_view from, std::string_view to,
                   const PathOptions& options, PathResult result);

struct ParamPathOptions;
struct ParamPathResult;
Report make_report(const Network& network, std::string_view from, std::string_view to,
                   const ParamPathOptions& options, ParamPathResult result);

struct RefuelOptions;
struct RefuelResult;
Report make_report(const Network& network, std::string_view from, std::string_view to,
                   const RefuelOptions& options, RefuelResult result);

struct MinRangeOptions;
struct MinRangeResult;
Report make_report(const Network& network, std::string_view depot, const MinRangeOptions& options,
                   MinRangeResult result);

struct JourneyQuery;
struct JourneyOptions;
struct JourneyResult;
Report make_report(const Timetable& timetable, const JourneyQuery& query,
                   const JourneyOptions& options, JourneyResult result);
struct JourneyToStop;
/// One for each answer of `JourneySolver::solve_to_all`. Their pictures show the area reached.
std::vector<Report> make_reports(const Timetable& timetable, const JourneyQuery& query,
                                 const JourneyOptions& options, std::vector<JourneyToStop> answers);

// Flows

struct MinimaxFlowOptions;
struct MinimaxFlowResult;
Report make_report(const Network& network, std::string_view from, std::string_view to,
                   const MinimaxFlowOptions& options, MinimaxFlowResult result);

struct ShareOptions;
struct ShareResult;
Report make_report(const Network& network, std::string_view from, const Table& sinks,
                   const ShareOptions& options, ShareResult result);

struct ViaFlowOptions;
struct ViaFlowResult;
Report make_report(const Network& network, std::string_view from, std::string_view via,
                   std::string_view to, const ViaFlowOptions& options, ViaFlowResult result);
struct CostFlowOptions;
struct CostFlowResult;
Report make_report(const Network& network, const Table& supplies, const CostFlowOptions& options,
                   CostFlowResult result);

// Location

struct Costs;
struct CentersOptions;
struct CentersResult;
Report make_report(const std::vector<Costs>& costs, const CentersOptions& options,
                   CentersResult result);

struct ConvexifyOptions;
struct ConvexifyResult;
Report make_report(const Table& table, const ConvexifyOptions& options, ConvexifyResult result);
Report make_report(const std::vector<Costs>& costs, const ConvexifyOptions& options,
                   ConvexifyResult result);

struct LocateOptions;
struct LocateResult;
Report make_report(const Table& links, const Table& points, const LocateOptions& options,
                   LocateResult result);

// Planning

struct StaffOptions;
struct StaffResult;
Report make_report(const Table& periods, const StaffOptions& options, StaffResult result);
Report make_report(const std::vector<Number>& need, const StaffOptions& options,
                   StaffResult result);

struct TreeOptions;
struct TreeResult;
Report make_report(const Network& network, const TreeOptions& options, TreeResult result);

}  // namespace fairfront
