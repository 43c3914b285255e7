#include "verify/positions.hpp"

#include <algorithm>
#include <map>
#include <utility>

namespace fairfront::checker {

Positions::Positions(Network network, Watch& watch, std::set<NodeId> turning,
                     std::set<NodeId> afresh)
    : network_(std::move(network)), turning_(std::move(turning)), afresh_(std::move(afresh)) {
  if (!has_rules()) return;
  const detail::NetworkData& data = network_.data();
  barriers_.insert(data.turns.barriers.begin(), data.turns.barriers.end());
  banned_.insert(data.turns.banned.begin(), data.turns.banned.end());
  std::map<History, NodeId> known;
  const auto position_of = [&](const History& history) {
    const auto [entry, is_new] = known.try_emplace(history, make_id<NodeId>(histories_.size()));
    if (is_new) histories_.push_back(history);
    return entry->second;
  };
  for (const NodeId start : IdRange<NodeId>(network_.node_count())) position_of({start});
  std::vector<std::pair<NodeId, Link>> moves;
  for (std::size_t done = 0; done < histories_.size(); ++done) {
    const auto position = make_id<NodeId>(done);
    for (const Link link : data.out[node(position)]) {
      watch.tick();
      History longer = histories_[position];
      longer.push_back(link.node);
      if (!allows(longer)) continue;
      moves.emplace_back(position, Link{position_of(shortened(std::move(longer))), link.arc});
    }
  }
  out_ = Adjacency(histories_.size(), [&](const auto& add) {
    for (const auto& [tail, link] : moves) add(tail, link);
  });
  in_ = Adjacency(histories_.size(), [&](const auto& add) {
    for (const auto& [tail, link] : moves) add(link.node, Link{tail, link.arc});
  });
  by_node_ = NodeLists<NodeId>(network_.node_count(), [&](const auto& add) {
    for (const NodeId position : histories_.ids()) add(node(position), position);
  });
}

/// Whether its last step keeps the rules.
bool Positions::allows(const History& history) const {
  if (history.size() < 3) return true;
  for (auto start = history.begin(); history.end() - start >= 3; ++start) {
    if (banned_.contains({start, history.end()})) return false;
  }
  const NodeId before = history.end()[-3];
  const NodeId via = history.end()[-2];
  const bool is_u_turn = history.back() == before;
  if (barriers_.contains(via)) return is_u_turn;
  if (!is_u_turn || !network_.data().turns.limits_u_turns || turning_.contains(via)) return true;
  return std::ranges::none_of(network_.data().out[via], [&](Link other) {
    return other.node != before && !banned_.contains({before, via, other.node});
  });
}

/// Its longest end with which a ban begins, or else what the other rules need of it.
Positions::History Positions::shortened(History history) const {
  const NodeId last = history.back();
  if (afresh_.contains(last)) return {last};
  const bool needs_two = network_.data().turns.limits_u_turns || barriers_.contains(last);
  while (history.size() > (needs_two ? 2U : 1U)) {
    const auto ban = banned_.lower_bound(history);
    if (ban != banned_.end() && std::ranges::mismatch(history, *ban).in1 == history.end()) break;
    history.erase(history.begin());
  }
  return history;
}

std::vector<NodeId> Positions::at(NodeId node) const {
  if (!has_rules()) return {node};
  return {by_node_[node].begin(), by_node_[node].end()};
}

void Positions::require_legal(const Walk& walk, const Claim& route) const {
  NodeId position = walk.nodes.front();
  for (std::size_t step = 1; has_rules() && step < walk.nodes.size(); ++step) {
    const auto moves = out_[position];
    const auto move =
        std::ranges::find(moves, walk.nodes[step], [&](Link link) { return node(link.node); });
    if (move == moves.end()) {
      refute(route,
             barriers_.contains(node(position)) ? " crosses the barrier" : " takes a banned turn",
             " at '", network_.name(node(position)), "', towards '",
             network_.name(walk.nodes[step]), "'");
    }
    position = move->node;
  }
}

}  // namespace fairfront::checker
