#pragma once

// The checker's own search for sites that keep every client within some radii.

#include <map>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "core/exact.hpp"
#include "verify/commands/service_costs.hpp"

namespace fairfront::checker {

using NameSet = std::set<std::string>;

/// A bound on the keys of one criterion.
struct Ceiling {
  Number key = Number::infinity();
  bool is_strict = false;

  [[nodiscard]] bool admits(const Number& other) const {
    return other.is_finite() && (is_strict ? other < key : other <= key);
  }
};
using Ceilings = std::vector<Ceiling>;

/// Branch and bound on the clients that have proved to matter. If no sites serve those, none serve
/// all; sites that do are tried on the others, and the worst served of these join.
class SiteSearch {
 public:
  /// Thrown once all searches together have taken too many steps.
  struct Spent {};

  SiteSearch(const std::vector<ServiceCosts>& costs, const NameSet& sites, const NameSet& clients,
             Watch& watch);

  /// Up to `most` sites, with all of `forced` and none of `barred`.
  std::optional<NameSet> find(const Ceilings& ceilings, std::size_t most, const NameSet& forced,
                              const NameSet& barred = {});
  void spend(std::size_t steps);

 private:
  /// A set of positions in `names_`.
  using Bits = BigInt;
  /// A criterion, and a client among those of its costs.
  using Demand = std::pair<std::size_t, std::size_t>;

  [[nodiscard]] Bits bits_of(const NameSet& names) const;
  bool add_demands(const Ceilings& ceilings, const Bits& open);
  void reduce(std::vector<Bits>& rows);
  std::optional<Bits> cover(std::vector<Bits> rows, std::size_t most);

  const std::vector<ServiceCosts>& costs_;
  const NameSet& clients_;
  Watch& watch_;
  std::vector<std::string> names_;
  /// For each demand, its sites and their keys.
  std::map<Demand, std::vector<std::pair<std::size_t, Number>>> demands_;
  std::size_t steps_ = 0;
};

}  // namespace fairfront::checker
