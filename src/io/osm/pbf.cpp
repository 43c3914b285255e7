// libosmium decodes the blocks, but the file is cut into them here: from memory its `Reader` moves
// the rest of the file after each block, which takes quadratic time, and it cannot be stopped.

#include <fmt/core.h>

#include <algorithm>
#include <memory>
#include <osmium/io/detail/pbf_decoder.hpp>
#include <protozero/pbf_reader.hpp>

#include "io/bytes/archive.hpp"
#include "io/osm/elements.hpp"

namespace fairfront::io {

namespace {

namespace pbf = osmium::io::detail;

constexpr std::size_t max_block_tag_bytes = std::size_t{256} << 20U;
constexpr auto delimited = protozero::pbf_wire_type::length_delimited;

/// So much of the unpacked nodes is kept from the first pass for the second.
constexpr std::size_t max_kept_node_bytes = std::size_t{64} << 20U;

struct BlockSurvey {
  bool has_nodes = false;
  bool has_others = false;
  /// How long its tags and roles are, once its strings stand for their numbers.
  std::size_t tag_bytes = 0;
};

BlockSurvey survey_block(protozero::data_view block) {
  std::vector<std::size_t> lengths;
  for (protozero::pbf_reader fields(block); fields.next(1, delimited);) {
    for (protozero::pbf_reader strings = fields.get_message(); strings.next(1, delimited);) {
      lengths.push_back(strings.get_view().size());
    }
  }
  BlockSurvey survey;
  const auto add_object = [&](protozero::pbf_reader object, protozero::pbf_tag_type kind) {
    while (object.next()) {
      const protozero::pbf_tag_type field = object.tag();
      const bool of_tags =
          kind == 2 ? field == 10 : field == 2 || field == 3 || (kind == 4 && field == 8);
      if (!of_tags || !object.has_wire_type(delimited)) {
        object.skip();
        continue;
      }
      for (const std::uint32_t number : object.get_packed_uint32()) {
        if (number < lengths.size()) survey.tag_bytes += lengths[number];
      }
    }
  };
  for (protozero::pbf_reader fields(block); fields.next(2, delimited);) {
    for (protozero::pbf_reader group = fields.get_message(); group.next();) {
      const protozero::pbf_tag_type kind = group.tag();  // a node, dense nodes, a way, a relation
      if (kind <= 4 && group.has_wire_type(delimited)) {
        (kind <= 2 ? survey.has_nodes : survey.has_others) = true;
        add_object(group.get_message(), kind);
      } else {
        group.skip();
      }
    }
  }
  return survey;
}

class Blocks {
 public:
  explicit Blocks(Input& input)
      : input_(input),
        rest_(input.content),
        room_(std::max(always_unpacked_bytes, max_unpack_ratio * input.content.size())) {}

  [[nodiscard]] bool at_end() const { return rest_.empty(); }

  /// The last block as it is stored.
  [[nodiscard]] std::string_view packed() const { return packed_; }

  /// The type of the next block, and its unpacked content.
  std::pair<std::string, protozero::data_view> next() {
    input_.watch.set_progress("parsing", input_.content.size() - rest_.size(),
                              input_.content.size());
    input_.watch.check();
    std::size_t header_size = 0;
    for (const char byte : take(4))
      header_size = 256 * header_size + static_cast<std::uint8_t>(byte);
    const std::string_view header = take(header_size);
    std::string type;
    std::size_t size = 0;
    for (protozero::pbf_reader fields(header.data(), header.size()); fields.next();) {
      if (fields.tag() == 1 && fields.has_wire_type(delimited)) {
        type = fields.get_string();
      } else if (fields.tag() == 3 && fields.has_wire_type(protozero::pbf_wire_type::varint)) {
        size = fields.get_uint32();
      } else {
        fields.skip();
      }
    }
    stored_ = packed_ = take(size);
    const protozero::data_view content = pbf::decode_blob(stored_, unpacked_);
    if (content.size() > room_) {
      input_.fail(0, fmt::format("it unpacks to more than {} times its size, which is the limit",
                                 max_unpack_ratio));
    }
    room_ -= content.size();
    return {std::move(type), content};
  }

 private:
  std::string_view take(std::size_t size) {
    if (size > rest_.size()) input_.fail(0, "the file is cut short; copy or download it again");
    const std::string_view taken = rest_.substr(0, size);
    rest_.remove_prefix(size);
    return taken;
  }

  Input& input_;
  std::string_view rest_;
  std::size_t room_;
  std::string_view packed_;
  std::string stored_;
  std::string unpacked_;
};

/// Within the list's bytes, since a zero byte in a damaged tag would lead its iterator past them.
void read_tags(const osmium::TagList& list, OsmTags& tags) {
  tags.pairs.clear();
  std::string_view rest(reinterpret_cast<const char*>(list.data()), list.byte_size());
  rest.remove_prefix(sizeof(osmium::TagList));
  const auto take = [&] {
    const std::string_view text = rest.substr(0, rest.find('\0'));
    rest.remove_prefix(std::min(text.size() + 1, rest.size()));
    return text;
  };
  while (!rest.empty()) {
    const std::string_view key = take();
    tags.pairs.emplace_back(key, take());
  }
}

OsmPlace place_of(osmium::Location location) {
  return location.valid() ? OsmPlace{location.x(), location.y()} : OsmPlace{};
}

template <class Take>
void for_each_buffer(protozero::data_view block, osmium::osm_entity_bits::type kinds,
                     const Take& take) {
  osmium::memory::Buffer buffer =
      pbf::PBFPrimitiveBlockDecoder(block, kinds, osmium::io::read_meta::no)();
  while (buffer.has_nested_buffers()) take(*buffer.get_last_nested());
  take(buffer);
}

void read_way(const osmium::Way& way, OsmWay& plain) {
  plain.id = way.id();
  plain.nodes.clear();
  for (const osmium::NodeRef& node : way.nodes()) {
    plain.nodes.push_back({node.ref(), place_of(node.location())});
  }
  read_tags(way.tags(), plain.tags);
}

void read_relation(const osmium::Relation& relation, OsmRelation& plain) {
  plain.members.clear();
  for (const osmium::RelationMember& member : relation.members()) {
    OsmMember& own =
        plain.members.emplace_back(OsmMember{.id = member.ref(), .role = member.role()});
    if (member.type() == osmium::item_type::node) own.kind = OsmMember::Kind::node;
    if (member.type() == osmium::item_type::way) own.kind = OsmMember::Kind::way;
  }
  read_tags(relation.tags(), plain.tags);
}

class OsmPbf final : public OsmFile {
 public:
  explicit OsmPbf(Input& input) : input_(input) {}

  void read_ways(const TakeWay& take_way, const TakeRelation& take_relation) override {
    OsmWay way;
    OsmRelation relation;
    const auto take = [&](const osmium::memory::Buffer& buffer) {
      for (const osmium::Way& stored : buffer.select<osmium::Way>()) {
        read_way(stored, way);
        take_way(way);
      }
      for (const osmium::Relation& stored : buffer.select<osmium::Relation>()) {
        read_relation(stored, relation);
        take_relation(relation);
      }
    };
    naming_damage([&] {
      for (Blocks blocks(input_); !blocks.at_end();) {
        const auto [type, content] = blocks.next();
        if (type == "OSMHeader" &&
            pbf::decode_header_block(content).has_multiple_object_versions()) {
          input_.fail(0,
                      "it holds the history of a map; take one moment with 'osmium time-filter'");
        }
        if (type != "OSMData") continue;
        const BlockSurvey survey = survey_block(content);
        if (survey.tag_bytes > max_block_tag_bytes) {
          input_.fail(0, fmt::format("the tags of one block pass the limit of {} MiB",
                                     max_block_tag_bytes >> 20U));
        }
        if (survey.has_nodes) keep(blocks.packed(), content);
        if (!survey.has_others) continue;
        for_each_buffer(content, osmium::osm_entity_bits::way | osmium::osm_entity_bits::relation,
                        take);
      }
    });
  }

  void read_nodes(const TakeNode& take) override {
    OsmTags tags;
    const auto take_all = [&](const osmium::memory::Buffer& buffer) {
      for (const osmium::Node& node : buffer.select<osmium::Node>()) {
        read_tags(node.tags(), tags);
        take({node.id(), place_of(node.location())}, tags);
      }
    };
    naming_damage([&] {
      for (std::size_t at = 0; at < node_blocks_.size(); ++at) {
        input_.watch.set_progress("placing nodes", at, node_blocks_.size());
        input_.watch.check();
        std::string unpacked = std::move(node_blocks_[at].unpacked);
        const std::string packed(unpacked.empty() ? node_blocks_[at].packed : "");
        for_each_buffer(unpacked.empty() ? pbf::decode_blob(packed, unpacked) : unpacked,
                        osmium::osm_entity_bits::node, take_all);
      }
    });
  }

 private:
  struct NodeBlock {
    std::string_view packed;
    std::string unpacked{};  // empty if it was not kept
  };

  void keep(std::string_view packed, protozero::data_view content) {
    node_blocks_.push_back({packed});
    node_bytes_ += content.size();
    if (node_bytes_ <= max_kept_node_bytes) node_blocks_.back().unpacked = content.to_string();
  }

  template <class Work>
  void naming_damage(const Work& work) {
    try {
      work();
    } catch (const Error&) {
      throw;
    } catch (const std::bad_alloc&) {
      throw;
    } catch (const std::exception& fault) {
      input_.fail(0,
                  fmt::format("it cannot be read as PBF ({}); if it is damaged, copy or download "
                              "it again",
                              fault.what()));
    }
  }

  Input& input_;
  std::vector<NodeBlock> node_blocks_;
  std::size_t node_bytes_ = 0;
};

}  // namespace

std::unique_ptr<OsmFile> open_osm_pbf(Input& input) { return std::make_unique<OsmPbf>(input); }

}  // namespace fairfront::io
