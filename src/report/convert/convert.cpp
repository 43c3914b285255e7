#include <fmt/core.h>

#include <array>
#include <optional>
#include <utility>

#include "core/text.hpp"
#include "fairfront/report.hpp"
#include "report/convert/export.hpp"
#include "report/describe.hpp"
#include "report/output_file.hpp"

namespace fairfront {

namespace {

using exporting::Kind;

constexpr std::array<std::pair<std::string_view, Kind>, 5> extensions = {
    {{".csv", Kind::csv},
     {".graphml", Kind::graphml},
     {".gr", Kind::shortest_path},
     {".max", Kind::max_flow},
     {".min", Kind::min_cost}}};

/// The table of nodes, if there is one, is the second of `files`.
void write_files(exporting::Export& source, const ConvertOptions& options,
                 const std::vector<std::string>& files) {
  OutputFile main(files[0]);
  if (source.kind == Kind::csv) {
    write_arc_table(source, main.stream());
  } else if (source.kind == Kind::graphml) {
    write_graphml(source, main.stream());
  } else {
    write_dimacs(source, !options.keep.empty(), main.stream());
  }
  main.stream().flush();
  if (files.size() > 1) {
    OutputFile nodes(files[1]);
    write_node_table(source, nodes.stream());
    nodes.commit();
    source.notes.push_back("to read the columns of the nodes too, give --nodes " + files[1]);
  }
  main.commit();
}

}  // namespace

Kind exporting::kind_of(const std::string& file) {
  std::vector<std::string> known;
  for (const auto& [extension, kind] : extensions) {
    if (lower_case(file).ends_with(extension)) return kind;
    known.emplace_back(extension);
  }
  throw Error({.file = file},
              "the name of the network to write must end in " + list_names(known, "or"));
}

std::string exporting::node_file_beside(const std::string& file) {
  return file.substr(0, file.rfind('.')) + ".nodes.csv";
}

Report convert(const Network& network, const std::string& file, const ConvertOptions& options,
               const RunOptions& run) {
  const Kind kind = exporting::kind_of(file);
  std::vector<std::string> files = {file};
  if (kind == Kind::csv && !network.nodes().columns().empty()) {
    files.push_back(exporting::node_file_beside(file));
  }
  for (const Source& input : network.sources()) {
    for (const std::string& output : files) refuse_to_overwrite(input.path, output);
  }
  Watch watch(run);
  watch.set_progress("writing");
  watch.check();
  exporting::Export source(network, kind, options.keep, watch);
  write_files(source, options, files);
  if (const TurnRules& turns = network.data().turns; !turns.empty()) {
    source.warn(fmt::format("it lacks the network's {} and {}, so routes on it may be illegal",
                            count_of(turns.banned.size(), "banned turn"),
                            count_of(turns.barriers.size(), "barrier")));
  }

  Details details;
  details.fields = {
      {"files", files}, {"nodes", network.node_count()}, {"arcs", network.arc_count()}};
  details.summary = details.fields;
  details.summary[0].name = "wrote";
  details.fields.push_back({"notes", source.notes});
  details.fields.push_back({"warnings", source.warnings});
  for (const std::string& note : source.notes) details.summary.push_back({"note", note});
  for (const std::string& text : source.warnings) details.summary.push_back({"warning", text});
  Report report{.command = "convert", .details = [details] { return details; }};
  attach_network(report, network);
  report.options = {{"file", file}, {"keep", options.keep}};
  return report;
}

}  // namespace fairfront
