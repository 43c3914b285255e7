#include "fairfront/staff.hpp"

#include "command.hpp"
#include "fairfront/report.hpp"

namespace fairfront::cli {

void staff_command(Command& command) {
  std::vector<Number> need;
  std::string shifts_file;
  StaffOptions options;
  command.option("--need", "N,...", need, "The workers needed in each period, in place of FILE");
  command.option("--off", "K", options.off, "Periods off in a row for each worker; 2 by default");
  command.input_file("--shifts", shifts_file, "In place of --off: a shift,duty,cost table");
  command.notes(
      "FILE has the columns period and need, with a row for each period of the cycle.\n"
      "A duty has # for each period worked and . for each off. A column most limits a shift's "
      "workers.");
  command.example("--need 16,11,17,13,15,19,14");
  command.example("hours.csv --off 16");
  command.example("hours.csv --shifts shifts.csv");
  command.parse(Reads::optional_table);
  if (need.empty() == command.files().empty()) throw Error("give either --need or a FILE");

  const Table periods = need.empty() ? command.read_table("periods", command.files()[0], {"need"})
                                     : Table({Column("need", need)});
  if (!shifts_file.empty()) {
    options.shifts = command.read_table("shifts", shifts_file, {"duty", "cost"});
  }
  StaffResult result = staff(periods, options, command.run());
  command.answer(make_report(periods, options, std::move(result)));
}

}  // namespace fairfront::cli
