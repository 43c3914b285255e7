#pragma once

// One criterion of `centers`, read afresh from its input.

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "core/name_index.hpp"
#include "io/costs/cost_files.hpp"
#include "verify/audit.hpp"
#include "verify/positions.hpp"

namespace fairfront::checker {

class ServiceCosts {
 public:
  /// Is told of a site, a client and the cost between them, or for a root its square.
  using Visit = std::function<void(std::size_t site, std::size_t client, const Number& key)>;

  /// `by` may be empty where the input has one column of costs.
  ServiceCosts(io::CostFile input, const std::string& by, const Claim& options);

  /// Visits at least each client's nearest among `open`.
  void serve(const std::vector<std::size_t>& open, Watch& watch, const Visit& visit) const;
  /// Visits each site that can serve `client`.
  void find_servers(std::size_t client, Watch& watch, const Visit& visit) const;
  [[nodiscard]] Value value(const Number& key) const;
  [[nodiscard]] Number key(const Number& value) const {
    return is_squared_ ? value * magnitude(value) : value;
  }

  NameIndex sites;
  NameIndex clients;

 private:
  struct Pair {
    std::size_t other;
    Number cost;
  };

  void list(std::size_t site, std::size_t client, const Number& cost);
  void read_network(const std::string& by);
  void read_points(const std::string& metric);
  void search(const std::vector<std::size_t>& origins, bool forward, Watch& watch,
              const Visit& visit) const;

  io::CostFile input_;
  // Costs come from one of these three.
  std::vector<std::vector<Pair>> listed_;   // by site
  std::vector<std::vector<Pair>> servers_;  // the same by client
  std::function<Number(std::size_t, std::size_t)> formula_;
  mutable std::shared_ptr<const Positions> positions_;  // made by the first search
  std::optional<Column> lengths_;
  bool is_squared_ = false;
};

}  // namespace fairfront::checker
