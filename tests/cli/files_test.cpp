// The commands that are about files.

#include <gmock/gmock.h>

#include <csignal>

#include "support/command.hpp"
#include "support/json.hpp"

namespace fairfront {
namespace {

using testing::HasSubstr;

TEST(InfoCommand, DescribesNetworksTablesAndTimetables) {
  const Scratch folder;
  const auto at = [&](const std::string& words, const std::string& pointer) {
    return json_at(run_command(folder, "info --json " + words).out, pointer);
  };
  folder.write("l.csv", "from,to,depart,arrive\na,b,03/04/2026 09:00,03/04/2026 10:00\n");
  folder.write("p.csv", "node;lat;lon\na;50,5;7\n");
  EXPECT_EQ(at("l.csv --nodes p.csv", "/coordinates"),
            R"({"x_column":"lon","y_column":"lat","is_geographic":true,"nodes":1})");
  EXPECT_EQ(at("p.csv --as table", "/columns/1/least"), R"("101/2")");
  EXPECT_EQ(at("l.csv --as timetable --date-order mdy", "/first_date"), R"("2026-03-04")");
  EXPECT_THAT(run_command(folder, "info l.csv").out, HasSubstr("line 2: '03/04/2026 09:00'"));

  folder.write("f/agency.txt", "agency_name,agency_timezone\nBus,Europe/Berlin\n");
  folder.write("f/stops.txt", "stop_id\na\nb\n");
  folder.write("f/routes.txt", "route_id\n1\n");
  folder.write("f/trips.txt", "route_id,service_id,trip_id\n1,s,t\n");
  folder.write("f/calendar_dates.txt", "service_id,date,exception_type\ns,20260302,1\n");
  folder.write("f/stop_times.txt",
               "trip_id,arrival_time,departure_time,stop_id,stop_sequence\n"
               "t,8:00:00,8:00:00,a,1\nt,9:00:00,9:00:00,b,2\n");
  EXPECT_EQ(at("f", "/trips"), "1");
  EXPECT_EQ(at("f", "/time_zones"), R"(["Europe/Berlin"])");
  EXPECT_THAT(run_command(folder, "convert f n.csv").err, HasSubstr("GTFS feed"));
}

TEST(ConvertCommand, WritesTheLastFileAndNoInput) {
  const Scratch folder;
  folder.write("n.csv", "u,v,km\na,b,1.26\n");
  EXPECT_EQ(run_command(folder, "convert n.csv --round 1 m.csv").exit_code, 0);
  EXPECT_EQ(folder.read("m.csv"), "from,to,km\na,b,1.3\n");
  EXPECT_THAT(run_command(folder, "convert n.csv").err, HasSubstr("name the file to write"));
  EXPECT_THAT(run_command(folder, "convert n.csv ./n.csv").err, HasSubstr("is an input"));
}

TEST(Units, StandBesideTheAnswer) {
  const Scratch folder;
  folder.write("n.csv", "from,to,toll,Length (km),time\na,b,$2.50,4,0:01:00\n");
  const std::string words = "path n.csv --from a --to b --by toll --limit length<=9";
  EXPECT_THAT(run_command(folder, words).out, HasSubstr("Length in km, toll in $\n"));
  EXPECT_EQ(json_at(run_command(folder, words + " --json").out, "/units/toll"), R"("$")");
}

class KeptFiles : public testing::Test {
 protected:
  void SetUp() override {
    folder.write("n.csv", roads);
    folder.write("p.csv", "node,lat,lon\na,1,2\n");
    folder.write("q.csv", "from,to\na,b\nb,a\n");
  }

  const std::string roads = "from,to,km\na,b,1\n";
  Scratch folder;
};

TEST_F(KeptFiles, VerifyWritesOverNoInputOfTheResult) {
  run_command(folder, "path n.csv --nodes p.csv --from a --to b --by km -o r.json");
  EXPECT_EQ(run_command(folder, "verify r.json -o v.csv").exit_code, 0);
  EXPECT_THAT(run_command(folder, "verify r.json -o ./n.csv").err, HasSubstr("an input of"));
  EXPECT_EQ(folder.read("n.csv"), roads);
  // The verdict is reached at the first file, which does not leave the second unguarded.
  folder.write("n.csv", roads + "b,c,2\n");
  EXPECT_THAT(run_command(folder, "verify r.json -o p.csv").err, HasSubstr("an input of"));
}

TEST_F(KeptFiles, ConvertDoesNotReportOverItsProduct) {
  for (const std::string output : {"./o.csv", "o.nodes.csv"}) {
    const CommandResult result =
        run_command(folder, "convert n.csv --nodes p.csv o.csv -o" + output);
    EXPECT_THAT(result.err, HasSubstr("would be lost"));
    EXPECT_THAT(folder.names(), testing::ElementsAre("n.csv", "p.csv", "q.csv"));
  }
}

TEST_F(KeptFiles, ALimitThatFindsNothingLeavesTheOldFile) {
  folder.write("r.json", "old");
  for (const std::string words :
       {"path n.csv --from a --to b --by km --time-limit 0", "staff --need 1,2,3 --time-limit 0",
        "path n.csv --queries q.csv --by km --memory-limit 1K", "info n.csv --time-limit 0"}) {
    const CommandResult result = run_command(folder, words + " -o r.json");
    EXPECT_EQ(result.exit_code, 3) << words;
    EXPECT_THAT(result.err, HasSubstr("left as it was"));
    EXPECT_EQ(folder.read("r.json"), "old");
  }
}

TEST_F(KeptFiles, ABatchIsSavedThoughItCannotBePrinted) {
  const std::string batch = "path n.csv --queries q.csv --by km --json -o ";
  run_command(folder, batch + "whole.csv");
  EXPECT_EQ(run_command(folder, batch + "full.csv", {.output_file = "/dev/full"}).exit_code, 2);
  EXPECT_EQ(folder.read("full.csv"), folder.read("whole.csv"));
  EXPECT_EQ(run_command(folder, batch + "closed.csv", {.close_output = true}).exit_code,
            128 + SIGPIPE);
  EXPECT_EQ(folder.read("closed.csv"), folder.read("whole.csv"));
}

TEST_F(KeptFiles, ASpaceInAListIsNotTakenForAFile) {
  EXPECT_THAT(run_command(folder, "path n.csv --from a --to b --by km hops").err,
              HasSubstr("a comma is missing: --by km,hops"));
  EXPECT_THAT(run_command(folder, "staff --need 1, 2").err, HasSubstr("space: --need 1,2"));
  folder.write("roads", roads);
  EXPECT_EQ(run_command(folder, "path --from a --to b --by km roads").exit_code, 0);
}

}  // namespace
}  // namespace fairfront
