// From the inputs and options of `centers` to one problem.

#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <set>

#include "core/columns/column_data.hpp"
#include "core/columns/point_columns.hpp"
#include "core/network_data.hpp"
#include "core/text.hpp"
#include "location/centers/cost_map.hpp"
#include "search/criterion.hpp"
#include "search/doubts.hpp"

namespace fairfront::location {

namespace {

using Layout = Costs::Layout;
using Names = std::vector<std::string>;

std::string property(const Costs& costs, const std::string& name) {
  if (!costs.network) return {};
  const auto found = costs.network->properties().find(name);
  return found == costs.network->properties().end() ? "" : found->second;
}

std::string file_of(const Costs& costs) {
  if (!costs.network) return costs.table.source().path;
  return costs.network->sources().empty() ? "" : costs.network->sources().front().path;
}

NameIndex point_names(const Table& points) {
  if (const Column* column = find_point_columns(points).name) {
    return distinct_names(*column, "rename one");
  }
  NameIndex names;
  for (std::size_t row = 0; row < points.row_count(); ++row) names.add(std::to_string(row + 1));
  return names;
}

/// Of any input its sites and clients, and of a table of pairs the rows too.
Pairs names_of(const Costs& costs, const CentersOptions& options, Watch& watch) {
  if (costs.layout == Layout::pairs) {
    return read_pairs(costs.table, options.site_column, options.client_column, watch);
  }
  Pairs names;
  if (costs.layout != Layout::matrix) {
    names.sites = costs.network ? costs.network->data().names : point_names(costs.table);
    names.clients = names.sites;
    return names;
  }
  const std::vector<Column>& columns = costs.table.columns();
  if (columns.empty()) return names;
  names.sites = distinct_names(columns[0],
                               "a matrix has one for each site. For a table of pairs, name its "
                               "columns with --site-column and --client-column");
  for (std::size_t at = 1; at < columns.size(); ++at) {
    if (names.clients.add(columns[at].name()) == at - 1) continue;
    throw Error({.file = file_of(costs)},
                fmt::format("client {} has two columns; keep one", quote(columns[at].name())));
  }
  return names;
}

void doubt_costs(const Costs& costs, const CentersOptions& options, Watch& watch) {
  if (costs.layout == Layout::matrix) {
    doubt_matrix(costs.table, watch);
  } else if (costs.layout == Layout::network) {
    doubt_places(costs.network->nodes(), {}, watch);
  } else if (costs.layout == Layout::points) {
    doubt_points(costs.table, watch);
    doubt_places(costs.table, {}, watch);
  } else {
    doubt_pairs(costs.table, options.site_column, options.client_column, watch);
    UsedNames used = options.by;
    used.insert(used.end(), options.limit.begin(), options.limit.end());
    if (!options.by.empty()) doubt_places(costs.table, used, watch);
  }
}

Index find_name(const NameIndex& names, const std::string& name, std::string_view noun,
                const std::string& where) {
  if (const auto found = names.find(name)) return *found;
  const Names nearest =
      nearest_names(name, names.size(), [&](std::size_t at) { return names[at]; });
  throw Error(
      fmt::format("{}: there is no {} {}{}", where, noun, quote(name), did_you_mean(nearest)));
}

/// In the order of `all`.
NameIndex narrowed(const NameIndex& all, const Names& wanted, const std::string& noun) {
  if (wanted.empty()) return all;
  std::set<Index> positions;
  for (const std::string& name : wanted)
    positions.insert(find_name(all, name, noun, "--" + noun + "s"));
  NameIndex kept;
  for (const Index position : positions) kept.add(all[position]);
  return kept;
}

void require_same(const NameIndex& first, const NameIndex& other, std::string_view noun,
                  const std::string& first_label, const std::string& other_label) {
  for (const bool forth : {true, false}) {
    const NameIndex& one = forth ? first : other;
    for (std::size_t at = 0; at < one.size(); ++at) {
      if ((forth ? other : first).find(one[at])) continue;
      throw Error(
          fmt::format("the criteria must be over the same points, but {} has {} {} and {} does not",
                      forth ? first_label : other_label, noun, quote(one[at]),
                      forth ? other_label : first_label));
    }
  }
}

Indices positions_of(const NameIndex& wanted, const NameIndex& all) {
  Indices positions;
  for (std::size_t at = 0; at < wanted.size(); ++at) positions.push_back(*all.find(wanted[at]));
  return positions;
}

bool has_cost_columns(const Costs& costs) {
  return costs.layout != Layout::matrix && costs.layout != Layout::points &&
         property(costs, "edge_weight_type").empty();
}

/// Null where the costs are in no one column.
const Column* cost_column(const Costs& costs, const std::string& by,
                          const CentersOptions& options) {
  if (!has_cost_columns(costs)) return nullptr;
  const Table& table = costs.network ? costs.network->arcs() : costs.table;
  if (!by.empty()) return &table.column(by);
  std::vector<const Column*> columns;
  Names names;
  for (const Column& column : table.columns()) {
    const bool holds_names = !costs.network && (&column == table.find(options.site_column) ||
                                                &column == table.find(options.client_column));
    if (holds_names) continue;
    columns.push_back(&column);
    names.push_back(column.name());
  }
  if (columns.size() == 1) return columns.front();
  throw Error({.file = file_of(costs)},
              columns.empty() ? "it has no column of costs; add one"
                              : "name the costs with --by: " + list_names(names, "or"));
}

/// TSPLIB's explicit weights are the costs themselves, even where a detour is shorter.
std::unique_ptr<CostMap> direct_costs(const Network& network, const Selection& selection,
                                      Watch& watch) {
  const Indices clients = positions_in(selection.clients, network.node_count());
  const Column& weight = network.arcs().column("distance");
  std::vector<ListedCost> costs;
  for (Index site = 0; site < selection.sites.size(); ++site) {
    const Index node = selection.sites[site];
    if (clients[node] != no_index) costs.push_back({site, clients[node], 0});
    for (const Link link : network.data().out[make_id<NodeId>(node)]) {
      const Index client = clients[index(link.node)];
      if (client != no_index) costs.push_back({site, client, weight.number(index(link.arc))});
    }
  }
  return listed_costs(costs, selection.sites.size(), selection.clients.size(), watch);
}

std::unique_ptr<CostMap> make_map(const Costs& costs, const Pairs& names, const Column* column,
                                  const std::string& metric, const Selection& selection,
                                  Watch& watch) {
  if (costs.layout == Layout::pairs) return pair_costs(names, *column, selection, watch);
  if (costs.layout == Layout::matrix) return matrix_costs(costs.table, selection, watch);
  if (costs.layout == Layout::points) return point_costs(costs.table, metric, selection, watch);
  if (column != nullptr) return path_costs(*costs.network, *column, selection, watch);
  const std::string type = property(costs, "edge_weight_type");
  if (type == "EXPLICIT") return direct_costs(*costs.network, selection, watch);
  return point_costs(costs.network->nodes(), type, selection, watch);
}

bool are_distinct(const Names& names) {
  return std::ranges::all_of(names, [&](const std::string& name) {
    return !name.empty() && name != "-" && std::ranges::count(names, name) == 1;
  });
}

/// Where several inputs give the same name, their files' names stand in, or else numbers.
void tell_apart(Names& criteria, const std::vector<Costs>& costs) {
  if (are_distinct(criteria)) return;
  if (costs.size() == 1) throw Error("--by names a criterion twice; give each once");
  Names stems;
  for (const Costs& one : costs) {
    const std::string file = file_of(one).substr(file_of(one).rfind('/') + 1);
    stems.push_back(file.substr(0, file.find('.')));
  }
  for (std::size_t at = 0; at < criteria.size(); ++at) {
    criteria[at] = are_distinct(stems) ? stems[at] : criteria[at] + std::to_string(at + 1);
  }
}

std::size_t sites_to_open(const Costs& first, const CentersOptions& options,
                          const Instance& instance) {
  std::optional<std::size_t> p = options.p;
  if (!p && !options.choices.empty()) p = options.choices.front().sites.size();
  if (!p && instance.seeks_fewest) p = std::max<std::size_t>(1, instance.open.size());
  if (!p && !property(first, "p").empty()) p = std::stoull(property(first, "p"));
  if (!p) throw Error("say how many sites to open with -p, or give a --limit to find the fewest");
  require_p(*p, instance.sites.size());
  if (*p < instance.open.size()) {
    throw Error(fmt::format("p is {}, but --open names {}, which count in p; raise -p", *p,
                            count_of(instance.open.size(), "site")));
  }
  return *p;
}

Indices sites_of(const Choice& choice, const Instance& instance) {
  std::set<Index> sites;
  for (const std::string& site : choice.sites) {
    sites.insert(find_name(instance.sites, site, "site", "choice " + quote(choice.name)));
  }
  if (sites.size() != instance.p) {
    throw Error(fmt::format("choice {} has {}, but p is {}; give each choice p different sites",
                            quote(choice.name), count_of(sites.size(), "site"), instance.p));
  }
  for (const Index site : instance.open) {
    if (sites.contains(site)) continue;
    throw Error(fmt::format("choice {} lacks the open site {}; add it, or remove the choice",
                            quote(choice.name), quote(instance.sites[site])));
  }
  return {sites.begin(), sites.end()};
}

void choose_sites(const Costs& first, const NameIndex& all, const CentersOptions& options,
                  Instance& instance) {
  Names candidates = options.sites;
  for (const std::string& name : options.open) {
    find_name(all, name, "site", "--open");
    if (!candidates.empty()) candidates.push_back(name);
  }
  instance.sites = narrowed(all, candidates, "site");
  std::set<Index> open;
  for (const std::string& name : options.open) open.insert(*instance.sites.find(name));
  instance.open.assign(open.begin(), open.end());
  instance.seeks_fewest = !options.p && !options.limit.empty();
  instance.p = sites_to_open(first, options, instance);
  for (const Choice& choice : options.choices)
    instance.choices.push_back(sites_of(choice, instance));
}

std::size_t place_among(const Names& names, const std::string& name) {
  auto found = std::ranges::find(names, name);
  if (found == names.end()) {
    found = std::ranges::find_if(
        names, [&](const std::string& one) { return equal_ignoring_case(one, name); });
  }
  return static_cast<std::size_t>(found - names.begin());
}

void check_options(const std::vector<Costs>& costs, const CentersOptions& options) {
  if (costs.empty()) throw Error("give the costs of at least one criterion");
  for (const Costs& one : costs) {
    if ((one.layout == Layout::network) == one.network.has_value()) continue;
    throw Error("costs hold a network exactly when that is their layout; use Costs::from_network");
  }
  if (costs.size() > 1 && options.by.size() > 1 && options.by.size() != costs.size()) {
    throw Error(fmt::format("each of the {} inputs gives one criterion, but --by names {}",
                            costs.size(), options.by.size()));
  }
  if (options.max_sets == 0) throw Error("--max-sets must be 1 or more");
  if (!options.all && options.max_sets != CentersOptions().max_sets)
    throw Error("--max-sets goes with --all; give that too");
  if (options.metric.empty()) return;
  if (options.metric != "euclidean" && options.metric != "rectilinear") {
    throw Error("--metric takes 'euclidean' or 'rectilinear', not " + quote(options.metric));
  }
  if (std::ranges::count(costs, Layout::points, &Costs::layout) == 0) {
    throw Error("--metric is for a table of points, and no input is one; leave it out");
  }
}

}  // namespace

void require_p(std::size_t p, std::size_t sites) {
  if (p >= 1 && p <= sites) return;
  throw Error(fmt::format("p is {}, but it must be from 1 to the number of sites, {}", p, sites));
}

Instance make_instance(const std::vector<Costs>& costs, const CentersOptions& options,
                       Watch& watch) {
  check_options(costs, options);
  const auto label = [&](std::size_t at) {
    return file_of(costs[at]).empty() ? fmt::format("input {}", at + 1) : file_of(costs[at]);
  };
  std::vector<Pairs> names;
  for (std::size_t at = 0; at < costs.size(); ++at) {
    doubt_costs(costs[at], options, watch);
    names.push_back(names_of(costs[at], options, watch));
    if (names[at].sites.size() == 0 || names[at].clients.size() == 0) {
      throw Error(label(at) + " needs at least one site and one client");
    }
    require_same(names[0].sites, names[at].sites, "site", label(0), label(at));
    require_same(names[0].clients, names[at].clients, "client", label(0), label(at));
  }
  Instance instance;
  choose_sites(costs[0], names[0].sites, options, instance);
  const NameIndex clients = narrowed(names[0].clients, options.clients, "client");
  for (std::size_t at = 0; at < clients.size(); ++at) instance.clients.emplace_back(clients[at]);
  const auto add_map = [&](std::size_t input, const Column* column) {
    const Selection selection{positions_of(instance.sites, names[input].sites),
                              positions_of(clients, names[input].clients)};
    instance.maps.push_back(
        make_map(costs[input], names[input], column, options.metric, selection, watch));
    instance.limits.push_back(any_cost);
  };
  const bool has_columns = costs.size() == 1 && has_cost_columns(costs[0]);
  std::vector<Limit> limits;
  Names ranked = options.by;
  for (const std::string& text : options.limit) {
    const std::string& name = limits.emplace_back(parse_limit(text)).criterion.name;
    if (options.by.empty() && has_columns && place_among(ranked, name) == ranked.size())
      ranked.push_back(name);
  }

  for (std::size_t at = 0; at < std::max(costs.size(), ranked.size()); ++at) {
    const std::size_t input = std::min(at, costs.size() - 1);
    const std::string by = ranked.empty() ? "" : ranked[std::min(at, ranked.size() - 1)];
    const Column* column = cost_column(costs[input], by, options);
    if (column == nullptr && at != input) {
      throw Error(label(input) + " holds one criterion; give a file for each that --by names");
    }
    const std::string usual = costs[input].layout == Layout::matrix ? "cost" : "distance";
    instance.criteria.push_back(by.empty() && column != nullptr ? column->name() : by);
    if (instance.criteria.back().empty()) instance.criteria.back() = usual;
    add_map(input, column);
  }
  tell_apart(instance.criteria, costs);

  Names limitable = instance.criteria;
  for (const auto& [text, criterion, bound] : limits) {
    const std::size_t at = place_among(limitable, criterion.name);
    if (at == limitable.size()) {
      if (!has_columns) {
        throw Error(
            fmt::format("the limit {} must be on {}", quote(text), list_names(limitable, "or")));
      }
      add_map(0, cost_column(costs[0], criterion.name, options));
      limitable.push_back(instance.limited.emplace_back(criterion.name));
    }
    if (bound == Number::infinity()) continue;
    instance.limits[at] = std::min(instance.limits[at],
                                   bound.is_finite() ? instance.maps[at]->key_within(bound) : -1);
  }
  return instance;
}

}  // namespace fairfront::location
