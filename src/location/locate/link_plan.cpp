#include "location/locate/link_plan.hpp"

#include <fmt/core.h>

#include <numeric>
#include <utility>

#include "core/columns/column_data.hpp"
#include "core/text.hpp"
#include "location/names.hpp"

namespace fairfront::location {

namespace {

Number limit_of(const Column* limits, std::size_t row) {
  if (limits == nullptr || limits->kind(row) == CellKind::empty) return Number::infinity();
  Number limit = limits->number(row);
  if (limit.sign() >= 0) return limit;
  throw Error(limits->locate(row), "a limit cannot be negative; leave the cell empty for none");
}

void require_anchored(const LinkPlan& plan, const Column& from, const Column& to) {
  std::vector<char> reached(plan.names.size());
  Indices queue(plan.fixed_count);
  std::iota(queue.begin(), queue.end(), 0);
  for (std::size_t at = 0; at < queue.size(); ++at) {
    for (const Index link : plan.links_at[queue[at]]) {
      const Index next = plan.links[link].other_end(queue[at]);
      if (!plan.is_fixed(next) && std::exchange(reached[next], 1) == 0) queue.push_back(next);
    }
  }
  for (std::size_t point = plan.fixed_count; point < reached.size(); ++point) {
    if (reached[point] != 0) continue;
    const Index row = plan.links_at[point].front();
    const auto nearest = nearest_names(plan.names[point], plan.fixed_count,
                                       [&](std::size_t at) { return plan.names[at]; });
    throw Error((plan.links[row].from == point ? from : to).locate(row),
                fmt::format("the new facility {} is linked to no fixed point, even through others; "
                            "link it to one, or add it to the points{}",
                            quote(plan.names[point]), did_you_mean(nearest)));
  }
}

}  // namespace

LinkPlan make_link_plan(const Table& links, const Table& points, Watch& watch) {
  LinkPlan plan;
  plan.names = distinct_names(points.column("name"), "keep one for each point");
  plan.fixed_count = plan.names.size();
  const Column& x = points.column("x");
  const Column& y = points.column("y");
  require_finite(x, "a coordinate must be finite");
  require_finite(y, "a coordinate must be finite");
  for (std::size_t row = 0; row < plan.fixed_count; ++row) {
    watch.tick();
    plan.axes[0].push_back(to_rational(x.number(row) + y.number(row)));
    plan.axes[1].push_back(to_rational(x.number(row) - y.number(row)));
  }

  const Column& from = links.column("from");
  const Column& to = links.column("to");
  const Column* weights = links.find("weight");
  const Column* offsets = links.find("offset");
  const Column* limits = links.find("limit");
  if (links.row_count() == 0) throw Error({.file = links.source().path}, "there are no links");
  if (weights != nullptr) {
    require_finite(*weights, "a weight must be finite");
    require_within(*weights, 0, Number::infinity(), "a weight cannot be negative");
  }
  if (offsets != nullptr) require_finite(*offsets, "an offset must be finite");
  Lists ends;
  plan.links.reserve(links.row_count());
  for (std::size_t row = 0; row < links.row_count(); ++row) {
    watch.tick();
    plan.links.push_back({plan.names.add(name_at(from, row)), plan.names.add(name_at(to, row)),
                          weights != nullptr ? weights->number(row) : Number(1),
                          offsets != nullptr ? offsets->number(row) : Number(0),
                          limit_of(limits, row)});
    ends.add(std::array{plan.links.back().from, plan.links.back().to});
  }
  plan.links_at = ends.transposed(plan.names.size());
  require_anchored(plan, from, to);
  return plan;
}

}  // namespace fairfront::location
