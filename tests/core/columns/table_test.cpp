#include "fairfront/table.hpp"

#include <gmock/gmock.h>

#include <algorithm>

#include "core/columns/column_builder.hpp"
#include "core/text.hpp"
#include "support/errors.hpp"
#include "support/random.hpp"

namespace fairfront {
namespace {

using testing::HasSubstr;
using Names = std::vector<std::string>;

TEST(Column, KeepsEveryMixOfScalesAndWidths) {
  const Names ordinary = {"0", "7", "-12", "0.5", "-0.001", "1/3", "2/7", "inf", "-inf"};
  const Names extreme = {"1e-18",
                         "1e-19",
                         "1e18",
                         "1e30",
                         "922337203685477580.7",
                         "1428.4285714285713",
                         "-0.14285714285714285",
                         "19807040628566084398385987583",  // the last of 94 bits
                         "9223372036854775807",
                         "-9223372036854775808",
                         "9223372036854775808"};
  Random random(1);
  for (int trial = 0; trial < 2000 && !HasFailure(); ++trial) {
    std::vector<Number> cells(random.between(1, 5));
    for (Number& cell : cells)
      cell = Number::parse(random.pick(random.one_in(3) ? extreme : ordinary));
    SCOPED_TRACE(testing::PrintToString(cells));
    const Column column("c", cells);
    for (std::size_t row = 0; row < cells.size(); ++row) EXPECT_EQ(column.number(row), cells[row]);

    std::erase_if(cells, [](const Number& cell) { return !cell.is_finite(); });
    if (cells.empty()) continue;
    const detail::ColumnData& data = column.data();
    Number magnitudes;
    for (const Number& cell : cells) magnitudes += cell * cell.sign();
    EXPECT_EQ(to_number(data.least, data.denominator), std::ranges::min(cells));
    EXPECT_EQ(to_number(data.greatest, data.denominator), std::ranges::max(cells));
    EXPECT_EQ(to_number(data.magnitude_sum, data.denominator), magnitudes);
    EXPECT_EQ(data.is_wide(), !data.least.fits_slong_p() || !data.greatest.fits_slong_p());
  }
}

TEST(Column, StoresOrdinaryDecimalsAsSmallIntegers) {
  const Column column("c", {1.5, 0.25, 3});
  EXPECT_EQ(column.data().narrow_units, (std::vector<std::int64_t>{150, 25, 300}));
  EXPECT_EQ(Column::from_integers("c", {125}, 2).text(0), "1.25");
  EXPECT_EQ(Column("c", {}).size(), 0);
}

TEST(Column, FaultsACellOnlyWhenItsNumberIsAskedFor) {
  const Column column = Column::from_text("toll", {"1.50", " ", "free"});
  EXPECT_EQ(column.text(0), "1.50");
  EXPECT_EQ(column.number(0), 1.5);
  EXPECT_THAT(error_of([&] { (void)column.number(1); }),
              HasSubstr("row 2, column 'toll': the cell is empty"));
  EXPECT_THAT(error_of([&] { (void)column.number(2); }),
              HasSubstr("row 3, column 'toll': 'free' is not a number"));
  EXPECT_THAT(error_of([&] { (void)column.number(3); }), HasSubstr("past its 3 rows"));
}

TEST(Column, NamesTheFileAndLineOfTheFirstCellThatFails) {
  ColumnBuilder builder("toll");
  const Number inf = Number::infinity();
  for (const Number& cell : {Number(2), Number(-0.5), -inf, inf}) builder.add_number(cell);
  const RowOrigin origin{.file = "roads.csv", .lines = {2, 5, 6, 9}};
  const Column column = builder.build({.origin = std::make_shared<RowOrigin>(origin)});
  EXPECT_EQ(error_of([&] { require_within(column, 0, inf, "need"); }),
            "roads.csv, line 5, column 'toll': need, but this is '-0.5'");
  EXPECT_THAT(error_of([&] { require_within(column, -inf, 2, "need"); }), HasSubstr("line 9"));
  EXPECT_THAT(error_of([&] { require_finite(column, "need"); }), HasSubstr("line 6"));
  EXPECT_EQ(error_of([&] { require_within(column, -inf, inf, "need"); }), "no error");
}

TEST(Table, FindsAColumnByItsExactNameAndThenInAnyCase) {
  const Table table({Column("Länge", {1}), Column("time", {2}), Column("Time", {3})});
  EXPECT_EQ(table.column("LÄNGE").number(0), 1);
  EXPECT_EQ(table.column("Time").number(0), 3);
  EXPECT_THAT(error_of([&] { (void)table.column("TIME"); }), HasSubstr("several columns"));
  EXPECT_EQ(error_of([&] { (void)table.column("tiem"); }),
            "there is no column 'tiem'; did you mean 'time' or 'Time'?");
  EXPECT_THAT(error_of([&] { (void)table.column("width"); }),
              HasSubstr("the columns are 'Länge', 'time' and 'Time'"));
}

TEST(Table, FindsAColumnHoweverItsWordsAreJoined) {
  const Table table({Column::from_text("Stay Cost", {"1"})});
  EXPECT_EQ(table.column("stay_cost").name(), "Stay Cost");
  EXPECT_EQ(table.find("stay"), nullptr);
}

TEST(Table, RefusesColumnsOfUnequalLength) {
  EXPECT_EQ(error_of([] {
              Table({Column("a", {1, 2}), Column("b", {1})});
            }),
            "column 'b': it has 1 cell, but column 'a' has 2");
}

Names nearest(const std::string& typed, const Names& names) {
  return nearest_names(typed, names.size(),
                       [&](std::size_t at) -> std::string_view { return names[at]; });
}

TEST(NearestNames, FindTheNameBehindAnyOneSlip) {
  Random random(2);
  const auto letter = [&] { return static_cast<char>(random.between('a', 'z')); };
  for (int trial = 0; trial < 500; ++trial) {
    Names names(10, std::string(random.between(6, 14), ' '));
    for (std::string& name : names) std::ranges::generate(name, letter);
    const std::string meant = random.pick(names);
    std::string typed = meant;
    const std::size_t at = random.between(0, static_cast<int>(typed.size()) - 2);
    if (trial % 4 == 0) typed.erase(at, 1);
    if (trial % 4 == 1) typed.insert(at, 1, letter());
    if (trial % 4 == 2) typed[at] = letter();
    if (trial % 4 == 3) std::swap(typed[at], typed[at + 1]);
    ASSERT_EQ(nearest(typed, names), Names{meant}) << typed;
  }
}

TEST(NearestNames, AreAtMostThreeWithTheNearestFirst) {
  EXPECT_EQ(nearest("time", {"free_flow_time", "toll", "tile", "TIME"}),
            (Names{"TIME", "tile", "free_flow_time"}));
  EXPECT_EQ(nearest("a", {"b", "c", "d", "A"}), (Names{"A", "b", "c"}));
  EXPECT_EQ(nearest("capacity", {"toll", ""}), Names{});
}

TEST(Quote, KeepsAMessageWholeAndOnOneLine) {
  EXPECT_EQ(quote(std::string("a\0b\n\x1b", 5)), R"('a\x00b\n\x1b')");
  const std::string start(59, 'x');
  EXPECT_EQ(quote(start + "ää"), "'" + start + "...'");
}

}  // namespace
}  // namespace fairfront
