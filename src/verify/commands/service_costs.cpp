#include "verify/commands/service_costs.hpp"

#include <algorithm>
#include <queue>
#include <set>
#include <tuple>

#include "core/columns/point_columns.hpp"
#include "core/exact.hpp"
#include "core/network_data.hpp"
#include "core/tsplib_distance.hpp"

namespace fairfront::checker {

namespace {

/// Without a name, the first column that is neither of the other two.
const Column& cost_column(const Table& table, const std::string& by, const Column* one = nullptr,
                          const Column* other = nullptr) {
  if (!by.empty()) return table.column(by);
  for (const Column& column : table.columns()) {
    if (&column != one && &column != other) return column;
  }
  refute("an input has no costs");
}

}  // namespace

ServiceCosts::ServiceCosts(io::CostFile input, const std::string& by, const Claim& options)
    : input_(std::move(input)) {
  const Table& table = input_.table;
  if (input_.network) {
    read_network(by);
  } else if (input_.layout == "points") {
    read_points(options["metric"].text());
  } else if (input_.layout == "matrix") {
    for (std::size_t at = 1; at < table.columns().size(); ++at) {
      const Column& column = table.columns()[at];
      for (std::size_t row = 0; row < column.size(); ++row) {
        list(sites.add(table.columns()[0].text(row)), clients.add(column.name()),
             column.number(row));
      }
    }
  } else {
    const Column& site = table.column(options["site_column"].text());
    const Column& client = table.column(options["client_column"].text());
    const Column& cost = cost_column(table, by, &site, &client);
    for (std::size_t row = 0; row < cost.size(); ++row) {
      list(sites.add(site.text(row)), clients.add(client.text(row)), cost.number(row));
    }
  }
}

void ServiceCosts::list(std::size_t site, std::size_t client, const Number& cost) {
  listed_.resize(sites.size());
  servers_.resize(clients.size());
  if (!cost.is_finite()) return;
  listed_[site].push_back({client, cost});
  servers_[client].push_back({site, cost});
}

void ServiceCosts::read_network(const std::string& by) {
  const Network& network = *input_.network;
  sites = clients = network.data().names;
  const auto type = network.properties().find("edge_weight_type");
  if (type == network.properties().end()) {
    lengths_ = cost_column(network.arcs(), by);
  } else if (const auto metric = tsplib::metric_of(type->second)) {
    formula_ = [metric, spots = tsplib::spots_of(network.nodes(), type->second)](std::size_t from,
                                                                                 std::size_t to) {
      return Number(tsplib::distance(*metric, spots[from], spots[to]));
    };
  } else {
    const Column& distance = network.arcs().column("distance");
    for (std::size_t node = 0; node < sites.size(); ++node) {
      list(node, node, 0);
      for (const Link link : network.data().out[make_id<NodeId>(node)]) {
        list(node, index(link.node), distance.number(index(link.arc)));
      }
    }
  }
}

void ServiceCosts::read_points(const std::string& metric) {
  const Table& table = input_.table;
  const PointColumns columns = find_point_columns(table);
  for (std::size_t row = 0; row < table.row_count(); ++row) {
    sites.add(columns.name != nullptr ? columns.name->text(row) : std::to_string(row + 1));
  }
  clients = sites;
  if (columns.latitude != nullptr && metric.empty()) {
    formula_ = [spots = globe_spots(columns)](std::size_t from, std::size_t to) {
      return Number::fraction(millimetres_between(spots[from], spots[to]), 1000);
    };
    return;
  }
  is_squared_ = metric != "rectilinear";
  formula_ = [x = table.column("x"), y = table.column("y"), squared = is_squared_](std::size_t from,
                                                                                   std::size_t to) {
    const Number across = x.number(from) - x.number(to);
    const Number up = y.number(from) - y.number(to);
    return squared ? across * across + up * up : std::max(across, -across) + std::max(up, -up);
  };
}

/// Dijkstra's search, in which a position is settled once for each origin that is nearest to it.
void ServiceCosts::search(const std::vector<std::size_t>& origins, bool forward, Watch& watch,
                          const Visit& visit) const {
  if (!positions_) positions_ = std::make_shared<const Positions>(*input_.network, watch);
  using Label = std::tuple<Number, NodeId, std::size_t>;
  std::priority_queue<Label, std::vector<Label>, std::greater<>> queue;
  NodeVector<Number> least(positions_->size(), Number::infinity());
  NodeVector<Number> nearest(sites.size(), Number::infinity());
  std::set<std::pair<NodeId, std::size_t>> settled;
  std::set<std::pair<NodeId, std::size_t>> visited;
  const auto offer = [&](const Number& cost, NodeId position, std::size_t origin) {
    if (!cost.is_finite() || cost > least[position]) return;
    least[position] = cost;
    queue.emplace(cost, position, origin);
  };
  for (const std::size_t origin : origins) {
    const auto node = make_id<NodeId>(origin);
    for (const NodeId position : forward ? std::vector{node} : positions_->at(node)) {
      offer(0, position, origin);
    }
  }
  while (!queue.empty()) {
    watch.tick();
    const auto [cost, position, origin] = queue.top();
    queue.pop();
    if (cost > least[position] || !settled.emplace(position, origin).second) continue;
    const NodeId node = positions_->node(position);
    if (cost <= nearest[node] &&
        (!positions_->has_rules() || visited.emplace(node, origin).second)) {
      nearest[node] = cost;
      visit(forward ? origin : index(node), forward ? index(node) : origin, cost);
    }
    if (index(node) != origin && !input_.network->is_passable(node)) continue;
    for (const Link link : (forward ? positions_->out() : positions_->in())[position]) {
      const Number length = lengths_->number(index(link.arc));
      require(length >= 0, "row ", index(link.arc) + 1, " has a negative cost");
      offer(cost + length, link.node, origin);
    }
  }
}

void ServiceCosts::serve(const std::vector<std::size_t>& open, Watch& watch,
                         const Visit& visit) const {
  if (lengths_) {
    search(open, true, watch, visit);
    return;
  }
  for (const std::size_t site : open) {
    watch.tick(clients.size());
    if (formula_) {
      for (std::size_t at = 0; at < clients.size(); ++at) visit(site, at, formula_(site, at));
    } else {
      for (const auto& [client, cost] : listed_[site]) visit(site, client, cost);
    }
  }
}

void ServiceCosts::find_servers(std::size_t client, Watch& watch, const Visit& visit) const {
  if (lengths_) {
    search({client}, false, watch, visit);
    return;
  }
  watch.tick(sites.size());
  if (formula_) {
    for (std::size_t at = 0; at < sites.size(); ++at) visit(at, client, formula_(at, client));
  } else {
    for (const auto& [site, cost] : servers_[client]) visit(site, client, cost);
  }
}

Value ServiceCosts::value(const Number& key) const {
  if (!is_squared_) return key;
  const Rational square = to_rational(key);
  const BigInt finer = BigInt(1) << 64;
  const Number root = to_number(BigInt(sqrt(square.get_num() * square.get_den() * finer * finer)),
                                square.get_den() * finer);
  return root * root == key ? Value(root) : Value::approximately(root.to_double());
}

}  // namespace fairfront::checker
