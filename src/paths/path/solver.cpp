#include "paths/path/solver.hpp"

#include "paths/path/labels/cost_space.hpp"
#include "paths/path/ranked_sums.hpp"
#include "paths/path/staged_solver.hpp"

namespace fairfront::paths {

namespace {

Width width_of(const Problem& problem) {
  Width width = Width::bits64;
  for (const Dimension& dimension : problem.dimensions)
    width = std::max(width, dimension.measure.width());
  return width;
}

}  // namespace

std::unique_ptr<Spread> make_spread(const Problem& problem) {
  return with_cost_type(width_of(problem), [&]<class Cost>(std::type_identity<Cost>) {
    return make_label_spread<Cost>(problem);
  });
}

std::unique_ptr<Solver> make_solver(const Problem& problem) {
  if (auto sums = make_ranked_sums(problem)) return sums;
  if (!problem.needs_labels()) return make_staged_solver(problem);
  const Width width = width_of(problem);
  const bool only_sums = std::ranges::all_of(problem.dimensions, [](const Dimension& dimension) {
    return dimension.measure.criterion().is_sum();
  });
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
