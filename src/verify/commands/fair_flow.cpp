#include "verify/commands/fair_flow.hpp"

#include <algorithm>

namespace fairfront::checker {

const Column* column_read(const Audit& audit, const Table& table, const std::string& name,
                          const std::string& flag) {
  const Column* column = table.find(name);
  if (column == nullptr || (audit.options.has(flag) && audit.options[flag].flag())) return column;
  audit.unchecked("the column '" + name + "', which the release that saved this did not read");
  return nullptr;
}

Piping::Piping(const Audit& audit, const std::vector<NodeId>& starts,
               const std::vector<NodeId>& ends)
    : network(audit.inputs.network()),
      audit_(audit),
      capacities_(network.arcs().column(audit.options["capacity"].text())) {
  for (const NodeId node : IdRange<NodeId>(network.node_count())) {
    may_leave_.push_back(network.is_passable(node));
  }
  may_enter_ = may_leave_;
  for (const NodeId node : starts) may_leave_[index(node)] = true;
  for (const NodeId node : ends) may_enter_[index(node)] = true;
  for (const ArcId arc : IdRange<ArcId>(network.arc_count())) {
    require(capacity(arc).sign() >= 0, "row ", index(arc) + 1, " has a negative capacity");
  }
}

void Piping::read_bounds(bool whole) {
  whole_ = whole;
  lower_ = column_read(audit_, network.arcs(), "lower", "reads_lower");
  const bool has_weight = audit_.options.has("weight") && audit_.options["weight"].is_text();
  if (lower_ == &capacities_ ||
      (has_weight && lower_ == network.arcs().find(audit_.options["weight"].text()))) {
    lower_ = nullptr;
  }
  for (const ArcId arc : IdRange<ArcId>(lower_ != nullptr ? network.arc_count() : 0)) {
    const Number least = lower(arc);
    require(least == 0 || (least > 0 && least.is_finite() && !network.is_two_way(arc)), "row ",
            index(arc) + 1, " has no valid lower bound");
  }
}

Number Piping::capacity(ArcId arc) const {
  return whole_ ? capacities_.number(index(arc)).floor() : capacities_.number(index(arc));
}

Number Piping::lower(ArcId arc) const {
  if (lower_ == nullptr || lower_->kind(index(arc)) == CellKind::empty) return 0;
  return whole_ ? lower_->number(index(arc)).ceil() : lower_->number(index(arc));
}

bool Piping::allows(ArcId arc, NodeId tail) const {
  const NodeId head = network.data().other_end(arc, tail);
  return head != tail && (network.from(arc) == tail || network.is_two_way(arc)) &&
         may_leave_[index(tail)] && may_enter_[index(head)];
}

SignedFlows Piping::flows(const std::string& name) const {
  SignedFlows flows(network.arc_count());
  std::vector<bool> listed(network.arc_count());
  for (const Claim& row : audit_.result["flows"].items()) {
    audit_.watch.tick();
    const ArcId arc = arc_in_row(network, row["arc_row"]);
    require(!listed[index(arc)], row, " repeats an arc");
    listed[index(arc)] = true;
    const NodeId from = node_named(network, row["from"]);
    const bool forward = from == network.from(arc);
    require((forward || from == network.to(arc)) &&
                node_named(network, row["to"]) == network.data().other_end(arc, from),
            row, " names other ends than its arc has");
    const Number amount = row[name].number();
    require(amount.is_finite(), row, " is infinite");
    flows[arc] = forward ? amount : -amount;
    const bool is_forced_loop = network.from(arc) == network.to(arc) && amount == lower(arc);
    require(amount.sign() == 0 || is_forced_loop ||
                allows(arc, flows[arc].sign() > 0 ? network.from(arc) : network.to(arc)),
            row, " runs against its arc, round a loop or through a zone");
  }
  require_acyclic(flows);
  return flows;
}

/// Nodes that no flow enters are taken away, until none is left.
void Piping::require_acyclic(SignedFlows flows) const {
  for (const ArcId arc : flows.ids()) {
    if (lower(arc) == 0) continue;
    flows[arc] -= lower(arc);
    require(flows[arc] >= 0, "row ", index(arc) + 1, " carries less than its lower bound");
  }
  const auto head_of = [&](ArcId arc) {
    return flows[arc].sign() > 0 ? network.to(arc) : network.from(arc);
  };
  NodeVector<std::size_t> entering(network.node_count());
  for (const ArcId arc : flows.ids()) entering[head_of(arc)] += flows[arc].sign() != 0 ? 1 : 0;
  std::vector<NodeId> taken;
  for (const NodeId node : entering.ids()) {
    if (entering[node] == 0) taken.push_back(node);
  }
  for (std::size_t at = 0; at < taken.size(); ++at) {
    audit_.watch.tick();
    for (const auto [head, arc] : network.data().out[taken[at]]) {
      if (flows[arc].sign() != 0 && head_of(arc) == head && --entering[head] == 0) {
        taken.push_back(head);
      }
    }
  }
  require(taken.size() == network.node_count(), "some flow runs in a circle");
}

NodeVector<Number> Piping::gains(const SignedFlows& flows) const {
  NodeVector<Number> gains(network.node_count());
  for (const ArcId arc : flows.ids()) {
    if (flows[arc].sign() == 0) continue;
    audit_.watch.tick();
    gains[network.from(arc)] -= flows[arc];
    gains[network.to(arc)] += flows[arc];
  }
  return gains;
}

void Piping::require_sent(const SignedFlows& flows, NodeId from, NodeId to,
                          const Number& amount) const {
  NodeVector<Number> left = gains(flows);
  left[from] += amount;
  left[to] -= amount;
  for (const NodeId node : left.ids()) {
    require(left[node].sign() == 0, "a flow of ", amount, " does not balance at '",
            network.name(node), "'");
  }
}

void Piping::require_fit(ArcId arc, const Number& amount) const {
  require(amount <= capacity(arc), "row ", index(arc) + 1, " carries more than its capacity");
}

std::vector<bool> Piping::marks(const Claim& names) const {
  std::vector<bool> inside(network.node_count());
  for (const Claim& name : names.items()) inside[index(node_named(network, name))] = true;
  return inside;
}

Crossing Piping::crossing(const std::vector<bool>& inside, bool outward) const {
  Crossing found;
  for (const ArcId arc : IdRange<ArcId>(network.arc_count())) {
    audit_.watch.tick();
    const bool starts_inside = inside[index(network.from(arc))];
    if (starts_inside == inside[index(network.to(arc))] ||
        !allows(arc, starts_inside == outward ? network.from(arc) : network.to(arc))) {
      continue;
    }
    found.arcs.push_back(arc);
    if (lower(arc) > 0) found.forced.push_back(arc);
    found.least += lower(arc);
    found.most += capacity(arc);
  }
  return found;
}

void Piping::require_unmet_bounds(
    const std::function<Number(const std::vector<bool>&, bool)>& own_amount) const {
  const Claim cut = audit_.result["lower_cut"];
  const std::vector<bool> inside = marks(cut["nodes"]);
  const bool is_short = cut["is_short"].flag();
  Crossing forced = crossing(inside, is_short);
  Crossing full = crossing(inside, !is_short);
  full.most += own_amount(inside, is_short);
  if (cut["nodes"].size() == 0) {
    const ArcId arc = arc_in_row(network, cut["forced_arc_rows"].at(0));
    forced = full = {{arc}, {arc}, lower(arc), capacity(arc)};
  }
  require(forced.least > full.most, cut, " is no proof: its lower bounds can be kept");
  require(cut["least"].number() == forced.least && cut["most"].number() == full.most &&
              arcs_in(cut["forced_arc_rows"]) == forced.forced &&
              arcs_in(cut["full_arc_rows"]) == full.arcs,
          cut, " has other arcs or amounts than its nodes give");
  audit_.checked("no flow keeps the lower bounds");
}

std::vector<ArcId> Piping::arcs(const std::string& part) const {
  return arcs_in(audit_.result[part]["arc_rows"]);
}

std::vector<ArcId> Piping::arcs_in(const Claim& rows) const {
  std::vector<ArcId> listed;
  for (const Claim& row : rows.items()) listed.push_back(arc_in_row(network, row));
  std::ranges::sort(listed);
  require(std::ranges::adjacent_find(listed) == listed.end(), rows, " repeats an arc");
  return listed;
}

std::vector<ArcId> Piping::unlimited_arcs() const {
  std::vector<ArcId> listed = arcs("unlimited");
  for (const ArcId arc : listed) {
    require(!capacity(arc).is_finite(), "row ", index(arc) + 1, " has a limit");
  }
  for (const ArcId arc : IdRange<ArcId>(network.arc_count())) {
    if (lower(arc) > 0) audit_.unchecked("some flow keeps the lower bounds");
  }
  return listed;
}

std::vector<bool> Piping::reach_without(const std::vector<NodeId>& starts,
                                        const std::vector<ArcId>& cut) const {
  return reach(starts, cut, false);
}

std::vector<bool> Piping::reach_on(const std::vector<NodeId>& starts,
                                   const std::vector<ArcId>& open) const {
  return reach(starts, open, true);
}

std::vector<bool> Piping::reach(std::vector<NodeId> pending, const std::vector<ArcId>& listed,
                                bool only_listed) const {
  std::vector<bool> is_open(network.arc_count(), !only_listed);
  for (const ArcId arc : listed) is_open[index(arc)] = only_listed;
  std::vector<bool> reached(network.node_count());
  while (!pending.empty()) {
    audit_.watch.tick();
    const NodeId node = pending.back();
    pending.pop_back();
    if (reached[index(node)]) continue;
    reached[index(node)] = true;
    for (const auto [head, arc] : network.data().out[node]) {
      if (is_open[index(arc)] && allows(arc, node)) pending.push_back(head);
    }
  }
  return reached;
}

}  // namespace fairfront::checker
