#include "flows/fair/peak_megiddo.hpp"

#include "kernels/max_flow.hpp"
#include "search/megiddo.hpp"

namespace fairfront::fair {

namespace {

using Line = Linear<Rational>;
using Amount = Parametric<Rational>;

/// Step 1: once it is known which pipes are full at the optimum, each room is linear in the peak.
std::vector<Line> linear_rooms(const PeakProblem& problem, MegiddoSearch& search, Watch& watch) {
  const Pipes& pipes = problem.pipes;
  std::vector<Rational> filling_peaks(pipes.size());
  for (Pipe pipe = 0; pipe < pipes.size(); ++pipe) {
    watch.tick();
    filling_peaks[pipe] = pipes.units(pipe, problem.most) * problem.weight<BigInt>(pipe);
  }
  search.settle_crossings(filling_peaks);
  std::vector<Line> rooms(pipes.graph().edge_count());
  for (Pipe pipe = 0; pipe < pipes.size(); ++pipe) {
    watch.tick();
    Line& room = rooms[pipes.edge(pipe)];
    if (filling_peaks[pipe] <= *search.low()) {
      room.constant += pipes.units(pipe, problem.most);
    } else {
      room.slope += Rational(1, problem.weight<BigInt>(pipe));
    }
  }
  return rooms;
}

}  // namespace

void raise_by_megiddo(const PeakProblem& problem, PeakTrial& trial, PeakBound& bound,
                      Watch& watch) {
  if (!trial.refute(bound.peak)) return;
  // No test says `at`, so the kernel runs just below the optimum, where a cut holds the flow back.
  MegiddoSearch search(to_number(bound.peak), Number::infinity(), [&](const Rational& peak) {
    std::optional<PeakBound> higher = trial.refute(peak);
    if (!higher) return Side::below;
    if (higher->peak > bound.peak) bound = std::move(*higher);  // only for a run that is stopped
    return Side::above;
  });
  std::vector<Line> rooms = linear_rooms(problem, search, watch);

  const MaxFlowGraph& graph = problem.pipes.graph();
  std::vector<BigInt> taken(graph.edge_count());
  std::vector<BigInt> supplies(graph.node_count());
  supplies[problem.source] = problem.amount;
  supplies[problem.sink] = -problem.amount;
  problem.pipes.send_floors(taken, supplies, BigInt(1));
  for (Edge edge = 0; edge < rooms.size(); ++edge) rooms[edge].constant += taken[edge];
  std::vector<Node> nodes = graph.nodes();
  MaxFlow<Amount> flow(graph, watch);
  const auto room_of = [&](Edge edge) { return Amount{rooms[edge], &search}; };
  flow.pose(nodes, room_of, [&](Node node) {
    return Amount{{Rational(supplies[node]), 0}, &search};
  });
  flow.solve();

  // Step 4: the optimum is where the supply that is left over reaches 0.
  const std::span<const Node> side = std::span(nodes).first(flow.cut());
  Line left_over;
  for (const Node node : side) left_over += flow.excess(node).line;
  bound = {left_over.root(), problem.pipes.leaving(side), {side.begin(), side.end()}};
}

}  // namespace fairfront::fair
