#pragma once

#include <cstdint>
#include <functional>

#include "kernels/set_cover/matrix.hpp"

namespace fairfront::cover {

/// Is told of the work done since it was last asked, in visits to entries of the matrix. True
/// leaves the question undecided.
using GivesUp = std::function<bool(std::int64_t work)>;

/// Branch and bound that reduces every subproblem and solves its components apart. Its Lagrangian
/// bounds are evaluated in integers, so its verdict is exact.
Answer branch(const Matrix& matrix, std::size_t most, std::size_t threads, Watch& watch,
              const GivesUp& gives_up);

}  // namespace fairfront::cover
