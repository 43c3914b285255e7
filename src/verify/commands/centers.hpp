#pragma once

// What the checkers of `centers` and `convexify` share.

#include <functional>
#include <map>
#include <string>
#include <vector>

#include "verify/commands/site_search.hpp"
#include "verify/criteria.hpp"

namespace fairfront::checker {

/// A client's least cost, as a key of `ServiceCosts`, and the open sites that have it.
struct Nearest {
  Number key = Number::infinity();
  std::vector<std::string> sites{};
};

struct CenterProblem {
  /// `by` is the columns that were asked for, and `names` those of the values.
  CenterProblem(const Audit& audit, const std::vector<io::CostFile>& inputs,
                const std::vector<std::string>& by, std::vector<std::string> names);
  /// Of the inputs that the result names under `costs`.
  static CenterProblem of_costs(const Audit& audit);

  /// By client.
  [[nodiscard]] std::map<std::string, Nearest> nearest(const NameSet& open, std::size_t by) const;
  /// The worst key under each criterion. Absent unless all clients are served within the limits.
  [[nodiscard]] std::optional<Scores> radii(const NameSet& open) const;
  [[nodiscard]] NamedValues values(const Scores& keys) const;

  /// These are p sites that may be opened, and serve everyone. Returns their radii.
  Scores check_set(const Claim& names) const;
  /// The same for the `sites` of `holder`, with its `choice`.
  Scores check_sites(const Claim& holder) const;

  std::size_t p;
  std::vector<std::string> criteria;
  /// Of the criteria, and then of the columns that only have a limit.
  std::vector<std::string> cost_names;
  std::vector<ServiceCosts> costs;
  Ceilings limits;
  NameSet sites;
  NameSet clients;
  NameSet existing;
  std::multimap<std::string, NameSet> choices;
  Watch& watch;

 private:
  void read_limits(const Claim& options);
  void read_choices(const Audit& audit);
};

/// A sum with a root in it is in floating point.
Value weighted_sum(const std::vector<Value>& weights, const NamedValues& values);
bool is_below(const Value& left, const Value& right);
Value value_of(const Claim& claim);

/// Looks for sites that are better than an answer or missing from it: among the choices, or else by
/// a search. A claim that the search cannot settle within its steps is left unchecked.
class Rivals {
 public:
  Rivals(const Audit& audit, const CenterProblem& problem);

  /// No `count` sites serve every client within the limits.
  void check_none(std::size_t count, const std::string& claim);
  void check_first(const Scores& point);
  void check_least_sum(const Scores& point, const std::vector<Value>& weights);
  /// The radii of the result's `front`, and its weights.
  void check_front(const std::vector<Scores>& points);
  /// The `all_sites` of `holder`, whose radii are `point`.
  void check_ties(const Claim& holder, const Scores& point);

 private:
  struct Rival {
    NameSet sites;
    std::string name;
  };

  void settle(const std::string& claim, const std::function<void()>& work);
  std::optional<Rival> find(const Ceilings& ceilings, std::size_t most, const NameSet& forced,
                            const NameSet& barred = {});
  /// Calls `judge` on rivals until each set of sites is no better than one of them or of `points`.
  void exhaust(const std::vector<Scores>& points,
               const std::function<void(const Rival&, const Scores&)>& judge);
  void check_weights(const std::vector<Scores>& points);
  bool has_weights(const std::vector<NamedValues>& points, std::size_t chosen);

  const Audit& audit_;
  const CenterProblem& problem_;
  SiteSearch search_;
  std::map<NameSet, std::optional<Scores>> radii_of_choices_;
};

}  // namespace fairfront::checker
