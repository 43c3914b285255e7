#include <charconv>
#include <cmath>
#include <optional>

#include "core/text.hpp"
#include "core/text_list.hpp"
#include "io/bytes/xml.hpp"
#include "io/osm/elements.hpp"

namespace fairfront::io {

namespace {

template <class Value>
std::optional<Value> number_attribute(const XmlReader& xml, std::string_view name) {
  const std::string_view text = xml.attribute(name).value_or("");
  Value value{};
  const auto [end, fault] = std::from_chars(text.begin(), text.end(), value);
  return fault == std::errc{} && end == text.end() ? std::optional(value) : std::nullopt;
}

OsmNode node_of_element(const XmlReader& xml, std::string_view id_name) {
  const std::optional<std::int64_t> id = number_attribute<std::int64_t>(xml, id_name);
  if (!id) xml.fail(quote(xml.name()) + " needs a whole number as its " + quote(id_name));
  if (!xml.attribute("lat") && !xml.attribute("lon")) return {*id};
  const double lat = number_attribute<double>(xml, "lat").value_or(HUGE_VAL);
  const double lon = number_attribute<double>(xml, "lon").value_or(HUGE_VAL);
  if (!(std::abs(lat) <= 90) || !(std::abs(lon) <= 180)) {
    xml.fail("'lat' must be degrees from -90 to 90, and 'lon' from -180 to 180");
  }
  const auto units = [](double degrees) { return static_cast<int>(std::lround(1e7 * degrees)); };
  return {*id, {units(lon), units(lat)}};
}

OsmMember member_of_element(const XmlReader& xml) {
  const std::optional<std::int64_t> id = number_attribute<std::int64_t>(xml, "ref");
  OsmMember member{.id = id.value_or(0)};
  if (id && xml.attribute("type") == "node") member.kind = OsmMember::Kind::node;
  if (id && xml.attribute("type") == "way") member.kind = OsmMember::Kind::way;
  return member;
}

class OsmXml final : public OsmFile {
 public:
  explicit OsmXml(Input& input) : input_(input) {}

  void read_ways(const TakeWay& take_way, const TakeRelation& take_relation) override {
    for_each_element([&](XmlReader& xml) {
      if (xml.name() == "way") {
        way_.id = node_of_element(xml, "id").id;
        read_children(xml, way_.tags);
        take_way(way_);
      } else if (xml.name() == "relation") {
        read_children(xml, relation_.tags);
        take_relation(relation_);
      }
    });
  }

  void read_nodes(const TakeNode& take) override {
    OsmTags tags;
    for_each_element([&](XmlReader& xml) {
      if (xml.name() != "node") return;
      const OsmNode node = node_of_element(xml, "id");
      read_children(xml, tags);
      take(node, tags);
    });
  }

 private:
  template <class Take>
  void for_each_element(const Take& take) {
    XmlReader xml(input_);
    if (!xml.next() || xml.name() != "osm") {
      input_.fail(0, "this is no map of OpenStreetMap, whose outermost element is 'osm'");
    }
    while (xml.next_child(1)) {
      // An editor keeps in its file what was deleted.
      if (xml.attribute("action") != "delete" && xml.attribute("visible") != "false") take(xml);
    }
  }

  /// Fills `tags`, and the nodes of `way_` or the members of `relation_`.
  void read_children(XmlReader& xml, OsmTags& tags) {
    way_.nodes.clear();
    relation_.members.clear();
    tag_texts_ = {};
    roles_ = {};
    while (xml.next_child(2)) {
      if (xml.name() == "nd") {
        way_.nodes.push_back(node_of_element(xml, "ref"));
      } else if (xml.name() == "tag") {
        tag_texts_.push_back(xml.attribute("k").value_or(""));
        tag_texts_.push_back(xml.attribute("v").value_or(""));
      } else if (xml.name() == "member") {
        relation_.members.push_back(member_of_element(xml));
        roles_.push_back(xml.attribute("role").value_or(""));
      }
    }
    tags.pairs.clear();
    for (std::size_t at = 0; at < tag_texts_.size(); at += 2) {
      tags.pairs.emplace_back(tag_texts_[at], tag_texts_[at + 1]);
    }
    for (std::size_t at = 0; at < roles_.size(); ++at) relation_.members[at].role = roles_[at];
  }

  Input& input_;
  OsmWay way_;
  OsmRelation relation_;
  TextList tag_texts_;
  TextList roles_;
};

}  // namespace

std::unique_ptr<OsmFile> open_osm_xml(Input& input) { return std::make_unique<OsmXml>(input); }

}  // namespace fairfront::io
