#include "kernels/milp.hpp"

#include <CbcEventHandler.hpp>
#include <CbcHeuristic.hpp>
#include <CbcHeuristicDiveCoefficient.hpp>
#include <CbcModel.hpp>
#include <CglGomory.hpp>
#include <ClpEventHandler.hpp>
#include <ClpSolve.hpp>
#include <CoinError.hpp>
#include <OsiClpSolverInterface.hpp>
#include <exception>

namespace fairfront::milp {

namespace {

/// Keeps exceptions out of the solver, which would leak.
struct Brake {
  Watch& watch;
  const std::function<bool()>& gives_up;
  bool applied = false;
  std::exception_ptr failure{};

  bool poll() {
    try {
      watch.check();
      applied = applied || gives_up();
    } catch (...) {
      failure = std::current_exception();
      applied = true;
    }
    return applied;
  }
};

class SimplexEvents : public ClpEventHandler {
 public:
  explicit SimplexEvents(Brake& brake) : brake_(&brake) {}
  int event(Event which) override { return which == endOfIteration && brake_->poll() ? 0 : -1; }
  ClpEventHandler* clone() const override { return new SimplexEvents(*this); }

 private:
  Brake* brake_;
};

class TreeEvents : public CbcEventHandler {
 public:
  explicit TreeEvents(Brake& brake) : brake_(&brake) {}
  using CbcEventHandler::event;
  CbcAction event(CbcEvent which) override {
    return which == node && brake_->poll() ? stop : noAction;
  }
  CbcEventHandler* clone() const override { return new TreeEvents(*this); }

 private:
  Brake* brake_;
};

/// CBC takes a linear program that was abandoned for one with no solution, and still reports a
/// finished search. So the LP solver itself, and each copy of it, notes such a failure.
// NOLINTNEXTLINE(misc-multiple-inheritance): the several bases are CLP's own
class WatchedSimplex : public OsiClpSolverInterface {
 public:
  explicit WatchedSimplex(bool& has_failed) : has_failed_(&has_failed) {}

  void initialSolve() override {
    OsiClpSolverInterface::initialSolve();
    *has_failed_ |= isAbandoned();
  }
  void resolve() override {
    OsiClpSolverInterface::resolve();
    *has_failed_ |= isAbandoned();
  }
  void solveFromHotStart() override {
    OsiClpSolverInterface::solveFromHotStart();
    *has_failed_ |= isAbandoned();
  }
  OsiSolverInterface* clone(bool with_data) const override {
    return with_data ? new WatchedSimplex(*this) : new WatchedSimplex(*has_failed_);
  }

 private:
  bool* has_failed_;
};

void load(OsiClpSolverInterface& solver, const Program& program) {
  std::vector<CoinBigIndex> starts = {0};
  std::vector<int> rows;
  for (std::size_t column = 0; column < program.columns.size(); ++column) {
    rows.insert(rows.end(), program.columns[column].begin(), program.columns[column].end());
    starts.push_back(static_cast<CoinBigIndex>(rows.size()));
  }
  const auto column_count = static_cast<int>(program.columns.size());
  solver.loadProblem(column_count, static_cast<int>(program.needs.size()), starts.data(),
                     rows.data(), program.entries.data(), nullptr, program.most.data(),
                     program.costs.data(), program.needs.data(), nullptr);
  for (int column = 0; column < column_count; ++column) solver.setInteger(column);
}

/// The model keeps copies of these.
void add_cuts_and_heuristics(CbcModel& model) {
  CglGomory gomory;
  model.addCutGenerator(&gomory, -1);
  CbcRounding rounding(model);
  model.addHeuristic(&rounding);
  CbcHeuristicDiveCoefficient dive(model);
  model.addHeuristic(&dive);
}

void branch_and_bound(const Program& program, Solution& solution, Brake& brake) {
  bool has_failed = false;
  WatchedSimplex solver(has_failed);
  solver.messageHandler()->setLogLevel(0);
  solver.getModelPtr()->setLogLevel(0);
  ClpSolve options;
  options.setSpecialOption(2, 1);  // or it takes over Ctrl-C
  solver.setSolveOptions(options);
  load(solver, program);
  const SimplexEvents simplex_events(brake);
  solver.getModelPtr()->passInEventHandler(&simplex_events);
  solver.getModelPtr()->setPerturbation(50);  // covers are very degenerate
  solver.resolve();
  if (brake.applied || has_failed) return;
  if (!solver.isProvenOptimal()) {
    solution.is_proved = solver.isProvenPrimalInfeasible();
    return;
  }
  solution.prices.assign(solver.getRowPrice(), solver.getRowPrice() + program.needs.size());

  CbcModel model(solver);
  model.setLogLevel(0);
  const TreeEvents tree_events(brake);
  model.passInEventHandler(&tree_events);
  if (program.cutoff) model.setCutoff(*program.cutoff);
  if (program.any_will_do) {
    model.setMaximumSolutions(1);
  } else {
    model.setIntegerTolerance(1e-9);
    add_cuts_and_heuristics(model);
  }
  model.branchAndBound();
  if (const double* values = model.bestSolution()) {
    solution.values.assign(values, values + program.columns.size());
  }
  solution.is_proved = model.status() == 0 && !brake.applied && !has_failed;
}

}  // namespace

void solve(const Program& program, Solution& solution, Watch& watch,
           const std::function<bool()>& gives_up) {
  Brake brake{watch, gives_up};
  try {
    branch_and_bound(program, solution, brake);
  } catch (const CoinError& error) {
    throw Stopped("the MILP solver failed: " + error.message());
  }
  if (brake.failure) std::rethrow_exception(brake.failure);
}

}  // namespace fairfront::milp
