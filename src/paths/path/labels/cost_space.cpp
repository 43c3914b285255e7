#include "paths/path/labels/cost_space.hpp"

namespace fairfront::paths {

// Labels leave the queue in lexicographic order, so the first dimension never needs comparing. For
// a front, all others do. For a lexicographic optimum the earlier label wins whatever follows,
// unless a limit rules it out, or a criterion that is not strict turns its lead into a tie.
DimensionRange compared_dimensions(const Problem& problem) {
  DimensionRange range;
  bool may_tie = false;
  for (std::size_t at = 1; at < problem.dimensions.size(); ++at) {
    may_tie = may_tie || !problem.dimensions[at - 1].measure.is_strict();
    if (problem.wants_many() || may_tie || problem.dimensions[at].limit) {
      if (range.count == 0) range.first = at;
      range.count = at + 1 - range.first;
    }
  }
  return range;
}

}  // namespace fairfront::paths
