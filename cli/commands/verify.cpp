#include "fairfront/verify.hpp"

#include "command.hpp"

namespace fairfront::cli {

namespace {

const char* words_of(const Verdict& verdict) {
  if (verdict.proved) return "proved";
  return verdict.holds ? "holds in part" : "does not hold";
}

Details describe(const Verdict& verdict) {
  Details details{.fields = {{"holds", verdict.holds}},
                  .summary = {{"verdict", words_of(verdict)}}};
  if (!verdict.holds) {
    details.fields.push_back({"fault", verdict.fault});
    details.summary.push_back({"fault", verdict.fault});
  }
  details.fields.push_back({"checked", verdict.checked});
  details.fields.push_back({"unchecked", verdict.unchecked});
  details.fields.push_back({"proved", verdict.proved});
  for (const std::string& claim : verdict.checked) details.summary.push_back({"checked", claim});
  for (const std::string& claim : verdict.unchecked) {
    details.summary.push_back({"not checked", claim});
  }
  details.cells = details.fields;
  return details;
}

}  // namespace

void verify_command(Command& command) {
  bool strict = false;
  command.flag("--strict", strict, "Exit 3 unless nothing is left unchecked");
  command.notes(
      "Exit 0 if all that was checked holds, 1 if not, 2 if it cannot be checked.\n"
      "A search for a better answer ends after a fixed number of steps, or at --time-limit.");
  command.example("result.json");
  command.parse(Reads::result);

  const Verdict verdict = verify(command.files()[0], command.run());
  for (const std::string& file : verdict.files) command.protect(file, "an input of the result");
  command.answer({.command = "verify", .details = [verdict] { return describe(verdict); }});
  if (!verdict.holds) command.exit_with(ExitCode::no_solution);
  if (verdict.holds && !verdict.proved && strict) command.exit_with(ExitCode::stopped);
}

}  // namespace fairfront::cli
