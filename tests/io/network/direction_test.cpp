#include "io/files.hpp"

namespace fairfront {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

class Directions : public Files {
 protected:
  [[nodiscard]] std::string by_column(const std::string& name, const std::string& one,
                                      const std::string& other) const {
    return arcs("from,to," + name + "\na,b," + one + "\nb,c," + other + '\n', {.direction = name});
  }

  [[nodiscard]] std::vector<std::string> warnings(const std::string& content,
                                                  const ReadOptions& options = {}) const {
    return read(write("n.csv", content), options).sources()[0].warnings;
  }
};

TEST_F(Directions, AColumnSaysWhichWayEachArcRuns) {
  EXPECT_EQ(by_column("d", "1", "0"), "a>b;b=c;");
  EXPECT_EQ(by_column("d", "-1", "FALSE"), "b>a;b=c;");
  EXPECT_EQ(by_column("d", "FT", "TF"), "a>b;c>b;");
  EXPECT_EQ(by_column("d", "T", "B"), "b>a;b=c;");
  EXPECT_EQ(by_column("oneway", "yes", ""), "a>b;b=c;");
  EXPECT_EQ(by_column("two_way", "yes", "no"), "a=b;b>c;");
  for (const char* unclear : {"", "2", "N", "T", "north"}) {
    EXPECT_THAT(by_column("d", "FT", unclear), HasSubstr("line 3, column 'd'")) << unclear;
  }
  EXPECT_EQ(to_read_options(read(write("n.csv", "u,v,d\na,b,0\n"), {.direction = "d"}).sources()[0])
                .direction,
            "d");
}

TEST_F(Directions, DirectedHoldsWhateverTheEndsAreCalled) {
  const std::string content = "p,q,directed\na,b,0\nb,c,1\n";
  EXPECT_EQ(arcs(content, {.from_column = "p", .to_column = "q"}), "a=b 0;b>c 1;");
  EXPECT_EQ(arcs(content, {.from_column = "p", .to_column = "q", .direction = "none"}),
            "a>b 0;b>c 1;");
}

TEST_F(Directions, ReverseCostsGiveTheWayBackAndRowsKeepTheirNumbers) {
  EXPECT_EQ(arcs("source,target,cost,reverse_cost,km,cost_s,reverse_cost_s\n"
                 "a,b,1,1,7,5,5\nb,c,2,3,8,5,6\nc,d,-1,4,9,-1,6\nd,e,5,-1,1,5,-1\n"
                 "e,f,-1,-1,2,-1,-1\nf,g,1,1,3,5,6\n"),
            "a=b 1 7 5;b>c 2 8 5;d>c 4 9 6;d>e 5 1 5;e>e 0 2 0;f>g 1 3 5;c>b 3 8 6;g>f 1 3 6;");
  EXPECT_EQ(read(path("n.csv")).arcs().column("cost").locate(6).line, 3);
  EXPECT_EQ(arcs("u,v,cost,reverse_cost\na,b,1,2\n", {.direction = "none"}), "a>b 1 2;");
}

TEST_F(Directions, AnUnusedDirectionIsAWarningUnlessItWouldChangeNothing) {
  for (const char* content :
       {"u,v,oneway\na,b,no\n", "u,v,Direction\na,b,-1\nb,a,1\n", "u,v,dir\na,b,2\n",
        "u,v,time,reverse_time\na,b,1,2\n", "u,v,cap_ab,cap_ba\na,b,1,2\n"}) {
    EXPECT_THAT(warnings(content), ElementsAre(HasSubstr("--direction"))) << content;
    EXPECT_THAT(warnings(content, {.direction = "none"}), IsEmpty());
  }
  EXPECT_THAT(warnings("u,v,oneway,reversed\na,b,False,0\nb,a,False,1\nb,c,True,0\n"), IsEmpty());
  EXPECT_THAT(warnings("u,v,direction\na,b,Northbound\nb,a,Southbound\n"), IsEmpty());
  EXPECT_THAT(warnings("u,v,oneway\na,b,no\n", {.undirected = true}), IsEmpty());
}

}  // namespace
}  // namespace fairfront
