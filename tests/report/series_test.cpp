#include <gtest/gtest.h>

#include <sstream>

#include "fairfront/report.hpp"
#include "report/problems/path.hpp"
#include "report/writers.hpp"

namespace fairfront {
namespace {

TEST(Series, IsWrittenAsItsAnswersWouldBeOneByOne) {
  const std::vector<std::string> nodes{"end", "a,\"to\":null", "=b", "ö"};
  const Network network({"km", "third", "whole"}, {{nodes[1], nodes[2], {0.05, Number(1) / 3, 7}},
                                                   {nodes[2], nodes[3], {10.95, Number(2) / 3, 0}},
                                                   {nodes[3], nodes[0], {1200, 1, 5}}});
  const PathOptions options{.by = {"km", "third", "whole", "worst:km"}};
  const RunOptions run{.values_only = true};
  for (const auto make_writer : {csv_writer, json_file_writer, text_writer}) {
    const auto written = [&](const auto& solve) {
      std::ostringstream out;
      const auto writer = make_writer(out, true);
      solve([&](Report report) {
        report.values_only = true;
        report.outcome->seconds = 0;
        writer->write(report);
      });
      writer->finish();
      return out.str();
    };
    const std::string in_series = written(
        [&](const TakeReport& take) { report_matrix(network, nodes, nodes, options, take, run); });
    const std::string one_by_one = written([&](const TakeReport& take) {
      const auto take_one = [&](std::size_t from, std::size_t to, PathResult result) {
        take(make_report(network, nodes[from], nodes[to], options, std::move(result)));
      };
      path_between(network, nodes, nodes, options, take_one, run);
    });
    EXPECT_EQ(in_series, one_by_one);
    EXPECT_NE(in_series.find("1210.95"), std::string::npos);
  }
}

}  // namespace
}  // namespace fairfront
