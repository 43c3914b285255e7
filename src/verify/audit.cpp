#include "verify/audit.hpp"

#include <algorithm>
#include <cmath>

#include "core/ids.hpp"

namespace fairfront::checker {

namespace {

void add_once(std::vector<std::string>& claims, const std::string& claim) {
  if (std::ranges::count(claims, claim) == 0) claims.push_back(claim);
}

/// `values` holds the nearest double, all digits of an integer, or null where no double will do.
void require_rounded(const Claim& claimed, const Value& value) {
  const double nearest = value.to_double();
  const bool underflows = nearest == 0 && value.is_exact() && value.exact().sign() != 0;
  bool agrees = claimed.is_null();
  if (std::isfinite(nearest) && !underflows) {
    if (!value.is_exact()) {
      agrees = std::abs(claimed.to_double() - nearest) <= 1e-9 * std::abs(nearest);
    } else if (std::abs(nearest) > 0x1p53 && value.exact().to_int64()) {
      agrees = claimed.number() == value.exact();
    } else {
      agrees = claimed.to_double() == nearest;
    }
  }
  require(agrees, claimed, " is wrong: the solution gives ", value);
}

}  // namespace

void Audit::checked(const std::string& claim) const { add_once(verdict.checked, claim); }
void Audit::unchecked(const std::string& claim) const { add_once(verdict.unchecked, claim); }

bool Audit::has_values() const {
  const bool some = !result["values"].names().empty() || !result["exact"].names().empty();
  if (status == Status::stopped) return some;
  const bool expected =
      (status == Status::optimal || status == Status::approximate) && !result.has("front");
  require(some == expected, "the result is ", status, ", but has ", some ? "values" : "no values");
  return some;
}

void require_values(const Claim& holder, const NamedValues& found) {
  const Claim values = holder["values"];
  const Claim exact = holder["exact"];
  std::size_t exact_count = 0;
  for (const auto& [name, value] : found) {
    if (value.is_exact() || value.is_null()) {
      const Claim claimed = exact[name];
      require(value == (claimed.is_null() ? Value() : claimed.number()), claimed,
              " is wrong: the solution gives ", value);
      ++exact_count;
    }
    require_rounded(values[name], value);
  }
  require(values.names().size() == found.size() && exact.names().size() == exact_count, holder,
          " has a value that the solution does not give");
}

NodeId node_named(const Network& network, const Claim& name) {
  const std::optional<NodeId> node = network.find_node(name.text());
  if (!node) refute(name, " is '", name.text(), "', which is no node of the network");
  return *node;
}

ArcId arc_in_row(const Network& network, const Claim& row) {
  require(row.count() >= 1 && row.count() <= network.arc_count(), row, " is no row of the network");
  return make_id<ArcId>(row.count() - 1);
}

Walk require_walk(const Network& network, const Claim& route, NodeId from, NodeId to) {
  Walk walk;
  for (const Claim& name : route["nodes"].items()) walk.nodes.push_back(node_named(network, name));
  for (const Claim& row : route["arc_rows"].items()) walk.arcs.push_back(arc_in_row(network, row));
  require(walk.nodes.size() == walk.arcs.size() + 1, route, " must have one node more than arcs");
  require(walk.nodes.front() == from && walk.nodes.back() == to, route, " does not lead from '",
          network.name(from), "' to '", network.name(to), "'");
  for (std::size_t step = 0; step < walk.arcs.size(); ++step) {
    const ArcId arc = walk.arcs[step];
    const NodeId tail = walk.nodes[step];
    const NodeId head = walk.nodes[step + 1];
    const bool forward = network.from(arc) == tail && network.to(arc) == head;
    const bool backward = network.from(arc) == head && network.to(arc) == tail;
    require(forward || (backward && network.is_two_way(arc)), route, ": row ", index(arc) + 1,
            " does not lead from '", network.name(tail), "' to '", network.name(head), "'");
    require(tail == from || network.is_passable(tail), route, " crosses the zone '",
            network.name(tail), "'");
  }
  return walk;
}

}  // namespace fairfront::checker
