#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "paths/journey/support.hpp"
#include "support/errors.hpp"
#include "support/zip.hpp"

namespace fairfront {
namespace {

using ::testing::AllOf;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::StartsWith;

class Gtfs : public ::testing::Test {
 protected:
  /// Adds rows to stop_times.txt.
  void times(const std::string& rows) { files["stop_times.txt"] += rows; }
  void a_to_b() { times("t1,09:00:00,09:00:00,A,1\nt1,09:30:00,09:30:00,B,2\n"); }

  /// From A to C by way of `left` and `boarded`: t3 leaves 2 minutes after t1 arrives, t4 after 10.
  void change_between(const std::string& left, const std::string& boarded) {
    files["stops.txt"] =
        "stop_id,stop_name,location_type,parent_station\nA,Ash\nB,Birch\nC,Cedar\nD,Damson\n"
        "S,Square,1\nS1,Square,0,S\nS2,Square,0,S\nX,Square,2,S\n";
    times("t1,09:00:00,09:00:00,A,1\nt1,09:30:00,09:30:00," + left + ",2\nt3,09:32:00,09:32:00," +
          boarded + ",1\nt3,09:50:00,09:50:00,C,2\nt4,09:40:00,09:40:00," + boarded +
          ",1\nt4,09:58:00,09:58:00,C,2\n");
  }

  /// The trips from A to C under these rules.
  std::string trips_under(const std::string& rules) {
    files["transfers.txt"] =
        "from_stop_id,to_stop_id,transfer_type,min_transfer_time,from_route_id,to_route_id,"
        "from_trip_id,to_trip_id\n" +
        rules;
    const JourneyResult result = journey(
        read_feed(files), {"A", "C", "2026-03-02T08:00", "2026-03-02T12:00"}, {.by = {"arrival"}});
    std::string trips;
    for (const Leg& leg : result.solution.value_or(Journey{}).legs) trips += leg.trip;
    return trips;
  }

  std::string go(const std::string& from, const std::string& to,
                 const std::string& after = "2026-03-02T08:00") const {
    return itinerary(read_feed(files), {from, to, after});
  }

  std::string error(const std::string& from = "A", const std::string& to = "B") const {
    return error_of([&] { go(from, to); });
  }

  FeedFiles files = empty_feed();
};

TEST_F(Gtfs, TheCalendarHasWeekdaysAndIncludesItsEnd) {
  a_to_b();
  files["calendar.txt"].resize(files["calendar.txt"].find("all"));
  files["calendar.txt"] += "all,1,0,0,0,1,0,0,20260301,20260313\n";
  EXPECT_THAT(go("A", "B"), StartsWith("t1 2026-03-02T09:00:00+01:00"));
  EXPECT_THAT(go("A", "B", "2026-03-03T08:00"), HasSubstr("the first arrives at 2026-03-06 09:30"));
  EXPECT_THAT(go("A", "B", "2026-03-13T08:00"), StartsWith("t1 2026-03-13"));
  EXPECT_EQ(go("A", "B", "2026-03-16T08:00"),
            "2026-03-16 is outside the timetable, which covers 2026-03-02 to 2026-03-13");
}

TEST_F(Gtfs, ExceptionsAddAndRemoveDaysWithOrWithoutACalendar) {
  a_to_b();
  files["calendar_dates.txt"] = "service_id,date,exception_type\nall,20260302,2\nall,20270105,1\n";
  EXPECT_THAT(go("A", "B"), HasSubstr("the first arrives at 2026-03-03 09:30"));
  EXPECT_THAT(go("A", "B", "2027-01-05T08:00"), StartsWith("t1 2027-01-05"));
  files.erase("calendar.txt");
  EXPECT_THAT(go("A", "B", "2027-01-05T08:00"), StartsWith("t1 2027-01-05"));
  EXPECT_THAT(go("A", "B"), HasSubstr("covers 2027-01-05 to 2027-01-05"));
  files.erase("calendar_dates.txt");
  EXPECT_THAT(error(), HasSubstr("lacks both 'calendar.txt' and 'calendar_dates.txt'"));
}

TEST_F(Gtfs, TimesPastMidnightBelongToAnEarlierServiceDay) {
  times("t1,25:35:00,25:35:00,A,1\nt1,49:00:00,49:00:00,B,2\nt1,50:00:00,50:00:00,C,3\n");
  EXPECT_EQ(go("A", "B", "2027-01-01T01:00"),
            "t1 2027-01-01T01:35:00+01:00 > 2027-01-02T01:00:00+01:00");
  EXPECT_THAT(go("B", "C", "2027-01-02T00:30"), StartsWith("t1 2027-01-02T01:00"));
}

TEST_F(Gtfs, TimesCountFromNoonLessTwelveHours) {
  times("t1,01:30:00,01:30:00,A,1\nt1,08:00:00,08:00:00,B,2\n");
  EXPECT_EQ(go("A", "B", "2026-03-29T00:00"),
            "t1 2026-03-29T00:30:00+01:00 > 2026-03-29T08:00:00+02:00");
  EXPECT_EQ(go("A", "B", "2026-10-25T00:00"),
            "t1 2026-10-25T02:30:00+02:00 > 2026-10-25T08:00:00+01:00");
}

TEST_F(Gtfs, AStopsOwnZoneIsOnlyForItsClocks) {
  a_to_b();
  files["stops.txt"] = "stop_id,stop_timezone,parent_station\nA,Asia/Tokyo,S\nB\nS,Europe/London\n";
  EXPECT_EQ(go("A", "B"), "t1 2026-03-02T08:00:00+00:00 > 2026-03-02T09:30:00+01:00");
}

TEST_F(Gtfs, RowsAreSortedByNumericSequence) {
  times(
      "t1,09:50:00,09:50:00,C,100\nt2,10:00:00,10:00:00,D,1\nt1,9:00:00,9:00:00,A,9\n"
      "t2,10:10:00,10:10:00,E,2\nt1,09:30:00,09:31:00,B,10\n");
  EXPECT_EQ(go("B", "C"), "t1 2026-03-02T09:31:00+01:00 > 2026-03-02T09:50:00+01:00");
}

TEST_F(Gtfs, BlankTimesGoByDistanceOrElseInEqualSteps) {
  times(
      "t1,09:00:00,09:00:00,A,1\nt1,,,B,2\nt1,,,C,3\nt1,09:30:00,,D,4\n"
      "t2,10:00:00,10:00:00,D,1,,,0\nt2,,,E,2,,,0.1\nt2,10:10:00,10:10:00,A,3,,,1\n");
  EXPECT_EQ(go("B", "C"), "t1 2026-03-02T09:10:00+01:00 > 2026-03-02T09:20:00+01:00");
  EXPECT_EQ(go("D", "E"), "t2 2026-03-02T10:00:00+01:00 > 2026-03-02T10:01:00+01:00");
}

TEST_F(Gtfs, OnlyTypeOneForbidsPickupAndDropOff) {
  times(
      "t1,09:00:00,09:00:00,A,1,2\nt1,09:10:00,09:10:00,B,2,1,0\nt1,09:20:00,09:20:00,C,3,0,1\n"
      "t1,09:30:00,09:30:00,D,4,,3\n");
  EXPECT_THAT(go("A", "B"), StartsWith("t1"));
  EXPECT_THAT(go("C", "D"), StartsWith("t1"));
  EXPECT_THAT(go("B", "D"), StartsWith("there is no journey"));
  EXPECT_THAT(go("A", "C"), StartsWith("there is no journey"));
}

TEST_F(Gtfs, AFrequencyRepeatsItsTemplateUntilBeforeTheEnd) {
  a_to_b();
  files["frequencies.txt"] =
      "trip_id,start_time,end_time,headway_secs\nt1,06:00:00,07:00:00,1200\nt1,20:00:00,21:00:00,"
      "60\n";
  EXPECT_EQ(go("A", "B", "2026-03-02T06:21"),
            "t1 2026-03-02T06:40:00+01:00 > 2026-03-02T07:10:00+01:00");
  EXPECT_THAT(go("A", "B", "2026-03-02T06:41"), StartsWith("t1 2026-03-02T20:00"));
}

TEST_F(Gtfs, AStationMeansAllItsPlatforms) {
  change_between("S1", "S2");
  EXPECT_THAT(go("A", "S"), StartsWith("t1"));
  EXPECT_THAT(go("square", "Cedar"), StartsWith("t3"));
  EXPECT_THAT(go("S1", "C"), StartsWith("there is no journey"));
  EXPECT_EQ(go("S1", "S"), "");
  EXPECT_EQ(trips_under(""), "t1t3");
}

TEST_F(Gtfs, AStationsRuleCoversItsPlatformsUnlessTheyHaveTheirOwn) {
  change_between("S1", "S2");
  EXPECT_EQ(trips_under("S,S,2,120\n"), "t1t3");
  EXPECT_EQ(trips_under("S,S,2,121\n"), "t1t4");
  EXPECT_EQ(trips_under("S,S,3\n"), "");
  EXPECT_EQ(trips_under("S,S,3\nS1,S2,1\n"), "t1t3");
  EXPECT_EQ(trips_under("S2,S1,3\nS1,S1,3\n"), "t1t3");
}

TEST_F(Gtfs, AWalkIsDirectedAndLiesBetweenTwoRides) {
  change_between("B", "D");
  EXPECT_EQ(trips_under("D,B,2,60\n"), "");
  EXPECT_EQ(trips_under("B,S,2,0\nS,D,2,0\n"), "");
  EXPECT_EQ(trips_under("B,D,2,300\n"), "t1t4");
  EXPECT_EQ(trips_under("B,D,0\n"), "t1t3");
  EXPECT_THAT(go("A", "D"), StartsWith("there is no journey"));
  EXPECT_THAT(go("B", "C"), StartsWith("there is no journey"));
}

TEST_F(Gtfs, ARuleForTripsBeatsOneForRoutesWhichBeatsOneForStops) {
  change_between("B", "B");
  EXPECT_EQ(trips_under("B,B,3,,r2,r1\n"), "t1t3");
  EXPECT_EQ(trips_under("B,B,3\nB,B,2,300,r1\n"), "t1t4");
  EXPECT_EQ(trips_under("B,B,2,300,r1,r2\nB,B,1,,,,,t3\n"), "t1t3");
  EXPECT_EQ(trips_under("B,B,3,,,,t1,t3\n,,4,,,,t1,t4\n"), "t1t4");
}

TEST_F(Gtfs, AnAmbiguousNameGetsTheCandidates) {
  a_to_b();
  files["stops.txt"] = "stop_id,stop_name,stop_code\nA,Ash,77\nB,Park\nC,Park\n";
  EXPECT_THAT(go("77", "B"), StartsWith("t1"));
  EXPECT_EQ(error("Ash", "Park"),
            "'Park' fits 2 stops: 'Park' (B), 'Park' (C); give the id of one");
  EXPECT_THAT(error("Asch", "B"), HasSubstr("did you mean 'Ash'"));
}

TEST_F(Gtfs, ACarrierIsAnAgencyOrARoute) {
  a_to_b();
  times("t3,10:00:00,10:00:00,A,1\nt3,10:30:00,10:30:00,B,2\n");
  const Timetable feed = read_feed(files);
  const JourneyQuery query{"A", "B", "2026-03-02T08:00"};
  EXPECT_THAT(itinerary(feed, query, {.by = {"arrival"}, .avoid_carrier = {"1"}}),
              StartsWith("t3"));
  EXPECT_THAT(itinerary(feed, query, {.by = {"arrival"}, .avoid_carrier = {"town lines"}}),
              HasSubstr("does without the carriers to avoid"));
}

TEST_F(Gtfs, AZipMayHaveAFolderAndMarksAndQuotes) {
  a_to_b();
  files["stops.txt"] =
      "\xEF\xBB\xBFstop_id, stop_name,stop_lat\r\nA,\"Ash, \"\"Old\"\"\"\r\nB\r\n\r\n";
  files["shapes.txt"] = "\"never read";
  FeedFiles members = {{"__MACOSX/feed/._stops.txt", "x"}};
  for (const auto& [name, content] : files) members.emplace("feed/" + name, content);
  const Scratch folder;
  const Timetable feed = read_timetable(folder.write("feed.zip", zip_of(members)));
  EXPECT_THAT(itinerary(feed, {"Ash, \"Old\"", "B", "2026-03-02"}), StartsWith("t1"));
  EXPECT_EQ(feed.sources().at(0).format, "gtfs");
}

TEST_F(Gtfs, AMissingFileColumnOrZoneIsAnError) {
  files["trips.txt"] = "route_id,trip_id\n";
  EXPECT_THAT(error(), HasSubstr("trips.txt, line 1: GTFS needs a column 'service_id'"));
  files["agency.txt"] = "agency_timezone\nEurope/Berln\n";
  EXPECT_THAT(error(), AllOf(HasSubstr("agency.txt, line 2"), HasSubstr("'Europe/Berlin'")));
  files.erase("stops.txt");
  EXPECT_THAT(error(), HasSubstr("it lacks 'stops.txt'"));
}

TEST_F(Gtfs, AFaultOfATripThatTheQueryNeedsIsAnErrorWithItsLine) {
  const auto error_with = [&](const std::string& file, const std::string& old,
                              const std::string& bad) {
    files = empty_feed();
    a_to_b();
    files[file].replace(files[file].find(old), old.size(), bad);
    return error();
  };
  EXPECT_THAT(error_with("stop_times.txt", ",B,", ",Z,"),
              HasSubstr("stop_times.txt, line 3, column 'stop_id': 'Z' names no stop"));
  EXPECT_THAT(error_with("stop_times.txt", "t1,09:30", "t9,09:30"),
              HasSubstr("line 3, column 'trip_id'"));
  EXPECT_THAT(error_with("stop_times.txt", "09:30:00,09:30:00", "08:30:00,08:30:00"),
              HasSubstr("line 3, column 'arrival_time': the trip arrives before it leaves"));
  EXPECT_THAT(error_with("stop_times.txt", "09:30:00,09:30:00", ","), HasSubstr("need a time"));
  EXPECT_THAT(error_with("stop_times.txt", "09:30:00,", "9.30,"), HasSubstr("'9.30' is no time"));
  EXPECT_THAT(error_with("stop_times.txt", "B,2", "B,1"), HasSubstr("has 1 on line 2 too"));
  EXPECT_THAT(error_with("trips.txt", "r1", "r9"),
              HasSubstr("trips.txt, line 2, column 'route_id'"));
  EXPECT_THAT(error_with("trips.txt", "all", "some"), HasSubstr("'some' names no service"));
  EXPECT_THAT(error_with("routes.txt", ",T,", ",U,"), HasSubstr("routes.txt, line 2"));
  EXPECT_THAT(error_with("calendar.txt", "20261231", "20261331"),
              HasSubstr("calendar.txt, line 2"));
  EXPECT_THAT(error_with("stops.txt", "name\nA,Ash", "name,parent_station\nA,Ash,Z"),
              HasSubstr("stops.txt, line 2, column 'parent_station'"));
  EXPECT_THAT(error_with("frequencies.txt", "",
                         "trip_id,start_time,end_time,headway_secs\nt1,6:00:00,7:00:00,0\n"),
              HasSubstr("frequencies.txt, line 2, column 'headway_secs'"));
}

TEST_F(Gtfs, AFaultElsewhereOrLaterIsAWarning) {
  a_to_b();
  times(
      "t2,15:00:00,15:00:00,A,1\nt2,15:30:00,15:30:00,Z,2\n"
      "t3,09:00:00,09:00:00,D,1\nt3,08:00:00,08:00:00,E,2\n");
  files["transfers.txt"] = "from_stop_id,to_stop_id,transfer_type\nA,Y,0\nB,B,9\n";
  EXPECT_THAT(go("A", "B"), StartsWith("t1"));
  EXPECT_THAT(
      read_feed(files).sources().at(0).warnings,
      ElementsAre(StartsWith("transfers.txt, line 2"), StartsWith("transfers.txt, line 3"),
                  StartsWith("stop_times.txt, line 5"), StartsWith("stop_times.txt, line 7")));
  EXPECT_THAT(error_of([&] { go("A", "B", "2026-03-02T14:00"); }), HasSubstr("line 5"));
}

TEST_F(Gtfs, AFaultInAMissingLinkOrAtAChangeIsAnError) {
  change_between("B", "B");
  EXPECT_THAT(error_of([&] { trips_under("B,B,2,soon\n"); }), HasSubstr("transfers.txt, line 2"));
  files = empty_feed();
  a_to_b();
  times(
      "t2,10:00:00,10:00:00,B,1\nt2,09:59:00,09:59:00,C,2\n"
      "t3,11:00:00,11:00:00,C,1\nt3,11:30:00,11:30:00,D,2\n");
  EXPECT_THAT(error("A", "D"), HasSubstr("stop_times.txt, line 5"));
}

}  // namespace
}  // namespace fairfront
