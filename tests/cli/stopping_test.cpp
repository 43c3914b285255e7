// Every command, stopped ever later, from reading through solving to writing.

#include <fmt/core.h>
#include <gmock/gmock.h>

#include "support/command.hpp"
#include "support/json.hpp"

namespace fairfront {
namespace {

void write_inputs(const Scratch& folder) {
  constexpr int count = 100;
  std::string arcs = "from,to,a,b,capacity\n";
  std::string legs = "from,to,depart,arrive,days\n";
  std::string nodes = "node,need\n";
  std::string pairs = "site,client,a,b\n";
  for (int at = 0; at < count; ++at) {
    arcs += fmt::format("{0},{1},1,{2},9\n{0},{1},{2},1,9\n", at, at + 1, 1 + at % 3);
    legs += fmt::format("{},{},{:02}:{}0,{:02}:{}5,daily\n", at, at + 1, at / 6, at % 6, at / 6,
                        at % 6);
    nodes += fmt::format("{},{}\n", at + 1, at % 7);
    pairs += fmt::format("{},{},{},{}\n", at / 10, at % 10, at * 37 % 11, at * 17 % 13);
  }
  folder.write("arcs.csv", arcs);
  folder.write("legs.csv", legs);
  folder.write("nodes.csv", nodes);
  folder.write("pairs.csv", pairs);
  folder.write("ends.csv", "node,supply\n0,4\n100,-4\n");
  folder.write("points.csv", "name,x,y\n0,0,0\n100,9,9\n");
}

TEST(Stopping, EveryStageOfEveryCommandEndsInAnAnswerAndLosesNoFile) {
  const Scratch folder;
  write_inputs(folder);
  for (const char* words : {
           "path arcs.csv --from 0 --to 30 --by a,b --pareto",
           "param-path arcs.csv --from 0 --to 100 --peak a --rate b --fixed a",
           "refuel arcs.csv --from 0 --to 100 --by a --range 5 --stations nodes.csv",
           "min-range arcs.csv --undirected --depot 0 --by a --stations nodes.csv",
           "journey legs.csv --from 0 --to 100 --after 2026-03-02T00:00 --by arrival",
           "minimax-flow arcs.csv --from 0 --to 100 --weight a",
           "share arcs.csv --from 0 --sinks nodes.csv",
           "via-flow arcs.csv --undirected --from 0 --via 50 --to 100",
           "cost-flow arcs.csv --supplies ends.csv --by a,b --pareto",
           "centers arcs.csv --undirected -p 3 --by a",
           "convexify pairs.csv -p 2 --by a,b",
           "locate arcs.csv --points points.csv",
           "staff nodes.csv --off 30",
           "tree arcs.csv --mean a --variance b --pareto",
       }) {
    for (double limit = 0;; limit = std::max(0.001, 3 * limit)) {
      SCOPED_TRACE(fmt::format("{} for {} s", words, limit));
      folder.write("r.json", "old");
      const CommandResult run =
          run_command(folder, fmt::format("{} --json -o r.json --time-limit {}", words, limit));
      ASSERT_THAT(run.exit_code, testing::AnyOf(0, 3)) << run.err;
      const std::string status = run.exit_code == 0 ? R"("optimal")" : R"("stopped")";
      EXPECT_EQ(json_at(run.out, "/status"), status);
      const bool has_found =
          json_at(run.out, "/values") != "{}" || json_at(run.out, "/front/0") != "absent";
      EXPECT_EQ(has_found ? json_at(folder.read("r.json"), "/status") : folder.read("r.json"),
                has_found ? status : "old");
      if (run.exit_code != 0) continue;
      EXPECT_GT(limit, 0);
      EXPECT_EQ(run_command(folder, "verify r.json --time-limit 0").exit_code, 3);
      break;
    }
  }
}

}  // namespace
}  // namespace fairfront
