#include "kernels/set_cover/cbc.hpp"

#include "kernels/milp.hpp"

namespace fairfront::cover {

Answer solve_milp(const Matrix& matrix, std::size_t most, Watch& watch,
                  const std::function<bool()>& gives_up) {
  const auto ones = [](std::size_t count) { return std::vector<double>(count, 1); };
  milp::Solution solution;
  milp::solve({.columns = matrix.columns,
               .entries = ones(matrix.columns.item_count()),
               .needs = ones(matrix.rows.size()),
               .most = ones(matrix.columns.size()),
               .costs = ones(matrix.columns.size()),
               .cutoff = static_cast<double>(most) + 0.001,
               .any_will_do = true},
              solution, watch, gives_up);
  if (solution.values.empty()) {
    return {.verdict = solution.is_proved ? Verdict::impossible : Verdict::undecided,
            .rests_on_milp = solution.is_proved};
  }
  Answer answer{Verdict::covered};
  for (std::size_t column = 0; column < matrix.columns.size(); ++column) {
    if (solution.values[column] > 0.5) answer.columns.push_back(matrix.ids[column]);
  }
  return answer;
}

}  // namespace fairfront::cover
