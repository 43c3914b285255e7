// A cut around the check vertex must carry the flow to it, the flow from it, or both.

#include "verify/commands/fair_flow.hpp"

namespace fairfront::checker {

void check_via_flow(const Audit& audit) {
  const Network network = audit.inputs.network();
  const NodeId from = node_named(network, audit.options["from"]);
  const NodeId via = node_named(network, audit.options["via"]);
  const NodeId to = node_named(network, audit.options["to"]);
  const Number gain = audit.options["gain"].number();
  require(from != via && via != to && gain.sign() > 0 && gain.is_finite(),
          "the question makes no sense");
  const Piping piping(audit, {from, via, to}, {from, via, to});

  require(audit.status != Status::infeasible, "a flow of 0 is always feasible");
  if (!audit.has_values()) {
    if (audit.status != Status::unbounded) return;
    const std::vector<ArcId> open = piping.unlimited_arcs();
    require(piping.reach_on({from}, open)[index(via)] && piping.reach_on({via}, open)[index(to)],
            "the flow has a limit");
    audit.checked("edges with no limit join the check vertex to both ends");
    return;
  }

  const SignedFlows before = piping.flows("before");
  const SignedFlows after = piping.flows("after");
  const Number sent = piping.gains(before)[via];
  piping.require_sent(before, from, via, sent);
  piping.require_sent(after, via, to, sent * gain);
  for (const ArcId arc : before.ids()) {
    piping.require_fit(arc, magnitude(before[arc]) + magnitude(after[arc]));
  }
  require_values(audit.result, {{"flow", sent}});
  audit.checked("both flows balance, fit the edges together and have no circulation");

  const std::vector<ArcId> cut = piping.arcs("flow_cut");
  Number load;
  if (!piping.reach_without({from}, cut)[index(via)]) load += 1;
  if (!piping.reach_without({via}, cut)[index(to)]) load += gain;
  require(load.sign() > 0, "flow can pass by flow_cut");
  Number capacity;
  for (const ArcId arc : cut) capacity += piping.capacity(arc);
  require(capacity == load * sent, "flow_cut can carry more than the flow");
  audit.checked("no flow is larger");
}

}  // namespace fairfront::checker
