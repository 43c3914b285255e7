#pragma once

// The question of `share`, checked and laid out as one network.

#include <string_view>
#include <vector>

#include "flows/fair/pipes.hpp"

namespace fairfront::fair {

struct ShareProblem {
  struct Sink {
    NodeId node;
    Number weight;
    Number demand;
    /// The place of its priority in `priorities`.
    std::uint32_t rank = 0;
  };
  struct Source {
    NodeId node;
    Number supply;
  };

  /// An `Error` for bad input.
  ShareProblem(const Network& network, std::string_view from, const Table& sink_table,
               const ShareOptions& options);

  /// Adds a pipe for each demand, into `drain`; then one for each source, out of `pool`; and last
  /// one for the whole supply, from `spring` to `pool`.
  [[nodiscard]] PipeOptions pipe_options() const;

  /// In order; none if the table has no such column.
  std::vector<Number> priorities;
  std::vector<Sink> sinks;
  std::vector<Source> sources;
  Number supply;
  Node spring;
  Node pool;
  /// The last node.
  Node drain;
  const Column& capacity;
  const Column* lower;
};

}  // namespace fairfront::fair
