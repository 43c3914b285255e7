#pragma once

#include <functional>
#include <vector>

#include "core/network_data.hpp"
#include "verify/audit.hpp"
#include "verify/budget.hpp"

namespace fairfront::checker {

/// The length of a way out of a node; infinite if it is closed.
using LengthOf = std::function<Number(NodeId tail, Link link)>;

/// The entries of a column, none of which may be negative.
LengthOf entries_of(const Column& column);

/// Dijkstra's method, crossing no zone and keeping the turn rules. A search takes time only for
/// the positions that it meets.
class Distances {
 public:
  Distances(const Positions& positions, Watch& watch);

  /// `links` is the `out` of the network, or its `in` for the distances to the sources.
  void search(const Adjacency& links, const std::vector<NodeId>& sources, const LengthOf& length_of,
              const Number& radius = Number::infinity());
  /// From the nearest source; infinite beyond the radius.
  const Number& operator[](NodeId node) const { return nearest_[node]; }
  [[nodiscard]] const Number& at_position(NodeId position) const { return distance_[position]; }
  /// Whether the searches so far have looked at more arcs than a check may.
  [[nodiscard]] bool is_spent() const { return !is_affordable(network_, steps_, watch_); }

  /// Where a claim has no short proof, searching for a better answer ends after so many steps.
  static bool is_affordable(const Network& network, std::size_t steps, const Watch& watch) {
    return may_go_on(watch, steps, 20'000'000 + 20 * network.arc_count());
  }

 private:
  const Positions& positions_;
  const Network& network_;
  Watch& watch_;
  NodeVector<Number> distance_;  // by position
  NodeVector<Number> nearest_;   // by node
  std::vector<NodeId> met_;
  std::size_t steps_ = 0;
};

}  // namespace fairfront::checker
