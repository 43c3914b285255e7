// libosmium decodes the blocks, but the file is cut into them here: from memory its `Reader` moves
// the rest of the file after each block, which takes quadratic time, and it cannot be stopped.

#include "io/osm/pbf.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <memory>
#include <osmium/io/detail/pbf_decoder.hpp>
#include <protozero/pbf_reader.hpp>

#include "io/bytes/archive.hpp"

namespace fairfront::io {

namespace {

namespace pbf = osmium::io::detail;

constexpr std::size_t max_block_tag_bytes = std::size_t{256} << 20U;
constexpr auto delimited = protozero::pbf_wire_type::length_delimited;

/// How long the tags of a block's nodes and ways are, once its strings stand for their numbers.
std::size_t tag_bytes(protozero::data_view block) {
  std::vector<std::size_t> lengths;
  for (protozero::pbf_reader fields(block); fields.next(1, delimited);) {
    for (protozero::pbf_reader strings = fields.get_message(); strings.next(1, delimited);) {
      lengths.push_back(strings.get_view().size());
    }
  }
  std::size_t total = 0;
  const auto add_object = [&](protozero::pbf_reader object, bool dense) {
    while (object.next()) {
      const bool of_tags = dense ? object.tag() == 10 : object.tag() == 2 || object.tag() == 3;
      if (!of_tags || !object.has_wire_type(delimited)) {
        object.skip();
        continue;
      }
      for (const std::uint32_t number : object.get_packed_uint32()) {
        if (number < lengths.size()) total += lengths[number];
      }
    }
  };
  for (protozero::pbf_reader fields(block); fields.next(2, delimited);) {
    for (protozero::pbf_reader group = fields.get_message(); group.next();) {
      const protozero::pbf_tag_type kind = group.tag();  // a node, dense nodes, a way, or more
      if (kind <= 3 && group.has_wire_type(delimited)) {
        add_object(group.get_message(), kind == 2);
      } else {
        group.skip();
      }
    }
  }
  return total;
}

class Blocks {
 public:
  explicit Blocks(Input& input)
      : input_(input),
        rest_(input.content),
        room_(std::max(always_unpacked_bytes, max_unpack_ratio * input.content.size())) {}

  [[nodiscard]] bool at_end() const { return rest_.empty(); }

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
    stored_ = take(size);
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

template <class Object, class Take>
void for_each_object(Input& input, const Take& take) {
  const auto take_all = [&](const osmium::memory::Buffer& buffer) {
    for (const Object& object : buffer.select<Object>()) take(object);
  };
  try {
    for (Blocks blocks(input); !blocks.at_end();) {
      const auto [type, content] = blocks.next();
      if (type == "OSMHeader" && pbf::decode_header_block(content).has_multiple_object_versions()) {
        input.fail(0, "it holds the history of a map; take one moment with 'osmium time-filter'");
      }
      if (type != "OSMData") continue;
      if (tag_bytes(content) > max_block_tag_bytes) {
        input.fail(0, fmt::format("the tags of one block pass the limit of {} MiB",
                                  max_block_tag_bytes >> 20U));
      }
      osmium::memory::Buffer buffer = pbf::PBFPrimitiveBlockDecoder(
          content, osmium::osm_entity_bits::from_item_type(Object::itemtype),
          osmium::io::read_meta::no)();
      while (buffer.has_nested_buffers()) take_all(*buffer.get_last_nested());
      take_all(buffer);
    }
  } catch (const Error&) {
    throw;
  } catch (const std::bad_alloc&) {
    throw;
  } catch (const std::exception& fault) {
    input.fail(0, fmt::format("it cannot be read as PBF ({}); if it is damaged, copy or download "
                              "it again",
                              fault.what()));
  }
}

}  // namespace

void for_each_osm_way(Input& input, const std::function<void(const OsmWay&)>& take) {
  OsmWay plain;
  for_each_object<osmium::Way>(input, [&](const osmium::Way& way) {
    plain.id = way.id();
    plain.nodes.clear();
    for (const osmium::NodeRef& node : way.nodes()) {
      plain.nodes.push_back({node.ref(), place_of(node.location())});
    }
    read_tags(way.tags(), plain.tags);
    take(plain);
  });
}

void for_each_osm_node(Input& input,
                       const std::function<void(const OsmNode&, const OsmTags&)>& take) {
  OsmTags tags;
  for_each_object<osmium::Node>(input, [&](const osmium::Node& node) {
    read_tags(node.tags(), tags);
    take({node.id(), place_of(node.location())}, tags);
  });
}

}  // namespace fairfront::io
