#include "core/components.hpp"

#include <algorithm>
#include <initializer_list>
#include <limits>
#include <utility>

namespace fairfront {

namespace {

constexpr std::uint32_t unassigned = std::numeric_limits<std::uint32_t>::max();

/// Each root in turn, if still free, claims all the free nodes that it reaches along `ways`.
Components claim(const std::vector<NodeId>& roots, std::initializer_list<const Adjacency*> ways,
                 const std::vector<bool>& zones, Watch& watch) {
  Components components{NodeVector<std::uint32_t>(roots.size(), unassigned), {}};
  std::vector<NodeId> members;
  const auto add = [&](NodeId node) {
    watch.tick();
    if (components.of_node[node] != unassigned) return;
    components.of_node[node] = static_cast<std::uint32_t>(components.sizes.size());
    members.push_back(node);
  };
  for (const NodeId root : roots) {
    members.clear();
    add(root);
    for (std::size_t next = 0; next < members.size();) {
      const NodeId node = members[next++];
      for (const Adjacency* way : ways) {
        for (const Link& link : (*way)[node]) {
          if (zones.empty() || (!zones[index(node)] && !zones[index(link.node)])) add(link.node);
        }
      }
    }
    if (!members.empty()) components.sizes.push_back(members.size());
  }
  return components;
}

/// The nodes in the order in which a depth-first search leaves them.
std::vector<NodeId> finishing_order(const Adjacency& out, const std::vector<bool>& zones,
                                    Watch& watch) {
  std::vector<NodeId> order;
  std::vector<bool> seen(out.node_count());
  std::vector<std::pair<NodeId, std::uint32_t>> stack;  // a node and its next link
  const auto enter = [&](NodeId node) {
    if (!seen[index(node)]) stack.emplace_back(node, 0);
    seen[index(node)] = true;
  };
  for (const NodeId root : IdRange<NodeId>(out.node_count())) {
    for (enter(root); !stack.empty(); watch.tick()) {
      auto& [node, next] = stack.back();
      if (next < out[node].size() && (zones.empty() || !zones[index(node)])) {
        enter(out[node][next++].node);
      } else {
        order.push_back(node);
        stack.pop_back();
      }
    }
  }
  return order;
}

}  // namespace

Components weak_components(const Adjacency& out, const Adjacency& in, Watch& watch) {
  std::vector<NodeId> roots;
  roots.reserve(out.node_count());
  for (const NodeId node : IdRange<NodeId>(out.node_count())) roots.push_back(node);
  return claim(roots, {&out, &in}, {}, watch);
}

// Kosaraju's method: the node left last lies in a component that no free node outside it reaches.
Components strong_components(const Adjacency& out, const Adjacency& in, Watch& watch,
                             const std::vector<bool>& zones) {
  std::vector<NodeId> roots = finishing_order(out, zones, watch);
  std::ranges::reverse(roots);
  return claim(roots, {&in}, zones, watch);
}

}  // namespace fairfront
