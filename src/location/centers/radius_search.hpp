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

/// No radius of `inner` is above that of `outer`, which may have more.
bool is_within(const Radii& inner, const Radii& outer);

struct Plan {
  Indices sites;
  Radii radii;
  std::size_t choice = 0;
  /// The sets with these radii, once they are asked for, and whether that is all of them.
  std::vector<Indices> ties{};
  bool has_all_ties = false;
};

/// Adds `plan` unless one of `plans` is as good, and drops those that it beats.
void keep_if_undominated(std::vector<Plan>& plans, Plan plan);

/// Decides which radii p sites can meet, by covering only the clients that have proved to matter.
/// It remembers those clients, the best plans and the radii that failed, for all later questions.
class RadiusSearch {
 public:
  RadiusSearch(Instance& instance, std::size_t threads, Watch& watch);

  /// Sets the instance's p to the least that keeps its limits, or when stopped to the least that is
  /// known to. False if none does.
  bool open_fewest();
  /// Fewer sites than this do not keep the limits.
  [[nodiscard]] std::size_t fewest() const { return fewest_; }
  /// The lexicographically best plan within `box`, by the criteria in `order`.
  std::optional<Plan> best_within(Radii box, const Indices& order);
  /// No plan that is within `box` by the other criteria beats this by `criterion`.
  [[nodiscard]] Key lower_bound(const Radii& box, std::size_t criterion) const;
  /// The plans seen so far that no other beats.
  [[nodiscard]] const std::vector<Plan>& plans() const { return plans_; }

  /// Lists up to `most` sets of sites within `box` as the ties of `plan`, which is one of them.
  void list_ties(const Radii& box, std::size_t most, Plan& plan);
  [[nodiscard]] bool rests_on_milp() const { return rests_on_milp_; }

  /// After no plan was found within the limits: fills the witnesses, and leaves out needless ones.
  void explain(CentersResult& result);

 private:
  struct Attempt {
    cover::Verdict verdict;
    /// Unless covered: the rows stay the same until a radius reaches its entry here.
    Radii next;
  };
  /// The sites that a plan must have, and those that it may not.
  struct Rules {
    Indices forced;
    Indices barred{};
  };
  /// For each demand that no forced site meets, the sites that may.
  struct Rows {
    Lists sites{};
    std::vector<Demand> demands{};
    std::size_t demands_seen = 0;
    Radii next{};
  };

  /// As in a `cover::Question`.
  struct Pace {
    cover::Effort effort;
    std::int64_t patience = 1;
    std::function<void(std::int64_t)> on_work{};
  };
  /// The search for a higher bound that goes on beside a long proof.
  struct Climb {
    /// In work. A proof that takes about a second goes without.
    std::int64_t credit = -300'000'000;
    std::int64_t patience = 1;
    /// It tries to close this part of the gap.
    int parts = 16;
  };

  void extend(Rows& rows, const Radii& radii, const Rules& rules);
  /// If covered, `latest_` is within the radii.
  Attempt attempt(const Radii& radii, const Pace& pace, const Rules& rules);
  Attempt attempt(const Radii& radii, const Pace& pace);
  void climb(Radii radii, std::size_t criterion, std::int64_t work, Climb& state);
  void raise_bound(Radii radii, std::size_t criterion);
  void minimise(Radii& box, std::size_t criterion);
  [[nodiscard]] const Plan* best_known(const Radii& box, std::size_t criterion) const;
  [[nodiscard]] Indices filled_up(Indices sites, const Rules& rules) const;
  void add_worst_clients(std::size_t criterion, const std::vector<Nearest>& nearest, Key radius);
  void double_demands(std::size_t criterion, const std::vector<Nearest>& nearest);

  Instance& instance_;
  std::size_t threads_;
  Watch& watch_;
  std::vector<Demand> demands_;
  std::vector<Plan> plans_;
  std::vector<Radii> failed_;
  Indices latest_;
  std::size_t fewest_ = instance_.p;
  bool rests_on_milp_ = false;
};

}  // namespace fairfront::location
