#include <zlib.h>

#include "core/columns/column_data.hpp"
#include "io/files.hpp"

namespace fairfront {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using TableLimits = Files;

std::string repeated(const std::string& text, std::size_t times) {
  std::string all;
  for (std::size_t at = 0; at < times; ++at) all += text;
  return all;
}

TEST_F(TableLimits, ANumberPastALimitNamesIt) {
  const auto cell = [&](const std::string& text) { return arcs("from,to,x\na,b," + text); };
  for (const char* text : {"1e999999999", "1E-10001", "-1.e+99999999999999999999999"}) {
    EXPECT_THAT(cell(text), AllOf(HasSubstr("line 2, column 'x'"), HasSubstr("limit of 10000 on")));
  }
  EXPECT_THAT(cell(std::string(100'001, '7')), HasSubstr("limit of 100000 digits"));
  EXPECT_EQ(cell("1e-10000"), "a>b 0." + std::string(9999, '0') + "1;");
  EXPECT_EQ(cell("1e00000000000000000000001"), "a>b 10;");
}

TEST_F(TableLimits, OneExtremeCellDoesNotWidenALongColumn) {
  const std::string file =
      write("n.csv", "from,to,x,y\n" + repeated("a,b,1,1\n", 20'000) + "a,b,1e-10000,5e-324\n");
  const Table table = read(file).arcs();
  EXPECT_FALSE(table.column("x").data().is_wide());
  EXPECT_THAT(error_of([&] { require_numbers(table.column("x")); }),
              AllOf(HasSubstr("line 20002, column 'x': '1e-10000'"), HasSubstr("--round")));
  EXPECT_EQ(table.column("y").number(20'000), Number::parse("5e-324"));
  EXPECT_EQ(read(file, {.round = 6}).arcs().column("x").number(20'000), 0);
}

TEST_F(TableLimits, ColumnsShareTheLimitOnAddedDigits) {
  const auto fault_of = [&](std::size_t rows) {
    const Table table = read_table(write("t.csv", "x,y\n" + repeated("1e10000,1e10000\n", rows)));
    return error_of([&] {
      for (const Column& column : table.columns()) require_numbers(column);
    });
  };
  EXPECT_EQ(fault_of(5000), "no error");
  EXPECT_THAT(fault_of(5001), AllOf(HasSubstr("line 5001"), HasSubstr("100 million added digits")));
}

TEST_F(TableLimits, ALastRowThatLooksLikeASumGetsAWarning) {
  const auto warnings = [&](const std::string& label) {
    const Table table = read_table(write("t.csv", "day,need\nMon,3\nTue,5\n" + label + ",8\n"));
    return table.source().warnings;
  };
  EXPECT_THAT(warnings("Total"), testing::ElementsAre(HasSubstr("'Total' is left out")));
  EXPECT_THAT(warnings("Wed"), testing::IsEmpty());
}

TEST_F(TableLimits, WideAndGappedRows) {
  EXPECT_THAT(arcs("from,to\na,b" + std::string(100'000, ',')), HasSubstr("limit of 100000 cells"));
  EXPECT_THAT(arcs("from,to" + std::string(99'000, ',') + '\n' + repeated("a,b\n", 300)),
              HasSubstr("line 204: the rows leave out more than"));
}

TEST_F(TableLimits, APackedFileMayNotGrowWithoutEnd) {
  gzFile file = gzopen(path("block.gz").c_str(), "wb");
  gzputs(file, std::string(1 << 20, '\n').c_str());
  gzclose(file);
  std::ifstream block(path("block.gz"), std::ios::binary);
  const std::string member{std::istreambuf_iterator<char>(block), {}};
  EXPECT_THAT(arcs(repeated(member, 100)), HasSubstr("unpacks to more than 64 MiB"));
}

}  // namespace
}  // namespace fairfront
