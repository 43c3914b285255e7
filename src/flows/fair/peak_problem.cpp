#include "flows/fair/peak_problem.hpp"

#include <algorithm>
#include <span>

namespace fairfront::fair {

namespace {

struct CutPipe {
  BigInt capacity;
  BigInt weight;
  /// The peak from which it is full.
  BigInt filling_peak;
};

/// Not in lowest terms.
struct Fraction {
  BigInt top = 0;
  BigInt bottom = 1;
};

/// By halves, since the denominators grow long.
Fraction sum_of_inverse_weights(std::span<const CutPipe> pipes) {
  if (pipes.empty()) return {};
  const BigInt& weight = pipes.front().weight;
  if (std::ranges::all_of(pipes, [&](const CutPipe& pipe) { return pipe.weight == weight; })) {
    return {pipes.size(), weight};
  }
  Fraction sum = sum_of_inverse_weights(pipes.first(pipes.size() / 2));
  const Fraction other = sum_of_inverse_weights(pipes.subspan(pipes.size() / 2));
  sum.top *= other.bottom;
  sum.top += other.top * sum.bottom;
  sum.bottom *= other.bottom;
  return sum;
}

/// The cut's capacity is concave in the peak, so Newton's method never overshoots.
Rational least_real_peak(std::span<CutPipe> open, BigInt rest, Rational peak, Watch& watch) {
  for (bool first = true;; first = false) {
    watch.tick(open.size());
    const BigInt reached = floor_of(peak);
    const auto full = std::ranges::partition(
        open, [&](const CutPipe& pipe) { return pipe.filling_peak > reached; });
    if (full.empty() && !first) return peak;
    for (const CutPipe& pipe : full) rest -= pipe.capacity;
    open = open.first(open.size() - full.size());
    if (rest <= 0) return peak;
    const Fraction slope = sum_of_inverse_weights(open);
    Rational next(rest * slope.bottom, slope.top);
    next.canonicalize();
    if (next <= peak) return peak;
    peak = std::move(next);
  }
}

BigInt least_whole_peak(const std::vector<CutPipe>& cut, const BigInt& amount, BigInt low,
                        Watch& watch) {
  BigInt rest = amount;
  std::vector<const CutPipe*> open;
  BigInt span;  // so much more makes up for all rounding
  for (const CutPipe& pipe : cut) {
    if (pipe.filling_peak <= low) {
      rest -= pipe.capacity;
    } else {
      open.push_back(&pipe);
      span = std::max(span, pipe.weight);
    }
  }
  BigInt part;
  for (BigInt high = low + span; low < high;) {
    watch.tick(open.size());
    const BigInt middle = (low + high) / 2;
    BigInt carried;
    for (const CutPipe* pipe : open) {
      part = middle / pipe->weight;
      carried += std::min(part, pipe->capacity);
    }
    if (carried >= rest) {
      high = middle;
    } else {
      low = middle + 1;
    }
  }
  return low;
}

}  // namespace

Rational PeakProblem::room(Pipe pipe, const Rational& peak) const {
  Rational capacity(pipes.units(pipe, most));
  const auto divisor = weight<BigInt>(pipe);
  if (divisor == 0) return capacity;
  const Rational allowed = peak / divisor;
  return std::min(capacity, integer ? Rational(floor_of(allowed)) : allowed);
}

PeakBound least_peak(const PeakProblem& problem, std::span<const Node> side, const Rational& start,
                     Watch& watch) {
  std::vector<Pipe> cut = problem.pipes.leaving(side);
  const BigInt need =
      problem.pipes.forced_into(side) + problem.amount * (std::ranges::count(side, problem.source) -
                                                          std::ranges::count(side, problem.sink));
  std::vector<CutPipe> pipes(cut.size());
  for (std::size_t at = 0; at < cut.size(); ++at) {
    watch.tick();
    pipes[at].capacity = problem.pipes.units(cut[at], problem.most);
    pipes[at].weight = problem.weight<BigInt>(cut[at]);
    pipes[at].filling_peak = pipes[at].capacity * pipes[at].weight;
  }
  Rational peak = least_real_peak(pipes, need, start, watch);
  if (problem.integer) peak = least_whole_peak(pipes, need, ceil_of(peak), watch);
  return {std::move(peak), std::move(cut), {side.begin(), side.end()}};
}

}  // namespace fairfront::fair
