#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "paths/journey/support.hpp"
#include "support/errors.hpp"
#include "support/json.hpp"
#include "support/zip.hpp"

namespace fairfront {
namespace {

using ::testing::AllOf;
using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;

/// t1 goes from A to B. D is 222 m from B, or 186 s, and from there t3 and t4 go to C.
class DoorToDoor : public ::testing::Test {
 protected:
  DoorToDoor() {
    files["stops.txt"] =
        "stop_id,stop_name,stop_lat,stop_lon,zone_id,parent_station,location_type\nA,Ash,50,10,1\n"
        "B,Birch,50.05,10,2\nD,Damson,50.052,10,2\nC,Cedar,50.1,10,3\nE,Elm,50.2,10,4\n";
    files["stop_times.txt"] =
        "trip_id,arrival_time,departure_time,stop_id,stop_sequence,stop_headsign,timepoint\n"
        "t1,09:00:00,09:00:00,A,1\nt1,09:30:00,09:30:00,B,2\nt3,09:32:00,09:32:00,D,1\n"
        "t3,09:50:00,09:50:00,C,2\nt4,09:40:00,09:40:00,D,1\nt4,09:58:00,09:58:00,C,2\n";
  }

  void rules(const std::string& rows) {
    files["transfers.txt"] =
        "from_stop_id,to_stop_id,transfer_type,min_transfer_time,from_trip_id,to_trip_id\n" + rows;
  }

  void fares(const std::string& tickets, const std::string& rows = "") {
    files["fare_attributes.txt"] =
        "fare_id,price,currency_type,transfers,transfer_duration\n" + tickets;
    files["fare_rules.txt"] = "fare_id,route_id,origin_id,destination_id,contains_id\n" + rows;
  }

  /// The checker must agree.
  JourneyResult solve() {
    feed = read_feed(files);
    JourneyResult result = journey(*feed, query, options);
    report = make_report(*feed, query, options, result);
    EXPECT_EQ(verdict_of(report, given(*feed)), "holds");
    return result;
  }

  std::string trips() {
    std::string ids;
    for (const Leg& leg : solve().solution.value_or(Journey{}).legs)
      ids += (leg.stays_seated ? "+" : "") + leg.trip;
    return ids;
  }

  std::string error() {
    return error_of([&] { solve(); });
  }
  std::string at(const std::string& pointer) const { return json_at(to_json(report), pointer); }
  std::string verdict(const Edit& edit) const {
    return verdict_after(report, {edit}, given(*feed));
  }

  FeedFiles files = empty_feed();
  JourneyQuery query{"A", "C", "2026-03-02T08:00", "2026-03-02T12:00"};
  JourneyOptions options{.by = {"arrival"}, .walk = 300};
  std::optional<Timetable> feed;
  Report report;
};

TEST_F(DoorToDoor, AWalkIsListedAndCalledAnEstimate) {
  EXPECT_EQ(trips(), "t1t4");
  EXPECT_EQ(
      at("/journey/walks/0"),
      R"({"before_leg":2,"from":"B","from_name":"Birch","depart":"2026-03-02T09:30:00+01:00",)"
      R"("to":"D","to_name":"Damson","arrive":"2026-03-02T09:33:06+01:00","seconds":186,)"
      R"("metres":222,"basis":"straight line"})");
  EXPECT_THAT(to_text(report), HasSubstr("walk 222 m: a straight-line estimate"));
  EXPECT_THAT(verdict({"/journey/walks/0/seconds", "100"}), HasSubstr("it takes 186"));
  EXPECT_THAT(verdict({"/journey/walks", "[]"}), HasSubstr("lacks a walk"));
  EXPECT_THAT(verdict({"/options/walk", R"("200")"}), HasSubstr("gives no way"));
  EXPECT_THAT(verdict({"/journey/walks/0/metres", "20"}), HasSubstr("metres is wrong"));
  options.walk_speed = 2;
  EXPECT_EQ(trips(), "t1t3");
}

TEST_F(DoorToDoor, PlacesWalkToTheStopsInReachAndElseGoToTheNearestWithTrips) {
  query.from = "49.998,10";
  query.to = "50.101,10";
  options.by = {"duration", "walk"};
  EXPECT_EQ(solve().values["duration"].exact(), 186 + 58 * 60 + 93);
  EXPECT_EQ(at("/values/walk"), "465");
  EXPECT_EQ(at("/journey/walks/0/from"), "null");
  options.walk = 200;
  EXPECT_EQ(
      solve().reason,
      "no stop with trips is within 200 m of 49.998,10; the nearest is 'Ash' (A), 223 m away");
  options.walk.reset();
  query = {"50.052,10", "50.19,10", query.after};
  EXPECT_THAT(solve().warnings,
              ElementsAre(HasSubstr("10008 m between '50.19,10' and 'Cedar' (C) are not counted")));
}

TEST_F(DoorToDoor, CloseStopsThatNothingJoinsAreAWarningWithoutWalks) {
  files["stops.txt"].replace(files["stops.txt"].find("50.052"), 6, "50.0503");
  EXPECT_THAT(solve().warnings, IsEmpty());
  options.walk.reset();
  EXPECT_THAT(solve().warnings,
              ElementsAre(AllOf(HasSubstr("'Damson' (D), 33 m apart"), HasSubstr("--walk"))));
  rules("B,D,3\n");
  EXPECT_THAT(solve().warnings, IsEmpty());
}

TEST_F(DoorToDoor, WalksCrossTheDateLineAndAHugeOneIsRefused) {
  files["stops.txt"] =
      "stop_id,stop_lat,stop_lon\nA,1,179\nB,0,179.9995\nD,0,-179.9995\nC,1,-179\n";
  EXPECT_EQ(trips(), "t1t3");
  options.walk = 1e9;
  EXPECT_EQ(trips(), "t1t3");
  for (int stop = 0; stop < 1600; ++stop) files["stops.txt"] += std::to_string(stop) + ",5,5\n";
  EXPECT_THAT(error(), HasSubstr("give a shorter walk"));
  options.walk = -1;
  EXPECT_THAT(error(), HasSubstr("--walk cannot be negative"));
  options.walk_speed = 0;
  EXPECT_THAT(error(), HasSubstr("--walk-speed must be more than 0"));
}

TEST_F(DoorToDoor, ARuleWithoutATimeTakesTheWalkUnlessItIsTimed) {
  options.walk.reset();
  rules("B,D,0\n");
  EXPECT_EQ(trips(), "t1t4");
  rules("B,D,1\n");
  options.min_connection = "20m";
  EXPECT_EQ(trips(), "t1t3");
}

TEST_F(DoorToDoor, PathwaysLeadThroughBoardingAreasButNotThroughTheirPlatform) {
  files["stops.txt"] =
      "stop_id,parent_station,location_type\nA\nC\nS,,1\nB,S\nD,S\nE,S\nB1,B,4\nE1,E,4\nE2,E,"
      "4\nhall,S,3\n";
  files["pathways.txt"] =
      "from_stop_id,to_stop_id,is_bidirectional,traversal_time,length\n"
      "B1,E1,1,10\nE2,D,1,10\nB1,hall,0,60\nD,hall,1,,73\nD,B1,0,5\n";
  options.walk.reset();
  EXPECT_EQ(trips(), "t1t4");
  options.walk_speed = 1.25;
  EXPECT_EQ(trips(), "t1t3");
  options.walk_speed = 0.1;
  rules("S,S,2,60\n");
  EXPECT_EQ(trips(), "t1t3");
}

TEST_F(DoorToDoor, StayingSeatedIsByARuleOrUnderAnOptionByABlock) {
  options = {.by = {"legs", "ride"}};
  rules(",,4,,t1,t4\n");
  EXPECT_EQ(trips(), "t1+t4");
  EXPECT_EQ(at("/values"), R"({"legs":1,"ride":3480})");
  EXPECT_THAT(to_text(report), HasSubstr("stay seated"));
  rules("");
  files["stops.txt"].replace(files["stops.txt"].find("50.052"), 6, "50.051");
  files["trips.txt"] =
      "route_id,service_id,trip_id,block_id\nr1,all,t1,7\nr2,all,t3,7\nr2,all,t4,7\n";
  EXPECT_EQ(trips(), "");
  options.through_blocks = true;
  EXPECT_EQ(trips(), "t1+t3");
  EXPECT_THAT(verdict({"/options/through_blocks", "false"}),
              HasSubstr("no trip into which one may stay seated"));
  rules(",,5,,t1,t3\n");
  EXPECT_EQ(trips(), "");
}

TEST_F(DoorToDoor, ALinkedTripThatIsEarlierInTheDayIsThatOfTheNext) {
  files["stop_times.txt"] += "t2,23:30:00,23:30:00,E,1\nt2,24:10:00,24:10:00,A,2\n";
  rules(",,4,,t2,t1\n");
  query = {"E", "B", "2026-03-02T23:00"};
  EXPECT_EQ(trips(), "t2+t1");
  EXPECT_EQ(at("/journey/legs/1/service_date"), R"("2026-03-03")");
}

TEST_F(DoorToDoor, TheLatestDepartureNeedsNoAfter) {
  files["frequencies.txt"] = "trip_id,start_time,end_time,headway_secs\nt1,06:00:00,12:00:00,600\n";
  query.after.clear();
  EXPECT_THAT(error(), HasSubstr("give --after"));
  options.by = {"departure", "arrival"};
  EXPECT_EQ(solve().solution->legs[0].depart.to_string(), "2026-03-02T09:00:00+01:00");
  EXPECT_EQ(at("/values/departure"), std::to_string(21 * 3600));
  options.limit = {"departure<=1h"};
  EXPECT_THAT(error(), HasSubstr("like 'departure>=30m'"));
  options.limit = {"departure>=22h"};
  EXPECT_THAT(solve().reason, HasSubstr("the best possible is 21h"));
}

TEST_F(DoorToDoor, TicketsAreShownAndChecked) {
  options.by = {"fare"};
  fares("single,1.10,EUR,0\nhour,2,EUR,,3600\nday,9,EUR\n");
  EXPECT_EQ(solve().values["fare"].exact(), 2);
  EXPECT_EQ(at("/journey/tickets"),
            R"([{"id":"hour","price":"2","currency":"EUR","first_leg":1,"last_leg":2}])");
  EXPECT_THAT(to_text(report), AllOf(HasSubstr("hour: 2 EUR"), HasSubstr("the same")));
  EXPECT_THAT(verdict({"/journey/tickets/0/id", R"("single")"}),
              HasSubstr("does not cover its legs"));
  EXPECT_THAT(verdict({"/journey/tickets/0",
                       R"({"id":"day","price":"9","currency":"EUR","first_leg":1,"last_leg":2})"}),
              HasSubstr("cost more than others"));
  fares("one,1,EUR\nall,3.0000000000000000000001,EUR\n",
        "one,,,,1\nall,,,,1\nall,,,,2\nall,,,,3\n");
  EXPECT_EQ(solve().values["fare"].to_string(), "3.0000000000000000000001");
}

TEST_F(DoorToDoor, ALegWithoutATicketIsNeverFree) {
  options.by = {"arrival", "fare"};
  fares("near,1,EUR\n", "near,r1\n");
  JourneyResult result = solve();
  EXPECT_EQ(result.status, Status::infeasible);
  EXPECT_THAT(result.reason,
              HasSubstr("no ticket covers its leg on '2' from 'Damson' (D) to 'Cedar' (C)"));
  EXPECT_THAT(result.warnings, Contains(HasSubstr("no ticket covers the route '2'")));
  files["stop_times.txt"] += "t2,10:00:00,10:00:00,A,1\nt2,11:00:00,11:00:00,C,2\n";
  EXPECT_EQ(trips(), "t2");
  EXPECT_THAT(solve().reason, HasSubstr("arrives at 2026-03-02 09:58 has no price"));
}

TEST_F(DoorToDoor, FaresThatCannotBeUsedBarOnlyTheFare) {
  const auto error_of_fare = [&] {
    options.by = {"arrival"};
    EXPECT_EQ(trips(), "t1t4");
    options.by = {"fare"};
    return error();
  };
  EXPECT_THAT(error_of_fare(), HasSubstr("the feed has no fares"));
  files["fare_products.txt"] = "fare_product_id,amount\np,1\n";
  EXPECT_THAT(error_of_fare(), HasSubstr("Fares v2"));
  fares("a,1,EUR\nb,2,CHF\n");
  EXPECT_THAT(error_of_fare(), HasSubstr("'a' is in 'EUR', but 'b' in 'CHF'"));
  fares("a,free,EUR\n");
  EXPECT_THAT(error_of_fare(), HasSubstr("fare_attributes.txt, line 2, column 'price'"));
  files["fare_attributes.txt"] = "fare_id\na\n";
  EXPECT_THAT(error_of_fare(), HasSubstr("needs a column 'price'"));
}

TEST_F(DoorToDoor, EstimatedTimesAreMarkedAndAStopsSignIsShown) {
  files["stop_times.txt"] +=
      "t2,10:00:00,10:00:00,C,1,Elm via Ash\nt2,,,A,2\nt2,10:20:00,10:20:00,E,3,,0\n";
  query = {"C", "A", query.after};
  const Leg leg = solve().solution->legs.at(0);
  EXPECT_EQ(leg.headsign, "Elm via Ash");
  EXPECT_TRUE(leg.arrive_is_estimate && !leg.depart_is_estimate);
  EXPECT_THAT(verdict({"/journey/legs/0/arrive_is_estimate", "false"}), HasSubstr("is wrong"));
  query.to = "E";
  EXPECT_TRUE(solve().solution->legs.at(0).arrive_is_estimate);
  for (const char* exact : {"", "0", "1"}) {
    files["frequencies.txt"] =
        std::string(
            "trip_id,start_time,end_time,headway_secs,exact_times\nt2,9:00:00,10:00:00,600,") +
        exact;
    EXPECT_EQ(solve().solution->legs.at(0).depart_is_estimate, *exact != '1');
  }
}

TEST_F(DoorToDoor, EveryRowMayBeRepeated) {
  rules("B,D,2,60\n");
  fares("a,1,EUR\n", "a,r1\na,r2\n");
  for (auto& [name, text] : files) text += text.substr(text.find('\n') + 1);
  options.by = {"fare", "arrival"};
  EXPECT_EQ(trips(), "t1t3");
}

TEST_F(DoorToDoor, AFaultyTripMattersOnlyIfItCouldBeRidden) {
  files["trips.txt"] += "r1,old,t9\n";
  const std::string sound = files["stop_times.txt"];
  const auto outcome = [&](const std::string& from, const std::string& depart,
                           const std::string& to, const std::string& arrive) {
    files["stop_times.txt"] =
        sound + "t9," + depart + ",," + from + ",1\nt9," + arrive + ",," + to + ",2\n";
    return error().find("names no service") != std::string::npos ? "refused" : "answered";
  };
  EXPECT_STREQ(outcome("A", "08:10", "C", "09:00"), "refused");
  EXPECT_STREQ(outcome("B", "08:10", "A", "09:00"), "answered");
  EXPECT_STREQ(outcome("C", "08:10", "B", "09:00"), "answered");
  EXPECT_STREQ(outcome("A", "08:10", "E", "09:00"), "answered");
  EXPECT_STREQ(outcome("E", "08:10", "C", "09:00"), "answered");
  EXPECT_STREQ(outcome("A", "07:50", "C", "09:00"), "answered");
  EXPECT_STREQ(outcome("A", "08:10", "C", "10:00"), "answered");
}

TEST_F(DoorToDoor, ABadQueryOfABatchIsRefusedAlone) {
  files["stop_times.txt"] += "t2,10:00:00,10:00:00,C,1\nt2,09:00:00,09:00:00,E,2\n";
  const std::vector<JourneyQuery> queries = {
      {"C", "E", query.after}, {"A", "Oak", query.after}, {"A", "C", "soon"}, query};
  const std::vector<JourneyResult> results = journey(read_feed(files), queries, options);
  EXPECT_THAT(results[0].reason, HasSubstr("stop_times.txt, line 9"));
  EXPECT_THAT(results[1].reason, HasSubstr("no stop 'Oak'"));
  for (std::size_t at = 0; at < 4; ++at)
    EXPECT_EQ(results[at].status, at < 3 ? Status::refused : Status::optimal);
}

TEST_F(DoorToDoor, ASolverAnswersDayAfterDayAndAfterAStop) {
  JourneySolver solver(read_feed(files), options);
  EXPECT_EQ(solver.solve(query, {.time_limit = 0}).status, Status::stopped);
  for (const char* day : {"03-02", "03-29", "03-02", "07-01", "08-01", "09-01", "03-02"}) {
    const JourneyResult result = solver.solve({"A", "C", std::string("2026-") + day + "T08:00"});
    EXPECT_EQ(result.values["arrival"].exact(), 7080);
    EXPECT_EQ(result.solution->legs[0].service_date, std::string("2026-") + day);
  }
  EXPECT_THAT(error_of([&] {
                solver.solve({"A", "Oak", query.after});
              }),
              HasSubstr("no stop 'Oak'"));
}

TEST_F(DoorToDoor, SeveralFeedsAreOneWhateverHoldsThem) {
  fares("one,1,EUR\n", "one,,1,3\n");
  rules("B,D,2,60,t1,t3\n");
  FeedFiles rail = empty_feed();
  rail["agency.txt"] = "agency_id,agency_name,agency_timezone\nT,Rail,Europe/London\n";
  rail["stops.txt"] = "stop_id,stop_lat,stop_lon,zone_id\nA,50.101,10,1\nZ,51,10,3\n";
  rail["stop_times.txt"] += "t1,09:00:00,09:00:00,A,1\nt1,09:30:00,09:30:00,Z,2\n";
  rail["fare_attributes.txt"] = "fare_id,price,currency_type\none,5,EUR\n";
  FeedFiles in_folders;
  for (const auto& [name, text] : files) in_folders["all/bus/" + name] = text;
  for (const auto& [name, text] : rail) in_folders["all/rail/" + name] = text;
  const Scratch folder;
  const std::string bus_zip = folder.write("bus.zip", zip_of(files));
  const std::string rail_zip = folder.write("rail.zip", zip_of(rail));
  const std::string nested =
      folder.write("nested.zip", zip_of({{"bus.zip", zip_of(files)}, {"rail.zip", zip_of(rail)}}));
  const std::string foldered = folder.write("folders.zip", zip_of(in_folders));
  query = {"bus:A", "Z", query.after};
  options.by = {"arrival", "fare"};
  for (const std::vector<std::string>& given :
       std::vector<std::vector<std::string>>{{bus_zip, rail_zip},
                                             {rail_zip, bus_zip},
                                             {nested},
                                             {foldered},
                                             {nested + "#rail.zip", foldered + "#bus"}}) {
    const Timetable both = read_timetable(given);
    report = make_report(both, query, options, journey(both, query, options));
    EXPECT_EQ(at("/values"), R"({"arrival":9000,"fare":6})");
    EXPECT_EQ(at("/journey/legs/1/trip") + at("/journey/legs/2/trip"), R"("t3""rail:t1")");
    EXPECT_EQ(at("/journey/legs/2/depart"), R"("2026-03-02T09:00:00+00:00")");
    save(report, folder.path("saved.json"));
    EXPECT_EQ(verify(folder.path("saved.json")).fault, "");
    EXPECT_THAT(error_of([&] { (void)both.stop("A"); }),
                AllOf(HasSubstr("bus:A"), HasSubstr("rail:A")));
  }
  EXPECT_THAT(error_of([&] { read_timetable(nested + "#tram.zip"); }),
              HasSubstr("'bus.zip' and 'rail.zip'"));
  EXPECT_THAT(error_of([&] {
                read_timetable({bus_zip, folder.write("l.csv", "from,to\n")});
              }),
              HasSubstr("only feeds"));
}

TEST_F(DoorToDoor, AChangeToTheFaresOfAFolderIsNoticed) {
  fares("a,1,EUR\n");
  const Scratch folder;
  for (const auto& [name, content] : files) folder.write("feed/" + name, content);
  const Timetable read = read_timetable(folder.path("feed"));
  save(make_report(read, query, options, journey(read, query, options)), folder.path("saved.json"));
  EXPECT_TRUE(verify(folder.path("saved.json")).holds);
  folder.write("feed/fare_attributes.txt", files["fare_attributes.txt"] + "b,2,EUR\n");
  EXPECT_THAT(verify(folder.path("saved.json")).fault, HasSubstr("has changed"));
  // Results of the first release name a folder by the checksum of the files that it read.
  EXPECT_EQ(read_timetable(folder.path("feed")).sources()[0].sha256, read.sources()[0].sha256);
}

TEST_F(DoorToDoor, AResultOfTheFirstReleaseIsCheckedByItsRules) {
  options.walk.reset();
  rules("B,D,0,0\n");
  EXPECT_EQ(trips(), "t1t3");
  rules("B,D,0\n");
  feed = read_feed(files);
  EXPECT_THAT(verdict_of(report, given(*feed)), HasSubstr("leaves too soon"));
  EXPECT_EQ(verdict({"/options/walk", ""}), "holds");
}

TEST(JourneyOnATable, AColumnNamedWalkKeepsItsMeaning) {
  const Timetable legs = read_legs("from,to,depart,arrive,days,walk\na,b,09:00,10:00,daily,7\n");
  const JourneyQuery query{"a", "b", "2026-03-02T08:00"};
  EXPECT_EQ(journey(legs, query, {.by = {"walk"}}).values["walk"].exact(), 7);
  EXPECT_THAT(itinerary(legs, query, {.by = {"walk"}}), HasSubstr("1 2026-03-02T09:00"));
}

}  // namespace
}  // namespace fairfront
