#include "paths/path/solver.hpp"

#include "paths/path/labels/cost_space.hpp"

namespace fairfront::paths {

std::unique_ptr<Solver> make_solver(const Problem& problem) {
  if (!problem.needs_labels()) return make_staged_solver(problem);
  Width width = Width::bits64;
  bool only_sums = true;
  for (const Dimension& dimension : problem.dimensions) {
    width = std::max(width, dimension.measure.width());
    only_sums = only_sums && !dimension.measure.criterion().is_bottleneck();
  }
  const std::size_t size = problem.dimensions.size();
  if (width == Width::bits64 && only_sums && compared_dimensions(problem).count + 1 == size) {
    if (size == 2) return make_label_solver<std::int64_t, 2>(problem);
    if (size == 3) return make_label_solver<std::int64_t, 3>(problem);
  }
  return with_cost_type(width, [&]<class Cost>(std::type_identity<Cost>) {
    return make_label_solver<Cost, any_size>(problem);
  });
}

}  // namespace fairfront::paths
