#include "fairfront/cost_flow.hpp"

#include "command.hpp"
#include "fairfront/report.hpp"

namespace fairfront::cli {

void cost_flow_command(Command& command) {
  std::string supplies_file;
  CostFlowOptions options;
  command.input_file("--supplies", supplies_file, "A node,supply table; demands are negative");
  command.option("--by", "COL[,COL2]", options.by, "One or two columns of unit costs").required();
  command.option("--capacity", "COL", options.capacity,
                 "The column of capacities, if not capacity");
  command.flag("--partial", options.partial,
               "Supplies and demands are limits: ship the most that can be");
  command.flag("--pareto", options.pareto, "Every corner of the trade-off between the two costs");
  command.option("--corner", "K", options.corner,
                 "With --pareto: the flow at corner K, such as 2 or 2.5");
  command.option("--limit", "'COL2<=D'", options.limit, "The least first cost within a budget");
  command.option("--minimax", "A1,B1,A2,B2", options.minimax,
                 "Minimise max(A1*f1 + B1, A2*f2 + B2)");
  command.option("--aspire", "Q1,Q2", options.aspire, "The two totals that you hope for");
  command.option("--reserve", "R1,R2", options.reserve, "With --aspire: the most that you accept");
  command.option("--near", "Q1,Q2", options.near, "The flow whose totals are nearest to these");
  command.option("--norm", "P", options.norm, "With --near: from 1 to inf; 2 by default");
  command.option("--weights", "A1,A2", options.weights, "With --near: what each total counts for");
  command.option("--method", "NAME", options.method, "simplex (the default) or megiddo");
  command.notes(
      "With none of --pareto, --limit, --minimax, --aspire and --near, the answer has the least\n"
      "first cost, then the least second. Each arc carries from its 'lower' (0 by default) to its\n"
      "'capacity' (inf by default). Without --supplies, the nodes' own 'supply' is used, if any.\n"
      "Where there is no 'supply', a column 'demand' is read as its opposite. With both,\n"
      "a node gives its supply less its demand.");
  command.example("freight.csv --supplies depots.csv --by money,co2 --pareto");
  command.example("freight.csv --supplies depots.csv --by money,co2 --limit 'co2<=900'");
  command.example("freight.csv --supplies stocks.csv --by money --partial");
  command.example("problem.min --by cost");
  command.parse();

  const Network network = command.read_network();
  const Table supplies =
      supplies_file.empty() ? Table() : command.read_table("supplies", supplies_file, {"node"});
  CostFlowResult result = cost_flow(network, supplies, options, command.run());
  command.answer(make_report(network, supplies, options, std::move(result)));
}

}  // namespace fairfront::cli
