#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <filesystem>

#include "support/command.hpp"
#include "support/json.hpp"

namespace fairfront {
namespace {

using ::testing::HasSubstr;

class VerifyCommand : public ::testing::Test {
 protected:
  void SetUp() override { folder.write("job/roads.csv", "from;to;toll\ns;a;0,14\nt;a;0,2\n"); }

  void solve(const std::string& words) const {
    const CommandResult solved = run_command(
        folder, "path job/roads.csv --undirected --round 1 --by toll --output job/r.json " + words);
    ASSERT_EQ(solved.exit_code, 0) << solved.err;
  }

  void expect(int exit_code, const std::string& text,
              const std::string& file = "job/r.json") const {
    const CommandResult verified = run_command(folder, "verify " + file);
    EXPECT_EQ(verified.exit_code, exit_code);
    EXPECT_THAT(verified.out + verified.err, HasSubstr(text));
  }

  void alter(const std::string& pointer, const std::string& part) const {
    folder.write("job/r.json", json_with(folder.read("job/r.json"), pointer, part));
  }

  Scratch folder;
};

TEST_F(VerifyCommand, KeepsTheOptionsInAFilesName) {
  folder.write("job/nodes.csv", "s,1\n");
  solve("--from s --to t --nodes job/nodes.csv#columns=node,height");
  expect(0, "no route is better");
}

TEST_F(VerifyCommand, ReadsTheInputsTheSameWayAfterAMove) {
  folder.write("job/nodes.csv", "node,height\ns,1\n");
  solve("--from s --to t --nodes job/nodes.csv");
  std::filesystem::rename(folder.path("job"), folder.path("moved"));
  expect(0, "no route is better", "moved/r.json");
  EXPECT_EQ(json_at(run_command(folder, "verify moved/r.json --json").out, "/holds"), "true");
}

TEST_F(VerifyCommand, TakesPrintedJson) {
  const std::string words = "path job/roads.csv --from s --to a --by toll --json";
  folder.write("job/r.json", run_command(folder, words).out);
  expect(0, "proved");
}

TEST_F(VerifyCommand, NamesTheFaultyAnswerOfABatch) {
  folder.write("job/trips.csv", "from,to\ns,t\nt,a\n");
  solve("--queries job/trips.csv");
  expect(0, "proved");
  alter("/answers/1/exact/toll", R"("1")");
  expect(1, "answer 2: /answers/1/exact/toll is wrong");
}

TEST_F(VerifyCommand, NoticesAChangedOrMissingInput) {
  solve("--from s --to t");
  folder.write("job/roads.csv", "no table at all");
  expect(1, "'job/roads.csv' has changed since the solve");
  std::filesystem::remove(folder.path("job/roads.csv"));
  expect(2, "is not there");
}

TEST_F(VerifyCommand, RefusesWhatItCannotCheck) {
  solve("--from s --to t --values-only");
  expect(2, "saved with --values-only");
  alter("/format_version", "2");
  expect(2, "format version 2");
  expect(2, "not JSON", "job/roads.csv");
  expect(2, "cannot open", "nothing.json");
  folder.write("other.json", "[1]");
  expect(2, "no result of fairfront", "other.json");
  folder.write("deep.json", std::string(100'000, '[') + std::string(100'000, ']'));
  expect(2, "nested too deeply", "deep.json");
}

}  // namespace
}  // namespace fairfront
