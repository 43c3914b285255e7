#pragma once

// A flow on a network with bounds, supplies and costs, and the test that it is the cheapest.

#include <array>
#include <cstddef>
#include <map>
#include <optional>
#include <vector>

#include "verify/audit.hpp"

namespace fairfront::checker {

using Totals = std::array<Number, 2>;

/// It starts with no flow. A second cost that is not given is 0. If the result has a `shipment`,
/// two hubs follow the nodes, and arcs to and from them carry what is not shipped.
class FlowWithCosts {
 public:
  struct Arc {
    std::size_t from = 0;
    std::size_t to = 0;
    bool two_way = false;
    Number low{};
    Number high{};
    Totals cost{};
    Number flow{};

    [[nodiscard]] bool can_move(bool up) const { return up ? flow < high : flow > low; }
    /// Whether such a move adds the cost, rather than saves it.
    [[nodiscard]] bool pays(bool up) const { return two_way ? flow == 0 || (flow > 0) == up : up; }
  };

  FlowWithCosts(const Audit& audit, const std::vector<Column>& costs);

  void add(ArcId id, const Number& amount);
  /// A table of `arc_row` and `flow`, which must come to a feasible flow.
  void add_all(const Claim& flows);
  /// Looks only at what has changed since the last call, and returns those arcs.
  std::vector<std::size_t> require_feasible(const Claim& where);
  /// No arc can move so as to lower the first of the `objectives`, nor the next without raising an
  /// earlier one. Returns their weights.
  [[nodiscard]] std::vector<Totals> require_cheapest(const Claim& nodes,
                                                     const std::vector<Claim>& objectives) const;

  /// The `nodes` of a cut, the `arcs` with a bound other than 0 across it, and the most that those
  /// let out.
  struct Cut {
    std::vector<bool> inside;
    std::vector<Number> rows{};
    Number capacity{};
  };
  [[nodiscard]] Cut cut_of(const Claim& nodes) const;
  /// The arc between a node and its hub.
  [[nodiscard]] std::size_t hub_link(const Claim& name) const;

  [[nodiscard]] const std::optional<Number>& shipped() const { return shipped_; }
  [[nodiscard]] const Network& network() const { return network_; }
  [[nodiscard]] const std::vector<Arc>& arcs() const { return arcs_; }
  [[nodiscard]] const std::vector<Number>& supplies() const { return supplies_; }
  [[nodiscard]] const Totals& totals() const { return totals_; }

 private:
  void read_supplies(const Audit& audit);
  void add_hubs(const Claim& shipment);

  Watch& watch_;
  Network network_;
  std::vector<Arc> arcs_;
  std::vector<Number> supplies_;
  std::vector<Number> outflow_;
  Totals totals_{};
  std::vector<std::size_t> changed_arcs_;
  std::vector<std::size_t> changed_nodes_;
  std::optional<Number> shipped_;
  std::map<std::size_t, std::size_t> hub_links_;
};

/// The `front` and the `proof` of `holder`: the first corners, or if `is_whole` all. `names` are
/// those of the costs. Returns the corners' totals.
std::vector<Totals> check_cost_frontier(const Audit& audit, const Claim& holder, bool is_whole,
                                        FlowWithCosts flow, const std::vector<Column>& costs,
                                        const std::vector<std::string>& names);

}  // namespace fairfront::checker
