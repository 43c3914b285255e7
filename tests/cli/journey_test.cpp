#include <gmock/gmock.h>

#include "support/command.hpp"
#include "support/json.hpp"

namespace fairfront {
namespace {

using testing::AllOf;
using testing::ContainsRegex;
using testing::HasSubstr;
using testing::Not;

class JourneyCommand : public testing::Test {
 protected:
  JourneyCommand() {
    folder.write("l.csv",
                 "from,to,depart,arrive,days\na,b,09:00,10:00,daily\nc,d,10:30,11:00,daily\n");
    folder.write("p.csv", "node,lat,lon\na,50,7\nb,51,7\nc,51.002,7\nd,52,7\n");
  }

  CommandResult ask(const std::string& words) const {
    return run_command(
        folder, "journey l.csv --nodes p.csv --after 2026-03-02T08:00 --by arrival " + words);
  }

  Scratch folder;
};

TEST_F(JourneyCommand, APlaceIsWalkedFromOrElseSnappedWithAWarning) {
  const CommandResult walked = ask("--from 50.002,7 --to d --walk 300 --json");
  EXPECT_EQ(json_at(walked.out, "/journey/walks/0/from_name"), R"("50.002,7")");
  EXPECT_EQ(walked.err, "");
  const CommandResult snapped = ask("--from 50.002,7 --to b --json");
  EXPECT_EQ(json_at(snapped.out, "/snapped/0/node"), R"("a")");
  EXPECT_THAT(snapped.err,
              HasSubstr("warning: the 222 m between '50.002,7' and 'a' are not counted"));
}

TEST_F(JourneyCommand, AMatrixGoesOriginByOrigin) {
  folder.write("homes.csv", "lat,lon\n50.001,7\n51.001,7\n");
  folder.write("work.csv", "node\nb\nd\n");
  EXPECT_THAT(ask("--origins homes.csv --destinations work.csv --walk 300 --output m.json").out,
              ContainsRegex("50.001,7 +b .* 7200 .*\n50.001,7 +d .* 10800 .*\n51.001,7 +b .* 93 "
                            ".*\n51.001,7 +d .* 10800 "));
  EXPECT_EQ(run_command(folder, "verify m.json").exit_code, 0);
  EXPECT_THAT(ask("--from a --destinations work.csv").out, ContainsRegex("a +d .* infeasible"));
  EXPECT_THAT(ask("--from a --origins work.csv --to b").err,
              HasSubstr("--origins may stand for --from"));
  EXPECT_THAT(ask("--origins l.csv --to b").err,
              HasSubstr("needs a column 'node', or 'lat' and 'lon'"));
}

TEST_F(JourneyCommand, EachAnswerOfABatchIsDrawnFromItsOwnPlace) {
  folder.write("homes.csv", "lat,lon\n50.001,7\n50.002,7\n");
  ask("--origins homes.csv --to b --walk 300 --output m.geojson");
  EXPECT_THAT(folder.read("m.geojson"), AllOf(HasSubstr("[[7,50.001],[7,50],[7,51]]"),
                                              HasSubstr("[[7,50.002],[7,50],[7,51]]")));
}

TEST_F(JourneyCommand, ToAllListsAndDrawsWhatIsReached) {
  const CommandResult result =
      ask("--from a --to-all --walk 300 --limit arrival<=150m --output area.svg");
  EXPECT_THAT(result.out,
              AllOf(ContainsRegex("a +a .*\na +b .*\na +c "), Not(ContainsRegex("a +d "))));
  EXPECT_THAT(folder.read("area.svg"),
              AllOf(HasSubstr("Stops reached from a"), HasSubstr("arrival up to 30m")));
}

TEST_F(JourneyCommand, ABadQueryDoesNotEndItsBatch) {
  folder.write("q.csv", "from,to\na,x\na,b\n");
  const CommandResult result = ask("--queries q.csv --output q.json");
  EXPECT_EQ(result.exit_code, 2);
  EXPECT_THAT(result.err, HasSubstr("q.csv, line 2: the timetable has no stop 'x'"));
  EXPECT_THAT(result.out, ContainsRegex("a +x .* refused .*\na +b .* optimal"));
  EXPECT_THAT(run_command(folder, "verify q.json").out, HasSubstr("a query which was refused"));
}

}  // namespace
}  // namespace fairfront
