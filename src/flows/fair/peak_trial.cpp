#include "flows/fair/peak_trial.hpp"

#include <algorithm>
#include <numeric>

#include "flows/fair/remainder.hpp"
#include "kernels/max_flow.hpp"

namespace fairfront::fair {

namespace {

/// A multiple of every positive weight, or 0 if the least one is long.
BigInt common_weight(const PeakProblem& problem) {
  if (!problem.weights) return 1;
  BigInt common = 1;
  BigInt weight;
  for (Pipe pipe = 0; pipe < problem.pipes.size(); ++pipe) {
    weight = problem.weight<BigInt>(pipe);
    if (weight != 0) common = lcm(common, weight);
    if (!common.fits_slong_p()) return 0;
  }
  return common;
}

/// The kernel counts in fractions of a unit. If some fraction that fits makes all rooms whole, it
/// is exact. Otherwise they are rounded down, and the little that this holds back is routed apart.
template <class Int>
class ScaledTrial : public PeakTrial {
 public:
  ScaledTrial(const PeakProblem& problem, BigInt finest_scale, Watch& watch)
      : problem_(problem),
        graph_(problem.pipes.graph()),
        watch_(watch),
        finest_scale_(std::move(finest_scale)),
        common_weight_(problem.integer ? BigInt(1) : common_weight(problem)),
        nodes_(graph_.nodes()),
        rooms_(graph_.edge_count()),
        flow_(graph_, watch) {}

  std::optional<PeakBound> refute(const Rational& peak) override {
    // From this peak on every pipe may take all that it needs to.
    peak_ = std::min(peak, Rational(problem_.most * problem_.heaviest()));
    corrections_.clear();
    pose();
    if (flow_.solve()) return std::nullopt;
    PeakBound bound = bound_from(std::span(nodes_).first(flow_.cut()));
    if (bound.peak > peak_) return bound;

    rounded_ = flow_.acyclic_flows();
    RemainderRoute route = route_remainder(remainder(), watch_);
    if (!route.stuck_side.empty()) return bound_from(route.stuck_side);
    corrections_ = std::move(route.flows);
    return std::nullopt;
  }

  FlowOnArcs flows() override {
    const Pipes& pipes = problem_.pipes;
    const BigInt denominator = scale_ * pipes.unit();
    const auto room = [&](Pipe pipe) {
      return to_number(Rational(problem_.room(pipe, peak_) / pipes.unit()));
    };
    const std::vector<Int> rounded =
        corrections_.empty() ? flow_.acyclic_flows() : std::move(rounded_);
    const auto rounded_flow = [&](Edge edge) {
      return rounded[edge] > 0 ? to_number(rounded[edge], denominator) : Number();
    };
    if (corrections_.empty()) return pipes.deal(rounded_flow, room, watch_);

    watch_.expect_memory(rounded.size() * sizeof(Number));
    std::vector<Number> exact(rounded.size());
    for (Edge edge = 0; edge < exact.size(); ++edge) exact[edge] = rounded_flow(edge);
    add_flows(graph_, corrections_, denominator, exact, watch_);
    cancel_cycles(graph_, exact, watch_);
    return pipes.deal([&](Edge edge) { return exact[edge]; }, room, watch_);
  }

 private:
  void choose_scale() {
    const BigInt needed = peak_.get_den() * common_weight_;
    if (needed != 0 && needed <= finest_scale_) {
      // A multiple of the last scale keeps the flow as it is.
      const BigInt both = lcm(scale_, needed);
      scale_ = both <= finest_scale_ ? both : needed;
      return;
    }
    scale_ = 1;
    while (scale_ * 10 <= finest_scale_) scale_ *= 10;
  }

  [[nodiscard]] Int rounded_room(Pipe pipe) const {
    const Int capacity = problem_.pipes.units(pipe, most_) * narrow_scale_;
    if (!problem_.weights) return std::min(capacity, scaled_peak_);
    const auto weight = problem_.weight<Int>(pipe);
    return weight == 0 ? capacity : std::min<Int>(capacity, scaled_peak_ / weight);
  }

  void pose() {
    const Int old_scale = narrow_scale_;
    choose_scale();
    narrow_scale_ = narrow<Int>(scale_);
    scaled_peak_ = narrow<Int>(floor_of(peak_ * scale_));
    std::ranges::fill(rooms_, 0);
    for (Pipe pipe = 0; pipe < problem_.pipes.size(); ++pipe) {
      rooms_[problem_.pipes.edge(pipe)] += rounded_room(pipe);
    }
    std::vector<Int> supplies(graph_.node_count());
    supplies[problem_.source] = narrow<Int>(problem_.amount) * narrow_scale_;
    supplies[problem_.sink] = -supplies[problem_.source];
    problem_.pipes.send_floors(rooms_, supplies, narrow_scale_);
    const auto supply_of = [&](Node node) { return supplies[node]; };
    const Int factor = narrow_scale_ / old_scale;
    const bool is_multiple = factor * old_scale == narrow_scale_;
    const auto convert = [&](const Int& flow) -> Int {
      return is_multiple ? Int(flow * factor) : Int(flow / old_scale * narrow_scale_);
    };
    std::iota(nodes_.begin(), nodes_.end(), 0);  // the last cut has moved them
    flow_.pose(
        nodes_, [&](Edge edge) { return rooms_[edge]; }, supply_of, convert);
  }

  [[nodiscard]] PeakBound bound_from(std::span<const Node> side) const {
    return least_peak(problem_, side, peak_, watch_);
  }

  [[nodiscard]] Remainder remainder() const {
    Remainder rest{.pipes = problem_.pipes};
    for (Node node = 0; node < graph_.node_count(); ++node) {
      const Int& excess = flow_.excess(node);
      if (excess != 0) rest.supplies.emplace_back(node, narrow<std::int64_t>(to_big(excess)));
      if (excess > 0) rest.total += rest.supplies.back().second;
    }
    const std::vector<Int>& flows = rounded_;
    rest.residuals.resize(flows.size());
    rest.carries.resize(flows.size());
    const Int total = rest.total;
    for (Edge edge = 0; edge < flows.size(); ++edge) {
      const Int& back = flows[graph_.reverse(edge)];
      const Int flow = back > 0 ? Int(-back) : std::max<Int>(flows[edge], 0);
      rest.residuals[edge] = small(std::min<Int>(rooms_[edge] - flow, total));
      rest.carries[edge] = flow != 0;
    }
    rest.rounded_off = [this, scaled = Rational(peak_ * scale_)](Pipe pipe) -> Rational {
      const Int room = rounded_room(pipe);
      if (room == problem_.pipes.units(pipe, most_) * narrow_scale_) return 0;
      return scaled / problem_.weight<BigInt>(pipe) - to_big(room);
    };
    return rest;
  }

  static std::int64_t small(const Int& value) {
    if constexpr (std::is_same_v<Int, BigInt>) {
      return value.get_si();
    } else {
      return static_cast<std::int64_t>(value);
    }
  }

  const PeakProblem& problem_;
  const MaxFlowGraph& graph_;
  Watch& watch_;
  const BigInt finest_scale_;
  const BigInt common_weight_;
  const Int most_ = narrow<Int>(problem_.most);
  Rational peak_;
  BigInt scale_ = 1;
  Int narrow_scale_ = 1;
  Int scaled_peak_ = 0;
  std::vector<Node> nodes_;
  std::vector<Int> rooms_;
  MaxFlow<Int> flow_;
  /// Together the exact flow, where there was a remainder.
  std::vector<Int> rounded_;
  EdgeFlows corrections_;
};

}  // namespace

std::unique_ptr<PeakTrial> PeakTrial::make(const PeakProblem& problem, Watch& watch) {
  const BigInt largest =
      std::max<BigInt>(problem.pipes.total_units(problem.most) + 2 * problem.most + 1,
                       (problem.most + 1) * problem.heaviest());
  // Any scale gives the right answer, but a coarse one leaves much to the slow exact routing.
  const BigInt wanted_scale = problem.integer ? 1 : 1 << 20;
  const Width width = width_for(largest * wanted_scale);
  const BigInt range = (BigInt(1) << (width == Width::bits64 ? 62 : 126)) - 1;
  const BigInt finest_scale = width == Width::unlimited ? BigInt(1) << 62 : BigInt(range / largest);
  return with_width(width, [&]<class Int>(std::type_identity<Int>) -> std::unique_ptr<PeakTrial> {
    return std::make_unique<ScaledTrial<Int>>(problem, finest_scale, watch);
  });
}

}  // namespace fairfront::fair
