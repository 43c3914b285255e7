#pragma once

// One criterion of `centers`, behind the two questions that the search asks of it.

#include <memory>
#include <string>
#include <vector>

#include "core/exact.hpp"
#include "core/name_index.hpp"
#include "core/watch.hpp"
#include "fairfront/centers.hpp"
#include "kernels/index_lists.hpp"
#include "location/names.hpp"

namespace fairfront::location {

/// An integer from 0 that is ordered as the costs are.
using Key = Int128;
/// The cost of a site that cannot serve, and a radius that admits every other.
inline constexpr Key unreachable = Key{1} << 126U;
inline constexpr Key any_cost = unreachable - 1;

/// The greatest key that is at most `amount`, from -1 to `any_cost`.
Key floor_key(const Rational& amount);

struct Nearest {
  Key cost = unreachable;
  Index site = no_index;  ///< A position among the open ones.
};

/// An irrational amount as a double. It is an `Error` if no double is near it.
Value rounded(const Rational& amount);

class CostMap {
 public:
  CostMap() = default;
  CostMap(const CostMap&) = delete;
  CostMap& operator=(const CostMap&) = delete;
  virtual ~CostMap() = default;

  /// Pushes the sites that serve `client` within `radius`, and returns a cost above the radius
  /// that no other site beats.
  virtual Key sites_within(Index client, Key radius, Lists& sites, Watch& watch) = 0;
  /// For each client.
  virtual std::vector<Nearest> nearest(const Indices& open, Watch& watch) = 0;

  /// `key` is from 0 to the greatest cost.
  [[nodiscard]] virtual Value value(Key key) const = 0;
  /// The value, or if that is a root, a fraction within 10^-60 of it.
  [[nodiscard]] virtual Rational amount(Key key) const { return to_rational(value(key).exact()); }
  /// The value, or its square where values may be roots.
  [[nodiscard]] virtual Number exact(Key key) const { return value(key).exact(); }
  /// The greatest key whose value is at most `limit`, which is finite; -1 if there is none.
  [[nodiscard]] virtual Key key_within(const Number& limit) const = 0;
};

/// The sites and the clients of the problem, as positions among those of one input.
struct Selection {
  Indices sites;
  Indices clients;
};

/// The rows of a table of pairs.
struct Pairs {
  NameIndex sites;
  NameIndex clients;
  Indices site_of;
  Indices client_of;
  Lists rows_by_client;
};

/// An empty name and a pair that is given twice are an `Error`.
Pairs read_pairs(const Table& table, const std::string& site_column,
                 const std::string& client_column, Watch& watch);
/// Each cell must be a number or `inf`.
void require_costs(const Column& column);
void require_p(std::size_t p, std::size_t sites);

/// A cost for each site and client that has one, by position in the problem.
struct ListedCost {
  Index site;
  Index client;
  Number cost;
};
std::unique_ptr<CostMap> listed_costs(const std::vector<ListedCost>& costs, std::size_t sites,
                                      std::size_t clients, Watch& watch);
std::unique_ptr<CostMap> pair_costs(const Pairs& pairs, const Column& cost,
                                    const Selection& selection, Watch& watch);
std::unique_ptr<CostMap> matrix_costs(const Table& matrix, const Selection& selection,
                                      Watch& watch);
std::unique_ptr<CostMap> path_costs(const Network& users, const Column& users_cost,
                                    const Selection& selection, Watch& watch);
/// `metric` is that of the options, or an edge weight type of TSPLIB.
std::unique_ptr<CostMap> point_costs(const Table& points, const std::string& metric,
                                     const Selection& selection, Watch& watch);

/// For each of `count` positions, where it stands in `selected`, or `no_index`.
Indices positions_in(const Indices& selected, std::size_t count);

/// The inputs, checked and brought to the same sites and clients.
struct Instance {
  std::size_t p = 0;
  NameIndex sites;
  std::vector<std::string> clients;
  std::vector<std::string> criteria;
  /// The columns that have a limit, but are no criteria.
  std::vector<std::string> limited;
  /// For each of the criteria, and then of those.
  std::vector<std::unique_ptr<CostMap>> maps;
  std::vector<Key> limits;
  /// `p` is to be the least that keeps the limits.
  bool seeks_fewest = false;
  Indices open;
  /// The sites of each of the options' choices.
  std::vector<Indices> choices;
};

Instance make_instance(const std::vector<Costs>& costs, const CentersOptions& options,
                       Watch& watch);

/// `centers` under the limits of a call that has begun.
CentersResult solve_centers(const std::vector<Costs>& costs, const CentersOptions& options,
                            const RunOptions& run, Watch& watch);

}  // namespace fairfront::location
