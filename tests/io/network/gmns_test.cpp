#include "fairfront/coordinates.hpp"
#include "io/files.hpp"
#include "support/zip.hpp"

namespace fairfront {
namespace {

using testing::Contains;
using testing::HasSubstr;
using Gmns = Files;

constexpr const char* links = "from_node_id,to_node_id,directed,length\n1,2,1,0.5\n2,3,0,2\n";
constexpr const char* nodes = "node_id,x_coord,y_coord\n3,8,50\n2,9,50\n1,10,50\n4,11,50\n";

TEST_F(Gmns, AFolderGivesLinksNodesAndUnits) {
  (void)write("link.csv", links);
  (void)write("node.csv", nodes);
  const std::string before = read(path("")).sources()[0].sha256;
  (void)write("config.csv", "dataset_name,long_length,crs\nTown,mile,EPSG:4326\n");
  const Network network = read(path(""));
  EXPECT_EQ(spell(network), "1>2 1 0.5;2=3 0 2;");
  EXPECT_EQ(network.node_count(), 4);
  EXPECT_EQ(network.properties().at("long_length"), "mile");
  EXPECT_EQ(network.name(nearest_node(network, 50, 8.1).node), "3");
  EXPECT_EQ(network.sources()[0].format, "gmns");
  EXPECT_NE(network.sources()[0].sha256, before);
}

TEST_F(Gmns, AZipMayHoldAFolder) {
  EXPECT_EQ(arcs(zip_of({{"town/link.csv", links}, {"town/node.csv", nodes}}), {}, "n.zip"),
            "1>2 1 0.5;2=3 0 2;");
}

TEST_F(Gmns, FaultsNameTheirFile) {
  (void)write("link.csv", links);
  (void)write("node.csv", "node_id\n1\n");
  EXPECT_THAT(read(path("")).sources()[0].warnings, Contains(HasSubstr("lacks 2 nodes")));
  (void)write("node.csv", "node_id\n1\n1\n");
  EXPECT_THAT(error_of([&] { read(path("")); }), HasSubstr("node.csv, line 3"));
  EXPECT_THAT(arcs(links, {.format = "gmns"}), HasSubstr("a folder or a zip"));
}

}  // namespace
}  // namespace fairfront
