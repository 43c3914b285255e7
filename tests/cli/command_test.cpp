// What all commands share, tried through `path` and `info`.

#include "support/command.hpp"

#include <gmock/gmock.h>

#include "support/json.hpp"

namespace fairfront {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::StartsWith;

constexpr const char* roads = "from,to,toll,time\ns,a,0.1,1\na,t,0.2,1\ns,t,1,1\n-1,s,0,0\n";

class Shell : public testing::Test {
 protected:
  void SetUp() override {
    folder.write("n.csv", roads);
    folder.write("q.csv", "from,to\nt,s\ns,t\n");
  }

  CommandResult run(const std::string& words, const CommandSetting& setting = {}) {
    return run_command(folder, words, setting);
  }

  /// The message of a run that must end as bad input, with nothing printed.
  std::string refusal(const std::string& words) {
    const CommandResult result = run(words);
    EXPECT_EQ(result.exit_code, 2) << words;
    EXPECT_EQ(result.out, "") << words;
    return result.err;
  }

  Scratch folder;
  const std::string s_to_t = "path n.csv --from s --to t --by toll,time ";
  const std::string batch = "path n.csv --queries q.csv --by toll,time ";
};

TEST_F(Shell, EveryCommandHasHelpWithAnExample) {
  EXPECT_THAT(run("--version").out, StartsWith("fairfront 0."));
  std::istringstream overview(run("--help").out);
  std::string line;
  while (std::getline(overview, line) && line != "Commands:") continue;
  int commands = 0;
  for (; std::getline(overview, line) && !line.empty(); ++commands) {
    const std::string name = line.substr(2, line.find(' ', 2) - 2);
    const CommandResult help = run(name + " --help");
    EXPECT_EQ(help.exit_code, 0);
    EXPECT_THAT(help.out, HasSubstr(":\n  fairfront " + name + ' '));
  }
  EXPECT_GE(commands, 2);
}

TEST_F(Shell, BadUsageNamesTheMend) {
  EXPECT_THAT(refusal(""), HasSubstr("Usage"));
  EXPECT_THAT(refusal("pth n.csv"), HasSubstr("did you mean 'path'"));
  EXPECT_THAT(refusal(s_to_t + "--paretto"), HasSubstr("did you mean '--pareto'"));
  EXPECT_THAT(refusal(s_to_t + "--pareto=no"), HasSubstr("takes no value"));
  EXPECT_THAT(refusal(s_to_t + "--to a"), HasSubstr("--to only once"));
  EXPECT_THAT(refusal(s_to_t + "--queries q.csv"), HasSubstr("either"));
  EXPECT_THAT(refusal(s_to_t + "--threads -1"), HasSubstr("--threads: '-1'"));
  EXPECT_THAT(refusal(s_to_t + "--time-limit -1"), HasSubstr("--time-limit"));
  EXPECT_THAT(refusal(s_to_t + "--memory-limit lots"), HasSubstr("2GiB"));
  EXPECT_THAT(refusal(s_to_t + "--by hops,,time"), HasSubstr("empty entry"));
  EXPECT_THAT(refusal("path n.csv --from --to t --by toll"), HasSubstr("--from needs a value"));
  EXPECT_THAT(refusal("path n.csv --from s --to t"), HasSubstr("--by is required"));
  EXPECT_THAT(refusal("path - --queries - --by toll"), HasSubstr("only one input"));
  EXPECT_THAT(refusal("path n.csv --from \x1b[2J --to t --by toll"), HasSubstr("1b[2J'"));
  EXPECT_THAT(refusal("info \x1b[2J.csv"), HasSubstr("\\u001b[2J.csv"));
}

TEST_F(Shell, ValuesMayStartWithAMinusAndNeverSwallowTheFile) {
  const std::string json =
      run("path --from -1 --to=t --json --by toll --limit time<=9 --limit hops<=5 --avoid a n.csv")
          .out;
  EXPECT_EQ(json_at(json, "/route"), R"({"nodes":["-1","s","t"],"arc_rows":[4,3]})");
  EXPECT_EQ(json_at(json, "/options"),
            R"({"from":"-1","to":"t","by":["toll"],"limit":["time<=9","hops<=5"],)"
            R"("avoid":["a"],"pareto":false,"without":[]})");
}

TEST_F(Shell, TheExitCodeFollowsTheStatus) {
  const CommandResult best = run(s_to_t + "--json --memory-limit 64GiB");
  EXPECT_EQ(best.exit_code, 0);
  EXPECT_EQ(json_at(best.out, "/exact"), R"({"toll":"3/10","time":"2"})");
  EXPECT_EQ(json_at(best.out, "/inputs/0/sha256").size(), 66U);
  EXPECT_EQ(run(s_to_t + "--limit time<=0").exit_code, 1);
  const CommandResult late = run(s_to_t + "--json --time-limit 1e-9");
  EXPECT_EQ(late.exit_code, 3);
  EXPECT_EQ(json_at(late.out, "/reason"), R"("the time limit of 1e-09 s was reached")");
  EXPECT_THAT(run(s_to_t + "--memory-limit 0.5M").out, HasSubstr("memory limit of 0.5 MiB"));
  EXPECT_EQ(run(batch + "--time-limit 0").exit_code, 3);
}

TEST_F(Shell, CtrlCWhileReadingStillGivesAResult) {
  // More than a pipe holds, so the command is reading by the time that all is fed.
  std::string input = roads;
  while (input.size() < 300'000) input += "s,t,1,1\n";
  const CommandResult result =
      run("path - --from s --to t --by toll --json", {.input = input, .interrupt = true});
  EXPECT_EQ(result.exit_code, 3);
  EXPECT_EQ(json_at(result.out, "/status"), R"("stopped")");
  EXPECT_EQ(result.err, "");
  folder.write("old.json", "old");
  EXPECT_THAT(
      run("path - --from s --to t --by toll --output old.json", {.input = input, .interrupt = true})
          .err,
      HasSubstr("left as it was"));
  EXPECT_EQ(folder.read("old.json"), "old");
}

TEST_F(Shell, ABatchHasOneAnswerALineAndSavesAsOneDocument) {
  const CommandResult result = run(batch + "--json --values-only --output all.json");
  EXPECT_EQ(result.exit_code, 0);
  const std::size_t line_end = result.out.find('\n');
  EXPECT_EQ(json_at(result.out.substr(0, line_end), "/status"), R"("infeasible")");
  EXPECT_EQ(json_at(result.out.substr(line_end), "/from"), R"("s")");
  const std::string saved = folder.read("all.json");
  EXPECT_EQ(json_at(saved, "/answers/1/values"), R"({"toll":0.3,"time":2})");
  EXPECT_EQ(json_at(saved, "/answers/1/values_only"), "true");
  EXPECT_EQ(json_at(saved, "/answers/1/route"), "absent");
  EXPECT_EQ(json_at(saved, "/answers/1/inputs/1/role"), R"("queries")");
}

TEST_F(Shell, ABatchOfFrontsAsTextAndCsv) {
  EXPECT_THAT(run(batch + "--pareto --output all.csv").out, HasSubstr("2  0.3 to 1  1 to 2\n"));
  EXPECT_THAT(folder.read("all.csv"),
              StartsWith("from,to,status,toll,time,route,arc_rows,reason\nt,s,infeasible,,,,,"));
  EXPECT_THAT(folder.read("all.csv"),
              HasSubstr("s,t,optimal,0.3,2,s -> a -> t,1 2,\ns,t,optimal,1,1,s -> t,3,\n"));
}

TEST_F(Shell, ASavedResultNamesEveryFileFromItsOwnFolder) {
  folder.write("places.csv", "node,x\ns,1\nelsewhere,2\n");
  folder.write("out/x.json", "old");
  const std::string words = s_to_t + "--nodes places.csv --output out/x.json";
  EXPECT_THAT(run(words).err, HasSubstr("warning: places.csv: "));
  EXPECT_EQ(run(words + " --quiet").err, "");
  const std::string saved = folder.read("out/x.json");
  EXPECT_EQ(json_at(saved, "/inputs/1/role"), R"("nodes")");
  EXPECT_EQ(json_at(saved, "/inputs/1/path"), R"("../places.csv")");
  EXPECT_THAT(saved, testing::Not(HasSubstr(R"("places.csv")")));
}

TEST_F(Shell, ABadOutputIsRefusedBeforeAnythingIsRead) {
  EXPECT_THAT(refusal("info absent.csv --output x.doc"), HasSubstr("'.json'"));
  EXPECT_THAT(refusal("info absent.csv --output no/x.csv"), HasSubstr("folder does not exist"));
  EXPECT_THAT(refusal(batch + "--output ./q.csv"), HasSubstr("is an input"));
  EXPECT_THAT(refusal(s_to_t + "--output n.csv"), HasSubstr("is an input"));
  EXPECT_EQ(folder.read("n.csv"), roads);
}

TEST_F(Shell, BadInputLeavesNoOutput) {
  folder.write("q.csv", "from,to\ns,t\ns,nowhere\n");
  EXPECT_THAT(refusal(batch + "--json --output x.json"), HasSubstr("q.csv, line 3"));
  EXPECT_THAT(folder.names(), ElementsAre("n.csv", "q.csv"));
}

TEST_F(Shell, AFailedWriteToStandardOutputIsAnError) {
  for (const std::string& words : {s_to_t, batch + "--json", std::string("--help")}) {
    const CommandResult result = run(words, {.output_file = "/dev/full"});
    EXPECT_EQ(result.exit_code, 2);
    EXPECT_THAT(result.err, HasSubstr("standard output: cannot write it"));
  }
}

TEST_F(Shell, InfoReadsStandardInputWithTheReadOptions) {
  const std::string json =
      run("info - --json --undirected --round 1 --columns from,to,km", {.input = "a,b,1.25\n"}).out;
  EXPECT_EQ(json_at(json, "/two_way_arcs"), "1");
  EXPECT_EQ(json_at(json, "/columns/0/least"), R"("13/10")");
}

}  // namespace
}  // namespace fairfront
