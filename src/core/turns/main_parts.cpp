#include "core/turns/main_parts.hpp"

#include <algorithm>

#include "core/components.hpp"

namespace fairfront {

namespace {

/// The components that are main parts, the largest first. A node counts once, with all its copies.
std::vector<std::uint32_t> main_components(const LegalNetwork& roads,
                                           const Components& components) {
  std::vector<std::size_t> sizes(components.sizes.size());
  std::vector<NodeId> last_counted(sizes.size(), no_node);
  for (const NodeId node : components.of_node.ids()) {
    const std::uint32_t component = components.of_node[node];
    const NodeId own = roads.original(node);
    if (std::exchange(last_counted[component], own) != own) ++sizes[component];
  }
  const std::size_t largest = sizes.empty() ? 0 : std::ranges::max(sizes);
  const std::size_t enough = std::clamp<std::size_t>(largest, 2, least_main_nodes);
  std::vector<std::uint32_t> main;
  for (std::uint32_t component = 0; component < sizes.size(); ++component) {
    if (sizes[component] >= enough) main.push_back(component);
  }
  std::ranges::stable_sort(main, std::greater<>(), [&](std::uint32_t one) { return sizes[one]; });
  return main;
}

/// Hands each node's parts on along `links`, through no zone.
void spread_parts(NodeVector<MainParts::Set>& parts, const detail::NetworkData& network,
                  const Adjacency& links, Watch& watch) {
  std::vector<NodeId> pending;
  for (const NodeId node : parts.ids()) {
    if (parts[node] != 0) pending.push_back(node);
  }
  while (!pending.empty()) {
    watch.tick();
    const NodeId node = pending.back();
    pending.pop_back();
    for (const Link link : links[node]) {
      if ((parts[node] & ~parts[link.node]) == 0) continue;
      parts[link.node] |= parts[node];
      if (!network.is_zone(link.node)) pending.push_back(link.node);
    }
  }
}

}  // namespace

MainParts::MainParts(const LegalNetwork& roads, Watch& watch) {
  const detail::NetworkData& network = roads.network().data();
  const Components components = strong_components(network.out, network.in, watch, network.zones);
  std::vector<Set> bits(components.sizes.size());
  unsigned rank = 0;
  for (const std::uint32_t component : main_components(roads, components)) {
    bits[component] = Set{1} << std::min(rank++, 63U);
  }
  for (const std::uint32_t component : components.of_node) {
    ahead_.push_back(bits[component]);
    is_inside_.push_back(bits[component] != 0);
  }
  behind_ = ahead_;
  spread_parts(ahead_, network, network.in, watch);
  spread_parts(behind_, network, network.out, watch);
}

std::unordered_set<NodeId> MainParts::fragment_of(const LegalNetwork& roads, NodeId node,
                                                  bool is_forward) const {
  const detail::NetworkData& network = roads.network().data();
  std::unordered_set<NodeId> met = {node};
  for (std::vector<NodeId> pending = {node}; !pending.empty();) {
    const NodeId next = pending.back();
    pending.pop_back();
    for (const Link link : (is_forward ? network.out : network.in)[next]) {
      if (is_inside_[index(link.node)] || !met.insert(link.node).second) continue;
      if (!network.is_zone(link.node)) pending.push_back(link.node);
    }
  }
  return met;
}

}  // namespace fairfront
