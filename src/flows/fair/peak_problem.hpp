#pragma once

// The question of `minimax-flow` in whole units, and what one cut says about it.

#include <vector>

#include "core/columns/column_data.hpp"
#include "flows/fair/pipes.hpp"

namespace fairfront::fair {

/// A peak counts units of capacity times units of weight. At a peak p, a pipe of weight w carries
/// at most p / w, rounded down if flows are whole.
struct PeakProblem {
  const Pipes& pipes;
  Node source;
  Node sink;
  BigInt amount;
  /// Null if all are 1.
  const detail::ColumnData* weights;
  bool integer;
  /// No pipe needs to carry more.
  BigInt most = pipes.most_units(amount);

  template <class Int>
  [[nodiscard]] Int weight(Pipe pipe) const {
    return weights ? weights->units<Int>(index(pipes.arc(pipe))) : Int(1);
  }
  [[nodiscard]] BigInt heaviest() const { return weights ? weights->greatest : BigInt(1); }
  /// What a pipe may carry at a peak, in units.
  [[nodiscard]] Rational room(Pipe pipe, const Rational& peak) const;
};

/// A lower bound on the peak, and the cut that proves it, with the nodes that it leads out of.
struct PeakBound {
  Rational peak{};
  std::vector<Pipe> cut{};
  std::vector<Node> side{};
};

/// The least peak, from `start` on, at which the pipes that leave `side` can carry what they must.
/// Some peak must do.
PeakBound least_peak(const PeakProblem& problem, std::span<const Node> side, const Rational& start,
                     Watch& watch);

}  // namespace fairfront::fair
