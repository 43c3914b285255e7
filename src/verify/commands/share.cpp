// A sharing is the fairest exactly if no sink that wants more can get any, whether from a source or
// from a sink with a later priority or, within its own, a higher ratio. One search back from the
// sinks, in that order, shows that.

#include <algorithm>
#include <map>
#include <set>

#include "verify/commands/fair_flow.hpp"

namespace fairfront::checker {

namespace {

struct Sink {
  NodeId node;
  Number weight;
  Number demand;
  Number priority;
};

/// A priority and a ratio.
using Standing = std::pair<Number, Number>;

struct Question {
  explicit Question(const Audit& audit) {
    const Network network = audit.inputs.network();
    const auto node_at = [&](const Table& table, std::size_t row) {
      return network.node(table.column("node").text(row));
    };
    if (audit.options["sources"].flag() || audit.inputs.has("sources")) {
      const Table table = audit.inputs.table("sources", {"node", "supply"});
      for (std::size_t row = 0; row < table.row_count(); ++row) {
        require(supplies.emplace(node_at(table, row), table.column("supply").number(row)).second,
                "a source is listed twice");
      }
    }
    const Claim from = audit.options["from"];
    if (!from.is_null()) supplies.emplace(node_named(network, from), Number::infinity());
    for (const auto& [node, limit] : supplies) starts.push_back(node);
    if (!audit.options["supply"].is_null()) supply = audit.options["supply"].number();

    const Table table = audit.inputs.table("sinks", {"node"});
    const Column* demands = table.find("demand");
    const Column* weights = table.find("weight") ? table.find("weight") : demands;
    const Column* priorities = column_read(audit, table, "priority", "reads_priority");
    has_priorities = priorities != nullptr;
    std::set<std::pair<NodeId, Number>> listed;
    for (std::size_t row = 0; row < table.row_count(); ++row) {
      const Sink sink{node_at(table, row), weights ? weights->number(row) : 1,
                      demands ? demands->number(row) : Number::infinity(),
                      has_priorities ? priorities->number(row) : 0};
      require((sink.weight.sign() > 0 || sink.demand.sign() == 0) && sink.weight.is_finite() &&
                  !supplies.contains(sink.node) && listed.emplace(sink.node, sink.priority).second,
              "sink ", row + 1, " is not valid");
      sinks.push_back(sink);
      ends.push_back(sink.node);
    }
  }

  std::map<NodeId, Number> supplies;
  Number supply = Number::infinity();
  std::vector<Sink> sinks;
  bool has_priorities = false;
  /// The sources, and the sinks in the order of their table.
  std::vector<NodeId> starts;
  std::vector<NodeId> ends;
};

class ShareChecker {
 public:
  explicit ShareChecker(const Audit& audit)
      : audit_(audit),
        question_(audit),
        piping_(audit, question_.starts, question_.ends),
        network_(piping_.network) {
    piping_.read_bounds(false);
  }

  void check() {
    if (audit_.has_values()) {
      check_flows();
      check_shares();
      check_levels();
    } else if (audit_.status == Status::unbounded) {
      check_unbounded();
    } else if (audit_.status == Status::infeasible) {
      require(audit_.result.has("lower_cut"),
              "giving nothing is feasible but for lower bounds, and the result names none");
      piping_.require_unmet_bounds(std::bind_front(&ShareChecker::own_amount, this));
    }
  }

 private:
  [[nodiscard]] Number own_amount(const std::vector<bool>& inside, bool gives) const {
    Number supply;
    Number demand;
    for (const auto& [node, most] : question_.supplies) supply += inside[index(node)] ? most : 0;
    for (const Sink& sink : question_.sinks) demand += inside[index(sink.node)] ? sink.demand : 0;
    return gives ? std::min(supply, question_.supply) : demand;
  }

  void check_unbounded() const {
    std::vector<NodeId> starts = question_.starts;
    std::erase_if(starts, [&](NodeId node) { return question_.supplies.at(node).is_finite(); });
    const std::vector<bool> reached = piping_.reach_on(starts, piping_.unlimited_arcs());
    require(!question_.supply.is_finite() && !own_amount(reached, false).is_finite(),
            "the flow has a limit");
    audit_.checked("a way with no limit leads from a source to a sink");
  }

  void check_flows() {
    flows_ = piping_.flows("flow");
    for (const ArcId arc : flows_.ids()) piping_.require_fit(arc, magnitude(flows_[arc]));
    gains_ = piping_.gains(flows_);
    for (const NodeId node : gains_.ids()) {
      const Number& gain = gains_[node];
      if (gain.sign() > 0) {
        total_ += gain;
      } else if (gain.sign() < 0) {
        require(question_.supplies.contains(node) && -gain <= question_.supplies.at(node), "'",
                network_.name(node), "' gives more than it has");
      }
    }
    require(total_ <= question_.supply, "the total is more than the supply");
    audit_.checked("the flow balances, fits arcs and supplies, and has no needless circulation");
  }

  void check_shares() {
    const Claim shares = audit_.result["shares"];
    require(shares.size() == question_.sinks.size(), shares, " must list each sink once");
    NodeVector<Number> left = gains_;
    std::set<Number> ratios;
    for (const Sink& sink : question_.sinks) {
      audit_.watch.tick();
      const Claim share = shares.at(amounts_.size());
      require(
          node_named(network_, share["node"]) == sink.node && has_priority(share, sink.priority),
          share, " is another sink");
      const Number& amount = amounts_.emplace_back(share["exact"]["amount"].number());
      require(amount >= 0 && amount.is_finite() && amount <= sink.demand, "'",
              network_.name(sink.node), "' gets more than it may, or less than nothing");
      left[sink.node] -= amount;
      const Value ratio = sink.weight > 0 ? amount / sink.weight : Value();
      require_values(share, {{"amount", amount}, {"ratio", ratio}});
      if (ratio.is_null()) continue;
      ratios.insert(ratio.exact());
      const Standing standing(sink.priority, ratio.exact());
      levels_[standing].push_back(amounts_.size() - 1);
      if (amount == 0) continue;
      Standing& last = last_served_.try_emplace(sink.node, standing).first->second;
      last = std::max(last, standing);
    }
    for (const NodeId node : left.ids()) {
      require(left[node] == 0 || (left[node] < 0 && question_.supplies.contains(node)), "'",
              network_.name(node), "' gets ", gains_[node],
              " from the flow, which is not its share");
    }
    require_values(audit_.result, {{"total", total_},
                                   {"lowest", ratios.empty() ? Value() : *ratios.begin()},
                                   {"highest", ratios.empty() ? Value() : *ratios.rbegin()}});
    require(audit_.result["perfect"].flag() == (ratios.size() <= 1), "'perfect' is wrong");
    audit_.checked("the shares and the values are what the flow gives, and within the demands");
  }

  [[nodiscard]] bool has_priority(const Claim& holder, const Number& priority) const {
    return !question_.has_priorities || holder["priority"].number() == priority;
  }

  void check_levels() {
    const Claim levels = audit_.result["levels"];
    require(levels.size() == levels_.size(), levels, " must list each ratio once");
    reached_.resize(network_.node_count());
    std::size_t at = 0;
    for (const auto& [standing, rows] : levels_) {
      const Claim level = levels.at(at++);
      require_values(level, {{"ratio", standing.second}});
      const auto node_of = [&](std::size_t row) { return question_.ends[row]; };
      require(std::ranges::equal(nodes_named(level["sinks"]), rows, {}, {}, node_of) &&
                  has_priority(level, standing.first),
              level, " lists other sinks than have its ratio");
      const bool had_pool = pool_reached_;
      const std::vector<NodeId> found = search_back(standing, rows);
      require(level["spent_supply"].flag() == (pool_reached_ && !had_pool), level["spent_supply"],
              " is wrong");
      check_limits(level, found);
    }
    audit_.checked("no more can be delivered, and no ratio can rise but by lowering one no higher");
    if (question_.has_priorities) audit_.checked("no sink can get more from a later priority");
    audit_.checked("each level names the full arcs and the supplies that hold it down");
  }

  /// The nodes, not found before, from which a sink of this level that wants more could get it.
  std::vector<NodeId> search_back(const Standing& level, const std::vector<std::size_t>& rows) {
    std::vector<NodeId> found;
    const auto reach = [&](NodeId node) {
      if (!reached_[index(node)]) found.push_back(node);
      reached_[index(node)] = true;
    };
    for (const std::size_t row : rows) {
      if (amounts_[row] < question_.sinks[row].demand) reach(question_.ends[row]);
    }
    for (std::size_t done = 0; done < found.size();) {
      audit_.watch.tick();
      const NodeId node = found[done++];
      require(gains_[node].sign() <= 0 || last_served_.at(node) <= level, "'", network_.name(node),
              "' could give to a sink with a lower ratio or an earlier priority");
      const auto source = question_.supplies.find(node);
      if (!pool_reached_ && source != question_.supplies.end() && -gains_[node] < source->second) {
        // This source could give more if any other gave less.
        require(total_ == question_.supply, "more could be delivered from '", network_.name(node),
                "'");
        pool_reached_ = true;
        for (const NodeId other : question_.starts) {
          if (gains_[other].sign() < 0) reach(other);
        }
      }
      for (const Adjacency* links : {&network_.data().in, &network_.data().out}) {
        for (const auto [other, arc] : (*links)[node]) {
          const Number inward = network_.to(arc) == node ? flows_[arc] : -flows_[arc];
          if (inward < (piping_.allows(arc, other) ? piping_.capacity(arc) : -piping_.lower(arc))) {
            reach(other);
          }
        }
      }
    }
    return found;
  }

  void check_limits(const Claim& level, const std::vector<NodeId>& found) const {
    std::vector<ArcId> full;
    std::vector<ArcId> forced;
    std::vector<NodeId> spent;
    for (const NodeId node : found) {
      if (!pool_reached_ && question_.supplies.contains(node)) spent.push_back(node);
      for (const auto [tail, arc] : network_.data().in[node]) {
        if (!reached_[index(tail)] && piping_.allows(arc, tail)) full.push_back(arc);
      }
      for (const auto [head, arc] : network_.data().out[node]) {
        if (!reached_[index(head)] && piping_.lower(arc) > 0) forced.push_back(arc);
      }
    }
    std::vector<NodeId> named = nodes_named(level["spent_sources"]);
    std::ranges::sort(full);
    std::ranges::sort(forced);
    std::ranges::sort(spent);
    std::ranges::sort(named);
    require(piping_.arcs_in(level["full_arc_rows"]) == full, level,
            " is held down by other arcs than it lists");
    require(level.has("forced_arc_rows") ? piping_.arcs_in(level["forced_arc_rows"]) == forced
                                         : forced.empty(),
            level, " is held down by other lower bounds than it lists");
    require(named == spent, level, " is held down by other sources than it lists");
  }

  [[nodiscard]] std::vector<NodeId> nodes_named(const Claim& names) const {
    std::vector<NodeId> nodes;
    for (const Claim& name : names.items()) nodes.push_back(node_named(network_, name));
    return nodes;
  }

  const Audit& audit_;
  Question question_;
  Piping piping_;
  const Network& network_;
  SignedFlows flows_;
  NodeVector<Number> gains_;
  Number total_;
  /// By row of the sinks.
  std::vector<Number> amounts_;
  std::map<Standing, std::vector<std::size_t>> levels_;
  /// Of the rows of a node that get any.
  std::map<NodeId, Standing> last_served_;
  std::vector<bool> reached_;
  bool pool_reached_ = false;
};

}  // namespace

void check_share(const Audit& audit) { ShareChecker(audit).check(); }

}  // namespace fairfront::checker
