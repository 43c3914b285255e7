#include "fairfront/locate.hpp"

#include <gmock/gmock.h>

#include <algorithm>

#include "location/exhaustive.hpp"
#include "support/errors.hpp"
#include "support/verify.hpp"

namespace fairfront::test {
namespace {

using testing::HasSubstr;

struct Link {
  int from = 0;
  int to = 0;
  Number weight;
  Number offset;
  Number limit;
};

/// The fixed points are the first.
struct Plane {
  Vector x;
  Vector y;
  std::vector<Link> links;

  [[nodiscard]] Table points() const {
    return Table({Column::from_text("name", numbered("n", x.size())), {"x", x}, {"y", y}});
  }
  [[nodiscard]] Table table() const {
    std::string text = "from,to,weight,offset,limit";
    for (const auto& [from, to, weight, offset, limit] : links) {
      text += "\nn" + std::to_string(from) + ",n" + std::to_string(to) + "," + weight.to_string() +
              "," + offset.to_string() + "," + (limit.is_finite() ? limit.to_string() : "");
    }
    return table_of(text);
  }

  /// The greatest cost that any chain forces, with each link bounded in either way.
  [[nodiscard]] Number forced(int start, int at, unsigned seen, const Number& span,
                              const Number& rise) const {
    if (seen != 0 && std::cmp_less(at, x.size())) {
      const Number missing = std::max(x[at] - x[start], x[start] - x[at]) +
                             std::max(y[at] - y[start], y[start] - y[at]) - span;
      if (rise > 0) return missing / rise;
      return missing > 0 ? Number::infinity() : -Number::infinity();
    }
    seen |= 1U << at;
    Number cost = -Number::infinity();
    for (const auto& [from, to, weight, offset, limit] : links) {
      const int next = from + to - at;
      if ((from != at && to != at) || (seen >> next & 1U) != 0) continue;
      if (weight > 0)
        cost = std::max(cost, forced(start, next, seen, span - offset / weight, rise + 1 / weight));
      if (limit.is_finite()) cost = std::max(cost, forced(start, next, seen, span + limit, rise));
    }
    return cost;
  }
};

Plane random_plane(Random& random) {
  Plane plane;
  const auto unit = random.pick<Number>({1, 1, 0.1, Number::parse("1e30"), Number::parse("1e400")});
  const auto far = random.pick<Number>({0, 0, Number::parse("1e25")});
  const int fixed = random.between(1, 4);
  for (int at = 0; at < fixed; ++at) {
    plane.x.push_back(far + unit * random.between(-9, 9));
    plane.y.push_back(unit * random.between(-9, 9));
  }
  const int count = fixed + random.between(1, 4);
  const int limits = random.pick<int>({1, 3, 100});
  const auto add = [&](int from, int to) {
    plane.links.push_back(
        {from, to, Number::fraction(random.between(0, 9), random.between(1, 4)),
         unit * random.between(-3, 4),
         random.one_in(limits) ? unit * random.between(0, 16) : Number::infinity()});
  };
  for (int point = fixed; point < count; ++point) add(point, random.between(0, point - 1));
  for (int left = random.between(0, 7); left > 0; --left) {
    const int from = random.between(0, count - 1);
    add(from, random.between(random.one_in(8) ? 0 : fixed, count - 1));
  }
  return plane;
}

TEST(Locate, BothMethodsAgreeWithEveryChain) {
  int infeasible = 0;
  for (int seed = 0; seed < 600; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Plane plane = random_plane(random);
    Number cost = std::ranges::max(plane.links, {}, &Link::offset).offset;
    for (int start = 0; std::cmp_less(start, plane.x.size()); ++start)
      cost = std::max(cost, plane.forced(start, start, 0, 0, 0));
    infeasible += cost.is_finite() ? 0 : 1;
    const Table links = plane.table();
    const Table points = plane.points();
    for (const LocateOptions& options : {LocateOptions{"newton"}, LocateOptions{"megiddo"}}) {
      const LocateResult result = locate(links, points, options);
      ASSERT_EQ(result.status, cost.is_finite() ? Status::optimal : Status::infeasible);
      EXPECT_EQ(result.values.empty() ? Number::infinity() : result.values["cost"].exact(), cost);
      EXPECT_EQ(verdict_of(make_report(links, points, options, result),
                           {.tables = {{"links", links}, {"points", points}}}),
                "holds");
    }
  }
  EXPECT_GT(infeasible, 20);
}

Table two_towns() { return table_of("name,x,y\na,0,0\nb,6,3"); }

TEST(Locate, PlacesMidwayAndExplains) {
  const LocateResult result = locate(table_of("from,to,weight\nnew,a,2\nnew,b,1"), two_towns());
  EXPECT_EQ(result.values["cost"].exact(), 6);
  EXPECT_EQ(result.solution->facilities.at(0).x, 2.25);
  EXPECT_EQ(result.solution->facilities.at(0).y, 0.75);
  EXPECT_EQ(result.reason,
            "'a' and 'b' are 9 apart, which the links through 'new' cannot span at a lower cost");
  EXPECT_EQ(locate(table_of("from,to,limit\nnew,a,4\nnew,b,4"), two_towns()).reason,
            "'a' and 'b' are 9 apart, but limits keep the links through 'new' to 8");
}

TEST(Locate, AlteredResultsAreRejected) {
  const Table links = table_of("from,to,weight,limit\nnew,a,2,5\nnew,b,1,");
  const Report report = make_report(links, two_towns(), {}, locate(links, two_towns()));
  const auto after = [&](std::initializer_list<Edit> edits) {
    return verdict_after(report, edits, {.tables = {{"links", links}, {"points", two_towns()}}});
  };
  EXPECT_THAT(after({{"/exact/cost", R"("5")"}}), HasSubstr("the solution gives 6"));
  EXPECT_THAT(after({{"/facilities/0/exact/x", R"("9")"}, {"/facilities/0/values/x", "9"}}),
              HasSubstr("its limit"));
  EXPECT_THAT(after({{"/facilities/0", ""}}), HasSubstr("not placed"));
  EXPECT_THAT(after({{"/chain/1", ""}}), HasSubstr("two fixed points"));
  EXPECT_THAT(after({{"/chain/0/bound", R"("limit")"}}), HasSubstr("proves nothing"));
  EXPECT_THAT(after({{"/chain/0/bound", R"("offset")"}}), HasSubstr("no such bound"));
  EXPECT_THAT(after({{"/facilities/0/exact/x", R"("2.75")"},
                     {"/facilities/0/values/x", "2.75"},
                     {"/exact/cost", R"("7")"},
                     {"/values/cost", "7"}}),
              HasSubstr("proves nothing"));
  EXPECT_THAT(after({{"/status", R"("infeasible")"}, {"/exact", "{}"}, {"/values", "{}"}}),
              HasSubstr("no such bound"));
}

TEST(Locate, RefusesBadInputAndStops) {
  const auto refusal = [](const std::string& links) {
    return error_of([&] { locate(table_of(links), two_towns()); });
  };
  EXPECT_THAT(refusal("from,to\nu,a\nv,w"), HasSubstr("'v' is linked to no fixed point"));
  EXPECT_THAT(refusal("from,to,weight\nu,a,-1"), HasSubstr("weight cannot be negative"));
  EXPECT_THAT(refusal("from,to,limit\nu,a,-1"), HasSubstr("limit cannot be negative"));
  EXPECT_THAT(refusal("from,to"), HasSubstr("no links"));
  const Table links = table_of("from,to\nu,a");
  EXPECT_THAT(error_of([&] { locate(links, table_of("name,x,y\na,0,0\na,1,1")); }),
              HasSubstr("a row already"));
  EXPECT_THAT(error_of([&] { locate(links, two_towns(), {"guess"}); }), HasSubstr("'newton' or"));
  EXPECT_EQ(locate(links, two_towns(), {}, {.time_limit = 0}).status, Status::stopped);
  EXPECT_EQ(locate(links, two_towns(), {}, {.cancelled = [] { return true; }}).status,
            Status::stopped);
}

}  // namespace
}  // namespace fairfront::test
