#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "fairfront/network.hpp"
#include "fairfront/result.hpp"
#include "fairfront/table.hpp"

namespace fairfront {

/// What it costs a site to serve a client. Where a cost is `inf`, it cannot.
struct Costs {
  enum class Layout : std::uint8_t { pairs, matrix, points, network };

  /// A row for each site and client. A missing pair cannot serve.
  static Costs from_pairs(Table table) { return {Layout::pairs, std::move(table)}; }
  /// The first column names the sites, and each other column is a client.
  static Costs from_matrix(Table table) { return {Layout::matrix, std::move(table)}; }
  /// Columns `x` and `y`, or `lat` and `lon`, and perhaps `name`. Each is a site and a client.
  static Costs from_points(Table table) { return {Layout::points, std::move(table)}; }
  /// The shortest path from site to client; no cost may be negative. A network read from a TSPLIB
  /// file has that file's distances.
  static Costs from_network(Network network) { return {Layout::network, {}, std::move(network)}; }

  Layout layout = Layout::pairs;
  Table table{};
  std::optional<Network> network{};
};

/// One set of sites that may be opened.
struct Choice {
  std::string name;
  std::vector<std::string> sites;
};

struct CentersOptions {
  /// How many sites to open. If absent: as many as a choice has; with a `limit` the fewest that
  /// keep it, as the value `count`; or as many as an OR-Library file says.
  std::optional<std::size_t> p{};
  /// The columns of costs, the most important first. Several inputs take one each, or share one.
  /// It may be empty where an input has only one. For a matrix or points it names the criterion.
  std::vector<std::string> by{};
  bool pareto = false;
  /// One for each criterion, none negative: minimise the weighted sum, as the value `score`.
  std::vector<Number> weights{};
  /// The only sets allowed. Empty allows any.
  std::vector<Choice> choices{};
  /// Empty is all of them.
  std::vector<std::string> sites{};
  std::vector<std::string> clients{};
  std::string site_column = "site";
  std::string client_column = "client";
  /// For points in the plane: `euclidean`, which is the default, or `rectilinear`.
  std::string metric{};
  /// Sites that exist. They count in `p`, and need not be among `sites`.
  std::vector<std::string> open{};
  /// Bounds on radii, such as `minutes<=8`: on a criterion, or another column of the only input.
  std::vector<std::string> limit{};
  /// List every set of sites that has the radii of the answer, or of each point, up to `max_sets`.
  bool all = false;
  std::size_t max_sets = 1000;
  /// On a network, keep only the sites and clients with routes to and from its largest strong
  /// component. Open sites stay.
  bool main_component = false;
};

/// How the clients fare under one criterion. Clients are positions in `CentersResult::clients`.
struct Service {
  /// For each client, its nearest site as a position in `Siting::sites`, and the cost.
  std::vector<std::size_t> sites;
  std::vector<Value> costs;
  /// The clients whose cost is the radius.
  std::vector<std::size_t> critical;
};

struct Siting {
  std::vector<std::string> sites;
  /// The name of the choice, if there were choices.
  std::string choice;
  /// One for each criterion; none under `RunOptions::values_only`.
  std::vector<Service> services;
  /// With `all`: the sets with the same radii, this one included, and whether that is all of them.
  std::vector<std::vector<std::string>> all_sites{};
  bool lists_all = false;
};

/// A client that must be served under a criterion, both by position. `CentersResult::limited`
/// counts as following the criteria.
struct Demand {
  std::size_t criterion = 0;
  std::size_t client = 0;
};

struct CentersResult : Result<Siting> {
  std::size_t p = 0;
  std::vector<std::string> criteria;
  std::vector<std::string> clients;
  /// For each point of a complete front, positive weights under which no point has a smaller sum.
  /// They are empty for a point that no weighted sum selects.
  std::vector<std::vector<Value>> weights;
  /// When infeasible: demands that no p sites, or no choice, meet together.
  std::vector<Demand> witnesses;
  /// No site meets two of the witnesses, and there are more than sites to choose; or no site meets
  /// the only one.
  bool witnesses_are_disjoint = false;
  /// The columns that have a limit, but are no criteria.
  std::vector<std::string> limited{};
  /// That no sites are better is the word of the MILP solver, which computes in floating point.
  bool rests_on_milp = false;
  /// The clients that `main_component` left out.
  std::vector<std::string> left_out{};
};

/// Opens p sites so that the worst client's cost to its nearest open site is least. Under each
/// criterion a client has its own nearest site. Several inputs must have the same sites and
/// clients.
///
/// The problem is NP-hard. Points and networks are never turned into a full matrix: memory is
/// linear in the input, plus the sites within the radius of each client that proves to matter.
CentersResult centers(const std::vector<Costs>& costs, const CentersOptions& options,
                      const RunOptions& run = {});
CentersResult centers(const Costs& costs, const CentersOptions& options,
                      const RunOptions& run = {});

/// The choices of a `choice,site` table, in order of first mention. Linear time.
std::vector<Choice> to_choices(const Table& table);

}  // namespace fairfront
