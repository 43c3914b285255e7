#include "verify/distances.hpp"

#include <queue>
#include <tuple>

namespace fairfront::checker {

LengthOf entries_of(const Column& column) {
  return [&column](NodeId, Link link) {
    Number entry = column.number(index(link.arc));
    require(entry.sign() >= 0, "row ", index(link.arc) + 1, " has a negative ", column.name());
    return entry;
  };
}

Distances::Distances(const Positions& positions, Watch& watch)
    : positions_(positions),
      network_(positions.network()),
      watch_(watch),
      distance_(positions.size(), Number::infinity()),
      nearest_(network_.node_count(), Number::infinity()) {}

void Distances::search(const Adjacency& links, const std::vector<NodeId>& sources,
                       const LengthOf& length_of, const Number& radius) {
  for (const NodeId met : met_)
    distance_[met] = nearest_[positions_.node(met)] = Number::infinity();
  met_.clear();
  using Entry = std::tuple<Number, NodeId, bool>;  // the last is whether the way may go on
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
  const auto reach = [&](NodeId position, const Number& distance, bool goes_on) {
    met_.push_back(position);
    Number& nearest = nearest_[positions_.node(position)];
    nearest = std::min(nearest, distance);
    queue.emplace(distance_[position] = distance, position, goes_on);
  };
  const bool is_forward = &links == &network_.data().out;
  for (const NodeId source : sources) {
    for (const NodeId position : is_forward ? std::vector{source} : positions_.at(source)) {
      reach(position, 0, true);
    }
  }
  const Adjacency& moves = is_forward ? positions_.out() : positions_.in();
  while (!queue.empty()) {
    const auto [distance, position, goes_on] = queue.top();
    queue.pop();
    if (!goes_on || distance != distance_[position]) continue;
    watch_.tick(moves[position].size());
    steps_ += moves[position].size();
    for (const auto [next, arc] : moves[position]) {
      if (distance_[next] <= distance) continue;
      const NodeId node = positions_.node(next);
      const Number further = distance + length_of(positions_.node(position), {node, arc});
      if (further > radius || further >= distance_[next]) continue;
      reach(next, further, network_.is_passable(node));
    }
  }
}

}  // namespace fairfront::checker
