#pragma once

// A partial contraction hierarchy (Geisberger and others) with vectors as costs. A shortcut is left
// out only if another walk is no worse in every dimension, so no front changes.

#include <cstdint>
#include <vector>

#include "core/watch.hpp"
#include "paths/path/labels/hierarchy.hpp"
#include "search/front.hpp"

namespace fairfront::paths {

/// Builds a `Hierarchy`. It removes a node if the shortcuts that must replace it are few: those
/// that no walk of one or two other edges covers.
template <class Space>
class Contraction {
 public:
  static Hierarchy<Space> build(const Problem& problem, bool is_thorough, Watch& watch) {
    const Space space(problem);
    Contraction contraction(problem, space, watch);
    contraction.is_thorough_ = is_thorough;
    contraction.add_arcs(problem);
    // Cheap nodes go first, so that the degrees of the others fall before they are judged.
    for (const std::size_t most_pairs : {1, 4, 4, 9, 9, 16, 16, 25, 36, 36, 49, 64, 64}) {
      if (most_pairs <= 25 || contraction.is_thorough_) contraction.sweep(most_pairs);
    }
    contraction.build_core();
    return std::move(contraction.graph_);
  }

 private:
  using Vector = typename Space::Vector;
  using Edge = typename Hierarchy<Space>::Edge;
  enum class State : std::uint8_t { untried, refused, removed };

  struct Shortcut {
    NodeId tail;
    Edge edge;
  };

  /// Editing the lists of a busier node would make the whole quadratic.
  static constexpr std::size_t most_neighbour_edges = 64;
  /// With fewer pairs of edges, looking for witnesses of two edges costs more than it saves.
  static constexpr std::size_t least_pairs_for_deep_witness = 5;
  /// How many edges a thorough contraction may add for each node that it removes.
  static constexpr std::size_t most_growth = 4;

  Contraction(const Problem& problem, const Space& space, Watch& watch)
      : space_(space),
        watch_(watch),
        graph_(problem.graph()),
        states_(problem.graph().names.size(), State::untried),
        costs_(space.zero()) {}

  void add_arcs(const Problem& problem) {
    const detail::NetworkData& network = problem.graph();
    watch_.expect_memory(2 * network.out.item_count() * sizeof(Edge));
    graph_.edges.reserve(3 * network.out.item_count());
    for (const NodeId tail : states_.ids()) {
      const bool from_zone = network.is_zone(tail);
      if (from_zone) {
        states_[tail] = State::removed;
      } else {
        remaining_.push_back(tail);
      }
      for (const auto [head, arc] : network.out[tail]) {
        watch_.tick();
        if (head == tail || !problem.is_open(arc)) continue;
        space_.load(arc, costs_);
        const auto edge = make_id<EdgeId>(graph_.edges.size());
        graph_.edges.push_back({costs_, head, make_id<EdgeId>(index(arc)), no_id<EdgeId>});
        const bool to_zone = network.is_zone(head);
        if (from_zone || !to_zone) graph_.out.add(tail, {head, edge});
        if (to_zone || !from_zone) graph_.in.add(head, {tail, edge});
      }
    }
  }

  void sweep(std::size_t most_pairs) {
    std::size_t kept = 0;
    for (const NodeId node : remaining_) {
      const std::size_t pairs = graph_.in[node].size() * graph_.out[node].size();
      watch_.tick();
      if (states_[node] == State::untried && pairs <= most_pairs) {
        watch_.tick(pairs);
        states_[node] = State::refused;
        if (plan_shortcuts(node)) remove(node);
      }
      if (states_[node] != State::removed) remaining_[kept++] = node;
    }
    remaining_.resize(kept);
  }

  /// Fills `shortcuts_`, unless removing the node does not pay.
  bool plan_shortcuts(NodeId node) {
    const auto in = graph_.in[node];
    const auto out = graph_.out[node];
    for (const EdgeLink link : out) {
      if (graph_.in[link.node].size() > most_neighbour_edges) return false;
    }
    shortcuts_.clear();
    const bool deep = in.size() * out.size() >= least_pairs_for_deep_witness;
    for (const auto [tail, first] : in) {
      if (graph_.out[tail].size() > most_neighbour_edges) return false;
      for (const auto [head, second] : out) {
        if (head == tail) continue;
        space_.combine(graph_.edges[first].costs, graph_.edges[second].costs, costs_);
        if (!covers(costs_, space_.allowance()) || has_witness(tail, head, node, deep)) continue;
        shortcuts_.push_back({tail, {costs_, head, first, second}});
      }
      if (shortcuts_.size() > in.size() + out.size() + (is_thorough_ ? most_growth : 0))
        return false;
    }
    return graph_.edges.size() + shortcuts_.size() < index_limit;
  }

  /// Whether a short walk that avoids `node` covers `costs_`.
  [[nodiscard]] bool has_witness(NodeId tail, NodeId head, NodeId node, bool deep) const {
    for (const auto [middle, first] : graph_.out[tail]) {
      if (middle == node || (!deep && middle != head)) continue;
      const Vector& start = graph_.edges[first].costs;
      if (middle == head) {
        if (covers(start, costs_)) return true;
        continue;
      }
      for (const auto [other, second] : graph_.in[head]) {
        if (other == middle && walk_covers(start, graph_.edges[second].costs)) return true;
      }
    }
    return false;
  }

  [[nodiscard]] bool walk_covers(const Vector& first, const Vector& second) const {
    bool all = true;
    for (std::size_t at = 0; at < space_.size(); ++at) {
      all &= !(costs_[at] < space_.combine(at, first[at], second[at]));
    }
    return all;
  }

  void remove(NodeId node) {
    for (const auto [tail, edge] : graph_.in[node]) {
      graph_.out.remove(tail, edge);
      states_[tail] = State::untried;
    }
    for (const auto [head, edge] : graph_.out[node]) {
      graph_.in.remove(head, edge);
      states_[head] = State::untried;
    }
    states_[node] = State::removed;
    for (Shortcut& shortcut : shortcuts_) add_shortcut(shortcut.tail, std::move(shortcut.edge));
  }

  void add_shortcut(NodeId tail, Edge shortcut) {
    const NodeId head = shortcut.head;
    for (std::size_t at = graph_.out[tail].size(); at > 0; --at) {
      const auto [other, parallel] = graph_.out[tail][at - 1];
      if (other != head) continue;
      if (covers(graph_.edges[parallel].costs, shortcut.costs)) return;
      if (covers(shortcut.costs, graph_.edges[parallel].costs)) {
        graph_.out.remove(tail, parallel);
        graph_.in.remove(head, parallel);
      }
    }
    const auto edge = make_id<EdgeId>(graph_.edges.size());
    graph_.edges.push_back(std::move(shortcut));
    graph_.out.add(tail, {head, edge});
    graph_.in.add(head, {tail, edge});
  }

  void build_core() {
    graph_.core_number.assign(states_.size(), no_node);
    for (std::size_t at = 0; at < remaining_.size(); ++at) {
      graph_.core_number[remaining_[at]] = make_id<NodeId>(at);
    }
    graph_.core_nodes.assign(remaining_.begin(), remaining_.end());
    graph_.core_out = core_lists(graph_.out);
    graph_.core_in = core_lists(graph_.in);
  }

  NodeLists<typename Hierarchy<Space>::CoreLink> core_lists(const EdgeLists& lists) {
    return {remaining_.size(), [&](const auto& add) {
              for (const NodeId node : remaining_) {
                watch_.tick(lists[node].size());
                for (const auto [other, edge] : lists[node]) {
                  add(graph_.core_number[node],
                      {graph_.edges[edge].costs, graph_.core_number[other], edge});
                }
              }
            }};
  }

  static constexpr std::size_t index_limit = std::numeric_limits<std::uint32_t>::max();

  const Space& space_;
  bool is_thorough_ = false;
  Watch& watch_;
  Hierarchy<Space> graph_;
  NodeVector<State> states_;
  std::vector<NodeId> remaining_;
  std::vector<Shortcut> shortcuts_;
  Vector costs_;
};

}  // namespace fairfront::paths
