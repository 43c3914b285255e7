#include "report/problems/centers_drawing.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <set>

#include "core/columns/point_columns.hpp"
#include "core/name_index.hpp"
#include "core/text.hpp"
#include "report/pictures/drawing.hpp"
#include "report/text_table.hpp"

namespace fairfront {

namespace {

std::string point_name(const PointColumns& columns, std::size_t row) {
  return columns.name != nullptr ? columns.name->text(row) : std::to_string(row + 1);
}

void add_places(Drawing& drawing, const Table& points) {
  const PointColumns columns = find_point_columns(points);
  drawing.on_earth = columns.latitude != nullptr;
  const Column& x = drawing.on_earth ? *columns.longitude : points.column("x");
  const Column& y = drawing.on_earth ? *columns.latitude : points.column("y");
  for (std::size_t row = 0; row < points.row_count(); ++row) {
    Place& place = drawing.places.emplace_back(Place{point_name(columns, row)});
    if (x.kind(row) != CellKind::finite || y.kind(row) != CellKind::finite) continue;
    place.position = {x.number(row).to_double(), y.number(row).to_double()};
    if (drawing.on_earth && place.position->x > 180) place.position->x -= 360;
  }
}

using SiteNames = std::set<std::string>;

void add_marks(Drawing& drawing, const Costs& costs, const SiteNames& existing,
               const CentersResult& result, const Siting& siting) {
  NameIndex points;
  const PointColumns columns = find_point_columns(costs.table);
  for (std::size_t row = 0; row < costs.table.row_count(); ++row)
    points.add(point_name(columns, row));
  const auto places_named = [&](const std::vector<std::string>& names) {
    std::vector<std::size_t> places;
    places.reserve(names.size());
    for (const std::string& name : names) {
      places.push_back(costs.network ? index(costs.network->node(name))
                                     : points.find(name).value());
    }
    return places;
  };
  const std::vector<std::size_t> sites = places_named(siting.sites);
  const std::vector<std::size_t> clients = places_named(result.clients);
  Lines nearest{
      siting.services.size() == 1 ? "nearest site" : "nearest site by " + result.criteria[0],
      Tone::main, LineStyle::thin};
  Lines worst{"sets a radius", Tone::accent};
  const auto join = [&](Lines& lines, const Service& service, std::size_t client) {
    const std::size_t site = sites[service.sites[client]];
    if (site != clients[client]) lines.strokes.push_back({site, clients[client]});
  };
  for (std::size_t client = 0; !siting.services.empty() && client < clients.size(); ++client)
    join(nearest, siting.services[0], client);
  Spots critical{"worst-served client", Tone::accent};
  for (const Service& service : siting.services) {
    for (const std::size_t client : service.critical) {
      join(worst, service, client);
      critical.places.push_back(clients[client]);
    }
  }
  drawing.lines = {nearest, worst};
  SiteNames others;
  for (const std::vector<std::string>& set : siting.all_sites)
    others.insert(set.begin(), set.end());
  std::vector<std::string> added;
  for (const std::string& site : siting.sites) {
    others.erase(site);
    if (!existing.contains(site)) added.push_back(site);
  }
  drawing.spots = {{"client", Tone::ink, Symbol::dot, clients},
                   critical,
                   {"open site", Tone::main, Symbol::diamond, places_named(added)}};
  const auto add = [&](const char* label, Tone tone, Symbol symbol, const SiteNames& names) {
    if (!names.empty())
      drawing.spots.push_back({label, tone, symbol, places_named({names.begin(), names.end()})});
  };
  add("existing site", Tone::second, Symbol::square, existing);
  add("site of another set as good", Tone::muted, Symbol::diamond, others);
}

/// Few clients stand under their sites, and many in the order of their costs.
Chart cost_chart(const CentersResult& result, const SiteNames& existing, const Siting& siting,
                 std::size_t by) {
  const Service& service = siting.services[by];
  const bool by_site = result.clients.size() <= Chart::most_labelled_rows;
  std::vector<std::size_t> order(result.clients.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](std::size_t client) {
    return std::pair(by_site ? service.sites[client] : 0, -service.costs[client].to_double());
  });
  Chart chart{.title = result.criteria[by] + " from the nearest open site",
              .kinds = {{"client", Tone::main}, {"sets the radius", Tone::accent}}};
  for (std::size_t at = 0; at < order.size(); ++at) {
    const std::size_t client = order[at];
    const double cost = service.costs[client].to_double();
    const std::size_t kind = std::ranges::binary_search(service.critical, client) ? 1 : 0;
    chart.rows.push_back({result.clients[client],
                          fmt::format("{:.7g}", cost),
                          {{std::min(cost, 0.0), std::max(cost, 0.0), kind}}});
    if (by_site && (at == 0 || service.sites[order[at - 1]] != service.sites[client])) {
      const std::string& site = siting.sites[service.sites[client]];
      chart.rows.back().heading = (existing.contains(site) ? "Existing site " : "Site ") + site;
    }
  }
  return chart;
}

Details with_drawing(Details details, const Costs& costs, const SiteNames& existing,
                     const CentersResult& result, const std::optional<Siting>& siting) {
  if (!siting) return details;
  details.draw = [costs, existing, &result, &siting](Drawing& drawing) {
    if (costs.network || costs.layout == Costs::Layout::points)
      add_marks(drawing, costs, existing, result, *siting);
    for (std::size_t by = 0; by < siting->services.size(); ++by)
      drawing.charts.push_back(cost_chart(result, existing, *siting, by));
  };
  return details;
}

Number number_of(const Value& value) {
  return value.is_exact() ? value.exact() : Number(value.to_double());
}

/// The points of a sorted front of two criteria that lie above its lower convex hull.
std::vector<std::size_t> above_hull(const std::vector<Values>& points) {
  const auto step = [&](std::size_t from, std::size_t to, std::size_t by) {
    return number_of(points[to][by]) - number_of(points[from][by]);
  };
  std::vector<std::size_t> hull;
  std::vector<std::size_t> above;
  for (std::size_t next = 0; next < points.size(); hull.push_back(next++)) {
    for (; hull.size() > 1; hull.pop_back()) {
      const std::size_t first = hull[hull.size() - 2];
      const std::size_t last = hull.back();
      if (step(first, last, 1) * step(first, next, 0) <=
          step(first, next, 1) * step(first, last, 0))
        break;
      above.push_back(last);
    }
  }
  std::ranges::sort(above);
  return above;
}

/// New costs soon pass what a double holds, and are then shown as shares of the greatest.
Scale scale_of(const std::vector<Values>& points, std::size_t by) {
  Scale scale{points[0].name(by)};
  Number unit = 1;
  for (const Values& point : points)
    unit = std::max({unit, number_of(point[by]), -number_of(point[by])});
  if (unit.to_double() > 1e100) {
    scale.name += " over its greatest";
  } else {
    unit = 1;
  }
  for (const Values& point : points)
    scale.numbers.push_back((number_of(point[by]) / unit).to_double());
  fit_axis(scale);
  return scale;
}

void add_fronts(Drawing& drawing, const ConvexifyResult& result) {
  constexpr std::size_t most_labelled_points = 12;
  std::vector<Values> before;
  std::vector<Values> after;
  std::vector<std::string> labels;
  for (const auto& [values, siting] : result.front) {
    before.push_back(siting.value().original);
    after.push_back(values);
    if (result.front.size() <= most_labelled_points) labels.push_back(text_of(Item(siting->sites)));
  }
  const auto add = [&](std::string title, const std::vector<Values>& points) {
    Plot& plot = drawing.plots.emplace_back(Plot{.title = std::move(title), .labels = labels});
    for (std::size_t by = 0; by < points[0].size(); ++by)
      plot.scales.push_back(scale_of(points, by));
    if (plot.scales.size() == 2) plot.unsupported = above_hull(points);
  };
  add("The front under the given costs", before);
  add("The front under the new costs", after);
}

}  // namespace

void draw_centers(Report& report, const Costs& first, const std::vector<std::string>& existing,
                  const std::shared_ptr<const CentersResult>& result) {
  report.network = first.network;
  const SiteNames kept(existing.begin(), existing.end());
  report.draw = [first, result](Drawing& drawing) {
    drawing.title =
        count_of(result->p, "site") + " for " + count_of(result->clients.size(), "client");
    drawing.point_cells = {"choice", "sites"};
    for (std::size_t at = 0; at < result->weights.size(); ++at) {
      if (result->weights[at].empty()) drawing.unsupported.push_back(at);
    }
    if (first.layout == Costs::Layout::points) add_places(drawing, first.table);
    if (!first.network || result->witnesses.empty()) return;
    Spots& witnesses = drawing.spots.emplace_back(Spots{"cannot all be served", Tone::accent});
    for (const Demand& demand : result->witnesses) {
      witnesses.places.push_back(index(first.network->node(result->clients[demand.client])));
    }
  };
  report.details = [plain = report.details, first, kept, result] {
    return with_drawing(plain(), first, kept, *result, result->solution);
  };
  if (!report.front) return;
  report.front->details = [plain = report.front->details, first, kept, result](std::size_t at) {
    return with_drawing(plain(at), first, kept, *result, result->front[at].solution);
  };
}

void draw_convexify(Drawing& drawing, const ConvexifyResult& result,
                    const std::vector<std::string>& by) {
  constexpr std::array tones = {Tone::main, Tone::second, Tone::muted, Tone::accent};
  drawing.title = "Costs under which weights select every Pareto point";
  if (result.table.columns().empty()) return;
  if (!result.front.empty()) add_fronts(drawing, result);
  Chart chart{result.weights.empty() ? "Characters in the new costs of each row"
                                     : "The weights that select each point"};
  for (std::size_t at = 0; at < by.size(); ++at)
    chart.kinds.push_back({by[at], tones[at % tones.size()]});
  const auto add_row = [&](std::string label, const auto& length_of) {
    Chart::Row& row = chart.rows.emplace_back(Chart::Row{std::move(label)});
    double end = 0;
    for (std::size_t at = 0; at < by.size(); ++at) {
      const double length = length_of(at);
      row.spans.push_back({end, end + length, at});
      row.note += fmt::format("{}{:.3g}", at > 0 ? ", " : "", length);
      end += length;
    }
  };
  for (std::size_t point = 0; point < result.weights.size(); ++point) {
    std::string label;
    const SelectedSiting siting = result.front[point].solution.value_or(SelectedSiting{});
    for (const std::string& site : siting.sites) {
      label += (label.empty() ? "" : ", ") + site;
    }
    add_row(label, [&](std::size_t at) { return result.weights[point][at].to_double(); });
  }
  for (std::size_t row = 0; result.weights.empty() && row < result.table.row_count(); ++row) {
    add_row(fmt::format("row {}", row + 1), [&](std::size_t at) {
      return static_cast<double>(result.table.column(by[at]).text(row).size());
    });
  }
  drawing.charts.push_back(std::move(chart));
}

}  // namespace fairfront
