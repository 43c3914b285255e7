#include "location/centers/fragments.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/text.hpp"
#include "core/turns/main_parts.hpp"

namespace fairfront::location {

namespace {

bool has_routes(const Costs& costs) {
  return costs.network && !costs.network->properties().contains("edge_weight_type");
}

/// Moves those of `names` that lie on fragments to the list that it returns.
std::vector<std::string> take_fragments(std::vector<std::string>& names, const Network& network,
                                        const MainParts& parts) {
  const auto off = std::ranges::stable_partition(names, [&](const std::string& name) {
    const std::optional<NodeId> node = network.find_node(name);
    return !node || parts.is_on_largest(*node);  // an unknown name is refused later
  });
  std::vector<std::string> taken(off.begin(), off.end());
  names.erase(off.begin(), off.end());
  return taken;
}

}  // namespace

CentersOptions on_main_component(const Costs& costs, CentersOptions options,
                                 std::vector<std::string>& left_out, Watch& watch) {
  if (!has_routes(costs)) throw Error("--main-component is for a network of arcs; leave it out");
  const Network& network = *costs.network;
  const MainParts parts(LegalNetwork(network), watch);
  const auto narrow = [&](std::vector<std::string>& names, std::string_view noun) {
    if (names.empty()) {
      for (const NodeId node : IdRange<NodeId>(network.node_count())) {
        names.emplace_back(network.name(node));
      }
    }
    std::vector<std::string> taken = take_fragments(names, network, parts);
    if (names.empty()) {
      throw Error(
          fmt::format("--main-component leaves no {}: none has routes to and from the "
                      "largest strong component",
                      noun));
    }
    return taken;
  };
  narrow(options.sites, "site");
  left_out = narrow(options.clients, "client");
  return options;
}

std::string blame_fragments(const Costs& costs, const CentersResult& result, Watch& watch) {
  if (!has_routes(costs)) return "";
  std::vector<std::string> others = result.clients;
  const std::vector<std::string> off =
      take_fragments(others, *costs.network, MainParts(LegalNetwork(*costs.network), watch));
  if (off.empty() || others.empty()) return "";
  return fmt::format("; --main-component leaves out {} on fragments of the network: {}",
                     count_of(off.size(), "client"), list_names(off, "and", 5));
}

}  // namespace fairfront::location
