#include "flows/fair/share_division.hpp"

#include <algorithm>

#include "kernels/max_flow.hpp"

namespace fairfront::fair {

namespace {

/// Whole numbers in the same proportions.
std::vector<BigInt> whole_weights(const ShareProblem& problem) {
  BigInt unit = 1;
  for (const ShareProblem::Sink& sink : problem.sinks) {
    if (!sink.weight.is_integer()) unit = lcm(unit, to_rational(sink.weight).get_den());
  }
  std::vector<BigInt> weights;
  weights.reserve(problem.sinks.size());
  for (const ShareProblem::Sink& sink : problem.sinks) {
    const std::optional<std::int64_t> whole = sink.weight.to_int64();
    weights.push_back(whole ? *whole * unit : floor_of(to_rational(sink.weight) * unit));
  }
  return weights;
}

template <class Int>
class Divider {
 public:
  Divider(const ShareProblem& problem, const Pipes& pipes, const std::vector<BigInt>& weights,
          const Int& total, Watch& watch)
      : pipes_(pipes),
        graph_(pipes.graph()),
        watch_(watch),
        // A capped pipe must not look full.
        capacities_(pipes.edge_units(narrow<Int>(pipes.most_units(to_big(total)) + 1))),
        nodes_(graph_.nodes()),
        supplies_(graph_.node_count()),
        sink_at_(graph_.node_count(), no_sink),
        part_of_(graph_.node_count()),
        has_classes_(problem.priorities.size() > 1),
        flow_(graph_, watch) {
    for (std::uint32_t at = 0; at < weights.size(); ++at) {
      const ShareProblem::Sink& sink = problem.sinks[at];
      sinks_.push_back({narrow<Int>(weights[at]), pipes.units(pipes.first_added() + at, total),
                        sink.rank, std::exchange(sink_at_[node_of(sink.node)], at)});
    }
    supplies_[problem.spring] = total;
    pipes.send_floors(capacities_, supplies_, Int(1));
    // Demands take the place of the drain.
    nodes_.pop_back();
    part_of_[problem.drain] = 1;
    parts_ = {{nodes_, 1}, {{}, 1}};
    division_.amounts.resize(sinks_.size());
  }

  Division run(bool with_flows) {
    FlowForest forest = FlowForest::new_forest;
    for (std::vector<std::uint32_t> pending = {0}; !pending.empty();) {
      watch_.set_progress("sharing", settled_sinks_, sinks_.size());
      if (try_one_ratio(parts_[pending.back()], std::exchange(forest, FlowForest::kept_forest))) {
        pending.pop_back();
      } else {
        pending.push_back(split(pending.back()));
      }
    }
    division_.has_room.resize(graph_.edge_count());
    for (Edge edge = 0; edge < graph_.edge_count(); ++edge) {
      division_.has_room[edge] = flow_.residual(edge) > 0;
    }
    if (with_flows) division_.flows = flows();
    return std::move(division_);
  }

 private:
  static constexpr std::uint32_t no_sink = MaxFlowGraph::none;

  struct Sink {
    Int weight;
    Int demand;
    std::uint32_t rank;
    /// Another at the same node.
    std::uint32_t next;
  };
  struct Part {
    std::span<Node> nodes;
    /// The flows within it count in this fraction of a unit.
    Int scale;
  };
  /// That of the class `rank`. Earlier classes get their demands, and later ones nothing.
  struct Ratio {
    Int top;
    Int bottom;
    std::uint32_t rank = 0;
  };

  /// Takes the demands of whole classes out of `supply`, and leaves open the first that it cannot.
  void serve_early_classes(Int& supply) {
    const auto rank_of = [&](std::uint32_t at) { return sinks_[at].rank; };
    std::ranges::sort(open_, {}, rank_of);
    auto first = open_.begin();
    for (auto end = first; end != open_.end(); first = end) {
      Int demand = 0;
      for (; end != open_.end() && rank_of(*end) == rank_of(*first); ++end) {
        demand += sinks_[*end].demand;
      }
      if (end == open_.end() || demand > supply) {
        open_ = {first, end};
        return;
      }
      supply -= demand;
    }
  }

  /// The ratio at which the sinks of a part, each up to its demand, take just what the part has.
  Ratio even_ratio(std::span<const Node> nodes) {
    Ratio ratio{0, 0};
    open_.clear();
    for (const Node node : nodes) {
      ratio.top += supplies_[node];
      for (auto at = sink_at_[node]; at != no_sink; at = sinks_[at].next) open_.push_back(at);
    }
    if (has_classes_) serve_early_classes(ratio.top);
    for (const std::uint32_t at : open_) {
      ratio.bottom += sinks_[at].weight;
      ratio.rank = sinks_[at].rank;
    }
    if (ratio.bottom == 0) return {0, 1, ratio.rank};
    while (true) {
      watch_.tick(open_.size());
      Ratio next = ratio;
      std::erase_if(open_, [&](std::uint32_t at) {
        const Sink& sink = sinks_[at];
        if (sink.demand * ratio.bottom > sink.weight * ratio.top) return false;
        next.top -= sink.demand;
        next.bottom -= sink.weight;
        return true;
      });
      if (next.bottom == 0 || next.bottom == ratio.bottom) return ratio;
      ratio = std::move(next);
    }
  }

  bool try_one_ratio(Part& part, FlowForest forest) {
    const Ratio ratio = even_ratio(part.nodes);
    const Int& scale = ratio.bottom;
    const auto taken_by = [&](std::uint32_t at) -> Int {
      const Sink& sink = sinks_[at];
      if (sink.rank != ratio.rank)
        return sink.rank < ratio.rank ? Int(sink.demand * scale) : Int(0);
      return std::min<Int>(sink.demand * scale, sink.weight * ratio.top);
    };
    const auto supply_of = [&](Node node) {
      Int supply = supplies_[node] * scale;
      for (auto at = sink_at_[node]; at != no_sink; at = sinks_[at].next) supply -= taken_by(at);
      return supply;
    };
    // Full and empty edges stay so, and the forest absorbs the rounding of the others.
    const Int old_scale = std::exchange(part.scale, scale);
    flow_.pose(
        part.nodes, [&](Edge edge) -> Int { return capacities_[edge] * scale; }, supply_of,
        [&](const Int& flow) -> Int { return flow / old_scale * scale; });
    if (!flow_.solve(forest)) return false;

    const BigInt denominator = to_big(scale) * pipes_.unit();
    for (const Node node : part.nodes) {
      for (auto at = sink_at_[node]; at != no_sink; at = sinks_[at].next) {
        division_.amounts[at] = to_number(taken_by(at), denominator);
        ++settled_sinks_;
      }
    }
    return true;
  }

  /// Makes a new part of the side with too much, and turns the full edges into supplies.
  std::uint32_t split(std::uint32_t old) {
    const auto added = static_cast<std::uint32_t>(parts_.size());
    const std::span<Node> side = parts_[old].nodes.first(flow_.cut());
    parts_[old].nodes = parts_[old].nodes.subspan(side.size());
    parts_.push_back({side, parts_[old].scale});
    for (const Node node : side) part_of_[node] = added;
    for (const Node node : side) {
      for (Edge edge = graph_.first(node), end = graph_.end(node); edge < end; ++edge) {
        if (part_of_[graph_.head(edge)] != old) continue;
        supplies_[node] -= capacities_[edge];
        supplies_[graph_.head(edge)] += capacities_[edge];
      }
    }
    return added;
  }

  /// No cycle leaves its part, so the different scales do not meet.
  [[nodiscard]] FlowOnArcs flows() const {
    const std::vector<Int> amounts = flow_.acyclic_flows();
    std::vector<BigInt> denominators;
    denominators.reserve(parts_.size());
    for (const Part& part : parts_) denominators.emplace_back(to_big(part.scale) * pipes_.unit());
    const auto flow_on = [&](Edge edge) {
      if (amounts[edge] <= 0) return Number();
      const std::uint32_t part = part_of_[graph_.head(edge)];
      return part == part_of_[graph_.tail(edge)] ? to_number(amounts[edge], denominators[part])
                                                 : to_number(capacities_[edge], pipes_.unit());
    };
    return pipes_.deal(
        flow_on, [&](Pipe pipe) { return pipes_.capacity(pipe); }, watch_);
  }

  const Pipes& pipes_;
  const MaxFlowGraph& graph_;
  Watch& watch_;
  /// Beyond the lower bounds.
  std::vector<Int> capacities_;
  std::vector<Node> nodes_;
  /// What comes in from other parts, less what goes out to them.
  std::vector<Int> supplies_;
  std::vector<Sink> sinks_;
  std::vector<std::uint32_t> sink_at_;
  std::vector<std::uint32_t> open_;
  std::vector<Part> parts_;
  std::vector<std::uint32_t> part_of_;
  bool has_classes_;
  MaxFlow<Int> flow_;
  std::size_t settled_sinks_ = 0;
  Division division_;
};

}  // namespace

Division divide(const ShareProblem& problem, const Pipes& pipes, const Number& total,
                bool with_flows, Watch& watch) {
  const std::vector<BigInt> weights = whole_weights(problem);
  BigInt weight_sum = 1;
  for (const BigInt& weight : weights) weight_sum += weight;
  const BigInt units = pipes.to_units(total);
  // The sinks of a part take no more than the total, however many demands are capped at it.
  const BigInt most = pipes.most_units(units);
  BigInt sum = pipes.total_units(most + 1) + 2 * most + 1;
  for (Pipe at = 0; at < weights.size(); ++at) {
    sum -= pipes.units<BigInt>(pipes.first_added() + at, most + 1);
  }
  const BigInt bound = 2 * sum * weight_sum;
  return with_width(width_for(bound), [&]<class Int>(std::type_identity<Int>) {
    return Divider<Int>(problem, pipes, weights, narrow<Int>(units), watch).run(with_flows);
  });
}

}  // namespace fairfront::fair
