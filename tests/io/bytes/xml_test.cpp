#include "io/bytes/xml.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <string>

#include "support/errors.hpp"

namespace fairfront::io {
namespace {

using testing::HasSubstr;

/// The children of the root, each as `name@line[id]text;`, or the error.
std::string children(const std::string& document) {
  Input input{.content = document, .source = {.path = "a.xml"}, .watch = Watch()};
  std::string text;
  const std::string error = error_of([&] {
    XmlReader xml(input);
    while (xml.next()) {
      while (xml.next_child(1)) {
        text += std::string(xml.name()) + '@' + std::to_string(xml.line()) + '[';
        text += xml.attribute("id").value_or(xml.prefixed_attribute("id").value_or("none"));
        text += ']';
        if (xml.name() != "skipped") text += xml.read_text();
        text += ';';
      }
    }
  });
  return error == "no error" ? text : error;
}

TEST(Xml, GivesNamesAttributesAndText) {
  EXPECT_EQ(children("<!DOCTYPE r SYSTEM 'r.dtd'><r>\n<y:a id='&lt;'>1<b>&#228;</b><![CDATA[<]]>"
                     "</y:a><skipped><c/></skipped>\n<d r:id='7'/></r>"),
            "a@2[<]1ä<;skipped@2[none];d@3[7];");
}

TEST(Xml, JoinsWhatBlocksCut) {
  const std::string text(200'000, 'x');
  EXPECT_EQ(children("<r><a id='" + text + "'>" + text + "</a></r>"),
            "a@1[" + text + ']' + text + ';');
}

TEST(Xml, RefusesFaultsAndEntities) {
  EXPECT_THAT(children("<r>\n<a></b></r>"), HasSubstr("line 2: the XML is faulty"));
  EXPECT_THAT(children("<r><a/>"), HasSubstr("cut short"));
  EXPECT_THAT(children("<!DOCTYPE r [<!ENTITY a 'x'><!ENTITY b '&a;&a;'>]><r>&b;</r>"),
              HasSubstr("declares XML entities"));
  EXPECT_THAT(children("<!DOCTYPE r SYSTEM 'r.dtd'><r>&b;</r>"), HasSubstr("&b; is not defined"));
}

TEST(Xml, RefusesWhatPassesALimit) {
  std::string deep;
  for (std::size_t depth = 0; depth <= max_xml_depth; ++depth) deep += "<a>";
  EXPECT_THAT(children(deep), HasSubstr("more than 200 deep"));
  EXPECT_THAT(children("<r id='" + std::string(max_xml_tag_bytes + (1 << 20), 'x') + "'/>"),
              HasSubstr("longer than 16 MiB"));
}

}  // namespace
}  // namespace fairfront::io
