#include "fairfront/path.hpp"

#include "command.hpp"
#include "fairfront/report.hpp"
#include "report/problems/path.hpp"
#include "report/problems/route.hpp"

namespace fairfront::cli {

namespace {

/// One side of a matrix: the places of a file, or else one node.
std::vector<std::string> side_of(Command& command, const Network& network, const std::string& role,
                                 const std::string& file, const std::string& node) {
  if (file.empty()) return {node};
  std::vector<std::string> names;
  for (const NodeId place :
       to_nodes(command.read_table(role, file, {"node"}).column("node"), network)) {
    names.emplace_back(network.name(place));
  }
  if (names.empty()) command.warn({.path = file, .warnings = {"it holds no " + role}});
  return names;
}

}  // namespace

void path_command(Command& command) {
  std::string from;
  std::string to;
  std::string queries_file;
  std::string origins_file;
  std::string destinations_file;
  bool to_all = false;
  PathOptions options;
  command.option("--from", "NODE", from, "Where the route starts");
  command.option("--to", "NODE", to, "Where it ends");
  command.option("--by", "C,...", options.by, "Criteria, the most important first").required();
  command.repeated("--limit", "'C<=N'", options.limit, "A limit on any criterion; may be repeated");
  command.repeated("--avoid", "NODE", options.avoid, "A node to stay clear of; may be repeated");
  command.repeated("--without", "COL=V,...", options.without,
                   "Close the arcs with such a cell; may be repeated");
  command.flag("--pareto", options.pareto, "Every trade-off that no other route beats");
  command.custom("--epsilon", "E", "With --pareto: few routes, within a share such as 0.01 or 1%",
                 [&](const std::string& text) {
                   const bool is_percent = text.ends_with('%');
                   parse_value(text.substr(0, text.size() - (is_percent ? 1 : 0)), options.epsilon);
                   if (is_percent) *options.epsilon /= 100;
                 });
  command.flag("--negative", options.negative, "Summed columns may have negative entries");
  command.input_file("--queries", queries_file, "A from,to table, in place of --from and --to");
  command.input_file("--origins", origins_file, "A table of nodes or lat,lon, in place of --from");
  command.input_file("--destinations", destinations_file, "The same in place of --to");
  command.flag("--to-all", to_all, "In place of --to: every node within the limits");
  command.notes(
      "Criteria:\n"
      "  COL           the sum of a column; smaller is better, limit with <=\n"
      "  hops          the number of arcs; smaller is better, limit with <=\n"
      "  worst:COL     the largest entry; smaller is better, limit with <=\n"
      "  widest:COL    the smallest entry; larger is better, limit with >=\n"
      "  reliable:COL  a product of probabilities; larger is better, limit with >=\n"
      "A limit may be a multiple of the best that the query can have: 'time<=1.1*best'.");
  command.example("roads.csv --from A --to B --by toll,time --limit 'time<=90'");
  command.example("roads.csv --queries pairs.csv --by toll,time --pareto --json");
  command.example("roads.csv --origins homes.csv --destinations shops.csv --by time --values-only");
  command.parse();
  const auto count = [](auto... given) { return (static_cast<int>(given) + ...); };
  const bool has_queries = !queries_file.empty();
  if (count(has_queries, !from.empty(), !origins_file.empty()) != 1 ||
      count(has_queries, !to.empty(), !destinations_file.empty(), to_all) != 1) {
    throw Error(
        "give either both --from and --to, or --queries; --origins may stand for --from, and "
        "--destinations or --to-all for --to");
  }
  if (to_all && from.empty()) throw Error("--to-all starts from one node, so it needs --from");
  const bool is_matrix = !has_queries && (from.empty() || to.empty());
  if (has_queries) command.begin_batch();
  if (is_matrix) command.begin_matrix();

  const Network network = command.read_network();
  command.warn({.warnings = doubts_about_without(network, options.without)});
  const TakeReport take = [&](Report report) { command.answer(std::move(report)); };
  if (to_all) {
    report_to_all(network, from, options, take, command.run());
    return;
  }
  if (is_matrix) {
    const auto origins = side_of(command, network, "origins", origins_file, from);
    const auto destinations = side_of(command, network, "destinations", destinations_file, to);
    report_matrix(network, origins, destinations, options, take, command.run());
    return;
  }
  if (!has_queries) {
    PathResult result = path(network, from, to, options, command.run());
    command.answer(make_report(network, from, to, options, std::move(result)));
    return;
  }
  const std::vector<Query> queries =
      to_queries(command.read_table("queries", queries_file, {"from", "to"}), network);
  if (queries.empty()) command.warn({.path = queries_file, .warnings = {"it holds no queries"}});
  const auto answer = [&](std::size_t at, PathResult result) {
    command.answer(
        make_report(network, queries[at].from, queries[at].to, options, std::move(result)));
  };
  path_each(network, queries, options, answer, command.run());
}

}  // namespace fairfront::cli
