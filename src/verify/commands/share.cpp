// A sharing is the fairest exactly if no sink that wants more can get any, whether from a source or
// from a sink with a higher ratio. One search back from the sinks, lowest ratio first, shows that.

#include <algorithm>
#include <map>

#include "verify/commands/fair_flow.hpp"

namespace fairfront::checker {

namespace {

struct Sink {
  NodeId node;
  Number weight;
  Number demand;
};

struct Question {
  explicit Question(const Audit& audit) {
    const Network network = audit.inputs.network();
    const auto node_at = [&](const Table& table, std::size_t row) {
      return network.node(table.column("node").text(row));
    };
    if (audit.options["sources"].flag()) {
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
    for (std::size_t row = 0; row < table.row_count(); ++row) {
      const Sink sink{node_at(table, row), weights ? weights->number(row) : 1,
                      demands ? demands->number(row) : Number::infinity()};
      require((sink.weight.sign() > 0 || sink.demand.sign() == 0) && sink.weight.is_finite() &&
                  !supplies.contains(sink.node) && sink_at.emplace(sink.node, sink).second,
              "sink ", row + 1, " is not valid");
      ends.push_back(sink.node);
    }
  }

  std::map<NodeId, Number> supplies;
  Number supply = Number::infinity();
  std::map<NodeId, Sink> sink_at;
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
        network_(piping_.network) {}

  void check() {
    require(audit_.status != Status::infeasible, "giving nothing is always feasible");
    if (audit_.has_values()) {
      check_flows();
      check_shares();
      check_levels();
    } else if (audit_.status == Status::unbounded) {
      check_unbounded();
    }
  }

 private:
  void check_unbounded() const {
    std::vector<NodeId> starts = question_.starts;
    std::erase_if(starts, [&](NodeId node) { return question_.supplies.at(node).is_finite(); });
    const std::vector<bool> reached = piping_.reach_on(starts, piping_.unlimited_arcs());
    const auto takes_all = [&](NodeId node) {
      return reached[index(node)] && !question_.sink_at.at(node).demand.is_finite();
    };
    require(!question_.supply.is_finite() && std::ranges::any_of(question_.ends, takes_all),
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
        require(question_.sink_at.contains(node) && gain <= question_.sink_at.at(node).demand, "'",
                network_.name(node), "' gets more than it may");
        total_ += gain;
      } else if (gain.sign() < 0) {
        require(question_.supplies.contains(node) && -gain <= question_.supplies.at(node), "'",
                network_.name(node), "' gives more than it has");
      }
    }
    require(total_ <= question_.supply, "the total is more than the supply");
    audit_.checked("the flow balances, fits arcs, supplies and demands, and has no circulation");
  }

  [[nodiscard]] Number ratio(NodeId sink) const {
    return gains_[sink] / question_.sink_at.at(sink).weight;
  }

  void check_shares() {
    const Claim shares = audit_.result["shares"];
    require(shares.size() == question_.ends.size(), shares, " must list each sink once");
    for (std::size_t at = 0; at < shares.size(); ++at) {
      audit_.watch.tick();
      const NodeId node = question_.ends[at];
      require(node_named(network_, shares.at(at)["node"]) == node, shares.at(at),
              " is another sink");
      const bool has_ratio = question_.sink_at.at(node).weight.sign() > 0;
      require_values(shares.at(at),
                     {{"amount", gains_[node]}, {"ratio", has_ratio ? ratio(node) : Value()}});
      if (has_ratio) sinks_by_ratio_[ratio(node)].push_back(node);
    }
    const bool none = sinks_by_ratio_.empty();
    require_values(audit_.result, {{"total", total_},
                                   {"lowest", none ? Value() : sinks_by_ratio_.begin()->first},
                                   {"highest", none ? Value() : sinks_by_ratio_.rbegin()->first}});
    require(audit_.result["perfect"].flag() == (sinks_by_ratio_.size() <= 1), "'perfect' is wrong");
    audit_.checked("the shares and the values are what the flow gives");
  }

  void check_levels() {
    const Claim levels = audit_.result["levels"];
    require(levels.size() == sinks_by_ratio_.size(), levels, " must list each ratio once");
    reached_.resize(network_.node_count());
    std::size_t at = 0;
    for (const auto& [level_ratio, sinks] : sinks_by_ratio_) {
      const Claim level = levels.at(at++);
      require_values(level, {{"ratio", level_ratio}});
      require(nodes_named(level["sinks"]) == sinks, level,
              " lists other sinks than have its ratio");
      const bool had_pool = pool_reached_;
      const std::vector<NodeId> found = search_back(level_ratio, sinks);
      require(level["spent_supply"].flag() == (pool_reached_ && !had_pool), level["spent_supply"],
              " is wrong");
      check_limits(level, found);
    }
    audit_.checked("no more can be delivered, and no ratio can rise but by lowering one no higher");
    audit_.checked("each level names the full arcs and the supplies that hold it down");
  }

  /// The nodes, not found before, from which a sink of this level that wants more could get it.
  std::vector<NodeId> search_back(const Number& level, const std::vector<NodeId>& sinks) {
    std::vector<NodeId> found;
    const auto reach = [&](NodeId node) {
      if (!reached_[index(node)]) found.push_back(node);
      reached_[index(node)] = true;
    };
    for (const NodeId sink : sinks) {
      if (gains_[sink] < question_.sink_at.at(sink).demand) reach(sink);
    }
    for (std::size_t done = 0; done < found.size();) {
      audit_.watch.tick();
      const NodeId node = found[done++];
      require(gains_[node].sign() <= 0 || ratio(node) <= level, "'", network_.name(node),
              "' could give to a sink with a lower ratio");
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
          if (inward < (piping_.allows(arc, other) ? piping_.capacity(arc) : 0)) reach(other);
        }
      }
    }
    return found;
  }

  void check_limits(const Claim& level, const std::vector<NodeId>& found) const {
    std::vector<ArcId> full;
    std::vector<NodeId> spent;
    for (const NodeId node : found) {
      if (!pool_reached_ && question_.supplies.contains(node)) spent.push_back(node);
      for (const auto [tail, arc] : network_.data().in[node]) {
        if (!reached_[index(tail)] && piping_.allows(arc, tail)) full.push_back(arc);
      }
    }
    std::vector<ArcId> listed;
    for (const Claim& row : level["full_arc_rows"].items())
      listed.push_back(arc_in_row(network_, row));
    std::vector<NodeId> named = nodes_named(level["spent_sources"]);
    std::ranges::sort(full);
    std::ranges::sort(spent);
    std::ranges::sort(named);
    require(listed == full, level, " is held down by other arcs than it lists");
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
  std::map<Number, std::vector<NodeId>> sinks_by_ratio_;
  std::vector<bool> reached_;
  bool pool_reached_ = false;
};

}  // namespace

void check_share(const Audit& audit) { ShareChecker(audit).check(); }

}  // namespace fairfront::checker
