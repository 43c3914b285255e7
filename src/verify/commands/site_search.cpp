#include "verify/commands/site_search.hpp"

#include <algorithm>

#include "verify/budget.hpp"

namespace fairfront::checker {

namespace {

/// A step is an operation on a short set of sites. These take a few seconds.
constexpr std::size_t most_search_steps = 100'000'000;
constexpr std::size_t steps_for_a_cost = 10;

std::vector<std::size_t> members(const BigInt& bits) {
  std::vector<std::size_t> found;
  for (auto at = mpz_scan1(bits.get_mpz_t(), 0); at != ~mp_bitcnt_t{0};
       at = mpz_scan1(bits.get_mpz_t(), at + 1)) {
    found.push_back(at);
  }
  return found;
}

void sort_by_size(std::vector<BigInt>& rows) {
  std::ranges::stable_sort(rows, {},
                           [](const BigInt& row) { return mpz_popcount(row.get_mpz_t()); });
}

/// Each of some rows that share no site needs one of its own. `rows` is sorted by size.
bool needs_more(const std::vector<BigInt>& rows, std::size_t most) {
  BigInt used;
  BigInt shared;
  for (const BigInt& row : rows) {
    shared = row & used;
    if (shared != 0) continue;
    if (row == 0 || most-- == 0) return true;
    used |= row;
  }
  return false;
}

}  // namespace

SiteSearch::SiteSearch(const std::vector<ServiceCosts>& costs, const NameSet& sites,
                       const NameSet& clients, Watch& watch)
    : costs_(costs), clients_(clients), watch_(watch), names_(sites.begin(), sites.end()) {}

void SiteSearch::spend(std::size_t steps) {
  watch_.tick(1 + steps / 16);
  steps_ += steps;
  if (!may_go_on(watch_, steps_, most_search_steps)) throw Spent();
}

SiteSearch::Bits SiteSearch::bits_of(const NameSet& names) const {
  Bits bits;
  for (const std::string& name : names) {
    mpz_setbit(bits.get_mpz_t(),
               static_cast<mp_bitcnt_t>(std::ranges::lower_bound(names_, name) - names_.begin()));
  }
  return bits;
}

/// Adds the worst served client of each open site, or one that none serves. False if all are
/// served.
bool SiteSearch::add_demands(const Ceilings& ceilings, const Bits& open) {
  bool has_added = false;
  for (std::size_t by = 0; by < costs_.size(); ++by) {
    const ServiceCosts& costs = costs_[by];
    std::vector<std::size_t> sites;
    for (const std::size_t site : members(open))
      sites.push_back(costs.sites.find(names_[site]).value());
    std::vector<std::pair<Number, std::size_t>> nearest(costs.clients.size(),
                                                        {Number::infinity(), costs.sites.size()});
    costs.serve(sites, watch_, [&](std::size_t site, std::size_t client, const Number& key) {
      spend(steps_for_a_cost);
      if (key < nearest[client].first) nearest[client] = {key, site};
    });
    std::map<std::size_t, std::size_t> worst;
    for (const std::string& name : clients_) {
      spend(1);
      const std::size_t client = costs.clients.find(name).value();
      const auto& [key, site] = nearest[client];
      if (ceilings[by].admits(key)) continue;
      std::size_t& known = worst.try_emplace(site, client).first->second;
      if (key > nearest[known].first) known = client;
    }
    for (const auto& [site, client] : worst) {
      auto& servers = demands_[{by, client}];
      costs.find_servers(client, watch_, [&](std::size_t server, std::size_t, const Number& key) {
        spend(2 * steps_for_a_cost);
        const auto found = std::ranges::lower_bound(names_, costs.sites[server]);
        if (found != names_.end() && *found == costs.sites[server])
          servers.emplace_back(found - names_.begin(), key);
      });
      has_added = true;
    }
  }
  return has_added;
}

std::optional<NameSet> SiteSearch::find(const Ceilings& ceilings, std::size_t most,
                                        const NameSet& forced, const NameSet& barred) {
  const Bits given = bits_of(forced);
  const Bits allowed = ~bits_of(barred);
  for (std::map<Demand, Bits> known;;) {
    std::vector<Bits> rows;
    for (const auto& [demand, servers] : demands_) {
      const auto [row, is_new] = known.try_emplace(demand);
      spend(is_new ? servers.size() : 1);
      for (std::size_t at = 0; is_new && at < servers.size(); ++at) {
        if (ceilings[demand.first].admits(servers[at].second))
          mpz_setbit(row->second.get_mpz_t(), servers[at].first);
      }
      if ((row->second & given) == 0) rows.emplace_back(row->second & allowed);
    }
    const std::optional<Bits> chosen = cover(std::move(rows), most - forced.size());
    if (!chosen) return std::nullopt;
    if (add_demands(ceilings, *chosen | given)) continue;
    NameSet open = forced;
    for (const std::size_t site : members(*chosen)) open.insert(names_[site]);
    return open;
  }
}

/// Drops each row that is served whenever another is, and each site that another can stand in for.
void SiteSearch::reduce(std::vector<Bits>& rows) {
  const std::size_t width = 1 + names_.size() / 512;
  std::vector<Bits> kept;
  Bits common;
  for (Bits& row : rows) {
    spend(width * kept.size());
    const auto implies = [&](const Bits& other) { return (common = other & row) == other; };
    if (std::ranges::none_of(kept, implies)) kept.push_back(std::move(row));
  }
  rows = std::move(kept);

  Bits left;
  for (const Bits& row : rows) left |= row;
  for (const std::size_t site : members(left)) {
    spend(rows.size() / 4);
    common = left;
    for (const Bits& row : rows) {
      if (mpz_tstbit(row.get_mpz_t(), site) == 0) continue;
      spend(width);
      common &= row;
    }
    if (mpz_popcount(common.get_mpz_t()) > 1) mpz_clrbit(left.get_mpz_t(), site);
  }
  for (Bits& row : rows) row &= left;
}

/// Some site of the shortest row is open. Each is tried, and then ruled out.
std::optional<SiteSearch::Bits> SiteSearch::cover(std::vector<Bits> rows, std::size_t most) {
  if (rows.empty()) return Bits();
  spend(20 * rows.size() * (1 + names_.size() / 512));
  sort_by_size(rows);
  if (needs_more(rows, most)) return std::nullopt;
  reduce(rows);
  sort_by_size(rows);
  if (needs_more(rows, most)) return std::nullopt;
  for (const std::size_t site : members(rows[0])) {
    std::vector<Bits> rest;
    for (Bits& row : rows) {
      if (mpz_tstbit(row.get_mpz_t(), site) == 0) rest.push_back(row);
      mpz_clrbit(row.get_mpz_t(), site);
    }
    if (std::optional<Bits> chosen = cover(std::move(rest), most - 1))
      return *chosen | Bits(1) << site;
  }
  return std::nullopt;
}

}  // namespace fairfront::checker
