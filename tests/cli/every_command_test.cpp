// What must hold of every command's saved answer.

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <string>
#include <vector>

#include "support/command.hpp"
#include "support/json.hpp"

namespace fairfront {
namespace {

using ::testing::HasSubstr;

class EveryCommand : public ::testing::Test {
 protected:
  void SetUp() override {
    folder.write("net.csv",
                 "from,to,km,toll,capacity\ns,a,1,4,3\na,t,1,4,2\ns,t,5,1,1\nu,v,1,1,1\n");
    folder.write("ring.csv", "from,to,km,toll\ns,a,1,4\na,t,1,4\nt,s,5,1\n");
    folder.write("wide.csv", "from,to,km,capacity\ns,a,-1,inf\na,t,-1,inf\nt,s,-1,inf\n");
    folder.write("nodes.csv", "node\na\nt\n");
    folder.write("supplies.csv", "node,supply\ns,2\nt,-2\n");
    folder.write("flood.csv", "node,supply\ns,9\nt,-9\n");
    folder.write("full.csv", "site,client,day,night\nA,x,1,4\nB,x,4,1\nC,x,3,3\n");
    folder.write("apart.csv", "site,client,day,night\nA,x,1,4\nB,y,4,1\n");
    folder.write("points.csv", "name,x,y\nA,0,0\nB,4,2\n");
    folder.write("links.csv", "from,to\nnew,A\nnew,B\n");
    folder.write("short.csv", "from,to,limit\nnew,A,1\nnew,B,1\n");
    folder.write("legs.csv", "from,to,depart,arrive\ns,t,2026-03-02T09:00,2026-03-02T10:00\n");
  }

  [[nodiscard]] std::string answer(const std::string& words) const {
    const CommandResult solved = run_command(folder, words + " --output r.json");
    EXPECT_LE(solved.exit_code, 1) << solved.err;
    return folder.read("r.json");
  }

  [[nodiscard]] CommandResult verified(const std::string& json) const {
    folder.write("r.json", json);
    return run_command(folder, "verify r.json");
  }

  Scratch folder;
};

TEST_F(EveryCommand, NoOtherStatusHolds) {
  for (const char* words : {
           "path net.csv --from s --to t --by km",
           "path net.csv --from s --to u --by km",
           "path net.csv --from s --to t --by km,toll --pareto",
           "path net.csv --from s --to u --by km,toll --pareto",
           "param-path net.csv --from s --to t --peak km --rate toll --fixed km",
           "param-path net.csv --from s --to u --peak km --rate toll --fixed km",
           "refuel net.csv --from s --to t --by km --range 1 --stations nodes.csv",
           "refuel net.csv --from s --to t --by km --range 0.5 --stations nodes.csv",
           "min-range ring.csv --depot s --by km --stations nodes.csv",
           "min-range net.csv --depot s --by km --stations nodes.csv",
           "journey legs.csv --from s --to t --after 2026-03-02T08:00 --by arrival",
           "journey legs.csv --from s --to t --after 2026-03-02T08:00 --by wait,ride --pareto",
           "journey legs.csv --from t --to s --after 2026-03-02T08:00 --by arrival",
           "minimax-flow net.csv --from s --to t",
           "minimax-flow net.csv --from s --to t --amount 9",
           "minimax-flow wide.csv --from s --to t",
           "share net.csv --from s --sinks nodes.csv",
           "share wide.csv --from s --sinks nodes.csv",
           "via-flow net.csv --undirected --from s --via a --to t",
           "via-flow wide.csv --undirected --from s --via a --to t",
           "cost-flow net.csv --supplies supplies.csv --by km,toll",
           "cost-flow net.csv --supplies supplies.csv --by km,toll --pareto",
           "cost-flow net.csv --supplies flood.csv --by km,toll",
           "cost-flow net.csv --supplies flood.csv --by km,toll --pareto",
           "cost-flow wide.csv --by km",
           "centers full.csv -p 1 --by day,night",
           "centers full.csv -p 1 --by day,night --pareto",
           "centers apart.csv -p 1 --by day,night",
           "centers apart.csv -p 1 --by day,night --pareto",
           "convexify full.csv -p 1 --by day,night",
           "convexify full.csv -p 1 --by day,night --pareto",
           "convexify apart.csv -p 1 --by day,night --pareto",
           "locate links.csv --points points.csv",
           "locate short.csv --points points.csv",
           "staff --need 3,1,2 --off 1",
           "staff --need 3,1,2 --off 3",
           "tree ring.csv --mean km --variance toll --budget 9",
           "tree ring.csv --mean km --variance toll --pareto",
           "tree net.csv --mean km --variance toll --budget 99",
           "tree net.csv --mean km --variance toll --pareto",
       }) {
    SCOPED_TRACE(words);
    const std::string json = answer(words);
    for (const char* status : {R"("optimal")", R"("infeasible")", R"("unbounded")"}) {
      const CommandResult verdict = verified(json_with(json, "/status", status));
      EXPECT_EQ(verdict.exit_code, json_at(json, "/status") == status ? 0 : 1)
          << status << verdict.out << verdict.err;
    }
  }
}

TEST_F(EveryCommand, SitesThatPlainlyExistCannotBeDenied) {
  for (const std::string command : {"centers", "convexify"}) {
    std::string json = answer(command + " full.csv -p 1 --by day,night --pareto");
    json = json_with(json_with(json, "/status", R"("infeasible")"), "/front", "[]");
    const CommandResult verdict = verified(json_with(json, "/witnesses_are_disjoint", "false"));
    EXPECT_EQ(verdict.exit_code, 1);
    EXPECT_THAT(verdict.out + verdict.err, HasSubstr("serves every client"));
  }
}

TEST_F(EveryCommand, ValuesOnlyKeepsWhatIsNoRouteFlowOrProof) {
  struct Case {
    std::string words;
    std::vector<std::string> kept;
    std::string dropped;
  };
  for (const auto& [words, kept, dropped] : std::vector<Case>{
           {"share net.csv --from s --sinks nodes.csv",
            {"/shares", "/perfect", "/levels"},
            "/flows"},
           {"centers points.csv -p 1", {"/sites"}, "/services"},
           {"centers apart.csv -p 1 --by day", {"/reason"}, "/witnesses"},
           {"centers full.csv -p 1 --by day,night --pareto",
            {"/front/1/sites", "/front/1/supported", "/front/0/weights"},
            "/front/1/services"},
           {"convexify full.csv -p 1 --by day,night --pareto", {"/table", "/front"}, ""},
           {"locate links.csv --points points.csv", {"/facilities"}, "/chain"},
           {"staff --need 3,1,2 --off 1", {"/roster", "/cover"}, "/proof"}}) {
    SCOPED_TRACE(words);
    const std::string whole = answer(words);
    const std::string bare = answer(words + " --values-only");
    for (const std::string& part : kept) {
      EXPECT_NE(json_at(bare, part), "absent") << part;
      EXPECT_EQ(json_at(bare, part), json_at(whole, part));
    }
    if (!dropped.empty()) {
      EXPECT_NE(json_at(whole, dropped), "absent");
      EXPECT_EQ(json_at(bare, dropped), "absent");
    }
    for (const char* file : {"r.html", "r.svg", "r.geojson", "r.csv"}) {
      EXPECT_LE(run_command(folder, words + " --values-only --output " + file).exit_code, 1);
    }
  }
}

TEST_F(EveryCommand, AnIrrationalDistanceThatNoDoubleHoldsIsRefused) {
  folder.write("far.csv", "name,x,y\nA,0,0\nB,1e400,1e400\n");
  folder.write("near.csv", "name,x,y\nA,0,0\nB,1e-400,1e-400\n");
  EXPECT_THAT(run_command(folder, "centers far.csv -p 1").err, HasSubstr("too large"));
  EXPECT_THAT(run_command(folder, "centers near.csv -p 1").err, HasSubstr("too small"));
  EXPECT_THAT(run_command(folder, "centers points.csv -p 1 --weights 1e400").err,
              HasSubstr("too large"));
  EXPECT_EQ(verified(answer("centers far.csv -p 1 --metric rectilinear")).exit_code, 0);
}

TEST_F(EveryCommand, AZoneThatIsAStationFillsTheTankInTheReasonToo) {
  folder.write("zones.tntp",
               "<NUMBER OF NODES> 3\n<FIRST THRU NODE> 3\n<END OF METADATA>\n"
               "~ Init node\tTerm node\tCapacity\t;\n1\t2\t5\t;\n1\t3\t1\t;\n");
  folder.write("zone.csv", "node\n2\n");
  const std::string json =
      answer("min-range zones.tntp --undirected --depot 1 --by capacity --stations zone.csv");
  EXPECT_EQ(json_at(json, "/values/range"), "5");
  EXPECT_THAT(json_at(json, "/reason"), HasSubstr("and then, on a fresh tank, 5 to '1'"));
}

}  // namespace
}  // namespace fairfront
