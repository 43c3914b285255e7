#include "command.hpp"
#include "core/text.hpp"
#include "fairfront/report.hpp"
#include "fairfront/timetable.hpp"
#include "io/timetable/feed_file.hpp"

namespace fairfront::cli {

void info_command(Command& command) {
  std::string kind;
  std::string date_order;
  command.option("--as", "KIND", kind, "How to take FILE: network, timetable or table");
  command.option("--date-order", "ORDER", date_order, "dmy or mdy, for dates like 03/04/2026");
  command.example("roads.csv");
  command.example("sinks.xlsx --as table");
  command.parse();

  const std::string& file = command.files().front();
  if (kind.empty()) {
    kind =
        io::is_feed(file, command.read_options().format, command.run()) ? "timetable" : "network";
  }
  if (kind == "network") {
    const Network network = command.read_network();
    command.answer(info(network, command.run()));
  } else if (kind != "table" && kind != "timetable") {
    throw Error("--as takes network, timetable or table, not " + quote(kind));
  } else if (kind == "table" && command.files().size() > 1) {
    throw Error("only a network or feeds can be read from several files");
  } else if (kind == "table") {
    command.answer(info(command.read_table("table", file)));
  } else {
    ReadOptions options = command.read_options();
    options.date_order = date_order;
    command.answer(info(command.read_timetable(options)));
  }
}

}  // namespace fairfront::cli
