#include "paths/path/exhaustive.hpp"

#include <algorithm>
#include <map>
#include <set>

namespace fairfront {

namespace {

bool larger_is_better(const std::string& criterion) {
  return criterion.starts_with("widest:") || criterion.starts_with("reliable:");
}

bool is_closed(const std::string& criterion, const Value& value) {
  return criterion.find(':') == std::string::npos && !value.exact().is_finite();
}

bool meets(const Network& network, const std::string& limit, const std::vector<ArcId>& arcs) {
  const std::size_t sign = limit.find_first_of("<>");
  const std::string criterion = limit.substr(0, sign);
  const Value value = value_by_definition(network, criterion, arcs);
  if (value.is_null()) return true;
  const Number bound = Number::parse(limit.substr(sign + 2));
  return !is_closed(criterion, value) &&
         (limit[sign] == '<' ? value.exact() <= bound : value.exact() >= bound);
}

bool joins(const Network& network, ArcId arc, NodeId tail, NodeId head) {
  return (network.from(arc) == tail && network.to(arc) == head) ||
         (network.is_two_way(arc) && network.from(arc) == head && network.to(arc) == tail);
}

std::vector<Route> simple_routes(const Network& network, NodeId source, NodeId target) {
  std::vector<Route> complete;
  for (std::vector<Route> partial{{.nodes = {source}}}; !partial.empty();) {
    const Route route = partial.back();
    partial.pop_back();
    if (route.nodes.back() == target) {
      complete.push_back(route);
      continue;
    }
    for (std::size_t row = 0; row < network.arc_count(); ++row) {
      const auto arc = static_cast<ArcId>(row);
      const NodeId tail = route.nodes.back();
      const NodeId head = network.from(arc) == tail ? network.to(arc) : network.from(arc);
      if (!joins(network, arc, tail, head) || std::ranges::count(route.nodes, head) > 0) continue;
      partial.push_back(route);
      partial.back().nodes.push_back(head);
      partial.back().arcs.push_back(arc);
    }
  }
  return complete;
}

}  // namespace

Value value_by_definition(const Network& network, const std::string& criterion,
                          const std::vector<ArcId>& arcs) {
  if (criterion == "hops") return Number(arcs.size());
  const Column& column = network.arcs().column(criterion.substr(criterion.find(':') + 1));
  std::vector<Number> entries;
  entries.reserve(arcs.size());
  for (const ArcId arc : arcs) entries.push_back(column.number(index(arc)));
  if (criterion.starts_with("worst:")) return arcs.empty() ? Value() : std::ranges::max(entries);
  if (criterion.starts_with("widest:")) return arcs.empty() ? Value() : std::ranges::min(entries);
  const bool is_product = criterion.starts_with("reliable:");
  Number total = is_product ? 1 : 0;
  for (const Number& entry : entries) total = is_product ? total * entry : total + entry;
  return total;
}

bool is_allowed_route(const Network& network, const Query& query, const PathOptions& options,
                      const Route& route) {
  const std::vector<NodeId>& nodes = route.nodes;
  bool allowed = nodes.size() == route.arcs.size() + 1 &&
                 nodes.front() == network.node(query.from) &&
                 nodes.back() == network.node(query.to) &&
                 std::set<NodeId>(nodes.begin(), nodes.end()).size() == nodes.size();
  for (std::size_t at = 0; allowed && at < route.arcs.size(); ++at) {
    allowed = joins(network, route.arcs[at], nodes[at], nodes[at + 1]) &&
              (at == 0 || network.is_passable(nodes[at]));
  }
  for (const std::string& node : options.avoid) {
    allowed = allowed && std::ranges::count(nodes, network.node(node)) == 0;
  }
  for (const std::string& criterion : options.by) {
    allowed = allowed && !is_closed(criterion, value_by_definition(network, criterion, route.arcs));
  }
  for (const std::string& limit : options.limit) {
    allowed = allowed && meets(network, limit, route.arcs);
  }
  return allowed;
}

std::vector<ValueRow> exhaustive_answer(const Network& network, const Query& query,
                                        const PathOptions& options) {
  std::map<std::vector<Number>, ValueRow> by_badness;
  for (const Route& route :
       simple_routes(network, network.node(query.from), network.node(query.to))) {
    if (!is_allowed_route(network, query, options, route)) continue;
    std::vector<Number> badness;
    ValueRow row;
    for (const std::string& criterion : options.by) {
      row.push_back(value_by_definition(network, criterion, route.arcs));
      const Number number = row.back().is_null() ? 0 : row.back().exact();
      badness.push_back(larger_is_better(criterion) ? -number : number);
    }
    by_badness[badness] = row;
  }
  std::vector<std::vector<Number>> kept;
  std::vector<ValueRow> front;
  for (const auto& point : by_badness) {
    const auto beats_it = [&](const std::vector<Number>& other) {
      return std::ranges::equal(other, point.first, std::less_equal<>());
    };
    if (std::ranges::any_of(kept, beats_it)) continue;
    kept.push_back(point.first);
    front.push_back(point.second);
    if (!options.pareto) break;
  }
  return front;
}

}  // namespace fairfront
