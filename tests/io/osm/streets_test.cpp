// Profiles, turn restrictions, barriers and ferries, on small invented maps in XML.

#include <fmt/core.h>

#include <sstream>

#include "fairfront/report.hpp"
#include "fairfront/verify.hpp"
#include "io/files.hpp"

namespace fairfront {
namespace {

using testing::Contains;
using testing::HasSubstr;

/// Node `RC` lies in row R and column C of a grid, 111 m from its neighbours. Tags are
/// `key=value|key=value`, and ways count from 1.
class GridMap {
 public:
  GridMap& way(const std::vector<int>& nodes, const std::string& tags = "highway=residential") {
    body_ += fmt::format("<way id='{}'>", ++way_count_);
    for (const int id : nodes) {
      node_tags_.try_emplace(id);
      body_ += fmt::format("<nd ref='{}'/>", id);
    }
    body_ += tag_elements(tags) + "</way>\n";
    return *this;
  }

  GridMap& node(int id, const std::string& tags) {
    node_tags_[id] = tags;
    return *this;
  }

  /// Members are such as `from w1 via n22 to w2`.
  GridMap& restriction(const std::string& members, const std::string& tags) {
    body_ += "<relation id='1'>";
    std::istringstream words(members);
    for (std::string role, member; words >> role >> member;) {
      body_ += fmt::format("<member type='{}' ref='{}' role='{}'/>",
                           member[0] == 'w' ? "way" : "node", member.substr(1), role);
    }
    body_ += tag_elements(tags + "|type=restriction") + "</relation>\n";
    return *this;
  }

  [[nodiscard]] std::string xml() const {
    std::string text = "<?xml version='1.0'?>\n<!-- invented -->\n<osm>\n" + body_;
    for (const auto& [id, tags] : node_tags_) {
      text += fmt::format("<node id='{}' lat='0.00{}' lon='0.00{}'>{}</node>\n", id, id / 10,
                          id % 10, tag_elements(tags));
    }
    return text + "</osm>\n";
  }

 private:
  static std::string tag_elements(const std::string& tags) {
    std::string text;
    std::istringstream list(tags);
    for (std::string tag; std::getline(list, tag, '|');) {
      text += fmt::format(R"(<tag k="{}" v="{}"/>)", tag.substr(0, tag.find('=')),
                          tag.substr(tag.find('=') + 1));
    }
    return text;
  }

  std::map<int, std::string> node_tags_;
  std::string body_;
  int way_count_ = 0;
};

class Streets : public Files {
 protected:
  [[nodiscard]] Network load(const GridMap& map, const std::string& profile = "") const {
    return read(write("map", map.xml()), {.profile = profile});
  }

  /// The cells of one way from 11 to 12, forward and then backward.
  [[nodiscard]] std::string cells(const std::string& profile, const std::string& tags,
                                  const std::string& column = "speed") const {
    const Network network = load(GridMap().way({11, 12}, tags).way({31, 32}), profile);
    std::string text;
    for (std::size_t row = 0; row + 2 < network.arc_count(); ++row) {
      text += network.name(network.from(static_cast<ArcId>(row))) == "11" ? '>' : '<';
      text += network.arcs().column(column).text(row);
    }
    return text;
  }

  static std::string shortest(const Network& network, const char* from, const char* to) {
    const PathResult result = fairfront::path(network, from, to, {.by = {"length"}});
    std::string text;
    for (const NodeId node : result.solution ? result.solution->nodes : std::vector<NodeId>{}) {
      text += (text.empty() ? "" : " ") + std::string(network.name(node));
    }
    return text;
  }

  /// Ways 1 to 4 meet at 22: from the south, to the west, to the north and to the east. The last
  /// two are dead ends, of which the eastern is the longer.
  static GridMap crossing() {
    return GridMap().way({12, 22}).way({22, 21}).way({22, 32, 42}).way({22, 23, 24, 25});
  }

  [[nodiscard]] std::string left_turn(const std::string& tags, const std::string& profile = "",
                                      const std::string& members = "from w1 via n22 to w2") const {
    return shortest(load(crossing().restriction(members, tags), profile), "12", "21");
  }

  const std::string direct = "12 22 21";
  const std::string by_north = "12 22 32 42 32 22 21";
};

TEST_F(Streets, ABannedTurnIsNotDodgedByTurningRoundInTheStreet) {
  EXPECT_EQ(left_turn("restriction=no_left_turn"), by_north);
  EXPECT_EQ(left_turn("restriction=only_right_turn", "", "from w1 via n22 to w4"),
            "12 22 23 24 25 24 23 22 21");
  EXPECT_EQ(left_turn("restriction=no_entry", "", "from w1 from w3 via n22 to w2"),
            "12 22 23 24 25 24 23 22 21");
  const std::string file =
      write("m.osm", crossing().restriction("from w1 via n22 to w2", "restriction=no_x").xml());
  EXPECT_EQ(shortest(read(file, {.ignore_turns = true}), "12", "21"), direct);
}

TEST_F(Streets, ARestrictionBindsTheModesThatItNames) {
  EXPECT_EQ(left_turn("restriction=no_left_turn", "bike"), by_north);
  EXPECT_EQ(left_turn("restriction=no_left_turn", "foot"), direct);
  EXPECT_EQ(left_turn("restriction=no_left_turn|except=psv;bicycle", "bike"), direct);
  EXPECT_EQ(left_turn("restriction=no_left_turn|except=psv;bicycle"), by_north);
  EXPECT_EQ(left_turn("restriction:hgv=no_left_turn"), direct);
  EXPECT_EQ(left_turn("restriction:hgv=no_left_turn", "truck"), by_north);
  EXPECT_EQ(left_turn("type=restriction:hgv|restriction=no_left_turn"), direct);
  EXPECT_EQ(left_turn("type=restriction:hgv|restriction=no_left_turn", "truck"), by_north);
  EXPECT_EQ(left_turn("restriction=no_left_turn_on_red"), direct);
}

TEST_F(Streets, TimedAndBrokenRestrictionsAreCounted) {
  GridMap map = crossing();
  map.restriction("from w1 via n22 to w2", "restriction:conditional=no_left_turn @ (7:00-9:00)");
  map.restriction("from w1 via n22 to w2", "restriction=no_left_turn|hour_on=7");
  map.restriction("from w1 via n22 to w77", "restriction=only_straight_on");
  for (const char* members : {"from w1 to w2", "from w1 via n99 to w2", "from n12 via n22 to w2",
                              "from w1 via n32 to w2", "from w1 via w3 to w2", "from wx via n22"}) {
    map.restriction(members, "restriction=no_left_turn");
  }
  const Network network = load(map);
  EXPECT_EQ(shortest(network, "12", "21"), direct);
  const std::vector<std::string>& notes = network.sources()[0].notes;
  EXPECT_THAT(notes, Contains(HasSubstr("2 turn restrictions for certain times")));
  EXPECT_THAT(notes, Contains(HasSubstr("1 turn restriction on ways that are closed")));
  EXPECT_THAT(notes, Contains(HasSubstr("6 turn restrictions with parts")));
}

TEST_F(Streets, ARestrictionThroughWaysBindsOnlyThoseWhoCameByItsFirstWay) {
  // A street runs from 11 to 15, with side streets to 22, 23 and 24.
  GridMap map = GridMap().way({22, 12}).way({13, 12}).way({13, 14}).way({14, 24}).way({14, 15});
  map.way({11, 12}).way({13, 23});
  const auto ruled = [&](const char* kind) {
    return load(GridMap(map).restriction("from w1 via w3 via w2 to w4", kind));
  };
  const Network no = ruled("restriction=no_u_turn");
  EXPECT_EQ(shortest(no, "11", "24"), "11 12 13 14 24");
  EXPECT_EQ(shortest(no, "22", "15"), "22 12 13 14 15");
  EXPECT_EQ(std::ranges::count(shortest(no, "22", "24"), ' '), 6);
  const Network only = ruled("restriction=only_u_turn");
  EXPECT_EQ(shortest(only, "22", "23"), "22 12 13 14 24 14 13 23");
  EXPECT_EQ(shortest(only, "11", "23"), "11 12 13 23");
}

TEST_F(Streets, Barriers) {
  const auto passers = [&](const std::string& tags) {
    std::string passing;
    for (const std::string profile : {"car", "truck", "bike", "foot"}) {
      const Network network = load(GridMap().way({11, 12, 13}).node(12, tags), profile);
      EXPECT_EQ(shortest(network, "11", "12") + ',' + shortest(network, "12", "13"), "11 12,12 13");
      if (!shortest(network, "11", "13").empty()) passing += profile[0];
    }
    return passing;
  };
  EXPECT_EQ(passers("barrier=bollard"), "bf");
  EXPECT_EQ(passers("barrier=bollard|bollard=rising"), "ctbf");
  EXPECT_EQ(passers("barrier=block|access=no|motorcar=yes"), "c");
  EXPECT_EQ(passers("barrier=stile"), "f");
  EXPECT_EQ(passers("barrier=fence"), "");
  EXPECT_EQ(passers("barrier=gate"), "ctbf");
  EXPECT_EQ(passers("barrier=gate|vehicle=private"), "f");
  EXPECT_EQ(passers("highway=crossing|bicycle=no"), "ctbf");
}

TEST_F(Streets, FerriesFollowTheRoadsAndTakeTheirDuration) {
  const auto ferry = [&](const std::string& tags, const std::string& profile = "") {
    return load(GridMap().way({12, 13, 15}, "route=ferry|" + tags).way({11, 12}), profile);
  };
  for (const char* duration : {"90", "1:30", "01:30:00", "PT1H30M"}) {
    const Network network = ferry(std::string("motorcar=yes|duration=") + duration);
    EXPECT_EQ(network.arcs().column("way").text(0), "2");
    const Values values =
        fairfront::path(network, "12", "15", {.by = {"time", "ferry_length"}}).values;
    EXPECT_EQ(values[0], Number(5400));
    EXPECT_EQ(values[1], Number::parse("333.585"));
  }
  EXPECT_EQ(ferry("foot=yes").arc_count(), 2U);
  EXPECT_EQ(ferry("motorcar=yes", "truck").arc_count(), 2U);
  EXPECT_EQ(ferry("motorcar=yes", "plain").arc_count(), 2U);
  EXPECT_EQ(ferry("bicycle=no", "bike").arc_count(), 2U);
  EXPECT_EQ(ferry("bicycle=no", "foot").arc_count(), 6U);
}

TEST_F(Streets, Lorries) {
  EXPECT_EQ(cells("truck", "highway=motorway|maxspeed=130"), ">90");
  EXPECT_EQ(cells("truck", "highway=primary|maxspeed=80|maxspeed:hgv=60"), ">60<60");
  EXPECT_EQ(cells("truck", "highway=primary|hgv=no"), "");
  EXPECT_EQ(cells("truck", "highway=service|access=delivery|oneway:hgv=-1"), "<15");
  EXPECT_EQ(cells("truck", "highway=motorway|toll:hgv=yes", "toll_length"), ">111.195");
  EXPECT_EQ(cells("car", "highway=motorway|toll:hgv=yes", "toll_length"), ">0");
  EXPECT_EQ(cells("truck", "highway=motorway|maxweight:hgv=12", "maxweight"), ">12");
  EXPECT_EQ(cells("car", "highway=motorway|maxweight:hgv=12", "maxweight"), ">inf");
}

TEST_F(Streets, Bicycles) {
  EXPECT_EQ(cells("bike", "highway=motorway|access=yes"), "");
  EXPECT_EQ(cells("bike", "highway=trunk|motorroad=yes"), "");
  EXPECT_EQ(cells("bike", "highway=primary|bicycle=use_sidepath"), "");
  EXPECT_EQ(cells("bike", "highway=footway"), "");
  EXPECT_EQ(cells("bike", "highway=footway|bicycle=dismount"), ">5<5");
  EXPECT_EQ(cells("bike", "highway=cycleway|oneway=yes"), ">18");
  for (const std::string exception :
       {"oneway:bicycle=no", "cycleway=opposite_lane", "cycleway:left:oneway=-1"}) {
    EXPECT_EQ(cells("bike", "highway=residential|oneway=yes|" + exception), ">16<16");
    EXPECT_EQ(cells("car", "highway=residential|oneway=yes|" + exception), ">30");
  }
  const auto stress = [&](const std::string& tags) {
    return cells("bike", "oneway=yes|highway=" + tags, "stress_length");
  };
  EXPECT_EQ(stress("primary|maxspeed=30"), ">111.195");
  EXPECT_EQ(stress("residential|maxspeed=30 mph"), ">111.195");
  EXPECT_EQ(stress("residential"), ">0");
  EXPECT_EQ(stress("primary|cycleway:right=track"), ">0");
  EXPECT_EQ(stress("primary|motor_vehicle=no"), ">0");
}

TEST_F(Streets, Walkers) {
  EXPECT_EQ(cells("foot", "highway=residential|oneway=yes|maxspeed=30"), ">5<5");
  EXPECT_EQ(cells("foot", "highway=steps|oneway:foot=yes"), ">3");
  EXPECT_EQ(cells("foot", "highway=pedestrian|area=yes"), ">5<5");
  EXPECT_EQ(cells("foot", "highway=cycleway"), "");
  EXPECT_EQ(cells("foot", "highway=path|access=private"), "");
  EXPECT_EQ(cells("foot", "highway=path|access=no|foot=yes"), ">5<5");
  EXPECT_THAT(error_of([&] { (void)cells("horse", ""); }), HasSubstr("'bike', 'foot'"));
  EXPECT_THAT(arcs("from,to\na,b\n", {.profile = "foot"}), HasSubstr("are for OpenStreetMap"));
}

TEST_F(Streets, LimitsInEverySpelling) {
  const std::vector<std::array<std::string, 3>> spellings = {
      {"maxheight", "3.8", "3.8"},           {"maxheight", "3,8 m", "3.8"},
      {"maxheight", "13'8&quot;", "4.1656"}, {"maxheight", "13' 8", "4.1656"},
      {"maxheight", "default", "inf"},       {"maxheight", "4;3.5", "3.5"},
      {"maxwidth", "7 ft", "2.1336"},        {"maxlength", "12m", "12"},
      {"maxweight", "7.5 t", "7.5"},         {"maxweight", "3500 kg", "3.5"},
      {"maxweight", "10 st", "9.0718"},      {"maxweight", "10,000 lbs", "4.5359"}};
  for (const auto& [key, text, value] : spellings) {
    EXPECT_EQ(cells("car", fmt::format("highway=motorway|{}={}", key, text), key), '>' + value)
        << text;
  }
  EXPECT_EQ(cells("car", "highway=road|maxheight=4|maxheight:backward=3", "maxheight"), ">4<3");
  GridMap map = GridMap().way({11, 12, 13, 14}, "highway=motorway|maxheight=low");
  const Network network = load(map.node(12, "maxheight:physical=2.1"));
  const Column& height = network.arcs().column("maxheight");
  EXPECT_EQ(height.text(0) + ' ' + height.text(1) + ' ' + height.text(2), "2.1 2.1 inf");
  EXPECT_THAT(network.sources()[0].notes, Contains(HasSubstr("passed over 1 limit")));
}

TEST_F(Streets, KindsOfRoadAndNames) {
  EXPECT_EQ(cells("car", "highway=motorway_link|oneway=yes", "motorway_length"), ">111.195");
  EXPECT_EQ(cells("car", "highway=motorway|surface=gravel", "unpaved_length"), ">111.195");
  EXPECT_EQ(cells("foot", "highway=track", "unpaved_length"), ">111.195<111.195");
  EXPECT_EQ(cells("foot", "highway=track|tracktype=grade1", "unpaved_length"), ">0<0");
  EXPECT_EQ(cells("car", "highway=motorway|ref=A 1|name=Ring", "name"), ">Ring");
  EXPECT_EQ(cells("car", "highway=motorway|ref=A 1", "name"), ">A 1");
}

TEST_F(Streets, AResultThatNamesNoProfileIsCheckedOnTheRoadsAlone) {
  const std::string file =
      write("m.osm", crossing().restriction("from w1 via n22 to w2", "restriction=no_x").xml());
  const Network plain = read(file, {.profile = "plain"});
  const PathOptions options{.by = {"length"}};
  const std::string json =
      to_json(make_report(plain, "12", "21", options, fairfront::path(plain, "12", "21", options)));
  const auto fault_with = [&](const std::string& profile) {
    const std::string old = R"("profile":"plain")";
    return verify(write("r.json", std::string(json).replace(json.find(old), old.size(), profile)))
        .fault;
  };
  EXPECT_EQ(fault_with(""), "");
  EXPECT_THAT(fault_with(R"("profile":"car")"), HasSubstr("banned turn at '22'"));
}

TEST_F(Streets, ConvertWarnsOfTheRulesThatItLeavesOut) {
  const Network network = load(GridMap().way({11, 12, 13}).node(12, "barrier=block"));
  EXPECT_THAT(to_text(convert(network, path("out.csv"))), HasSubstr("and 1 barrier, so routes"));
}

TEST_F(Streets, XmlAsEditorsAndServersWriteIt) {
  const std::string way = "<tag k='highway' v='motorway'/></way>";
  const Network network = read(write(
      "a.xml", "<osm><way id='-1'><nd ref='-1' lat='0' lon='0'/><nd ref='2' lat='1' lon='0'/>" +
                   way + "<way id='2' action='delete'><nd ref='2'/><nd ref='-1'/>" + way +
                   "</osm>"));
  EXPECT_EQ(shortest(network, "-1", "2") + ',' + shortest(network, "2", "-1"), "-1 2,");
  EXPECT_THAT(arcs("<osm>\n<node id='1' lat='91' lon='0'/></osm>", {}, "a.osm"),
              HasSubstr("line 2"));
  EXPECT_THAT(arcs("<osmChange/>", {}, "a.osm"), HasSubstr("outermost"));
}

}  // namespace
}  // namespace fairfront
