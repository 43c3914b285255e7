#include "command.hpp"
#include "fairfront/report.hpp"
#include "report/convert/export.hpp"

namespace fairfront::cli {

void convert_command(Command& command) {
  ConvertOptions options;
  command.option("--keep", "COL,...", options.keep,
                 "The columns of the arcs to write; in a .gr file the first is the weight");
  command.notes("The last FILE is written: .csv, .graphml, or DIMACS .gr, .max or .min.");
  command.example("map.osm.pbf roads.graphml");
  command.example("roads.csv roads.gr --keep km");
  command.parse();
  if (command.files().size() < 2) {
    throw Error("name the file to write too, as in: fairfront convert roads.csv roads.graphml");
  }
  const std::string file = command.take_last_file();
  const exporting::Kind kind = exporting::kind_of(file);  // refuses a bad name before any reading
  command.protect(file, "the network to write");

  const Network network = command.read_network();
  if (kind == exporting::Kind::csv && !network.nodes().columns().empty()) {
    command.protect(exporting::node_file_beside(file), "the table of nodes to write");
  }
  command.answer(convert(network, file, options, command.run()));
}

}  // namespace fairfront::cli
