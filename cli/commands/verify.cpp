#include "fairfront/verify.hpp"

#include "command.hpp"

namespace fairfront::cli {

namespace {

Details describe(const Verdict& verdict) {
  Details details{.fields = {{"holds", verdict.holds}},
                  .summary = {{"verdict", verdict.holds ? "holds" : "does not hold"}}};
  if (!verdict.holds) {
    details.fields.push_back({"fault", verdict.fault});
    details.summary.push_back({"fault", verdict.fault});
  }
  details.fields.push_back({"checked", verdict.checked});
  details.fields.push_back({"unchecked", verdict.unchecked});
  for (const std::string& claim : verdict.checked) details.summary.push_back({"checked", claim});
  for (const std::string& claim : verdict.unchecked) {
    details.summary.push_back({"not checked", claim});
  }
  details.cells = details.fields;
  return details;
}

}  // namespace

void verify_command(Command& command) {
  command.notes("Exit 0 if all that was checked holds, 1 if not, 2 if it cannot be checked.");
  command.example("result.json");
  command.parse(Reads::result);

  const Verdict verdict = verify(command.files()[0], command.run());
  for (const std::string& file : verdict.files) command.protect(file, "an input of the result");
  command.answer({.command = "verify", .details = [verdict] { return describe(verdict); }});
  if (!verdict.holds) command.exit_with(ExitCode::no_solution);
}

}  // namespace fairfront::cli
