#include "io/files.hpp"
#include "io/workbooks.hpp"
#include "io/xlsx/cell_style.hpp"

namespace fairfront {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;

class Workbooks : public Files {
 protected:
  static Book::Tab arc_tab(const std::string& name, const std::string& cell) {
    return {name, text_row({"from", "to", "x"}) + text_row({"a", "b"}, cell)};
  }

  /// The text of the one cell of column `x`.
  [[nodiscard]] std::string text_of(const std::string& cell, Book book = {}) const {
    book.tabs = {arc_tab("One", cell)};
    return read_table(write("t.xlsx", book.bytes())).column("x").text(0);
  }
};

TEST_F(Workbooks, KindsOfCells) {
  const Book shared{.strings =
                        "<si/><si><r><t>K</t></r><r><rPr/><t>öln </t></r>"
                        "<rPh><t>kern</t></rPh></si>"};
  EXPECT_EQ(text_of("<c t='s'><v>1</v></c>", shared), "Köln");
  EXPECT_EQ(text_of(text_cell("a_x000D_b_x005F_x0041__x20ac__xyz_")), "a\rb_x0041_€_xyz_");
  EXPECT_EQ(text_of("<c t='b'><v>0</v></c>"), "FALSE");
  EXPECT_EQ(text_of("<c t='e'><f>1/0</f><v>#DIV/0!</v></c>"), "#DIV/0!");
  EXPECT_EQ(text_of("<c t='str'><f>A1</f><v>from</v></c>"), "from");
  EXPECT_EQ(text_of("<c t='d'><v>2026-03-04</v></c>"), "2026-03-04");
  EXPECT_EQ(text_of("<c><f>1-1</f><v>0</v></c>"), "0");
  EXPECT_EQ(text_of("<c s='9'/>"), "");
  EXPECT_EQ(text_of(number_cell("172.87800000000001")), "172.87800000000001");
  EXPECT_EQ(text_of(number_cell("1.1000000000000001")), "1.1");
  EXPECT_EQ(text_of(number_cell("7.0000000000000007E-2")), "0.07");
  EXPECT_EQ(text_of(number_cell("7.0")), "7");
  EXPECT_EQ(text_of(number_cell("-0")), "0");
  EXPECT_EQ(text_of(number_cell("1E+23")), '1' + std::string(23, '0'));
  EXPECT_EQ(text_of(number_cell("12345678901234567891")), "12345678901234567891");
}

TEST_F(Workbooks, AFormulaThatWasNeverWorkedOutIsNoNumber) {
  for (const std::string stored : {"", "<v/>", "<v>0</v>"}) {
    const Book book{.tabs = {arc_tab("One", "<c><f>2*3</f>" + stored + "</c>")},
                    .settings = "<calcPr fullCalcOnLoad='1'/>"};
    EXPECT_THAT(arcs(book.bytes()), HasSubstr("line 2, column 'x': '=2*3' is not a number"));
    EXPECT_THAT(read(path("n.csv")).sources()[0].warnings, ElementsAre(HasSubstr("saved value")));
  }
}

TEST_F(Workbooks, ManualCalculationLeavesValuesInDoubt) {
  const auto with_value = [&](const std::string& stored) {
    return arcs(Book{.tabs = {arc_tab("One", "<c><f>100+200</f><v>" + stored + "</v></c>")},
                     .settings = "<calcPr calcMode='manual' calcOnSave='0'/>"}
                    .bytes());
  };
  EXPECT_THAT(with_value("0"), HasSubstr("'=100+200' is not a number"));
  EXPECT_THAT(with_value("300"), HasSubstr(" 300;"));
  EXPECT_THAT(read(path("n.csv")).sources()[0].warnings, ElementsAre(HasSubstr("out of date")));
}

TEST_F(Workbooks, AMergedCellHoldsForEachOfItsRows) {
  const std::string rows = text_row({"from", "to", "Cost"}) + text_row({"", "", "km", "toll"}) +
                           text_row({"a", "b", "1", "2"}) + text_row({"", "c", "3", "4"}) +
                           text_row({"d", "e", "5", "6"});
  std::string merges;
  for (const char* range : {"A3:A4", "C1:D1", "A1:A2", "B1:B2", "Z9:Z99", "x"}) {
    merges += fmt::format("<mergeCell ref='{}'/>", range);
  }
  const Book book{.tabs = {{"One", rows, "visible", "<mergeCells>" + merges + "</mergeCells>"}}};
  EXPECT_EQ(arcs(book.bytes()), "a>b 1 2;a>c 3 4;d>e 5 6;");
}

TEST_F(Workbooks, TheUnitOfAFormatIsTheUnitOfItsCell) {
  const auto with_style = [&](std::size_t style) {
    return arcs(Book{.tabs = {{"One", text_row({"from", "to", "x"}) +
                                          text_row({"a", "b"}, number_cell("2.5", 1)) +
                                          text_row({"b", "c"}, number_cell("3", style))}},
                     .styles = "<numFmts><numFmt numFmtId='164' formatCode='#,##0.00\\ [$€-407]'/>"
                               "<numFmt numFmtId='165' formatCode='\"$\"#,##0_)'/></numFmts>"
                               "<cellXfs><xf/><xf numFmtId='164'/><xf numFmtId='165'/></cellXfs>"}
                    .bytes());
  };
  EXPECT_EQ(with_style(0), "a>b 2.5;b>c 3;");
  EXPECT_EQ(read(path("n.csv")).sources()[0].units.at("x"), "€");
  EXPECT_THAT(with_style(2), HasSubstr("two units"));
}

TEST_F(Workbooks, DatesAndTimesBecomeIsoText) {
  const auto shown = [](const char* stored, const char* code) {
    return io::styled_text(stored, io::style_of_code(code), false).value_or("none");
  };
  EXPECT_EQ(shown("46085", "dd\\.mm\\.yyyy;@"), "2026-03-04");
  EXPECT_EQ(shown("59", "d-mmm"), "1900-02-28");
  EXPECT_EQ(shown("61", "mmmm"), "1900-03-01");
  EXPECT_EQ(shown("46085", "[$-409]m/d/yy h:mm AM/PM"), "2026-03-04T00:00:00");
  EXPECT_EQ(shown("46085.354166666664", "YYYY-MM-DD"), "2026-03-04T08:30:00");
  EXPECT_EQ(shown("46085.5", "h:mm"), "2026-03-04T12:00:00");
  EXPECT_EQ(shown("0.35416666666666669", "h:mm"), "08:30:00");
  EXPECT_EQ(shown("1.0625", "hh:mm"), "25:30:00");
  EXPECT_EQ(shown("400", "[h]:mm"), "9600:00:00");
  EXPECT_EQ(shown("1.736111111111111E-5", "mm:ss.0"), "00:00:01.500");
  EXPECT_EQ(shown("1e300", "d"), "#####");
  EXPECT_EQ(shown("7", "000"), "007");
  EXPECT_EQ(shown("seven", "0"), "none");
  for (const char* code : {"General", "0.0 \"days\"", "[Red]0.00", "0.0 km", "#,##0\\ \\m", "0%",
                           "0.00E+00", R"(General\ "h")", "@", "[$USD] 0", ""}) {
    EXPECT_EQ(shown("2.5", code), "2.5") << code;
  }
  Book book{.styles =
                "<numFmts><numFmt numFmtId='164' formatCode='h:mm'/></numFmts>"
                "<cellStyleXfs><xf numFmtId='14'/></cellStyleXfs>"
                "<cellXfs><xf/><xf numFmtId='14'><a/></xf><xf numFmtId='164'/></cellXfs>"};
  EXPECT_EQ(text_of(number_cell("46085", 0), book), "46085");
  EXPECT_EQ(text_of(number_cell("46085", 1), book), "2026-03-04");
  EXPECT_EQ(text_of(number_cell("0.75", 2), book), "18:00:00");
  book.settings = "<workbookPr date1904='1'/><ext><x15:workbookPr/></ext>";
  EXPECT_EQ(text_of(number_cell("44623", 1), book), "2026-03-04");
}

TEST_F(Workbooks, OnlyNumbersTypedAsTextHaveADecimalMark) {
  const auto with = [&](const std::string& text, const ReadOptions& options = {}) {
    Book book{{arc_tab("One", number_cell("1.234"))}};
    book.tabs[0].rows += text_row({"b", "c", text});
    return arcs(book.bytes(), options);
  };
  EXPECT_EQ(with("0,5"), "a>b 1.234;b>c 0.5;");
  EXPECT_THAT(with("1,234"), AllOf(HasSubstr("line 3"), HasSubstr("--decimal")));
  EXPECT_EQ(with("1.234", {.decimal = "comma"}), "a>b 1.234;b>c 1234;");
}

TEST_F(Workbooks, ATableMayStandAnywhereOnItsSheet) {
  const std::string body =
      "<row r='7'><c r='AA7'><v>1</v></c><c><v>2</v></c><c r='AC7'><v>3</v></c></row>";
  const std::string rest =
      "<row r='9'><c r='AA9'><v>2</v></c><c><v>1</v></c><c r='AZ9'><v>5</v></c></row>";
  const std::string header =
      "<row r='5'><c r='Z5'/>" + text_cell("u") + text_cell("v") + text_cell("x") + "</row>";
  EXPECT_EQ(arcs(Book{{{"One", text_row({"Roads"}) + header + body}}}.bytes()), "1>2 3;");
  EXPECT_THAT(arcs(Book{{{"One", header + body + rest}}}.bytes()),
              HasSubstr("line 9, column 'x': the cell is empty"));
  const std::string headless = Book{{{"One", body}}}.bytes();
  EXPECT_EQ(arcs(headless, {.columns = {"from", "to", "x"}}), "1>2 3;");
  EXPECT_THAT(arcs(headless, {.columns = {"from", "to"}}), HasSubstr("more cells"));
}

TEST_F(Workbooks, TheSheetIsTheOneWithTheColumnsOrIsNamed) {
  Book book{{{"Notes", text_row({"Invented"})},
             arc_tab("Old", number_cell("1")),
             arc_tab("New", number_cell("2")),
             {"Places", text_row({"node", "y"}) + text_row({"b", "8"})}}};
  EXPECT_THAT(arcs(book.bytes()), AllOf(HasSubstr("'Old' or 'New'"), HasSubstr("--sheet")));
  EXPECT_THAT(arcs(book.bytes(), {.sheet = "Newer"}), HasSubstr("the sheets are 'Notes'"));
  book.tabs[1].state = "hidden";
  const std::string file = write("a#b.xlsx", book.bytes());
  const Network network = read(file, {.nodes = file});
  EXPECT_EQ(spell(network), "a>b 2;");
  EXPECT_EQ(network.nodes().column("y").number(1), 8);
  const Source source = read(file + "#old").sources()[0];
  EXPECT_EQ(source.path, file);
  EXPECT_EQ(spell(read(source.path, to_read_options(source))), "a>b 1;");
  EXPECT_THAT(arcs("from,to\n", {.sheet = "Old"}), HasSubstr("no sheet or zipped file 'Old'"));
}

TEST_F(Workbooks, DamageAndOtherKindsAreNamed) {
  const auto with = [&](const std::string& cell) {
    return arcs(Book{{arc_tab("One", cell)}}.bytes());
  };
  EXPECT_THAT(with("<c t='s'><v>0</v></c>"), HasSubstr("line 2: the workbook is damaged"));
  EXPECT_THAT(with("<c r='A2'><v>0</v></c>"), HasSubstr("out of place"));
  EXPECT_THAT(with("<c r='ZZZZZ2'><v>0</v></c>"), HasSubstr("out of place"));
  EXPECT_THAT(with("<c>"), HasSubstr("the XML is faulty"));
  EXPECT_THAT(arcs(Book{{{"One", ""}, {"Two", ""}}}.bytes()), HasSubstr("it is empty"));
  EXPECT_THAT(arcs(Book{{arc_tab("One", "")}}.bytes().substr(0, 500)), HasSubstr("cut short"));
  EXPECT_THAT(arcs("from,to\n", {}, "n.xlsx"), HasSubstr("#format=csv"));
  EXPECT_THAT(arcs("\xD0\xCF\x11\xE0", {}, "n.xls"), HasSubstr("old XLS"));
  EXPECT_THAT(arcs(zip_of({{"mimetype", "x"}, {"content.xml", "x"}})), HasSubstr("OpenDocument"));
}

TEST_F(Workbooks, ASmallFileCannotFillTheMemory) {
  Book book{.tabs = {{"One", text_row({"from", "to"})}},
            .strings = "<si><t>" + std::string(1 << 20, 'x') + "</t></si>"};
  for (int row = 0; row < 70; ++row) book.tabs[0].rows += "<row><c t='s'><v>0</v></c></row>";
  EXPECT_THAT(arcs(book.bytes()), HasSubstr("unpacks to more than 64 MiB"));
  book = {{{"One", ""}}};
  for (int row = 0; row < 1300; ++row) book.tabs[0].rows += "<row><c r='XFD1'><v>0</v></c></row>";
  EXPECT_THAT(arcs(book.bytes()), HasSubstr("leave out more than 20 million cells"));
}

TEST_F(Workbooks, AZipGivesItsOnlyFileOrANamedOne) {
  const std::string csv = "from;to;x\na;b;0,5\n";
  EXPECT_EQ(arcs(zip_of({{"d/n.csv", csv}, {"__MACOSX/d/n", "x"}, {"README.txt", "x"}})),
            "a>b 0.5;");
  EXPECT_EQ(arcs(zip_of({{"n.xlsx", Book{{arc_tab("One", number_cell("3"))}}.bytes()}})), "a>b 3;");
  const std::string two = zip_of({{"d/n.csv", csv}, {"n.gr", "p sp 2 1\na 1 2 3\n"}});
  EXPECT_THAT(arcs(two), HasSubstr("'d/n.csv' and 'n.gr'; name one with --sheet"));
  EXPECT_EQ(arcs(two, {.sheet = "n.csv"}), "a>b 0.5;");
  EXPECT_EQ(spell(read(write("two.zip", two) + "#n.gr")), "1>2 3;");
  EXPECT_THAT(arcs(zip_of({})), HasSubstr("no file"));
  EXPECT_THAT(arcs(zip_of({{"inner.zip", two}})), HasSubstr("unpack it first"));
}

}  // namespace
}  // namespace fairfront
