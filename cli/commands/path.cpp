#include "fairfront/path.hpp"

#include "command.hpp"
#include "fairfront/report.hpp"
#include "report/problems/route.hpp"

namespace fairfront::cli {

void path_command(Command& command) {
  std::string from;
  std::string to;
  std::string queries_file;
  PathOptions options;
  command.option("--from", "NODE", from, "Where the route starts");
  command.option("--to", "NODE", to, "Where it ends");
  command.option("--by", "C,...", options.by, "Criteria, the most important first").required();
  command.repeated("--limit", "'C<=N'", options.limit, "A limit on any criterion; may be repeated");
  command.repeated("--avoid", "NODE", options.avoid, "A node to stay clear of; may be repeated");
  command.repeated("--without", "COL=V,...", options.without,
                   "Close the arcs with such a cell; may be repeated");
  command.flag("--pareto", options.pareto, "Every trade-off that no other route beats");
  command.input_file("--queries", queries_file, "A from,to table, in place of --from and --to");
  command.notes(
      "Criteria:\n"
      "  COL           the sum of a column; smaller is better, limit with <=\n"
      "  hops          the number of arcs; smaller is better, limit with <=\n"
      "  worst:COL     the largest entry; smaller is better, limit with <=\n"
      "  widest:COL    the smallest entry; larger is better, limit with >=\n"
      "  reliable:COL  a product of probabilities; larger is better, limit with >=");
  command.example("roads.csv --from A --to B --by toll,time --limit 'time<=90'");
  command.example("roads.csv --queries pairs.csv --by toll,time --pareto --json");
  command.parse();
  if (queries_file.empty() ? from.empty() || to.empty() : !from.empty() || !to.empty()) {
    throw Error("give either both --from and --to, or --queries");
  }
  if (!queries_file.empty()) command.begin_batch();

  const Network network = command.read_network();
  command.warn({.warnings = doubts_about_without(network, options.without)});
  if (queries_file.empty()) {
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
