#include "kernels/set_cover/cbc.hpp"

#include <CbcEventHandler.hpp>
#include <CbcModel.hpp>
#include <ClpEventHandler.hpp>
#include <ClpSolve.hpp>
#include <CoinError.hpp>
#include <OsiClpSolverInterface.hpp>
#include <exception>

namespace fairfront::cover {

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

void load(OsiClpSolverInterface& solver, const Matrix& matrix) {
  std::vector<CoinBigIndex> starts = {0};
  std::vector<int> rows;
  for (std::size_t column = 0; column < matrix.columns.size(); ++column) {
    rows.insert(rows.end(), matrix.columns[column].begin(), matrix.columns[column].end());
    starts.push_back(static_cast<CoinBigIndex>(rows.size()));
  }
  const std::vector<double> ones(rows.size(), 1);  // no row or column is empty
  const auto column_count = static_cast<int>(matrix.columns.size());
  solver.loadProblem(column_count, static_cast<int>(matrix.rows.size()), starts.data(), rows.data(),
                     ones.data(), nullptr, ones.data(), ones.data(), ones.data(), nullptr);
  for (int column = 0; column < column_count; ++column) solver.setInteger(column);
}

Answer branch_and_bound(const Matrix& matrix, std::size_t most, Brake& brake) {
  OsiClpSolverInterface solver;
  solver.messageHandler()->setLogLevel(0);
  solver.getModelPtr()->setLogLevel(0);
  ClpSolve options;
  options.setSpecialOption(2, 1);  // or it takes over Ctrl-C
  solver.setSolveOptions(options);
  load(solver, matrix);
  const SimplexEvents simplex_events(brake);
  solver.getModelPtr()->passInEventHandler(&simplex_events);
  solver.getModelPtr()->setPerturbation(50);  // covers are very degenerate
  solver.resolve();
  if (brake.applied) return {};

  // Without cuts, heuristics and preprocessing, which cost more than they save on these problems.
  CbcModel model(solver);
  model.setLogLevel(0);
  const TreeEvents tree_events(brake);
  model.passInEventHandler(&tree_events);
  model.setCutoff(static_cast<double>(most) + 0.001);
  model.setMaximumSolutions(1);
  model.branchAndBound();
  if (brake.applied) return {};

  const double* solution = model.bestSolution();
  if (solution == nullptr) {
    const bool finished = model.status() == 0 && !model.isAbandoned();
    return {finished ? Verdict::impossible : Verdict::undecided};
  }
  Answer answer{Verdict::covered};
  for (std::size_t column = 0; column < matrix.columns.size(); ++column) {
    if (solution[column] > 0.5) answer.columns.push_back(matrix.ids[column]);
  }
  return answer;
}

}  // namespace

Answer solve_milp(const Matrix& matrix, std::size_t most, Watch& watch,
                  const std::function<bool()>& gives_up) {
  Brake brake{watch, gives_up};
  Answer answer;
  try {
    answer = branch_and_bound(matrix, most, brake);
  } catch (const CoinError& error) {
    throw Stopped("the MILP solver failed: " + error.message());
  }
  if (brake.failure) std::rethrow_exception(brake.failure);
  return answer;
}

}  // namespace fairfront::cover
