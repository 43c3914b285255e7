// From a saved result to the checker of its command.

#include "fairfront/verify.hpp"

#include <algorithm>
#include <fstream>
#include <functional>
#include <map>

#include "core/text.hpp"
#include "verify/audit.hpp"
#include "verify/batch.hpp"

namespace fairfront {

namespace checker {

#define FAIRFRONT_CHECKER(command, function) void function(const Audit& audit);
#include "verify/checker_list.inc"
#undef FAIRFRONT_CHECKER

namespace {

constexpr std::size_t newest_format_version = 1;

using Checker = void (*)(const Audit&);

Checker checker_of(const std::string& command) {
  static const std::map<std::string, Checker> checkers = {
#define FAIRFRONT_CHECKER(command, function) {command, function},
#include "verify/checker_list.inc"
#undef FAIRFRONT_CHECKER
  };
  if (checkers.contains(command)) return checkers.at(command);
  throw Error("the answer of " + quote(command) + " makes no claim that this version can check");
}

void require_known_format(const Claim& result) {
  if (!result.has("format_version")) {
    throw Error("this is no result of fairfront; save one with --output RESULT.json");
  }
  const std::size_t version = result["format_version"].count();
  if (version <= newest_format_version) return;
  throw Error("it has format version " + std::to_string(version) +
              ", and this fairfront reads up " + "to version " +
              std::to_string(newest_format_version) + "; use a newer one");
}

std::vector<Claim> answers_in(const std::vector<Claim>& documents) {
  std::vector<Claim> answers;
  for (const Claim& document : documents) {
    require_known_format(document);
    for (const Claim& answer :
         document.has("answers") ? document["answers"].items() : std::vector{document}) {
      answers.push_back(answer);
    }
  }
  if (answers.empty()) throw Error("it holds no answer");
  return answers;
}

Status status_of(const Claim& result) {
  for (const Status status : {Status::optimal, Status::infeasible, Status::unbounded,
                              Status::stopped, Status::approximate, Status::refused}) {
    if (result["status"].text() == to_string(status)) return status;
  }
  refute("'", result["status"].text(), "' is no status");
}

using InputsOf = std::function<Inputs&(const Claim& answer)>;

Audit check_answer(const Claim& answer, const InputsOf& inputs_of, Watch& watch, Verdict& verdict,
                   Turn& turn) {
  require_known_format(answer);
  const Checker check = checker_of(answer["command"].text());
  if (answer.has("values_only")) {
    throw Error(
        "it was saved with --values-only, so it has no proof to check; "
        "solve again without that option");
  }
  const Status status = status_of(answer);
  require(status != Status::refused || check == check_journey, "only a journey can be refused");
  if (status == Status::stopped && answer["options"].names().empty()) {
    throw Error("the run was stopped before it had read its input, so there is nothing to check");
  }
  require(status != Status::approximate || answer["command"].text() == "path",
          "only a front of routes can be approximate");
  Audit audit{answer, answer["options"], status, inputs_of(answer), watch, verdict, turn};
  check(audit);
  if (status == Status::stopped) audit.unchecked("the bound of a run that was stopped");
  return audit;
}

Verdict check_answers(std::string_view json, const InputsOf& inputs_of, Watch watch,
                      const std::optional<std::filesystem::path>& folder = {}) {
  Verdict verdict;
  std::string which;
  try {
    const std::vector<Claim> documents = Claim::parse(json);
    const std::vector<Claim> answers = answers_in(documents);
    if (folder) verdict.files = files_named(answers, *folder);
    // Lines from several runs may be checked at once, and have nothing in common.
    const bool is_one_run =
        documents.size() == 1 || std::ranges::all_of(answers, [&](const Claim& answer) {
          return answer["inputs"] == answers[0]["inputs"];
        });
    Turn turn{.answers = answers,
              .is_whole_batch = is_one_run && (answers.size() > 1 || documents[0].has("answers"))};
    for (std::size_t at = 0; at < answers.size(); ++at) {
      if (answers.size() > 1) which = "answer " + std::to_string(at + 1) + ": ";
      watch.set_progress("checking", at, answers.size());
      watch.check();
      turn.position = at;
      const Audit audit = check_answer(answers[at], inputs_of, watch, verdict, turn);
      if (at > 0 || !is_one_run) continue;
      which.clear();
      check_batch(answers, audit);
    }
  } catch (const Refuted& refuted) {
    return {.holds = false, .fault = which + refuted.fault, .files = verdict.files};
  }
  verdict.proved = verdict.unchecked.empty();
  return verdict;
}

}  // namespace
}  // namespace checker

Verdict verify(std::string_view json, const GivenInputs& inputs, const RunOptions& run) {
  checker::Inputs given(inputs);
  return checker::check_answers(
      json, [&](const checker::Claim&) -> checker::Inputs& { return given; }, Watch(run));
}

Verdict verify(const std::string& file, const RunOptions& run) {
  std::ifstream in(file == "-" ? "/dev/stdin" : file, std::ios::binary);
  if (!in || std::filesystem::is_directory(file)) throw Error({.file = file}, "cannot open it");
  std::ostringstream json;
  json << in.rdbuf();

  // The answers of a batch name the same files, which are then read once.
  std::optional<checker::Claim> listed;
  std::optional<checker::Inputs> inputs;
  const auto inputs_of = [&](const checker::Claim& answer) -> checker::Inputs& {
    if (listed != answer["inputs"]) {
      listed = answer["inputs"];
      inputs.emplace(*listed, std::filesystem::path(file).parent_path(), run);
    }
    return *inputs;
  };
  try {
    Verdict verdict = checker::check_answers(json.view(), inputs_of, Watch(run),
                                             std::filesystem::path(file).parent_path());
    if (verdict.holds && listed->size() > 0) verdict.checked.emplace_back("no input has changed");
    return verdict;
  } catch (const Stopped&) {
    throw;
  } catch (const Error& error) {
    if (!error.location().file.empty()) throw;
    throw Error({.file = file}, error.what());
  }
}

}  // namespace fairfront
