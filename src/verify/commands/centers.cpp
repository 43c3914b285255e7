// That no other sites do better has no short proof, unless the choices are listed.

#include "verify/commands/centers.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <optional>

#include "core/text.hpp"

namespace fairfront::checker {

namespace {

using Names = std::vector<std::string>;

std::set<std::string> set_of(const Names& names) { return {names.begin(), names.end()}; }

/// The names that an option lists, or else all.
std::set<std::string> narrowed(const NameIndex& all, const Claim& options,
                               std::string_view option) {
  std::set<std::string> names;
  if (options.has(option)) names = set_of(options[option].texts());
  if (!names.empty()) return names;
  for (std::size_t at = 0; at < all.size(); ++at) names.emplace(all[at]);
  return names;
}

std::size_t position_in(const NameIndex& names, const std::string& name) {
  const auto found = names.find(name);
  if (!found) refute("an input lacks '", name, "'");
  return *found;
}

/// A sum with a root in it is in floating point.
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

bool serves_all(const Scores& radii) { return std::ranges::all_of(radii, &Number::is_finite); }

void check_service(const Claim& service, const CenterProblem& problem, std::size_t by,
                   const Names& open, const Number& radius) {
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

void check_infeasible(const Audit& audit, const CenterProblem& problem) {
  if (!problem.choices.empty() || !audit.result["witnesses_are_disjoint"].flag()) {
    problem.check_no_siting(audit);
    return;
  }
  const std::vector<Claim> witnesses = audit.result["witnesses"].items();
  std::set<std::string> used;
  for (const Claim& witness : witnesses) {
    const auto by = std::ranges::find(problem.criteria, witness["criterion"].text());
    require(by != problem.criteria.end() && problem.clients.contains(witness["client"].text()),
            witness, " is no client and criterion");
    const ServiceCosts& costs =
        problem.costs[static_cast<std::size_t>(by - problem.criteria.begin())];
    const std::size_t wanted = position_in(costs.clients, witness["client"].text());
    costs.find_servers(
        wanted, audit.watch, [&](std::size_t site, std::size_t client, const Number&) {
          const std::string name(costs.sites[site]);
          if (client != wanted || !problem.sites.contains(name)) return;
          require(used.insert(name).second, "site '", name, "' serves two of the witnesses");
        });
  }
  require(witnesses.size() > problem.p || (!witnesses.empty() && used.empty()),
          "the witnesses need no more than p sites");
  audit.checked("no p sites serve every client");
}

}  // namespace

CenterProblem::CenterProblem(const Audit& audit, const std::vector<io::CostFile>& inputs,
                             Names names)
    : p(audit.options["p"].count()), criteria(std::move(names)), watch(audit.watch) {
  const Names by = audit.options["by"].texts();
  require(!inputs.empty() && criteria.size() == std::max(inputs.size(), by.size()),
          "the criteria do not fit the inputs");
  for (std::size_t at = 0; at < criteria.size(); ++at) {
    costs.emplace_back(inputs[std::min(at, inputs.size() - 1)],
                       by.empty() ? "" : by[std::min(at, by.size() - 1)], audit.options);
  }
  sites = narrowed(costs[0].sites, audit.options, "sites");
  clients = narrowed(costs[0].clients, audit.options, "clients");
  for (const Claim& choice : audit.options["choices"].items()) {
    choices.emplace(choice["name"].text(), choice["sites"].texts());
  }
}

std::map<std::string, Nearest> CenterProblem::nearest(const Names& open, std::size_t by) const {
  const ServiceCosts& own = costs[by];
  std::vector<std::size_t> positions;
  for (const std::string& site : set_of(open)) positions.push_back(position_in(own.sites, site));
  std::vector<Nearest> all(own.clients.size());
  own.serve(positions, watch, [&](std::size_t site, std::size_t client, const Number& key) {
    if (key < all[client].key) all[client] = {key};
    if (key == all[client].key) all[client].sites.emplace_back(own.sites[site]);
  });
  std::map<std::string, Nearest> found;
  for (const std::string& client : clients) found[client] = all[position_in(own.clients, client)];
  return found;
}

Scores CenterProblem::radii(const Names& open) const {
  Scores keys(costs.size(), -Number::infinity());
  for (std::size_t by = 0; by < costs.size(); ++by) {
    for (const auto& [client, found] : nearest(open, by)) keys[by] = std::max(keys[by], found.key);
  }
  return keys;
}

NamedValues CenterProblem::values(const Scores& keys) const {
  NamedValues named;
  for (std::size_t by = 0; by < costs.size(); ++by)
    named.emplace_back(criteria[by], costs[by].value(keys[by]));
  return named;
}

Scores CenterProblem::check_sites(const Claim& holder) const {
  const Names open = holder["sites"].texts();
  require(open.size() == p && set_of(open).size() == p, holder["sites"], " is not ", p, " sites");
  for (const std::string& site : open) require(sites.contains(site), "'", site, "' is no site");
  if (!choices.empty()) {
    const auto [first, last] = choices.equal_range(holder["choice"].text());
    require(std::any_of(first, last,
                        [&](const auto& one) { return set_of(one.second) == set_of(open); }),
            holder["sites"], " is not that choice");
  }
  const Scores keys = radii(open);
  require(serves_all(keys), holder["sites"], " leaves a client without a site");
  return keys;
}

void CenterProblem::check_no_siting(const Audit& audit) const {
  for (const auto& [name, open] : choices) {
    require(!serves_all(radii(open)), "choice '", name, "' serves every client");
  }
  if (!choices.empty()) {
    audit.checked("no choice serves every client");
    return;
  }
  Names open;
  for (std::size_t by = 0; by < costs.size();) {
    const std::map<std::string, Nearest> served = nearest(open, by);
    const auto unserved =
        std::ranges::find_if(served, [](const auto& one) { return !one.second.key.is_finite(); });
    if (unserved == served.end()) {
      ++by;
      continue;
    }
    const std::size_t wanted = position_in(costs[by].clients, unserved->first);
    std::optional<std::string> server;
    costs[by].find_servers(wanted, watch, [&](std::size_t site, std::size_t client, const Number&) {
      if (server || client != wanted) return;
      if (std::string name(costs[by].sites[site]); sites.contains(name)) server = std::move(name);
    });
    if (!server || open.size() == p) {
      const std::string claim = "no p sites serve every client";
      server ? audit.unchecked(claim) : audit.checked(claim);
      return;
    }
    open.push_back(*server);
  }
  refute("the result is infeasible, but ", list_names(open), " can serve every client");
}

void CenterProblem::check_front(const Audit& audit, const std::vector<Scores>& points) const {
  require_front(points, watch);
  audit.checked("no point of the front beats another");
  if (audit.status != Status::optimal) return;
  require(!points.empty(), "the result is optimal, but has no sites");
  for (const auto& [name, open] : choices) {
    const Scores keys = radii(open);
    const auto is_as_good = [&](const Scores& point) {
      return std::ranges::equal(point, keys, std::less_equal<>());
    };
    require(!serves_all(keys) || std::ranges::any_of(points, is_as_good),
            "the front lacks choice '", name, "'");
  }
  choices.empty() ? audit.unchecked("the front is whole") : audit.checked("the front is whole");

  std::vector<NamedValues> named;
  named.reserve(points.size());
  for (const Scores& point : points) named.push_back(values(point));
  for (std::size_t at = 0; at < points.size(); ++at) {
    const Claim point = audit.result["front"].at(at);
    std::vector<Value> weights;
    for (const Claim& weight : point["weights"].items()) weights.push_back(value_of(weight));
    const bool is_supported = !point.has("supported") || point["supported"].flag();
    require(weights.size() == (is_supported ? costs.size() : 0), point,
            " has the wrong number of weights");
    if (!is_supported) audit.unchecked("no weights select the points that are marked so");
    for (const Value& weight : weights)
      require(is_below(Number(0), weight), point, " has a weight that is not positive");
    const Value own = weighted_sum(weights, named[at]);
    watch.tick(named.size());
    for (const NamedValues& other : named) {
      require(!is_below(weighted_sum(weights, other), own), point["weights"],
              " selects another point");
    }
  }
  audit.checked("the weights of a point select it");
}

void check_centers(const Audit& audit) {
  require(audit.status != Status::unbounded, "a radius cannot be unbounded");
  const bool pareto = audit.options["pareto"].flag();
  require(pareto == audit.result.has("front"), "only a question for a front has one");
  const bool has_sites = audit.has_values() || (pareto && audit.result["front"].size() > 0);
  if (audit.status == Status::stopped && !has_sites) return;
  const CenterProblem problem(
      audit,
      audit.inputs.costs(audit.options["layouts"].texts(), audit.options["site_column"].text(),
                         audit.options["client_column"].text()),
      audit.options["criteria"].texts());
  if (audit.status == Status::infeasible) {
    require(!has_sites, "the result is infeasible, but has sites");
    check_infeasible(audit, problem);
    return;
  }
  std::vector<Value> weights;
  for (const Number& weight : audit.options["weights"].numbers()) weights.emplace_back(weight);
  require(weights.empty() || weights.size() == problem.costs.size(),
          "the weights do not fit the criteria");
  const auto score = [&](const Scores& keys) {
    return weighted_sum(weights, problem.values(keys));
  };
  std::vector<Scores> points;
  for (const Claim& holder : pareto ? audit.result["front"].items() : std::vector{audit.result}) {
    const Scores& keys = points.emplace_back(problem.check_sites(holder));
    NamedValues values = problem.values(keys);
    if (!weights.empty()) values.emplace_back("score", score(keys));
    require_values(holder, values);
    require(holder["services"].size() == keys.size(), holder["services"],
            " must have each criterion");
    for (std::size_t by = 0; by < keys.size(); ++by) {
      check_service(holder["services"].at(by), problem, by, holder["sites"].texts(), keys[by]);
    }
  }
  audit.checked("p sites are open, each client has its nearest, and they have the values given");
  if (pareto) problem.check_front(audit, points);
  if (pareto || audit.status == Status::stopped) return;
  for (const auto& [name, open] : problem.choices) {
    const Scores keys = problem.radii(open);
    if (!serves_all(keys)) continue;
    require(weights.empty() ? keys >= points[0] : !is_below(score(keys), score(points[0])),
            "choice '", name, "' is better");
  }
  problem.choices.empty() ? audit.unchecked("no other sites are better")
                          : audit.checked("no other choice is better");
}

}  // namespace fairfront::checker
