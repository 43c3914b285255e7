#include "verify/commands/flow_with_costs.hpp"

#include <algorithm>

#include "core/columns/supply_column.hpp"
#include "core/ids.hpp"

namespace fairfront::checker {

FlowWithCosts::FlowWithCosts(const Audit& audit, const std::vector<Column>& costs)
    : watch_(audit.watch),
      network_(audit.inputs.network()),
      supplies_(network_.node_count()),
      outflow_(network_.node_count()) {
  read_supplies(audit);
  const Table& table = network_.arcs();
  const std::string& named = audit.options["capacity"].text();
  const Column* const capacity = named.empty() ? table.find("capacity") : &table.column(named);
  const Column* const lower = table.find("lower");
  const auto is_barred = [&](NodeId start, NodeId end) {
    return (!network_.is_passable(start) && supplies_[index(start)] <= 0) ||
           (!network_.is_passable(end) && supplies_[index(end)] >= 0);
  };
  for (const ArcId id : IdRange<ArcId>(network_.arc_count())) {
    watch_.tick();
    const std::size_t row = index(id);
    Arc arc{index(network_.from(id)), index(network_.to(id)), network_.is_two_way(id),
            lower ? lower->number(row) : 0, capacity ? capacity->number(row) : Number::infinity()};
    if (arc.two_way) arc.low = -arc.high;
    for (std::size_t at = 0; at < costs.size(); ++at) {
      const Number cost = costs[at].number(row);
      require(cost >= 0 || (cost.is_finite() && !arc.two_way), "row ", row + 1,
              " has no valid cost");
      if (cost.is_finite()) {
        arc.cost[at] = cost;
      } else {
        arc.low = arc.high = 0;
      }
    }
    if (is_barred(network_.from(id), network_.to(id))) arc.high = std::min<Number>(arc.high, 0);
    if (is_barred(network_.to(id), network_.from(id))) arc.low = std::max<Number>(arc.low, 0);
    require(arc.low <= arc.high && arc.low < Number::infinity() && arc.high > -Number::infinity(),
            "row ", row + 1, " has no valid bounds");
    arcs_.push_back(std::move(arc));
    changed_arcs_.push_back(row);
  }
  if (audit.result.has("shipment")) add_hubs(audit.result["shipment"]);
  for (std::size_t node = 0; node < supplies_.size(); ++node) changed_nodes_.push_back(node);
}

FlowWithCosts::Cut FlowWithCosts::cut_of(const Claim& nodes) const {
  Cut cut{std::vector<bool>(network_.node_count())};
  for (const Claim& name : nodes.items()) cut.inside[index(node_named(network_, name))] = true;
  for (std::size_t row = 0; row < network_.arc_count(); ++row) {
    const Arc& arc = arcs_[row];
    const Number most = cut.inside[arc.from] ? arc.high : -arc.low;
    if (cut.inside[arc.from] == cut.inside[arc.to] || most == 0) continue;
    cut.capacity += most;
    cut.rows.emplace_back(row + 1);
  }
  return cut;
}

/// The cut bounds what any flow ships. One that ships so much uses all the supplies outside it and
/// meets all the demands inside, so only the other nodes need a hub.
void FlowWithCosts::add_hubs(const Claim& shipment) {
  const Cut cut = cut_of(shipment["nodes"]);
  const std::size_t taker = supplies_.size();
  Number supply;
  Number demand;
  shipped_ = cut.capacity;
  for (std::size_t node = 0; node < taker; ++node) {
    const Number amount = magnitude(supplies_[node]);
    const bool gives = supplies_[node] > 0;
    (gives ? supply : demand) += amount;
    if (gives != cut.inside[node]) {
      *shipped_ += amount;
    } else if (amount > 0) {
      hub_links_[node] = arcs_.size();
      arcs_.push_back({gives ? node : taker + 1, gives ? taker : node, false, 0, amount});
    }
  }
  require(shipped_->is_finite() && shipment["amount"].number() == *shipped_ &&
              shipment["arc_rows"].numbers() == cut.rows,
          shipment, " is no proof: by its nodes, ", *shipped_, " might be shipped");
  supplies_.insert(supplies_.end(), {*shipped_ - supply, demand - *shipped_});
  outflow_.resize(supplies_.size());
}

std::size_t FlowWithCosts::hub_link(const Claim& name) const {
  const auto link = hub_links_.find(index(node_named(network_, name)));
  require(link != hub_links_.end(), name, " has no hub");
  return link->second;
}

void FlowWithCosts::read_supplies(const Audit& audit) {
  const bool is_listed = audit.inputs.has("supplies");
  const Table table = is_listed ? audit.inputs.table("supplies", {"node"}) : network_.nodes();
  const auto [found, is_demand] = find_supply_column(table);
  if (!is_listed && !found) return;
  const Column& amounts = found ? *found : table.column("supply");
  for (std::size_t row = 0; row < amounts.size(); ++row) {
    if (!is_listed && amounts.kind(row) == CellKind::empty) continue;
    const std::size_t node = is_listed ? index(network_.node(table.column("node").text(row))) : row;
    supplies_[node] += is_demand ? -amounts.number(row) : amounts.number(row);
  }
}

void FlowWithCosts::add(ArcId id, const Number& amount) {
  watch_.tick();
  require(amount.is_finite(), "the flow of row ", index(id) + 1, " is not finite");
  Arc& arc = arcs_[index(id)];
  const auto charged = [&] { return arc.two_way && arc.flow < 0 ? -arc.flow : arc.flow; };
  const Number before = charged();
  arc.flow += amount;
  for (std::size_t at = 0; at < 2; ++at) totals_[at] += (charged() - before) * arc.cost[at];
  outflow_[arc.from] += amount;
  outflow_[arc.to] -= amount;
  changed_arcs_.push_back(index(id));
  changed_nodes_.insert(changed_nodes_.end(), {arc.from, arc.to});
}

void FlowWithCosts::add_all(const Claim& flows) {
  for (const Claim& entry : flows.items()) {
    const ArcId arc = arc_in_row(network_, entry["arc_row"]);
    require(entry["from"].text() == network_.name(network_.from(arc)) &&
                entry["to"].text() == network_.name(network_.to(arc)),
            entry, " names other ends than its row has");
    require(arcs_[index(arc)].flow == 0, entry, " repeats a row");
    add(arc, entry["flow"].number());
  }
  require_feasible(flows);
}

std::vector<std::size_t> FlowWithCosts::require_feasible(const Claim& where) {
  for (const std::size_t node : hub_links_.empty() ? std::vector<std::size_t>() : changed_nodes_) {
    const auto link = hub_links_.find(node);
    if (link == hub_links_.end()) continue;
    add(make_id<ArcId>(link->second), (supplies_[node] - outflow_[node]) * supplies_[node].sign());
    const Arc& arc = arcs_[link->second];
    require(arc.low <= arc.flow && arc.flow <= arc.high, where, ": '",
            network_.name(make_id<NodeId>(node)), "' ships what it does not have or want");
  }
  for (const std::size_t row : changed_arcs_) {
    const Arc& arc = arcs_[row];
    require(arc.low <= arc.flow && arc.flow <= arc.high, where, ": row ", row + 1, " carries ",
            arc.flow, ", outside its bounds ", arc.low, " and ", arc.high);
  }
  for (const std::size_t node : changed_nodes_) {
    if (outflow_[node] == supplies_[node]) continue;
    require(node < network_.node_count(), where, " does not ship the most that can be");
    refute(where, ": '", network_.name(make_id<NodeId>(node)), "' sends out ", outflow_[node],
           ", but its supply is ", supplies_[node]);
  }
  changed_nodes_.clear();
  return std::exchange(changed_arcs_, {});
}

std::vector<Totals> FlowWithCosts::require_cheapest(const Claim& nodes,
                                                    const std::vector<Claim>& objectives) const {
  require(!objectives.empty(), "the proof has no objective");
  std::vector<std::size_t> place(network_.node_count(), nodes.size());
  for (std::size_t at = 0; at < nodes.size(); ++at) {
    place[index(node_named(network_, nodes.at(at)))] = at;
  }
  require(std::ranges::count(place, nodes.size()) == 0, nodes, " lacks a node");
  place.insert(place.end(), {nodes.size(), nodes.size() + 1});
  std::vector<Totals> all_weights;
  std::vector<bool> is_settled(2 * arcs_.size());
  for (const Claim& objective : objectives) {
    std::vector<Number> weights = objective["weights"].numbers();
    std::vector<Number> potentials = objective["potentials"].numbers();
    for (std::size_t hub = 0; shipped_ && hub < 2; ++hub) {
      potentials.push_back(objective["hub_potentials"].at(hub).number());
    }
    weights.resize(2);
    require(potentials.size() == nodes.size() + (shipped_ ? 2 : 0) &&
                std::ranges::all_of(potentials, &Number::is_finite) &&
                std::ranges::all_of(weights, &Number::is_finite),
            objective, " needs finite weights, and a finite potential for each node");
    for (std::size_t row = 0; row < arcs_.size(); ++row) {
      watch_.tick();
      const Arc& arc = arcs_[row];
      const Number cost = weights[0] * arc.cost[0] + weights[1] * arc.cost[1];
      require(!arc.two_way || cost >= 0, objective, " makes the cost of a two-way arc negative");
      const Number drop = potentials[place[arc.from]] - potentials[place[arc.to]];
      for (const bool up : {false, true}) {
        auto settled = is_settled[2 * row + (up ? 1 : 0)];
        if (settled || !arc.can_move(up)) continue;
        const Number reduced = (arc.pays(up) ? cost : -cost) + (up ? drop : -drop);
        require(reduced >= 0, objective, " is no proof: by it, row ", row + 1, " should carry ",
                up ? "more" : "less");
        settled = reduced > 0;
      }
    }
    all_weights.push_back({weights[0], weights[1]});
  }
  return all_weights;
}

}  // namespace fairfront::checker
