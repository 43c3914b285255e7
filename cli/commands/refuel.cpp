// `refuel` and `min-range`.

#include "fairfront/refuel.hpp"

#include "command.hpp"
#include "fairfront/min_range.hpp"
#include "fairfront/report.hpp"

namespace fairfront::cli {

namespace {

void stations_option(Command& command, std::string& file, std::string& column) {
  command.input_file("--stations", file, "A table with a node column");
  command.option("--station-column", "COL", column,
                 "The column of --stations or --nodes that marks them; station by default");
  command.notes("OpenStreetMap files have the node columns station, fuel and charging.");
}

StationList read_stations(Command& command, const std::string& file, const std::string& mark,
                          const Network& network) {
  if (file.empty()) return {};
  const Table table = marked_stations(command.read_table("stations", file, {"node"}), mark);
  command.warn(table.source());
  std::vector<std::string> names;
  for (const NodeId node : to_nodes(table.column("node"), network)) {
    names.emplace_back(network.name(node));
  }
  return names;
}

}  // namespace

void refuel_command(Command& command) {
  std::string from;
  std::string to;
  std::string stations_file;
  RefuelOptions options;
  command.option("--from", "NODE", from, "Where the walk starts, with a full tank").required();
  command.option("--to", "NODE", to, "Where it ends").required();
  command.option("--by", "COL", options.by, "The column to minimise").required();
  command.option("--range", "L", options.range, "What a full tank holds").required();
  stations_option(command, stations_file, options.station_column);
  command.option("--use", "COL", options.use, "The column that burns fuel, if it is not --by");
  command.example("roads.csv --from A --to B --by km --range 300 --stations chargers.csv");
  command.example("roads.csv --from A --to B --by minutes --use kwh --range 60 --stations s.csv");
  command.parse();

  const Network network = command.read_network();
  options.stations = read_stations(command, stations_file, options.station_column, network);
  RefuelResult result = refuel(network, from, to, options, command.run());
  command.answer(make_report(network, from, to, options, std::move(result)));
}

void min_range_command(Command& command) {
  std::string depot;
  std::string stations_file;
  MinRangeOptions options;
  command.option("--depot", "NODE", depot, "Where each trip starts and ends").required();
  command.option("--by", "COL", options.by, "The column that burns fuel").required();
  stations_option(command, stations_file, options.station_column);
  command.flag("--skip-unreachable", options.skip_unreachable,
               "Leave out the nodes that no range would serve");
  command.option("--serve", "NODE", options.serve, "Give the round trip to this node");
  command.flag("--all-tours", options.all_tours,
               "Find and draw the roads that all round trips take");
  command.example("roads.csv --undirected --depot A --by km --stations chargers.csv");
  command.parse();

  const Network network = command.read_network();
  options.stations = read_stations(command, stations_file, options.station_column, network);
  MinRangeResult result = min_range(network, depot, options, command.run());
  command.answer(make_report(network, depot, options, std::move(result)));
}

}  // namespace fairfront::cli
