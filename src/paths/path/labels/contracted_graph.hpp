#pragma once

#include <cstdint>
#include <vector>

#include "paths/path/labels/hierarchy.hpp"

namespace fairfront::paths {

/// What one query needs of a hierarchy: the core, the edges that climb from the source, and those
/// that come down to the target. `PlainGraph` describes its members.
template <class Space>
class ContractedGraph {
 public:
  using Edge = EdgeId;
  using Vector = typename Space::Vector;

  ContractedGraph(const Problem& problem, const Hierarchy<Space>& hierarchy)
      : network_(problem.graph()),
        hierarchy_(hierarchy),
        core_size_(hierarchy.core_out.node_count()),
        number_(hierarchy.core_number),
        nodes_(hierarchy.core_nodes),
        extras_(core_size_) {}

  Ends aim(Ends ends) {
    for (const NodeId node : touched_) {
      if (number_[node] != no_node) extras_[number_[node]] = {};
      number_[node] = hierarchy_.core_number[node];
    }
    touched_.clear();
    nodes_.resize(core_size_);
    extras_.resize(core_size_);
    links_.clear();
    climb(ends.source, ends.target, true);
    climb(ends.target, ends.source, false);
    return {number_[ends.source], number_[ends.target]};
  }

  [[nodiscard]] std::size_t node_count() const { return extras_.size(); }
  [[nodiscard]] NodeId network_node(NodeId node) const { return nodes_[node]; }

  template <class Visit>
  void for_each_out(NodeId tail, const Visit& visit) const {
    for_each(hierarchy_.core_out, tail, extras_[tail].last_out, visit);
  }

  template <class Visit>
  void for_each_in(NodeId head, std::size_t dimension, const Visit& visit) const {
    for_each(hierarchy_.core_in, head, extras_[head].last_in,
             [&](NodeId tail, EdgeId edge, const Vector& costs) {
               visit(tail, edge, costs[dimension]);
             });
  }

  [[nodiscard]] NodeId head(Edge edge, NodeId /*tail*/) const {
    return number_[hierarchy_.edges[edge].head];
  }

  [[nodiscard]] const Vector& costs(Edge edge) const { return hierarchy_.edges[edge].costs; }

  [[nodiscard]] std::vector<ArcId> unpack(std::vector<Edge> pending) const {
    std::vector<ArcId> arcs;
    while (!pending.empty()) {
      const auto* part = &hierarchy_.edges[pending.back()];
      pending.pop_back();
      for (; part->second != no_id<EdgeId>; part = &hierarchy_.edges[part->first]) {
        pending.push_back(part->second);
      }
      arcs.push_back(static_cast<ArcId>(part->first));
    }
    return arcs;
  }

 private:
  static constexpr std::uint32_t no_link = std::numeric_limits<std::uint32_t>::max();

  /// The edges outside the core hang on their ends in linked lists.
  struct ExtraLink {
    const Vector* costs;
    EdgeLink link;
    std::uint32_t previous;
  };

  struct Extras {
    std::uint32_t last_out = no_link;
    std::uint32_t last_in = no_link;
  };

  template <class Lists, class Visit>
  void for_each(const Lists& core, NodeId node, std::uint32_t extra, const Visit& visit) const {
    if (index(node) < core_size_) [[likely]] {
      for (const auto& link : core[node]) visit(link.node, link.edge, link.costs);
    }
    for (; extra != no_link; extra = links_[extra].previous) {
      visit(links_[extra].link.node, links_[extra].link.edge, *links_[extra].costs);
    }
  }

  /// The node's number in this query's graph, which it joins if need be.
  NodeId admit(NodeId node) {
    if (number_[node] == no_node) {
      number_[node] = make_id<NodeId>(extras_.size());
      nodes_.push_back(node);
      extras_.emplace_back();
    }
    touched_.push_back(node);
    return number_[node];
  }

  void add_edge(NodeId tail, NodeId head, EdgeId edge) {
    const auto hang = [&](std::uint32_t& last, NodeId other) {
      links_.push_back({&costs(edge), {other, edge}, last});
      last = static_cast<std::uint32_t>(links_.size() - 1);
    };
    hang(extras_[tail].last_out, head);
    hang(extras_[head].last_in, tail);
  }

  void climb(NodeId start, NodeId other_end, bool forwards) {
    admit(start);
    climbed_.clear();
    for (std::vector<NodeId> pending{start}; !pending.empty();) {
      const NodeId node = pending.back();
      pending.pop_back();
      const NodeId near = number_[node];
      if (index(near) < core_size_) continue;
      climbed_.resize(extras_.size() - core_size_);
      if (climbed_[index(near) - core_size_]) continue;
      climbed_[index(near) - core_size_] = true;
      for (const auto [above, edge] : (forwards ? hierarchy_.out : hierarchy_.in)[node]) {
        if (network_.is_zone(above) && above != other_end) continue;
        const NodeId far = admit(above);
        add_edge(forwards ? near : far, forwards ? far : near, edge);
        if (above != other_end) pending.push_back(above);
      }
    }
  }

  const detail::NetworkData& network_;
  const Hierarchy<Space>& hierarchy_;
  std::size_t core_size_;
  NodeVector<NodeId> number_;  // by the network's ids
  NodeVector<NodeId> nodes_;   // the way back
  std::vector<NodeId> touched_;
  std::vector<bool> climbed_;
  NodeVector<Extras> extras_;
  std::vector<ExtraLink> links_;
};

}  // namespace fairfront::paths
