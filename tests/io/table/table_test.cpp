#include <map>

#include "io/files.hpp"

namespace fairfront {
namespace {

using namespace std::string_literals;
using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using Tables = Files;

TEST_F(Tables, OnePlaceTypedInTwoWaysGetsAWarning) {
  const auto warnings = [&](const std::string& from, const std::string& to) {
    const Network network = read(write("n.csv", "from,to\n" + from + ',' + to + '\n'));
    EXPECT_EQ(network.node_count(), 2U);
    return network.sources()[0].warnings;
  };
  for (const std::string other : {"café", "CAFÉ", "Café.", "Cafe\u0301", "cafe", "Ｃａｆé"}) {
    EXPECT_THAT(warnings("Café", other), ElementsAre(AllOf(HasSubstr("'Café'"), HasSubstr(other))));
  }
  EXPECT_THAT(warnings("Café", "Cafés"), testing::IsEmpty());
  EXPECT_THAT(warnings("東京", "京都"), testing::IsEmpty());
}

TEST_F(Tables, OrdinaryLayoutsReadAsTheCleanOne) {
  for (const char* content : {
           "from,to,km\na,b,1.5\nb,c,2",
           "from,to,km\r\na,b,1.5\r\nb,c,2\r\n\x1A",
           "from,to,km\ra,b,1.5\rb,c,2\r",
           "\xEF\xBB\xBF\"From\",\"TO\",\"km\"\n\"a\",\"b\",\"1.5\"\n\"b\",\"c\",\"2\"\n",
           "sep=;\nsource;target;km, by road\na;b;1,5\nb;c;2\n",
           "From Node Id,To Node Id,km\na,b,1.5\nb,c,2",
           "u\tv\tkm\na\tb\t1.5\nb\tc\t2\n",
           "tail|head|km|\na|b|1.5|\nb|c|2|\n",
           "from,to,km\na,b,1.5,\nb,c,2,,\n",
           "\"Roads\" of 2026,,\n,,\n origin , destination , km \na, b\u00A0,1.5\n\nb,c, 2\n,,\n",
           "# from to km\na  b 1.5\n b c\t2 \n",
           ",km,to,from\n0,1.5,b,a\n1,2,c,b\n",
       }) {
    EXPECT_EQ(arcs(content), "a>b 1.5;b>c 2;") << content;
  }
}

TEST_F(Tables, Encodings) {
  EXPECT_EQ(arcs("from;to\nK\xF6ln;Z\xFCrich\n"), "Köln>Zürich;");
  EXPECT_EQ(arcs("from;to\n\xA3\xF3\x64\x9F;b\n", {.encoding = "windows-1250"}), "Łódź>b;");
  std::string little;
  std::string big;
  for (const char letter : "from\tto\r\nK\xF6ln\tb\r\n"s) {
    little += {letter, 0};
    big += {0, letter};
  }
  for (const std::string& content : {little, big, "\xFF\xFE" + little, "\xFE\xFF" + big}) {
    EXPECT_EQ(arcs(content), "Köln>b;");
  }
  EXPECT_THAT(arcs("from,to\na,Köln\nK\xF6ln,b\n"), HasSubstr("line 3: this line is not UTF-8"));
  EXPECT_THAT(arcs("\xFF\xFE" + little + 'x'), HasSubstr("not UTF-16LE"));
  EXPECT_THAT(arcs("from,to\na,b\n\0"s), HasSubstr("line 3: there is a zero byte"));
  EXPECT_THAT(arcs("from,to\n", {.encoding = "klingon"}), HasSubstr("--encoding"));
}

TEST_F(Tables, AGuessAtAnotherScriptIsAWarning) {
  const auto warnings = [&](const std::string& content) {
    return read(write("n.csv", content)).sources()[0].warnings;
  };
  const std::string chinese = "from,to\n\xB1\xB1\xBE\xA9,\xC9\xCF\xBA\xA3\n";
  EXPECT_THAT(warnings(chinese), ElementsAre(HasSubstr("--encoding")));
  EXPECT_EQ(arcs(chinese, {.encoding = "gbk"}), "北京>上海;");
  EXPECT_THAT(warnings("from,to\nK\xF6ln,b\n"), testing::IsEmpty());
}

TEST_F(Tables, TheWholeColumnDecidesTheDecimalMark) {
  EXPECT_EQ(arcs("from;to;x\na;b;1,234\nb;c;0,5\n"), "a>b 1.234;b>c 0.5;");
  EXPECT_EQ(arcs("from;to;x\na;b;1,234\nb;c;0.5\n"), "a>b 1234;b>c 0.5;");
  EXPECT_EQ(arcs("from;to;x\na;b;1.234\nb;c;2.000,5\n"), "a>b 1234;b>c 2000.5;");
  EXPECT_EQ(arcs("from,to,x\na,b,1.234\nb,c,1.234.567\n"), "a>b 1234;b>c 1234567;");
  EXPECT_EQ(arcs("from;to;x\na;b;1.234\nb;c;2.345\nc;d;0.125\n"), "a>b 1.234;b>c 2.345;c>d 0.125;");
  EXPECT_EQ(arcs("from,to,x\na,b,1.234\n"), "a>b 1.234;");
  EXPECT_EQ(arcs("from;to;x;y\na;b;1,234;0,5\n"), "a>b 1.234 0.5;");
  for (const char* content : {"from;to;x\na;b;1,234\nb;c;7\n", "from;to;x\na;b;1.234\n",
                              "from,to,x\na,b,\"1,234\"\n", "from|to|x|y\na|b|1.234|0,5\n"}) {
    EXPECT_THAT(arcs(content), AllOf(HasSubstr("line 2, column 'x'"), HasSubstr("--decimal")));
  }
  EXPECT_EQ(arcs("from;to;x\na;b;1,234\n", {.decimal = "comma"}), "a>b 1.234;");
  EXPECT_EQ(arcs("from;to;x\na;b;1,234\n", {.decimal = "point"}), "a>b 1234;");
  EXPECT_THAT(arcs("from;to;x\na;b;1.5\nb;c;2,5\n"),
              AllOf(HasSubstr("line 3, column 'x'"), HasSubstr("'1.5' on line 2")));
  EXPECT_THAT(read(write("n.tsv", "from\tto\tx\na\tb\t1.234\n")).sources()[0].warnings,
              ElementsAre(HasSubstr("--decimal")));
}

TEST_F(Tables, SpellingsOfNumbers) {
  const auto cell = [&](const std::string& text, const ReadOptions& options = {}) {
    return arcs("from;to;x\na;b;" + text, options);
  };
  for (const auto& [text, value] :
       std::map<std::string, std::string>{{"95%", "0.95"},
                                          {"12,5 %", "0.125"},
                                          {"1,5E+3", "1500"},
                                          {"+.5", "0.5"},
                                          {"5.", "5"},
                                          {"-Inf", "-inf"},
                                          {"\u22123", "-3"},
                                          {"1 234,5", "1234.5"},
                                          {"1'234.5", "1234.5"},
                                          {"12,34,567", "1234567"},
                                          {"1/3", "1/3"},
                                          {"0.999999999999999999", "0.999999999999999999"},
                                          {"9999999999999999999", "9999999999999999999"},
                                          {"-99999999999999999.9", "-99999999999999999.9"},
                                          {"172.878000000000000001", "172.878000000000000001"}}) {
    EXPECT_EQ(cell(text), "a>b " + value + ';');
  }
  for (const char* bad : {"", "NaN", "1 2", "1.2.3", "1,23,4", "12 34km", "-", ".", "--1", "+-1",
                          "1e", "0x10", "1e999999999", "1/0"}) {
    EXPECT_THAT(cell(bad), HasSubstr("n.csv, line 2, column 'x'")) << bad;
  }
  EXPECT_THAT(cell("NaN"), HasSubstr("'NaN' is not a number"));
  EXPECT_EQ(cell("-0.25", {.round = 1}), "a>b -0.3;");
  EXPECT_EQ(cell("0.249", {.round = 1}), "a>b 0.2;");
  EXPECT_EQ(cell("25e-2", {.round = 1}), "a>b 0.3;");
}

TEST_F(Tables, IdsAndUnusedColumnsAreText) {
  const Network network = read(write(
      "n.csv", "from,to,note,code,x\n007,7,\"a, \"\"b\"\"\nc\",01,1\n7.0,7,2*x,2,oops\n7,007\n"));
  EXPECT_EQ(network.node_count(), 3);
  EXPECT_EQ(index(network.node("7")), 1);
  for (const char* absent : {"6", "8", "07", "4294967303"}) EXPECT_FALSE(network.find_node(absent));
  EXPECT_EQ(network.arcs().column("note").text(0), "a, \"b\"\nc");
  EXPECT_EQ(network.arcs().column("code").text(0), "01");
  EXPECT_THAT(error_of([&] { (void)network.arcs().column("x").number(1); }),
              HasSubstr("line 4, column 'x': 'oops'"));
  EXPECT_EQ(read_table(write("t.csv", "Sinks\nnode_id\n7.0\n"), {"node"}).column("node").text(0),
            "7.0");
}

TEST_F(Tables, BrokenShapesAreRefused) {
  EXPECT_THAT(arcs("from,to,km\na,b,1,5\n"), HasSubstr("line 2: the row has more cells"));
  EXPECT_THAT(arcs("from,to,km,\na,b,1,5,\n"), HasSubstr("line 2: the row has more cells"));
  EXPECT_THAT(arcs("from,to\n\"a,b\nb,c\n"), HasSubstr("line 2: a quote opens"));
  EXPECT_THAT(arcs("from,to\n\"a,b\nb,\"c\"\n"), HasSubstr("line 2: a quote opens"));
  EXPECT_THAT(arcs("from,to\na,\n"), HasSubstr("line 2, column 'to'"));
  EXPECT_THAT(arcs("from,to,to\na,b,c\n"), HasSubstr("several columns"));
  EXPECT_THAT(arcs("from to x y\na b  2\n"), HasSubstr("line 2: the row has 3 cells"));
  EXPECT_THAT(arcs(" \n"), HasSubstr("empty"));
  EXPECT_THAT(arcs("s,u,1\nu,v,2\nv,t,3\n"), HasSubstr("--columns"));
}

TEST_F(Tables, ColumnsByOption) {
  EXPECT_EQ(arcs("a;b;1,5\n", {.columns = {"from", "to", "km"}}), "a>b 1.5;");
  EXPECT_EQ(arcs("1 2 3\n", {.columns = {"from", "to", "km"}}), "1>2 3;");
  EXPECT_EQ(arcs("B,A\nb,a\n", {.from_column = "a", .to_column = "b"}), "a>b;");
  EXPECT_EQ(arcs("from:to\na:b\n", {.undirected = true, .separator = ":"}), "a=b;");
  EXPECT_THAT(arcs("x,to\na,b\n", {.from_column = "y"}), HasSubstr("no column 'y'"));
  EXPECT_EQ(arcs("from_node_id,to_node_id,directed\na,b,0\nb,c,1\n"), "a=b 0;b>c 1;");
}

TEST_F(Tables, NodeTable) {
  const std::string net = write("n.csv", "from,to\na,b\nb,c\n");
  const std::string nodes = write("v.csv", "node;lat;load\nc;1,25;2,5\nz;0;0\na;3;4\n");
  const Network network = read(net, {.round = 0, .nodes = nodes});
  const Column& load = network.nodes().column("load");
  EXPECT_EQ(load.number(0), 4);
  EXPECT_EQ(load.kind(1), CellKind::empty);
  EXPECT_EQ(load.number(2), 3);
  EXPECT_EQ(load.locate(2).line, 2);
  EXPECT_EQ(network.nodes().column("lat").number(2), 1.25);
  EXPECT_THAT(network.sources().at(1).warnings, ElementsAre(HasSubstr("'z'")));
  EXPECT_THAT(error_of([&] { read(net, {.nodes = write("v.csv", "node\na\na\n")}); }),
              HasSubstr("line 3, column 'node': 'a' is on line 2"));
}

TEST_F(Tables, QueriesAndNodeColumns) {
  const Network network({}, {{"007", "Basel"}});
  const Table table = read_table(write("q.csv", "Trips\nDestination;Origin\n007;Basel\n"));
  const std::vector<Query> queries = to_queries(table, network);
  ASSERT_EQ(queries.size(), 1);
  EXPECT_EQ(queries[0].from + '>' + queries[0].to, "Basel>007");
  EXPECT_THAT(to_nodes(table.column("origin"), network), ElementsAre(network.node("Basel")));
  const Table bad = read_table(write("q.csv", "u,v\n007,Basl\n"), {"from", "to"});
  EXPECT_THAT(error_of([&] { to_queries(bad, network); }),
              AllOf(HasSubstr("q.csv, line 2"), HasSubstr("'Basel'")));
}

TEST_F(Tables, AccentsMatchHoweverTheyAreStored) {
  const std::string apart = "Ko\u0308ln";
  const std::string nodes = write("nodes.csv", "node,y\nKöln,3\nZu\u0308rich,4\n");
  const Network network =
      read(write("n.csv", "from,to,La\u0308nge\n" + apart + ",Zürich,5\n"), {.nodes = nodes});
  EXPECT_EQ(network.name(network.node("Köln")), apart);
  EXPECT_EQ(network.arcs().column("LÄNGE").number(0), 5);
  EXPECT_EQ(network.nodes().column("y").number(0), 3);
  EXPECT_EQ(network.nodes().column("y").number(1), 4);
  EXPECT_FALSE(network.find_node("Koln"));
  EXPECT_FALSE(network.find_node("K\xF6ln"));
}

TEST_F(Tables, ANameMayCarryTheOptionsOfItsFile) {
  const std::string file = write("a#1.csv", "a;1.250\nb;7\n");
  EXPECT_THAT(read_table(file, {"node"}).source().warnings,
              testing::ElementsAre(HasSubstr("FILE#columns=node,")));
  const Table table = read_table(file + "#columns=node,need#decimal=comma", {"node"});
  EXPECT_EQ(table.column("need").number(0), 1250);
  EXPECT_EQ(table.source().path, file);
  EXPECT_EQ(read_table(file, {}, to_read_options(table.source())).column("need").number(0), 1250);
  EXPECT_THAT(error_of([&] { read_table(file + "#decimal=x"); }), HasSubstr("point or comma"));
  EXPECT_THAT(error_of([&] { read_table(file + "#colour=x"); }), HasSubstr("'colour=x'"));
}

TEST_F(Tables, RowsThatListNodes) {
  const std::string content = "from,to,km\nc\na,,\na,b,\"0,5\"\n";
  EXPECT_THAT(arcs(content), AllOf(HasSubstr("line 2, column 'to'"), HasSubstr("--node-rows")));
  EXPECT_EQ(arcs(content, {.node_rows = true}), "a>b 0.5;");
  const Network network = read(path("n.csv"), {.node_rows = true});
  EXPECT_EQ(network.node_count(), 3);
  EXPECT_EQ(network.arcs().column("km").locate(0).line, 4);
  EXPECT_TRUE(to_read_options(network.sources()[0]).node_rows);
}

}  // namespace
}  // namespace fairfront
