// At a cost c, a link is no longer than its limit, nor than (c − offset) / weight. So a chain whose
// links just span two fixed points at c rules out any lower cost.

#include <algorithm>
#include <map>

#include "verify/audit.hpp"

namespace fairfront::checker {

namespace {

struct Spot {
  Number x;
  Number y;
};
using Spots = std::map<std::string, Spot>;

Number distance(const Spot& from, const Spot& to) {
  return std::max(from.x - to.x, to.x - from.x) + std::max(from.y - to.y, to.y - from.y);
}

struct CostedLink {
  std::string from;
  std::string to;
  Number weight = 1;
  Number offset = 0;
  Number limit = Number::infinity();
};

std::vector<CostedLink> links_of(const Table& table) {
  std::vector<CostedLink> links;
  const Column& from = table.column("from");
  const Column& to = table.column("to");
  const Column* weight = table.find("weight");
  const Column* offset = table.find("offset");
  const Column* limit = table.find("limit");
  for (std::size_t row = 0; row < table.row_count(); ++row) {
    CostedLink& link = links.emplace_back(CostedLink{from.text(row), to.text(row)});
    if (weight != nullptr) link.weight = weight->number(row);
    if (offset != nullptr) link.offset = offset->number(row);
    if (limit != nullptr && limit->kind(row) != CellKind::empty) link.limit = limit->number(row);
  }
  return links;
}

Number check_placement(const Audit& audit, const std::vector<CostedLink>& links, Spots spots) {
  for (const Claim& facility : audit.result["facilities"].items()) {
    const Spot spot{facility["exact"]["x"].number(), facility["exact"]["y"].number()};
    require(spot.x.is_finite() && spot.y.is_finite(), facility, " is not in the plane");
    require_values(facility, {{"x", spot.x}, {"y", spot.y}});
    require(spots.emplace(facility["name"].text(), spot).second, facility, " has a place already");
  }
  Number cost = -Number::infinity();
  for (const CostedLink& link : links) {
    audit.watch.tick();
    for (const std::string& end : {link.from, link.to}) {
      require(spots.contains(end), "'", end, "' is not placed");
    }
    const Number length = distance(spots[link.from], spots[link.to]);
    require(length <= link.limit, "the link from '", link.from, "' to '", link.to,
            "' is longer than its limit");
    cost = std::max(cost, link.weight * length + link.offset);
  }
  require_values(audit.result, {{"cost", cost}});
  audit.checked("the places keep the limits and have the cost given");
  return cost;
}

/// Without a cost, the chain must show that the limits cannot be met.
void check_chain(const Claim& chain, const std::vector<CostedLink>& links, const Spots& fixed,
                 const std::optional<Number>& cost) {
  require(chain.size() > 0, chain, " is empty");
  const std::string& start = chain.at(0)["from"].text();
  std::string end = start;
  Number span;
  bool shrinks = false;
  for (const Claim& step : chain.items()) {
    require(step["row"].count() >= 1 && step["row"].count() <= links.size(), step, " is no link");
    const CostedLink& link = links[step["row"].count() - 1];
    const std::string& next = step["to"].text();
    require(step["from"].text() == end && std::minmax(end, next) == std::minmax(link.from, link.to),
            step, " does not continue the chain");
    end = next;
    const std::string& bound = step["bound"].text();
    if (bound == "offset" && cost == link.offset) return;
    require(bound == "limit" || (bound == "cost" && cost && link.weight > 0), step,
            " has no such bound");
    span += bound == "limit" ? link.limit : (*cost - link.offset) / link.weight;
    shrinks = shrinks || bound == "cost";
  }
  require(fixed.contains(start) && fixed.contains(end), chain, " does not join two fixed points");
  const Number apart = distance(fixed.at(start), fixed.at(end));
  require(cost ? shrinks && span == apart : span < apart, chain, " proves nothing: it spans ", span,
          ", and its ends are ", apart, " apart");
}

}  // namespace

void check_locate(const Audit& audit) {
  require(audit.status != Status::unbounded, "a cost cannot be unbounded");
  require(!audit.result.has("front"), "there is one cost, and so no front");
  const std::vector<CostedLink> links = links_of(audit.inputs.table("links", {"from", "to"}));
  const Table points = audit.inputs.table("points", {"name", "x", "y"});
  Spots fixed;
  for (std::size_t row = 0; row < points.row_count(); ++row) {
    fixed[points.column("name").text(row)] = {points.column("x").number(row),
                                              points.column("y").number(row)};
  }
  std::optional<Number> cost;
  if (audit.has_values()) cost = check_placement(audit, links, fixed);
  if (audit.status == Status::stopped) return;
  check_chain(audit.result["chain"], links, fixed, cost);
  audit.checked(cost ? "no places cost less" : "no places keep the limits");
}

}  // namespace fairfront::checker
