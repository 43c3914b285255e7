#include "fairfront/coordinates.hpp"
#include "io/files.hpp"

namespace fairfront {
namespace {

using testing::Contains;
using testing::HasSubstr;

constexpr const char* km = R"(<key id="k" for="edge" attr.name="km"/>)";

std::string document(const std::string& keys, const std::string& body,
                     const std::string& kind = "directed") {
  return "<?xml version='1.0'?>\n<graphml>" + keys + "\n<graph edgedefault='" + kind + "'>\n" +
         body + "</graph></graphml>";
}

std::string edge(const std::string& value) {
  return "<edge source='a' target='b'><data key='k'>" + value + "</data></edge>\n";
}

class Graphml : public Files {
 protected:
  [[nodiscard]] Network load(const std::string& content) const { return read(write("n", content)); }
  [[nodiscard]] std::string edges(const std::string& content) const {
    return arcs(content, {}, "n.graphml");
  }
};

TEST_F(Graphml, DefaultsAndDirections) {
  const std::string keys = "<key id='k' attr.name='km'><desc>d</desc><default>2.5</default></key>";
  const std::string body = edge(" 1 ") + "<edge source='b' target='c' directed='false'/>" +
                           "<edge source='c' target='a' directed='true'/>";
  EXPECT_EQ(edges(document(keys, body)), "a>b 1;b=c 2.5;c>a 2.5;");
  EXPECT_EQ(edges(document(keys, body, "undirected")), "a=b 1;b=c 2.5;c>a 2.5;");
  EXPECT_THAT(edges(document(keys, body, "both")), HasSubstr("edgedefault must be"));
  const Network open = load("<graphml><graph><edge source='a' target='b'/></graph></graphml>");
  EXPECT_THAT(open.sources()[0].warnings, Contains(HasSubstr("no edgedefault")));
  EXPECT_THAT(open.sources()[0].warnings, Contains(HasSubstr("no <node>: 'a' and 'b'")));
}

TEST_F(Graphml, StringsAreReadExactlyAndListsAreFaults) {
  EXPECT_EQ(edges(document(km, edge("172.87800000000001") + edge("1.250") + edge("1e-05"))),
            "a>b 172.87800000000001;a>b 1.25;a>b 0.00001;");
  const std::string fault = edges(document(km, edge("1") + edge("['30', '50']")));
  EXPECT_THAT(fault, HasSubstr("line 5"));
  EXPECT_THAT(fault, HasSubstr("is not a number"));
  EXPECT_THAT(edges(document(km, edge("1") + "<edge source='a' target='b'/>")), HasSubstr("empty"));
}

TEST_F(Graphml, TheDeclaredCodePageHolds) {
  EXPECT_EQ(edges("<?xml version='1.0' encoding='ISO-8859-2'?><graphml><graph><edge source='\xA3' "
                  "target='b'/></graph></graphml>"),
            "Ł>b;");
}

TEST_F(Graphml, AnAttributeMayHaveAKeyForEachType) {
  const std::string keys = km + std::string(R"(<key id="j" for="edge" attr.name="km"/>)");
  const std::string other = "<edge source='b' target='a'><data key='j'>0.5</data></edge>";
  EXPECT_EQ(edges(document(keys, edge("1") + other)), "a>b 1;b>a 0.5;");
}

TEST_F(Graphml, IgraphKeepsNamesApart) {
  const auto named = [&](const std::string& second) {
    return load(document("<key id='v_name' for='node' attr.name='name'/>",
                         "<node id='n0'><data key='v_name'>Ann</data></node><node id='n1'><data "
                         "key='v_name'>" +
                             second + "</data></node><edge source='n0' target='n1'/>"));
  };
  EXPECT_EQ(spell(named("Bo")), "Ann>Bo;");
  EXPECT_EQ(named("Bo").nodes().column("graphml_id").text(1), "n1");
  EXPECT_EQ(spell(named("Ann")), "n0>n1;");
}

TEST_F(Graphml, YedLabelsShapesAndGroups) {
  const auto node = [](const std::string& id, const std::string& label) {
    return "<node id='" + id + "'><data key='g'><y:ShapeNode><y:Geometry x='10' y='20' width='4' " +
           "height='2'/><y:NodeLabel>" + label + "</y:NodeLabel></y:ShapeNode></data>";
  };
  const Network network = load(document(
      "<key id='g' for='node' yfiles.type='nodegraphics'/>"
      "<key id='e' for='edge' yfiles.type='edgegraphics'/>",
      node("n0", "Group") + "<graph edgedefault='directed'>" + node("n0::n0", "Inner") +
          "</node></graph></node>" + node("n1", "Outer") + "</node>" +
          "<edge source='n0::n0' target='n1'><data key='e'><y:PolyLineEdge><y:Arrows source='none' "
          "target='none'/><y:EdgeLabel>7</y:EdgeLabel></y:PolyLineEdge></data></edge>"));
  EXPECT_EQ(spell(network), "Inner>Outer 7;");
  EXPECT_THAT(network.sources()[0].warnings, Contains(HasSubstr("drawn without arrows")));
  EXPECT_FALSE(coordinates(network)->is_geographic);
  EXPECT_EQ(coordinates(network)->positions[0]->y, -21);
}

TEST_F(Graphml, FaultsAreNamed) {
  const auto fault = [&](const std::string& body) { return edges(document(km, body)); };
  EXPECT_THAT(fault("<node id='a'/>\n<node id='a'/>"), HasSubstr("is on line 4 too"));
  EXPECT_THAT(fault("<edge source='a'/>"), HasSubstr("lacks its 'target'"));
  EXPECT_THAT(fault("<node id='a'><data key='x'/></node>"), HasSubstr("no <key>"));
  EXPECT_THAT(fault("<node id='a'><data key='k'/></node>"), HasSubstr("not for nodes"));
  EXPECT_THAT(fault(edge("1</data><data key='k'>2")), HasSubstr("two values"));
  EXPECT_THAT(fault("<hyperedge/>"), HasSubstr("<hyperedge>"));
  EXPECT_THAT(fault("<locator href='other.graphml'/>"), HasSubstr("not followed"));
  EXPECT_THAT(edges(document(km, edge("1")).substr(0, 130)), HasSubstr("cut short"));
  EXPECT_THAT(edges("<svg/>"), HasSubstr("not <graphml>"));
}

TEST_F(Graphml, Limits) {
  EXPECT_THAT(edges("<!DOCTYPE graphml [<!ENTITY a 'aa'><!ENTITY b '&a;&a;'>]><graphml/>"),
              HasSubstr("entities"));
  std::string nested;
  for (int depth = 0; depth < 150; ++depth) {
    nested += "<node id='" + std::to_string(depth) + "'><graph>";
  }
  EXPECT_THAT(edges(document("", nested)), HasSubstr("nest more than 200"));
  std::string many;
  for (int row = 0; row < 2000; ++row) many += "<edge source='a' target='b'/>";
  const std::string wide = "<key id='k'><default>" + std::string(50'000, 'x') + "</default></key>";
  EXPECT_THAT(edges(document(wide, many)), HasSubstr("past the limit"));
}

}  // namespace
}  // namespace fairfront
