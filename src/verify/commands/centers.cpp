#include "verify/commands/centers.hpp"

#include <algorithm>
#include <cmath>

#include "core/text.hpp"
#include "core/turns/main_parts.hpp"

namespace fairfront::checker {

namespace {

using Names = std::vector<std::string>;

NameSet set_of(const Names& names) { return {names.begin(), names.end()}; }

Names listed_in(const Claim& options, std::string_view option) {
  return options.has(option) ? options[option].texts() : Names();
}

bool is_set(const Claim& options, std::string_view option) {
  return options.has(option) && options[option].flag();
}

std::size_t position_in(const NameIndex& names, const std::string& name) {
  const auto found = names.find(name);
  if (!found) refute("an input lacks '", name, "'");
  return *found;
}

/// The names that an option lists, which must be those of its file if it has one.
NameSet names_given(const Audit& audit, const std::string& option, const std::string& noun,
                    const NameIndex& all) {
  NameSet names = set_of(listed_in(audit.options, option));
  for (const std::string& name : names) position_in(all, name);
  if (!audit.inputs.has(option)) return names;
  const Table table = audit.inputs.table(option, {"node"});
  const Column* column = table.find(noun) != nullptr ? table.find(noun) : table.find("node");
  if (column == nullptr) column = &table.column("name");
  NameSet in_file;
  for (std::size_t row = 0; row < column->size(); ++row) in_file.insert(column->text(row));
  require(names == in_file, "the question has other ", noun, "s than its file");
  return names;
}

NameSet or_all(NameSet names, const NameIndex& all) {
  if (!names.empty()) return names;
  for (std::size_t at = 0; at < all.size(); ++at) names.emplace(all[at]);
  return names;
}

void check_service(const Claim& service, const CenterProblem& problem, std::size_t by,
                   const NameSet& open, const Number& radius) {
  require(service["criterion"].text() == problem.criteria[by], service, " has another criterion");
  auto nearest = problem.nearest(open, by);
  std::set<std::string> critical;
  for (const Claim& row : service["clients"].items()) {
    const auto found = nearest.find(row["client"].text());
    require(found != nearest.end(), row, " is no further client");
    const auto& [key, sites] = found->second;
    require(std::ranges::count(sites, row["site"].text()) > 0, row, " has no nearest open site");
    const Value cost = problem.costs[by].value(key);
    const Value claimed = value_of(row["cost"]);
    require(claimed.is_exact() == cost.is_exact() && !is_below(claimed, cost) &&
                !is_below(cost, claimed),
            row, " is wrong: the cost is ", cost);
    if (key == radius) critical.insert(found->first);
    nearest.erase(found);
  }
  require(nearest.empty(), service, " leaves out a client");
  require(set_of(service["critical"].texts()) == critical, service["critical"],
          " is not the clients that set the radius");
}

/// Each witness needs a site of its own, beside those that exist.
void check_witnesses(const Audit& audit, const CenterProblem& problem) {
  const std::vector<Claim> witnesses = audit.result["witnesses"].items();
  NameSet used;
  for (const Claim& witness : witnesses) {
    const auto by = static_cast<std::size_t>(
        std::ranges::find(problem.cost_names, witness["criterion"].text()) -
        problem.cost_names.begin());
    require(by < problem.costs.size() && problem.clients.contains(witness["client"].text()),
            witness, " is no client and criterion");
    const ServiceCosts& costs = problem.costs[by];
    costs.find_servers(
        position_in(costs.clients, witness["client"].text()), audit.watch,
        [&](std::size_t site, std::size_t, const Number& key) {
          const std::string name(costs.sites[site]);
          if (!problem.sites.contains(name) || !problem.limits[by].admits(key)) return;
          require(!problem.existing.contains(name), "the open site '", name, "' serves a witness");
          require(used.insert(name).second, "site '", name, "' serves two of the witnesses");
        });
  }
  require(witnesses.size() + problem.existing.size() > problem.p ||
              (!witnesses.empty() && used.empty()),
          "the witnesses need no more than p sites");
  audit.checked("no p sites serve every client");
}

void check_infeasible(const Audit& audit, const CenterProblem& problem) {
  require(!is_set(audit.options, "fewest") || !problem.choices.empty() ||
              problem.p == problem.sites.size(),
          "the result is infeasible, but not for any number of sites");
  if (problem.choices.empty() && audit.result["witnesses_are_disjoint"].flag()) {
    check_witnesses(audit, problem);
  } else {
    Rivals(audit, problem).check_none(problem.p, "no p sites serve every client");
  }
}

void check_best(const Audit& audit, const CenterProblem& problem, const std::vector<Claim>& holders,
                const std::vector<Scores>& points, const std::vector<Value>& weights) {
  Rivals rivals(audit, problem);
  const bool is_optimal = audit.status == Status::optimal;
  if (is_optimal && is_set(audit.options, "fewest") && problem.choices.empty()) {
    rivals.check_none(problem.p - 1, "no fewer sites keep the limits");
  }
  if (audit.options["pareto"].flag()) {
    rivals.check_front(points);
  } else if (is_optimal) {
    weights.empty() ? rivals.check_first(points[0]) : rivals.check_least_sum(points[0], weights);
  }
  for (std::size_t at = 0; is_set(audit.options, "all") && at < points.size(); ++at) {
    if (is_optimal || holders[at].has("all_sites")) rivals.check_ties(holders[at], points[at]);
  }
}

}  // namespace

Value weighted_sum(const std::vector<Value>& weights, const NamedValues& values) {
  Number sum;
  bool is_exact = true;
  for (std::size_t at = 0; at < weights.size(); ++at) {
    const Value& value = values.at(at).second;
    if (weights[at] == Number(0)) continue;
    const bool both = weights[at].is_exact() && value.is_exact();
    sum += both ? weights[at].exact() * value.exact() : weights[at].to_double() * value.to_double();
    is_exact = is_exact && both;
  }
  return is_exact ? sum : Value::approximately(sum.to_double());
}

bool is_below(const Value& left, const Value& right) {
  if (left.is_exact() && right.is_exact()) return left.exact() < right.exact();
  return left.to_double() < right.to_double() - 1e-9 * std::abs(right.to_double());
}

Value value_of(const Claim& claim) {
  return claim.is_text() ? claim.number() : Value::approximately(claim.to_double());
}

CenterProblem::CenterProblem(const Audit& audit, const std::vector<io::CostFile>& inputs,
                             const Names& by, Names names)
    : p(audit.options["p"].count()),
      criteria(std::move(names)),
      cost_names(criteria),
      watch(audit.watch) {
  require(!inputs.empty() && criteria.size() == std::max(inputs.size(), by.size()),
          "the criteria do not fit the inputs");
  for (std::size_t at = 0; at < criteria.size(); ++at) {
    costs.emplace_back(inputs[std::min(at, inputs.size() - 1)],
                       by.empty() ? "" : by[std::min(at, by.size() - 1)], audit.options);
  }
  for (const std::string& name : listed_in(audit.options, "limited")) {
    costs.emplace_back(inputs[0], cost_names.emplace_back(name), audit.options);
  }
  existing = names_given(audit, "open", "site", costs[0].sites);
  sites = or_all(names_given(audit, "sites", "site", costs[0].sites), costs[0].sites);
  clients = or_all(names_given(audit, "clients", "client", costs[0].clients), costs[0].clients);
  if (is_set(audit.options, "main_component")) {
    require(inputs[0].network.has_value(), "only a network has a main component");
    const Network& network = *inputs[0].network;
    const MainParts parts(LegalNetwork(network), watch);
    const auto is_off = [&](const std::string& name) {
      return !parts.is_on_largest(network.node(name));
    };
    std::erase_if(sites, is_off);
    std::erase_if(clients, is_off);
  }
  sites.insert(existing.begin(), existing.end());
  for (const ServiceCosts& own : costs) {
    for (const std::string& site : sites) position_in(own.sites, site);
    for (const std::string& client : clients) position_in(own.clients, client);
  }
  require(p >= std::max<std::size_t>(1, existing.size()) && p <= sites.size(), "p is out of range");
  read_limits(audit.options);
  read_choices(audit);
}

CenterProblem CenterProblem::of_costs(const Audit& audit) {
  const Claim& options = audit.options;
  const std::vector<io::CostFile> inputs = audit.inputs.costs(
      options["layouts"].texts(), options["site_column"].text(), options["client_column"].text());
  const bool limits_name_them =
      inputs.size() == 1 && options["by"].size() == 0 && !listed_in(options, "limit").empty();
  return {audit, inputs, options[limits_name_them ? "criteria" : "by"].texts(),
          options["criteria"].texts()};
}

void CenterProblem::read_limits(const Claim& options) {
  limits.resize(costs.size());
  for (const std::string& text : listed_in(options, "limit")) {
    const Limit limit(text);
    auto name = std::ranges::find(cost_names, limit.criterion.name);
    if (name == cost_names.end()) {
      name = std::ranges::find_if(cost_names, [&](const std::string& one) {
        return equal_ignoring_case(one, limit.criterion.name);
      });
    }
    require(name != cost_names.end(), "'", text, "' limits no criterion");
    const auto by = static_cast<std::size_t>(name - cost_names.begin());
    limits[by].key = std::min(limits[by].key, costs[by].key(limit.most()));
  }
}

void CenterProblem::read_choices(const Audit& audit) {
  for (const Claim& choice : audit.options["choices"].items()) {
    choices.emplace(choice["name"].text(), set_of(choice["sites"].texts()));
  }
  if (!audit.inputs.has("choices")) return;
  const Table table = audit.inputs.table("choices", {"choice", "site"});
  std::map<std::string, NameSet> in_file;
  for (std::size_t row = 0; row < table.row_count(); ++row) {
    in_file[table.column("choice").text(row)].insert(table.column("site").text(row));
  }
  require(std::ranges::equal(choices, in_file), "the question has other choices than its file");
}

std::map<std::string, Nearest> CenterProblem::nearest(const NameSet& open, std::size_t by) const {
  const ServiceCosts& own = costs[by];
  std::vector<std::size_t> positions;
  for (const std::string& site : open) positions.push_back(position_in(own.sites, site));
  std::vector<Nearest> all(own.clients.size());
  own.serve(positions, watch, [&](std::size_t site, std::size_t client, const Number& key) {
    if (key < all[client].key) all[client] = {key};
    if (key == all[client].key) all[client].sites.emplace_back(own.sites[site]);
  });
  std::map<std::string, Nearest> found;
  for (const std::string& client : clients) found[client] = all[position_in(own.clients, client)];
  return found;
}

std::optional<Scores> CenterProblem::radii(const NameSet& open) const {
  Scores keys(costs.size(), -Number::infinity());
  for (std::size_t by = 0; by < costs.size(); ++by) {
    for (const auto& [client, found] : nearest(open, by)) keys[by] = std::max(keys[by], found.key);
    if (!limits[by].admits(keys[by])) return std::nullopt;
  }
  keys.resize(criteria.size());
  return keys;
}

NamedValues CenterProblem::values(const Scores& keys) const {
  NamedValues named;
  for (std::size_t by = 0; by < criteria.size(); ++by)
    named.emplace_back(criteria[by], costs[by].value(keys[by]));
  return named;
}

Scores CenterProblem::check_set(const Claim& names) const {
  const NameSet open = set_of(names.texts());
  require(names.size() == p && open.size() == p, names, " is not ", p, " sites");
  for (const std::string& site : open) require(sites.contains(site), "'", site, "' is no site");
  require(std::ranges::includes(open, existing), names, " lacks a site that exists");
  require(choices.empty() ||
              std::ranges::any_of(choices, [&](const auto& one) { return one.second == open; }),
          names, " is no choice");
  const std::optional<Scores> keys = radii(open);
  require(keys.has_value(), names, " leaves a client without a site, or beyond a limit");
  return *keys;
}

Scores CenterProblem::check_sites(const Claim& holder) const {
  if (!choices.empty()) {
    const NameSet open = set_of(holder["sites"].texts());
    const auto [first, last] = choices.equal_range(holder["choice"].text());
    require(std::any_of(first, last, [&](const auto& one) { return one.second == open; }),
            holder["sites"], " is not that choice");
  }
  return check_set(holder["sites"]);
}

void check_centers(const Audit& audit) {
  require(audit.status != Status::unbounded, "a radius cannot be unbounded");
  const bool pareto = audit.options["pareto"].flag();
  require(pareto == audit.result.has("front"), "only a question for a front has one");
  const bool has_sites = audit.has_values() || (pareto && audit.result["front"].size() > 0);
  if (audit.status == Status::stopped && !has_sites) return;
  const CenterProblem problem = CenterProblem::of_costs(audit);
  if (audit.status == Status::infeasible) {
    require(!has_sites, "the result is infeasible, but has sites");
    check_infeasible(audit, problem);
    return;
  }
  std::vector<Value> weights;
  for (const Number& weight : audit.options["weights"].numbers()) {
    require(weight >= 0, "a weight is negative");
    weights.emplace_back(weight);
  }
  require(weights.empty() || weights.size() == problem.criteria.size(),
          "the weights do not fit the criteria");
  const std::vector<Claim> holders =
      pareto ? audit.result["front"].items() : std::vector{audit.result};
  std::vector<Scores> points;
  for (const Claim& holder : holders) {
    const Scores& keys = points.emplace_back(problem.check_sites(holder));
    NamedValues values = problem.values(keys);
    if (!weights.empty()) values.emplace_back("score", weighted_sum(weights, values));
    if (is_set(audit.options, "fewest") && pareto) {
      require(audit.result["count"].count() == problem.p, "/count is not the number of sites");
    } else if (is_set(audit.options, "fewest")) {
      values.emplace_back("count", Number(problem.p));
    }
    require_values(holder, values);
    require(holder["services"].size() == keys.size(), holder["services"],
            " must have each criterion");
    for (std::size_t by = 0; by < keys.size(); ++by) {
      check_service(holder["services"].at(by), problem, by, set_of(holder["sites"].texts()),
                    keys[by]);
    }
  }
  audit.checked("p sites are open, each client has its nearest, and they have the values given");
  check_best(audit, problem, holders, points, weights);
}

}  // namespace fairfront::checker
