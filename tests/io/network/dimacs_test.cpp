#include "io/files.hpp"

namespace fairfront {
namespace {

using testing::HasSubstr;
using Dimacs = Files;

TEST_F(Dimacs, LeastCostFlow) {
  const Network network = read(write("n", "c\np min 3 1\nn 3 -4\nn 1 4\na 1 3 -1 5 -2\n \n"));
  EXPECT_EQ(spell(network), "1>3 -1 5 -2;");
  EXPECT_EQ(network.arcs().column("capacity").number(0), 5);
  const Column& supply = network.nodes().column("supply");
  EXPECT_EQ(supply.number(0), 4);
  EXPECT_EQ(supply.number(1), 0);
  EXPECT_EQ(supply.number(2), -4);
  EXPECT_EQ(supply.locate(2).line, 3);
  EXPECT_THAT(arcs("p min 2 1\na 1 2 3\n", {}, "n.min"), HasSubstr("LOWER CAPACITY COST"));
  EXPECT_THAT(arcs("p min 2 0\nn 1 2\nn 1 3\n", {}, "n.min"), HasSubstr("on line 2 too"));
  EXPECT_THAT(arcs("p min 2 0\nn 1 s\n", {}, "n.min"), HasSubstr("'supply': 's' is not a number"));
}

TEST_F(Dimacs, MaximumFlow) {
  const Network network = read(write("n.max", "p max 3 1\nn 3 s\nn 1 t\na 3 1 7\n"));
  EXPECT_EQ(network.arcs().column("capacity").number(0), 7);
  const Column& role = network.nodes().column("role");
  EXPECT_EQ(role.text(0) + ',' + role.text(1) + ',' + role.text(2), "sink,,source");
  EXPECT_EQ(network.properties().at("source"), "3");
  EXPECT_THAT(arcs("p max 2 0\nn 1 x\n", {}, "n.max"), HasSubstr("'n NODE s'"));
  EXPECT_THAT(arcs("p max 999999999 0\n", {}, "n.max"), HasSubstr("limit"));
  EXPECT_THAT(error_of([&] { read({path("n.max"), path("n.max")}); }), HasSubstr("own columns"));
}

TEST_F(Dimacs, Coordinates) {
  const std::string arcs = write("n.gr", "p sp 2 1\na 1 2 3\n");
  const auto with = [&](const std::string& lines) {
    return read({write("n.co", lines), arcs}, {.round = 0});
  };
  const Network map = with("p aux sp co 2\nc\nv 2 -73530767 41085396\nv 1 -73530538 41086098\n");
  EXPECT_EQ(map.arcs().column("weight").number(0), 3);
  EXPECT_EQ(map.nodes().column("lat").number(1), Number::parse("41.085396"));
  const Network plane = with("p aux sp co 2\nv 1 0.5 0\nv 2 3000000 4\n");
  EXPECT_EQ(plane.nodes().column("x").number(0), 0.5);
  EXPECT_EQ(plane.nodes().find("lat"), nullptr);
  EXPECT_THAT(error_of([&] { with("p aux sp co 3\n"); }), HasSubstr("the network has 2 nodes"));
  EXPECT_THAT(error_of([&] { with("p aux sp co 2\nv 1 0 0\n"); }), HasSubstr("node 2 has no line"));
  EXPECT_THAT(error_of([&] { read(path("n.co")); }), HasSubstr("name the .gr file"));
}

}  // namespace
}  // namespace fairfront
