#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "core/text.hpp"
#include "flows/fair/lower_bounds.hpp"
#include "flows/fair/min_cut.hpp"
#include "flows/fair/peak_megiddo.hpp"
#include "search/doubts.hpp"

namespace fairfront {

namespace fair {

namespace {

void check_options(const MinimaxFlowOptions& options) {
  if (options.method != "newton" && options.method != "megiddo") {
    throw Error("the method is 'newton' or 'megiddo', not " + quote(options.method));
  }
  if (!options.amount) return;
  const std::string amount = options.amount->to_string();
  if (options.amount->sign() < 0 || !options.amount->is_finite()) {
    throw Error("the amount must be finite and 0 or more, but it is " + amount);
  }
  if (options.integer && !options.amount->is_integer()) {
    throw Error("whole flows cannot add up to " + amount + "; round --amount or drop --integer");
  }
}

const detail::ColumnData* weight_cells(const Network& network, const std::string& name) {
  if (name.empty()) return nullptr;
  const Column& column = network.arcs().column(name);
  require_within(column, 0, Number::infinity(), "a weight cannot be negative");
  require_finite(column, "a weight must be finite");
  return &column.data();
}

void raise_by_cut(const PeakProblem& problem, std::span<const Node> side, PeakBound& bound,
                  Watch& watch) {
  PeakBound found = least_peak(problem, side, bound.peak, watch);
  if (found.peak > bound.peak) bound = std::move(found);
}

/// Newton's method: each trial that fails gives a cut, and the peak that this cut needs is tried
/// next. With whole flows that can creep, so after a while every other trial bisects.
void raise_by_newton(const PeakProblem& problem, PeakTrial& trial, PeakBound& bound,
                     const BigInt& unit, Watch& watch) {
  constexpr std::size_t plain_steps = 8;
  BigInt enough = problem.most * problem.heaviest();
  for (std::size_t step = 0;; ++step) {
    watch.set_progress("raising the peak", step);
    watch.set_standing(std::nullopt, bound.peak.get_d() / unit.get_d());
    Rational peak = bound.peak;
    if (problem.integer && step >= plain_steps && step % 2 == 0) {
      peak = BigInt((peak.get_num() + enough) / 2);
    }
    if (std::optional<PeakBound> higher = trial.refute(peak)) {
      bound = std::move(*higher);
    } else if (peak == bound.peak) {
      return;
    } else {
      enough = peak.get_num();
    }
  }
}

class MinimaxSolver {
 public:
  MinimaxSolver(const Network& network, std::string_view from, std::string_view to,
                const MinimaxFlowOptions& options, const RunOptions& run)
      : network_(network),
        options_(options),
        values_only_(run.values_only),
        watch_(run),
        source_(terminal(network, from, "source")),
        sink_(terminal(network, to, "sink")),
        capacity_(capacity_column(network, options.capacity)),
        weights_(weight_cells(network, options.weight)) {
    check_options(options);
    lower_ = lower_column(network, capacity_,
                          weights_ != nullptr ? network.arcs().find(options.weight) : nullptr);
    doubt_flows(network, {options.capacity, options.weight, "lower"}, watch_);
    if (source_ == sink_) {
      throw Error(fmt::format("the source {} is also the sink; name two different nodes",
                              quote(network.name(source_))));
    }
  }

  MinimaxFlowResult run() {
    const auto stop = run_until_stopped([&] { solve(); });
    if (stop) result_ = {};
    if (stop && amount_) result_.bound = values();
    conclude(result_, stop, watch_, result_.flow_cut, result_.unlimited_arcs, result_.flow_side,
             result_.peak_side, result_.lower_cut);
    return std::move(result_);
  }

 private:
  void solve() {
    watch_.check();
    const Pipes pipes(network_, capacity_, pipe_options(), watch_);
    if (lower_ != nullptr && !can_keep_lower_bounds(pipes)) return;
    const MinCut cut = min_cut(pipes, {node_of(source_)}, node_of(sink_), watch_);
    const Number amount = options_.amount.value_or(cut.capacity);
    if (!amount.is_finite()) {
      result_.status = Status::unbounded;
      result_.reason = fmt::format("nothing limits the flow along {}; give an --amount",
                                   pipes.names_of(cut.pipes));
      result_.unlimited_arcs = pipes.arcs_of(cut.pipes);
      return;
    }
    if (!options_.amount || amount > cut.capacity) {
      result_.flow_cut = pipes.arcs_of(cut.pipes);
      if (lower_ != nullptr) result_.flow_side = network_nodes(network_, cut.side);
    }
    if (amount > cut.capacity) {
      result_.status = Status::infeasible;
      result_.reason =
          fmt::format("{} cannot get through: {}", amount.to_string(), about_flow(pipes, cut));
      return;
    }
    peak_unit_ = pipes.unit() * (weights_ ? weights_->denominator : BigInt(1));
    amount_ = amount;
    const PeakProblem problem{pipes,    node_of(source_), node_of(sink_), pipes.to_units(amount),
                              weights_, options_.integer};
    const std::unique_ptr<PeakTrial> trial = find_peak(problem, cut);
    if (!values_only_) result_.solution = {trial->flows(), pipes.arcs_of(bound_.cut)};
    if (lower_ != nullptr) result_.peak_side = network_nodes(network_, bound_.side);
    result_.values = values();
    if (bound_.peak > 0) {
      result_.reason = about_peak(problem);
    } else if (!options_.amount) {
      result_.reason = about_flow(pipes, cut);
    }
  }

  [[nodiscard]] PipeOptions pipe_options() const {
    return {.starts = {source_},
            .ends = {sink_},
            .whole = options_.integer,
            .measurable = options_.amount.value_or(0),
            .lower = lower_};
  }

  [[nodiscard]] std::string name_of(ArcId arc) const {
    return quote(network_.name(network_.from(arc))) + " -> " +
           quote(network_.name(network_.to(arc)));
  }

  /// With some amount of 0 or more, and with no more than the amount asked for.
  bool can_keep_lower_bounds(const Pipes& pipes) {
    for (const Floor& floor : pipes.floors()) {
      const Number most = capacity_.number(index(floor.arc));
      if (floor.amount <= most) continue;
      result_.status = Status::infeasible;
      result_.reason = fmt::format("no whole flow on {} is from {} to {}", name_of(floor.arc),
                                   lower_->text(index(floor.arc)), most.to_string());
      result_.lower_cut = {{}, false, {floor.arc}, floor.amount, {floor.arc}, most.floor()};
      return false;
    }
    PipeOptions closed = pipe_options();
    closed.added = {
        {node_of(sink_), node_of(source_), options_.amount.value_or(Number::infinity())}};
    const Pipes loop(network_, capacity_, std::move(closed), watch_);
    const std::vector<Node> overloaded = overloaded_nodes(loop, watch_);
    if (overloaded.empty()) return true;
    const auto own_amount_of = [&](const std::vector<bool>& inside, bool is_short) -> OwnAmount {
      if (!is_short || !inside[index(source_)]) return {};
      return {options_.amount.value(), "from the amount of " + options_.amount->to_string()};
    };
    result_.lower_cut =
        refuse_lower_bounds(loop, overloaded, node_of(sink_), own_amount_of, result_);
    return false;
  }

  void raise_by_floors(const PeakProblem& problem) {
    for (const Floor& floor : problem.pipes.floors()) {
      const BigInt load = floor.units * (weights_ ? weights_->units<BigInt>(index(floor.arc)) : 1);
      if (load <= bound_.peak) continue;
      bound_.peak = load;
      heaviest_floor_ = floor.arc;
    }
  }

  /// Returns the trial that reached it.
  std::unique_ptr<PeakTrial> find_peak(const PeakProblem& problem, const MinCut& cut) {
    raise_by_floors(problem);
    if (options_.method == "megiddo") {
      watch_.set_progress("searching for the peak");
      PeakProblem real = problem;
      real.integer = false;
      raise_by_megiddo(real, *PeakTrial::make(real, watch_), bound_, watch_);
      if (problem.integer) bound_ = least_peak(problem, bound_.side, bound_.peak, watch_);
    } else {
      if (cut.capacity.is_finite()) raise_by_cut(problem, cut.side, bound_, watch_);
      std::vector<Node> nodes = problem.pipes.graph().nodes();
      std::erase(nodes, problem.sink);
      raise_by_cut(problem, {&problem.source, 1}, bound_, watch_);
      raise_by_cut(problem, nodes, bound_, watch_);
    }
    std::unique_ptr<PeakTrial> trial = PeakTrial::make(problem, watch_);
    raise_by_newton(problem, *trial, bound_, peak_unit_, watch_);
    return trial;
  }

  [[nodiscard]] Values values() const {
    Values found;
    found.add("flow", *amount_);
    found.add("peak", to_number(Rational(bound_.peak / peak_unit_)));
    return found;
  }

  [[nodiscard]] std::string about_flow(const Pipes& pipes, const MinCut& cut) const {
    if (cut.pipes.empty()) {
      return fmt::format("no way leads from {} to {}", quote(network_.name(source_)),
                         quote(network_.name(sink_)));
    }
    const Number forced = to_number(pipes.forced_into(cut.side), pipes.unit());
    return fmt::format(
        "all flow must cross {}, which can carry {}{}{}", pipes.names_of(cut.pipes),
        (cut.capacity + forced).to_string(), options_.integer ? " in whole units" : "",
        forced == 0 ? "" : ", and lower bounds force " + forced.to_string() + " back");
  }

  [[nodiscard]] std::string about_peak(const PeakProblem& problem) const {
    if (bound_.cut.empty())
      return "the peak is set by the lower bound of " + name_of(heaviest_floor_);
    const BigInt below_peak = ceil_of(bound_.peak) - 1;
    std::vector<Pipe> full;
    std::vector<Pipe> loaded;
    for (const Pipe pipe : bound_.cut) {
      const BigInt filling_peak =
          problem.pipes.units(pipe, problem.most) * problem.weight<BigInt>(pipe);
      const bool fills = filling_peak <= below_peak;
      (fills ? full : loaded).push_back(pipe);
    }
    const std::string text = "the peak is set by " + problem.pipes.names_of(loaded);
    if (full.empty() && problem.pipes.forced_into(bound_.side) > 0) {
      return text + ", which must make up for the lower bounds of the arcs that lead back";
    }
    if (full.empty()) return text + ", which all flow must cross";
    return fmt::format("{}, since the other {} full: {}", text,
                       full.size() == 1 ? "way is" : "ways are", problem.pipes.names_of(full));
  }

  const Network& network_;
  const MinimaxFlowOptions& options_;
  bool values_only_;
  Watch watch_;
  NodeId source_;
  NodeId sink_;
  const Column& capacity_;
  const detail::ColumnData* weights_;
  const Column* lower_ = nullptr;
  ArcId heaviest_floor_{};
  std::optional<Number> amount_;
  BigInt peak_unit_;
  PeakBound bound_;
  MinimaxFlowResult result_;
};

}  // namespace
}  // namespace fair

MinimaxFlowResult minimax_flow(const Network& network, std::string_view from, std::string_view to,
                               const MinimaxFlowOptions& options, const RunOptions& run) {
  return fair::MinimaxSolver(network, from, to, options, run).run();
}

}  // namespace fairfront
