#include <algorithm>
#include <filesystem>

#include "command.hpp"
#include "core/text.hpp"
#include "fairfront/centers.hpp"
#include "fairfront/convexify.hpp"
#include "fairfront/locate.hpp"
#include "fairfront/read_costs.hpp"
#include "fairfront/report.hpp"

namespace fairfront::cli {

namespace {

std::vector<Choice> read_choices(Command& command, const std::string& file) {
  if (file.empty()) return {};
  return to_choices(command.read_table("choices", file, {"choice", "site"}));
}

/// `given` is a table of names if it looks like a file, and else the names themselves.
std::vector<std::string> read_names(Command& command, const std::string& role,
                                    const std::string& noun, const std::string& given) {
  if (given.empty()) return {};
  std::error_code ignored;
  if (given != "-" && !lower_case(given).ends_with(".csv") &&
      given.find(".xlsx#") == std::string::npos &&
      (!std::filesystem::exists(given, ignored) || std::filesystem::is_directory(given, ignored))) {
    return split_list(given);
  }
  const Table table = command.read_table(role, given, {"node"});
  const Column* column = nullptr;
  for (const std::string& name : {noun, std::string("node"), std::string("name")}) {
    if (column == nullptr) column = table.find(name);
  }
  if (column == nullptr || table.row_count() == 0) {
    throw Error({.file = given},
                "list the " + noun + "s below the header 'node' or " + quote(noun));
  }
  std::vector<std::string> names;
  names.reserve(table.row_count());
  for (std::size_t row = 0; row < table.row_count(); ++row) names.push_back(column->text(row));
  return names;
}

/// The options by which `centers` and `convexify` read their costs.
class CostInputs {
 public:
  template <class Options>
  CostInputs(Command& command, Options& options) : command_(command) {
    command.input_file("--sites", sites_, "The only candidates: a table of nodes, or A,B,...");
    command.input_file("--clients", clients_, "The only clients, likewise");
    command.input_file("--choices", choices_, "A choice,site table of the only sets allowed");
    command.option("--site-column", "COL", options.site_column, "The column that names sites");
    command.option("--client-column", "COL", options.client_column,
                   "The column that names clients");
    command.option("--metric", "NAME", options.metric, "For points: euclidean or rectilinear");
    command.option("--layout", "NAME", layout_, "What FILE holds, if its header misleads");
  }

  template <class Options>
  std::vector<Costs> read(Options& options) {
    std::vector<Costs> costs =
        read_costs(command_.files(), {layout_, options.site_column, options.client_column},
                   command_.read_options(), command_.run());
    for (const Costs& one : costs) {
      for (const Source& source :
           one.network ? one.network->sources() : std::vector{one.table.source()}) {
        command_.warn(source);
      }
    }
    if (costs.front().network) command_.find_places_on(*costs.front().network);
    options.choices = read_choices(command_, choices_);
    options.sites = read_names(command_, "sites", "site", sites_);
    options.clients = read_names(command_, "clients", "client", clients_);
    return costs;
  }

 private:
  Command& command_;
  std::string sites_;
  std::string clients_;
  std::string choices_;
  std::string layout_;
};

}  // namespace

void centers_command(Command& command) {
  CentersOptions options;
  std::string open;
  command.option("-p", "P", options.p,
                 "How many sites to open; with --limit, by default the fewest");
  command.option("--by", "COL,...", options.by, "The columns of costs, the most important first");
  command.repeated("--limit", "'COL<=R'", options.limit, "A bound on a radius; may be repeated");
  command.input_file("--open", open, "Sites that exist, and count in P: a table, or A,B,...");
  command.flag("--pareto", options.pareto, "Every trade-off that no other set of sites beats");
  command.option("--weights", "W,...", options.weights, "Minimise the sum with these weights");
  command.flag("--all", options.all, "List every set of sites that is as good");
  command.option("--max-sets", "N", options.max_sets,
                 "With --all: the most to list for a point; 1000 by default");
  command.flag("--main-component", options.main_component,
               "On a network, leave out the sites and clients on fragments");
  CostInputs inputs(command, options);
  command.notes(
      "FILE holds one of these layouts, and several files give one criterion each:\n"
      "  pairs    site,client and columns of costs; a missing pair cannot serve\n"
      "  matrix   a row for each site and a column for each client\n"
      "  points   name,x,y or name,lat,lon\n"
      "  network  from,to and columns of costs, or any other format; also TSPLIB");
  command.example("times.csv -p 3 --by day,night --pareto");
  command.example("roads.csv --undirected -p 5 --by km --sites depots.csv");
  command.example("times.csv --limit 'day<=8' --open Depot");
  command.example("pmed1.txt --format orlib");
  command.parse();

  const std::vector<Costs> costs = inputs.read(options);
  options.open = read_names(command, "open", "site", open);
  CentersResult result = centers(costs, options, command.run());
  command.answer(make_report(costs, options, std::move(result)));
}

void convexify_command(Command& command) {
  ConvexifyOptions options;
  command.option("-p", "P", options.p, "How many sites will be opened").required();
  command.option("--by", "COL,...", options.by, "Two or more columns of costs");
  command.flag("--pareto", options.pareto, "Find each Pareto point's weights, as --json does too");
  CostInputs inputs(command, options);
  command.notes(
      "It reads what centers reads, and prints a site,client table with the new costs, as CSV.");
  command.example("times.csv -p 2 --by day,night > convex.csv");
  command.example("day.csv night.csv -p 2 --json");
  command.print_csv();
  command.parse();

  const std::vector<Costs> costs = inputs.read(options);
  options.pareto |= command.wants_json() || command.wants_figure();
  ConvexifyResult result = convexify(costs, options, command.run());
  command.answer(make_report(costs, options, std::move(result)));
}

void locate_command(Command& command) {
  LocateOptions options;
  std::string points_file;
  command.input_file("--points", points_file, "The fixed points: name,x,y").required();
  command.option("--method", "NAME", options.method, "newton, the default, or megiddo");
  command.notes(
      "FILE holds the links: from,to and perhaps weight, offset and limit.\n"
      "A name that is not among the points is a new facility.");
  command.example("links.csv --points towns.csv");
  command.parse(Reads::table);

  const Table links = command.read_table("links", command.files().front(), {"from", "to"});
  const Table points = command.read_table("points", points_file, {"name", "x", "y"});
  LocateResult result = locate(links, points, options, command.run());
  command.answer(make_report(links, points, options, std::move(result)));
}

}  // namespace fairfront::cli
