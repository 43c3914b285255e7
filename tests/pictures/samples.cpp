// picture_samples FILE... saves the sample that each names, as in bars.svg. The numbers are
// invented.

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <functional>
#include <map>
#include <span>
#include <string>
#include <vector>

#include "report/pictures/marks.hpp"

namespace fairfront {
namespace {

using Draw = std::function<void(Drawing&)>;

Values two_values(const char* first, int one, const char* second, int other) {
  Values values;
  values.add(first, Number(one));
  values.add(second, Number(other));
  return values;
}

Report answer(const std::string& title, const Draw& draw) {
  Report report{.outcome = Outcome{}};
  report.details = [draw] { return Details{.draw = draw}; };
  report.draw = [title](Drawing& drawing) { drawing.title = title; };
  return report;
}

Network pipes() {
  return Network({"capacity"}, {{"Dam", "Weir", {60}},
                                {"Dam", "Pump", {30}},
                                {"Weir", "Town", {50}},
                                {"Pump", "Weir", {20}},
                                {"Pump", "Farm", {10}},
                                {"Weir", "Mill", {40}},
                                {"Mill", "Town", {10}}});
}

Report flows() {
  const std::vector<std::vector<Number>> corners = {
      {60, 0, 50, 0, 0, 10, 10}, {40, 20, 50, 20, 0, 10, 10}, {30, 20, 50, 20, 0, 0, 0}};
  Report report = answer("", {});
  report.network = pipes();
  report.front = Front{corners.size(),
                       [](std::size_t at) {
                         const int step = static_cast<int>(at);
                         return two_values("cost", 100 + 20 * step * step, "risk", 90 - 30 * step);
                       },
                       [corners](std::size_t at) {
                         return Details{.draw = [flow = corners[at]](Drawing& drawing) {
                           drawing.lines = {flow_lines("flow", pipes(), flow)};
                         }};
                       }};
  report.draw = [](Drawing& drawing) {
    drawing.title = "Flows";
    drawing.joins_front = true;
  };
  return report;
}

/// Every flow changes at every corner, so not all corners fit on a page.
Report crowded() {
  constexpr std::size_t count = 1000;
  std::vector<Place> places;
  for (std::size_t at = 0; at <= count; ++at) {
    places.push_back({std::to_string(at), Position{std::sin(at), static_cast<double>(at) / count}});
  }
  Report report = answer("", {});
  const auto values = [](std::size_t at) {
    return two_values("cost", static_cast<int>(at), "risk", -static_cast<int>(at));
  };
  const auto draw = [](std::size_t corner) {
    return Details{.draw = [corner](Drawing& drawing) {
      Lines& flow = drawing.lines.emplace_back(Lines{"flow"});
      for (std::size_t at = 0; at < count; ++at) {
        flow.strokes.push_back({at, at + 1, {}, 2 + std::sin(corner * count + at)});
      }
    }};
  };
  report.front = Front{10'000, values, draw};
  report.draw = [places](Drawing& drawing) { drawing = {.title = "Crowded", .places = places}; };
  return report;
}

Report bars() {
  Report report = answer("Shares", [](Drawing& drawing) {
    const Network network = pipes();
    drawing.lines = {flow_lines("flow", network, {60, 30, 45, 20, 0, 35, 0}),
                     flow_lines("full arc", network, {0, 0, 0, 0, 10, 0, 0}, Tone::accent)};
    drawing.spots = {
        {"source", Tone::ink, Symbol::triangle, places_of({network.node("Dam")})},
        {"sink", Tone::main, Symbol::square,
         places_of({network.node("Town"), network.node("Farm"), network.node("Mill")})}};
    drawing.charts = {
        {.title = "Shares by sink",
         .kinds = {{"demand", Tone::pale}, {"delivered", Tone::main}},
         .rows = {{"Farm", "10 of 40", {{0, 40, 0}, {0, 10, 1}}, "Held at 25% by Pump -> Farm"},
                  {"Town", "45 of 90", {{0, 90, 0}, {0, 45, 1}}, "Held at 50% by Dam -> Weir"},
                  {"Mill", "35 of 70", {{0, 70, 0}, {0, 35, 1}}},
                  {"<i>Ranch", "0 of inf", {{0, HUGE_VAL, 0}, {0, 0, 1}}}}}};
  });
  report.network = pipes();
  return report;
}

/// Clients on a spiral, each tied to the nearest of three of them.
Report sites() {
  std::vector<Place> places;
  for (int at = 0; at < 150; ++at) {
    const double reach = std::sqrt(at) / 100;
    places.push_back({"p" + std::to_string(at), Position{10 + 1.6 * reach * std::cos(2.4 * at),
                                                         50 + reach * std::sin(2.4 * at)}});
  }
  Report report = answer("", [places](Drawing& drawing) {
    const std::vector<std::size_t> open = {50, 51, 52};
    Lines ties{"nearest site", Tone::muted, LineStyle::thin};
    Spots clients{"client", Tone::ink, Symbol::dot};
    for (std::size_t client = 0; client < places.size(); ++client) {
      const auto gap = [&](std::size_t site) {
        const Position from = *places[client].position;
        const Position to = *places[site].position;
        return std::hypot((from.x - to.x) / 1.6, from.y - to.y);
      };
      ties.strokes.push_back({client, *std::ranges::min_element(open, {}, gap)});
      clients.places.push_back(client);
    }
    drawing.lines = {ties, {"longest trip", Tone::accent, LineStyle::plain, {ties.strokes[146]}}};
    drawing.spots = {clients, {"open site", Tone::main, Symbol::diamond, open}};
  });
  report.draw = [places](Drawing& drawing) {
    drawing = {.title = "Sites", .places = places, .on_earth = true};
  };
  return report;
}

Report timelines() {
  return answer("Timelines", [](Drawing& drawing) {
    constexpr double hour = 3600;
    drawing.charts = {
        {.title = "Journey",
         .axis = clock_axis(20 * hour, 30 * hour),
         .kinds = {{"ride", Tone::main}, {"wait", Tone::pale}},
         .rows = {{"Port to Cross", "20:00 to 23:00", {{20 * hour, 23 * hour, 0, "Coach 7"}}},
                  {"Cross to Peak",
                   "00:30 to 06:00",
                   {{23 * hour, 24.5 * hour, 1}, {24.5 * hour, 30 * hour, 0, "Night train"}}}}},
        {.title = "Roster",
         .axis = period_axis({"Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"}),
         .kinds = {{"on duty", Tone::main}},
         .rows = {{"4 workers", "off Sat to Sun", {{0, 5}}},
                  {"2 workers", "off Tue to Wed", {{0, 1}, {3, 7}}}}}};
  });
}

}  // namespace
}  // namespace fairfront

int main(int count, char** words) {
  using namespace fairfront;
  const std::map<std::string, Report (*)()> samples = {{"flows", flows},
                                                       {"crowded", crowded},
                                                       {"bars", bars},
                                                       {"sites", sites},
                                                       {"timelines", timelines}};
  for (const std::filesystem::path file : std::span(words, count).subspan(1)) {
    save(samples.at(file.stem())(), file);
  }
}
