#pragma once

// Bisection over set covers (Minieka), with clients added as they prove to matter (Chen and Chen's
// relaxation). A radius that some of the clients rule out is ruled out for all, and a cover is
// accepted only once it serves every client.

#include <optional>
#include <vector>

#include "kernels/set_cover/set_cover.hpp"
#include "location/centers/cost_map.hpp"

namespace fairfront::location {

/// One for each criterion.
using Radii = std::vector<Key>;

/// No radius of `inner` is above that of `outer`.
bool is_within(const Radii& inner, const Radii& outer);

struct Plan {
  Indices sites;
  Radii radii;
  std::size_t choice = 0;
};

/// Adds `plan` unless one of `plans` is as good, and drops those that it beats.
void keep_if_undominated(std::vector<Plan>& plans, Plan plan);

/// Decides which radii p sites can meet, by covering only the clients that have proved to matter.
/// It remembers those clients, the best plans and the radii that failed, for all later questions.
class RadiusSearch {
 public:
  RadiusSearch(Instance& instance, std::size_t threads, Watch& watch);

  /// The lexicographically best plan within `box`, by the criteria in `order`.
  std::optional<Plan> best_within(Radii box, const Indices& order);
  /// No plan that is within `box` by the other criteria beats this by `criterion`.
  [[nodiscard]] Key lower_bound(const Radii& box, std::size_t criterion) const;
  /// The plans seen so far that no other beats.
  [[nodiscard]] const std::vector<Plan>& plans() const { return plans_; }

  /// After no plan was found at any cost: fills the witnesses, and leaves out needless ones.
  void explain(CentersResult& result);

 private:
  struct Attempt {
    cover::Verdict verdict;
    /// Unless covered: the rows stay the same until a radius reaches its entry here.
    Radii next;
  };

  Attempt attempt(const Radii& radii, std::size_t criterion, cover::Effort effort);
  void raise_bound(Radii radii, std::size_t criterion);
  void minimise(Radii& box, std::size_t criterion);
  [[nodiscard]] const Plan* best_known(const Radii& box, std::size_t criterion) const;
  [[nodiscard]] Indices filled_up(Indices sites) const;
  void add_worst_clients(std::size_t criterion, const std::vector<Nearest>& nearest, Key radius);

  Instance& instance_;
  std::size_t threads_;
  Watch& watch_;
  std::vector<Demand> demands_;
  std::vector<Plan> plans_;
  std::vector<Radii> failed_;
  Indices latest_;
};

}  // namespace fairfront::location
