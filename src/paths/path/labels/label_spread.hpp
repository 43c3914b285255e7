#pragma once

// Martins's label-setting search from one source to all nodes. Labels leave the queue in
// lexicographic order, so the first at a node is its optimum and the uncovered ones are its front.
// Only the files that instantiate `make_label_spread` include this.

#include <algorithm>
#include <cstdint>
#include <vector>

#include "kernels/monotone_queue.hpp"
#include "paths/path/labels/cost_space.hpp"
#include "paths/path/solver.hpp"
#include "paths/route.hpp"
#include "search/front.hpp"

namespace fairfront::paths {

template <class Cost>
class LabelSpread final : public Spread {
 public:
  explicit LabelSpread(const Problem& problem)
      : problem_(problem),
        network_(problem.graph()),
        space_(problem),
        nodes_(network_.out.node_count()),
        spent_(space_.zero()),
        total_(space_.zero()) {}

  void run(NodeId source, std::span<const NodeId> targets, Watch& watch) override {
    watch.check();
    for (const Label& label : labels_) {
      nodes_[label.node].front.clear();
      nodes_[label.node].last = no_label;
    }
    labels_.clear();
    costs_.clear();
    later_.clear();
    ties_.clear();
    source_ = source;
    std::vector<bool> is_wanted(nodes_.size());
    for (const NodeId target : targets) is_wanted[index(target)] = true;
    auto wanted = std::ranges::count(is_wanted, true);
    total_ = space_.zero();
    least_ = Cost{};
    offer({source, no_arc, no_label});
    for (std::uint32_t label = 0; (wanted > 0 || problem_.wants_many()) && pop(label);) {
      watch.tick();
      const NodeId node = labels_[label].node;
      std::ranges::copy(costs_of(label), spent_.begin());
      NodeState& state = nodes_[node];
      if (state.front.covers(space_.compared(spent_))) continue;
      state.front.insert(space_.compared(spent_));
      if (state.last == no_label && is_wanted[index(node)]) --wanted;
      labels_[label].earlier = std::exchange(state.last, label);
      if (node == source || !network_.is_zone(node)) extend(label, watch);
    }
  }

  [[nodiscard]] PathResult result_at(NodeId target, bool with_routes) const override {
    std::vector<std::uint32_t> arrivals;
    for (auto label = nodes_[target].last; label != no_label; label = labels_[label].earlier) {
      arrivals.push_back(label);
    }
    PathResult result;
    if (arrivals.empty()) result.status = Status::infeasible;
    Front<Cost> listed;
    for (; !arrivals.empty(); arrivals.pop_back()) {
      const std::span<const Cost> costs = costs_of(arrivals.back());
      // Dimensions that only have a limit no longer matter here.
      const auto rest = costs.subspan(1, problem_.wants_many() ? problem_.by.size() - 1 : 0);
      if (listed.covers(rest)) continue;
      listed.insert(rest);
      result.front.push_back({space_.values(costs, problem_)});
      if (with_routes) result.front.back().solution = route_of(arrivals.back());
    }
    return result;
  }

 private:
  static constexpr std::uint32_t no_label = no_id<std::uint32_t>;

  struct Label {
    NodeId node;
    ArcId arc;
    std::uint32_t before;              // along its route
    std::uint32_t earlier = no_label;  // at its node
  };

  struct NodeState {
    Front<Cost> front;
    std::uint32_t last = no_label;
  };

  struct Entry {
    Cost first;
    std::uint32_t label;
    [[nodiscard]] const Cost& key() const { return first; }
  };

  [[nodiscard]] std::span<const Cost> costs_of(std::uint32_t label) const {
    return {costs_.data() + label * space_.size(), space_.size()};
  }

  [[nodiscard]] auto comes_later() const {
    return [this](const Entry& left, const Entry& right) {
      return std::ranges::lexicographical_compare(costs_of(right.label), costs_of(left.label));
    };
  }

  /// Adds a label with the costs `total_`, unless it is of no use.
  void offer(const Label& label) {
    if (!covers(total_, space_.allowance())) return;
    if (nodes_[label.node].front.covers(space_.compared(total_))) return;
    if (labels_.size() == no_label)
      throw Stopped("there are over four billion partial routes to remember");
    Entry entry{total_[0], static_cast<std::uint32_t>(labels_.size())};
    labels_.push_back(label);
    for (const Cost& cost : total_) costs_.push_back(cost);
    if (least_ < entry.first) {
      later_.push(std::move(entry));
    } else {
      ties_.push_back(std::move(entry));
      std::ranges::push_heap(ties_, comes_later());
    }
  }

  bool pop(std::uint32_t& label) {
    if (ties_.empty()) {
      if (later_.empty()) return false;
      later_.pop_ties(ties_);
      least_ = ties_.front().first;
      std::ranges::make_heap(ties_, comes_later());
    }
    std::ranges::pop_heap(ties_, comes_later());
    label = ties_.back().label;
    ties_.pop_back();
    return true;
  }

  void extend(std::uint32_t label, Watch& watch) {
    for (const auto [head, arc] : network_.out[labels_[label].node]) {
      watch.tick();
      if (!problem_.is_open(arc)) continue;
      space_.load(arc, total_);
      space_.combine(spent_, total_, total_);
      offer({head, arc, label});
    }
  }

  [[nodiscard]] Route route_of(std::uint32_t label) const {
    std::vector<ArcId> arcs;
    for (; label != 0; label = labels_[label].before) arcs.push_back(labels_[label].arc);
    std::ranges::reverse(arcs);
    return route_along(network_, source_, std::move(arcs));
  }

  const Problem& problem_;
  const detail::NetworkData& network_;
  CostSpace<Cost, any_size> space_;
  NodeId source_{};
  NodeVector<NodeState> nodes_;
  std::vector<Label> labels_;
  std::vector<Cost> costs_;  // of each label in turn
  MonotoneQueue<Cost, Entry> later_;
  std::vector<Entry> ties_;  // a heap of those whose first cost is `least_`
  Cost least_{};
  std::vector<Cost> spent_;
  std::vector<Cost> total_;
};

template <class Cost>
std::unique_ptr<Spread> make_label_spread(const Problem& problem) {
  return std::make_unique<LabelSpread<Cost>>(problem);
}

}  // namespace fairfront::paths
