#pragma once

// What the checkers of `centers` and `convexify` share.

#include <map>
#include <set>
#include <string>
#include <vector>

#include "verify/commands/service_costs.hpp"
#include "verify/criteria.hpp"

namespace fairfront::checker {

/// A client's least cost, as a key of `ServiceCosts`, and the open sites that have it.
struct Nearest {
  Number key = Number::infinity();
  std::vector<std::string> sites{};
};

struct CenterProblem {
  CenterProblem(const Audit& audit, const std::vector<io::CostFile>& inputs,
                std::vector<std::string> names);

  /// By client.
  [[nodiscard]] std::map<std::string, Nearest> nearest(const std::vector<std::string>& open,
                                                       std::size_t by) const;
  /// The worst key under each criterion; infinite where a client has no site.
  [[nodiscard]] Scores radii(const std::vector<std::string>& open) const;
  [[nodiscard]] NamedValues values(const Scores& keys) const;

  /// The `sites` of `holder` are allowed and serve everyone. Returns their radii.
  Scores check_sites(const Claim& holder) const;
  /// The radii of the result's `front`, and its weights.
  void check_front(const Audit& audit, const std::vector<Scores>& points) const;
  /// That no p sites serve everyone, without witnesses: by the choices, or as far as opening a site
  /// for one unserved client after another can tell.
  void check_no_siting(const Audit& audit) const;

  std::size_t p;
  std::vector<std::string> criteria;
  std::vector<ServiceCosts> costs;
  std::set<std::string> sites;
  std::set<std::string> clients;
  std::multimap<std::string, std::vector<std::string>> choices;
  Watch& watch;
};

}  // namespace fairfront::checker
