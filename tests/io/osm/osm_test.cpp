#include <fmt/core.h>

#include <map>
#include <sstream>

#include "io/files.hpp"

namespace fairfront {
namespace {

using testing::Contains;
using testing::HasSubstr;

std::string varint(std::uint64_t value) {
  std::string bytes;
  for (; value >= 128; value /= 128) bytes += static_cast<char>(128 + value % 128);
  return bytes + static_cast<char>(value);
}

std::string signed_varint(std::int64_t value) {
  return varint(static_cast<std::uint64_t>(value < 0 ? -2 * value - 1 : 2 * value));
}

std::string field(std::uint64_t tag, const std::string& bytes) {
  return varint(8 * tag + 2) + varint(bytes.size()) + bytes;
}

std::string block(const std::string& type, const std::string& content) {
  const std::string blob = field(1, content);
  const std::string header = field(1, type) + varint(24) + varint(blob.size());
  return std::string(3, '\0') + static_cast<char>(header.size()) + header + blob;
}

/// Writes PBF by its specification, without libosmium. Tags are `key=value|key=value`.
class Map {
 public:
  /// In thousandths of a degree.
  Map& node(int id, std::int64_t lat, std::int64_t lon, const std::string& tags = "") {
    nodes_ += field(1, varint(8) + signed_varint(id) + tag_fields(tags) + varint(64) +
                           signed_varint(10'000 * lat) + varint(72) + signed_varint(10'000 * lon));
    return *this;
  }

  Map& way(const std::vector<int>& nodes, const std::string& tags) {
    std::string steps;
    int last = 0;
    for (const int id : nodes) steps += signed_varint(id - std::exchange(last, id));
    ways_ += field(3, varint(8) + varint(++way_count_) + tag_fields(tags) + field(8, steps));
    return *this;
  }

  /// From one way through a node to another.
  Map& restriction(int from, int via, int to, const std::string& tags) {
    const std::string roles = number_of("from") + number_of("via") + number_of("to");
    const std::string ids =
        signed_varint(from) + signed_varint(via - from) + signed_varint(to - via);
    relations_ += field(4, varint(8) + varint(1) + tag_fields(tags) + field(8, roles) +
                               field(9, ids) + field(10, varint(1) + varint(0) + varint(1)));
    return *this;
  }

  [[nodiscard]] std::string bytes(const std::string& feature = "OsmSchema-V0.6") const {
    return block("OSMHeader", field(4, feature)) +
           block("OSMData",
                 field(1, strings_) + field(2, nodes_) + field(2, ways_) + field(2, relations_));
  }

 private:
  std::string number_of(const std::string& text) {
    const auto [known, is_new] = numbers_.emplace(text, numbers_.size() + 1);
    if (is_new) strings_ += field(1, text);
    return varint(known->second);
  }

  std::string tag_fields(const std::string& tags) {
    std::string keys;
    std::string values;
    std::istringstream list(tags);
    for (std::string tag; std::getline(list, tag, '|');) {
      keys += number_of(tag.substr(0, tag.find('=')));
      values += number_of(tag.substr(tag.find('=') + 1));
    }
    return field(2, keys) + field(3, values);
  }

  std::map<std::string, std::size_t> numbers_;
  std::string strings_ = field(1, "");
  std::string nodes_;
  std::string ways_;
  std::string relations_;
  std::size_t way_count_ = 0;
};

class Osm : public Files {
 protected:
  [[nodiscard]] Network load(const Map& map) const { return read(write("map", map.bytes())); }

  /// Each arc as `from>to speed;`, or the error.
  [[nodiscard]] std::string speeds(const std::string& bytes) const {
    std::string text;
    const std::string error = error_of([&] {
      const Network network = read(write("map.pbf", bytes));
      for (std::size_t row = 0; row < network.arc_count(); ++row) {
        const auto arc = static_cast<ArcId>(row);
        text +=
            fmt::format("{}>{} {};", network.name(network.from(arc)), network.name(network.to(arc)),
                        network.arcs().column("speed").text(row));
      }
    });
    return error == "no error" ? text : error;
  }

  [[nodiscard]] std::string road(const std::string& tags) const {
    return speeds(Map().node(1, 0, 0).node(2, 1, 0).way({1, 2}, "highway=" + tags).bytes());
  }
};

TEST_F(Osm, LengthAndTime) {
  const Network network =
      load(Map().node(1, 60'000, -5).node(2, 60'000, 5).way({1, 2}, "highway=road|maxspeed=36"));
  // A hundredth of a degree on a circle of half the earth's radius.
  EXPECT_EQ(network.arcs().column("length").text(0), "555.975");
  EXPECT_EQ(network.arcs().column("time").text(1), "55.598");
  EXPECT_EQ(network.nodes().column("lon").text(0), "-0.005");
}

TEST_F(Osm, Directions) {
  EXPECT_EQ(road("primary"), "1>2 70;2>1 70;");
  EXPECT_EQ(road("primary|oneway=yes"), "1>2 70;");
  EXPECT_EQ(road("primary|oneway=-1"), "2>1 70;");
  EXPECT_EQ(road("primary|junction=roundabout"), "1>2 70;");
  EXPECT_EQ(road("motorway"), "1>2 110;");
  EXPECT_EQ(road("motorway|oneway=no"), "1>2 110;2>1 110;");
  EXPECT_EQ(road("primary|motor_vehicle:forward=no"), "2>1 70;");
}

TEST_F(Osm, Speeds) {
  EXPECT_EQ(road("motorway|maxspeed=50 mph"), "1>2 80.467;");
  EXPECT_EQ(road("motorway|maxspeed=none"), "1>2 110;");
  EXPECT_EQ(road("motorway|maxspeed=0"), "1>2 110;");
  EXPECT_EQ(road("primary|maxspeed=FI:urban|maxspeed:backward=40"), "1>2 50;2>1 40;");
}

TEST_F(Osm, TheMostSpecificAccessWins) {
  EXPECT_EQ(road("motorway|access=no|motorcar=yes"), "1>2 110;");
  EXPECT_EQ(road("track|oneway=1|vehicle=destination"), "1>2 15;");
  for (const char* closed : {"primary|access=yes|motor_vehicle=no", "service|access=private",
                             "footway", "track", "service|area=yes", "road|oneway=reversible"}) {
    EXPECT_THAT(road(closed), HasSubstr("no road that a car may use")) << closed;
  }
}

TEST_F(Osm, AClippedWayIsCutAndNotBridged) {
  Map map;
  map.node(1, 0, 0).node(2, 1, 0).node(4, 3, 0).node(5, 4, 0);
  map.way({1, 2, 3, 4, 5, 6}, "highway=motorway");
  EXPECT_EQ(speeds(map.bytes()), "1>2 110;4>5 110;");
  EXPECT_THAT(load(map).sources()[0].notes, Contains(HasSubstr("1 way cut")));
}

TEST_F(Osm, StationsGoToARoadThatACarCanReachAndLeave) {
  Map map;
  map.node(1, 0, 0).node(2, 10, 0).node(3, 20, 0).way({1, 2, 3}, "highway=primary");
  map.node(4, 10, 2).way({2, 4}, "highway=service|oneway=yes");
  map.node(10, 10, 3, "amenity=fuel").node(11, 0, 1, "amenity=fuel|access=private");
  map.node(12, 0, 50, "amenity=fuel");
  map.node(13, 20, 1).node(14, 21, 1).way({13, 14, 13}, "amenity=charging_station");
  const Network network = load(map);
  const auto marks = [&](const char* column) {
    std::string text;
    for (std::size_t node = 0; node < 4; ++node) text += network.nodes().column(column).text(node);
    return text;
  };
  EXPECT_EQ(marks("fuel"), "0100");
  EXPECT_EQ(marks("charging"), "0010");
  EXPECT_EQ(marks("station"), "0110");
  EXPECT_THAT(network.sources()[0].notes, Contains(HasSubstr("passed over 1 station")));
}

TEST_F(Osm, ARestrictionIsRead) {
  Map map;
  map.node(1, 0, 0)
      .node(2, 1, 0)
      .node(3, 2, 0)
      .way({1, 2}, "highway=road")
      .way({2, 3}, "highway=road");
  const Network network =
      load(map.restriction(1, 2, 2, "type=restriction|restriction=no_straight_on"));
  EXPECT_EQ(fairfront::path(network, "1", "3", {.by = {"time"}}).status, Status::infeasible);
  EXPECT_EQ(fairfront::path(network, "3", "1", {.by = {"time"}}).status, Status::optimal);
}

TEST_F(Osm, DamageIsNamed) {
  Map map;
  map.node(1, 0, 0).node(2, 1, 0).way({1, 2}, "highway=road");
  const std::string whole = map.bytes();
  EXPECT_THAT(speeds(whole.substr(0, whole.size() - 1)), HasSubstr("cut short"));
  EXPECT_THAT(speeds(whole + block("OSMData", "\x12\x7F")), HasSubstr("cannot be read as PBF"));
  EXPECT_THAT(speeds(map.bytes("HistoricalInformation")), HasSubstr("history"));
  EXPECT_THAT(speeds(map.bytes("Unknown")), HasSubstr("not supported"));
  EXPECT_THAT(speeds("a,b"), HasSubstr("no OpenStreetMap file"));
}

TEST_F(Osm, TagsThatRepeatALongStringHaveALimit) {
  const std::string strings = field(1, field(1, "") + field(1, std::string(1000, 'x')));
  const std::string uses(150'000, '\1');
  const std::string start = block("OSMHeader", field(4, "DenseNodes"));
  for (const std::string& object :
       {field(3, field(2, uses) + field(3, uses)), field(2, field(10, uses + uses))}) {
    const std::string data = block("OSMData", strings + field(2, object));
    EXPECT_THAT(speeds(start + data), HasSubstr("limit"));
  }
}

}  // namespace
}  // namespace fairfront
