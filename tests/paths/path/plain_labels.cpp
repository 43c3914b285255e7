#include "paths/path/plain_labels.hpp"

#include <algorithm>
#include <deque>
#include <utility>

namespace fairfront {

namespace {

std::int64_t whole(const Number& number) { return std::stoll(number.to_string()); }

Sums entries_of(const Network& network, ArcId arc, const std::vector<std::string>& by) {
  Sums entries;
  entries.reserve(by.size());
  for (const std::string& name : by) {
    entries.push_back(whole(network.arcs().column(name).number(index(arc))));
  }
  return entries;
}

Sums added(Sums left, const Sums& right) {
  for (std::size_t at = 0; at < left.size(); ++at) left[at] += right[at];
  return left;
}

bool is_no_worse(const Sums& left, const Sums& right) {
  for (std::size_t at = 0; at < left.size(); ++at) {
    if (left[at] > right[at]) return false;
  }
  return true;
}

}  // namespace

Network random_town(Random& random, int side) {
  NetworkBuilder builder({"a", "b", "c", "d"});
  for (int node = 0; node < side * side; ++node) {
    const NodeId added = builder.add_node(std::to_string(node));
    if (random.one_in(40)) builder.make_zone(added);
  }
  const auto join = [&](int from, int to) {
    if (random.one_in(4)) return;
    if (random.one_in(2)) std::swap(from, to);
    const int a = random.between(0, 9);
    const ArcId arc = builder.add_arc(
        std::to_string(from), std::to_string(to),
        {a, random.between(0, 12 - a), random.between(0, 2), random.between(1, 2) * 1000});
    if (!random.one_in(8)) builder.make_two_way(arc);
  };
  for (int node = 0; node < side * side; ++node) {
    if (node % side + 1 < side) join(node, node + 1);
    if (node + side < side * side) join(node, node + side);
  }
  return builder.build();
}

std::vector<std::vector<Sums>> plain_fronts(const Network& network, NodeId source,
                                            const std::vector<std::string>& by) {
  std::vector<std::vector<std::pair<NodeId, Sums>>> steps(network.node_count());
  for (std::size_t row = 0; row < network.arc_count(); ++row) {
    const auto arc = static_cast<ArcId>(row);
    const Sums entries = entries_of(network, arc, by);
    steps[index(network.from(arc))].emplace_back(network.to(arc), entries);
    if (!network.is_two_way(arc)) continue;
    steps[index(network.to(arc))].emplace_back(network.from(arc), entries);
  }
  std::vector<std::vector<Sums>> fronts(network.node_count());
  fronts[index(source)].emplace_back(by.size());
  std::deque<std::pair<NodeId, Sums>> waiting{{source, Sums(by.size())}};
  for (; !waiting.empty(); waiting.pop_front()) {
    const auto& [node, spent] = waiting.front();
    if (node != source && !network.is_passable(node)) continue;
    if (std::ranges::count(fronts[index(node)], spent) == 0) continue;
    for (const auto& [head, entries] : steps[index(node)]) {
      const Sums total = added(spent, entries);
      std::vector<Sums>& front = fronts[index(head)];
      const auto beats_it = [&](const Sums& old) { return is_no_worse(old, total); };
      if (std::ranges::any_of(front, beats_it)) continue;
      std::erase_if(front, [&](const Sums& old) { return is_no_worse(total, old); });
      front.push_back(total);
      waiting.emplace_back(head, total);
    }
  }
  for (std::vector<Sums>& front : fronts) std::ranges::sort(front);
  return fronts;
}

Sums sums_of(const Values& values) {
  Sums sums;
  for (const Value& value : values) sums.push_back(whole(value.exact()));
  return sums;
}

Sums sums_along(const Network& network, const Route& route, const std::vector<std::string>& by) {
  Sums sums(by.size());
  for (std::size_t at = 0; at < route.arcs.size(); ++at) {
    const ArcId arc = route.arcs[at];
    const std::pair ends{route.nodes[at], route.nodes[at + 1]};
    if (ends != std::pair{network.from(arc), network.to(arc)} &&
        (!network.is_two_way(arc) || ends != std::pair{network.to(arc), network.from(arc)})) {
      return {};
    }
    sums = added(sums, entries_of(network, arc, by));
  }
  return sums;
}

}  // namespace fairfront
