#include "kernels/simplex/first_basis.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <queue>
#include <utility>

namespace fairfront::min_cost {

namespace {

/// Any tree would do, so floats serve for lengths.
class TreeGrower {
 public:
  TreeGrower(const Transshipment& problem, const Weights& weights, Watch& watch)
      : problem_(problem),
        watch_(watch),
        lengths_(problem.lane_count()),
        signs_(problem.node_count()),
        distance_(problem.node_count(), INFINITY),
        is_placed_(problem.node_count()) {
    start_.guide.assign(problem.node_count(), none);
    for (Index node = 0; node < signs_.size(); ++node) signs_[node] = problem.supply.sign(node);
    if (width_for(problem.path_bound(weights)) == Width::unlimited) return;
    for (std::size_t at = 0; at < weights.size(); ++at) {
      const double weight = weights[at].get_d();
      const Integers& cost = problem.cost[at];
      for (Index lane = 0; weight != 0 && lane < lengths_.size(); ++lane) {
        const double own = cost.is_wide() ? cost.get(lane).get_d()
                                          : static_cast<double>(cost.get<std::int64_t>(lane));
        lengths_[lane] += static_cast<float>(weight * own);
      }
    }
  }

  Basis::Start grow() && {
    std::vector<Index> pendants;
    if (width_for(problem_.flow_bound) == Width::bits64) pendants = peel();
    const auto nodes_of_sign = [&](int sign) {
      std::vector<Index> nodes;
      for (Index node = 0; node < signs_.size(); ++node) {
        if (signs_[node] == sign && !is_placed_[node]) nodes.push_back(node);
      }
      return nodes;
    };
    std::vector<Index>& order = start_.order;
    const std::vector<Index> supplies = nodes_of_sign(1);
    order = supplies.size() == 1 ? ways_to_demands(supplies[0]) : nodes_of_sign(-1);
    for (const Index node : order) {
      is_placed_[node] = true;
      distance_[node] = supplies.size() == 1 ? -distance_[node] : 0;
    }
    for (const Index node : search(order, false)) {
      if (!is_placed_[node]) order.push_back(node);
      is_placed_[node] = true;
    }
    for (Index node = 0; node < signs_.size(); ++node) {
      if (!is_placed_[node]) order.push_back(node);
    }
    start_.first_pendant = order.size();
    order.insert(order.end(), pendants.rbegin(), pendants.rend());
    return std::move(start_);
  }

 private:
  /// The two ways of one arc.
  [[nodiscard]] bool starts_pair(Index lane) const {
    return lane + 1 < problem_.lane_count() && problem_.tail[lane] == problem_.head[lane + 1] &&
           problem_.head[lane] == problem_.tail[lane + 1];
  }

  /// Hangs each node with one link left from its neighbour, if the flow that it needs fits.
  std::vector<Index> peel() {
    std::vector<Index> degree(signs_.size());
    std::vector<Index> links(signs_.size());  // the exclusive or of their first lanes
    for (Index lane = 0; lane < problem_.lane_count(); lane += starts_pair(lane) ? 2 : 1) {
      for (const Index end : {problem_.tail[lane], problem_.head[lane]}) {
        ++degree[end];
        links[end] ^= lane;
      }
    }
    std::vector<std::int64_t> behind(signs_.size());
    std::vector<Index> pendants;
    for (Index leaf = 0; leaf < signs_.size(); ++leaf) {
      for (Index node = leaf; degree[node] == 1;) {
        watch_.tick();
        const Index link = links[node];
        const std::int64_t amount = behind[node] + problem_.supply.get<std::int64_t>(node);
        const bool is_against = (problem_.tail[link] == node) == (amount < 0);
        const Index lane = link + (is_against && starts_pair(link) ? 1 : 0);
        const std::int64_t flow = problem_.tail[lane] == node ? amount : -amount;
        const auto room = problem_.room.get<std::int64_t>(lane);
        if (flow < 0 || (room >= 0 && flow > room)) break;
        start_.guide[node] = lane;
        is_placed_[node] = true;
        pendants.push_back(node);
        degree[node] = 0;
        node = problem_.tail[lane] + problem_.head[lane] - node;
        --degree[node];
        links[node] ^= link;
        behind[node] += amount;
        const std::int64_t total = behind[node] + problem_.supply.get<std::int64_t>(node);
        signs_[node] = total < 0 ? -1 : static_cast<int>(total > 0);
      }
    }
    return pendants;
  }

  /// Dijkstra's search, which guides the nodes that have no place yet. Gives all that it reaches.
  std::vector<Index> search(const std::vector<Index>& origins, bool is_forward) {
    const std::vector<Index>& near = is_forward ? problem_.tail : problem_.head;
    const std::vector<Index>& far = is_forward ? problem_.head : problem_.tail;
    struct Entry {
      Index node;
      Index lane;
      float length;
    };
    std::vector<Index> begin(signs_.size() + 2);
    for (const Index node : near) ++begin[node + 2];
    std::partial_sum(begin.begin(), begin.end(), begin.begin());
    std::vector<Entry> entries(near.size());
    for (Index lane = 0; lane < entries.size(); ++lane) {
      entries[begin[near[lane] + 1]++] = {far[lane], lane, std::max(lengths_[lane], 0.0F)};
    }
    using Label = std::pair<float, Index>;
    std::priority_queue<Label, std::vector<Label>, std::greater<>> queue;
    for (const Index node : origins) queue.emplace(distance_[node], node);
    std::vector<Index> reached;
    while (!queue.empty()) {
      const auto [distance, node] = queue.top();
      queue.pop();
      if (distance > distance_[node]) continue;
      watch_.tick();
      reached.push_back(node);
      for (Index at = begin[node]; at < begin[node + 1]; ++at) {
        const Entry& entry = entries[at];
        const float further = distance + entry.length;
        if (further >= distance_[entry.node] || is_placed_[entry.node]) continue;
        start_.guide[entry.node] = entry.lane;
        queue.emplace(distance_[entry.node] = further, entry.node);
      }
    }
    return reached;
  }

  /// The nodes on the cheapest ways from the one supply, each after the one before it.
  std::vector<Index> ways_to_demands(Index source) {
    distance_[source] = 0;
    std::vector<Index> nodes = search({source}, true);
    std::vector<bool> is_needed(signs_.size());
    is_needed[source] = true;
    for (std::size_t at = nodes.size() - 1; at > 0; --at) {
      const Index node = nodes[at];
      if (is_needed[node] || signs_[node] < 0) {
        is_needed[node] = is_needed[problem_.tail[start_.guide[node]]] = true;
      } else {
        start_.guide[node] = none;
        distance_[node] = INFINITY;
      }
    }
    std::erase_if(nodes, [&](Index node) { return !is_needed[node]; });
    return nodes;
  }

  const Transshipment& problem_;
  Watch& watch_;
  std::vector<float> lengths_;
  std::vector<int> signs_;  // of each node's supply, with those of its pendants
  std::vector<float> distance_;
  std::vector<bool> is_placed_;
  Basis::Start start_;
};

}  // namespace

std::unique_ptr<Basis> first_basis(const Transshipment& problem, const Weights& weights,
                                   Watch& watch) {
  return Basis::make(problem, TreeGrower(problem, weights, watch).grow());
}

}  // namespace fairfront::min_cost
