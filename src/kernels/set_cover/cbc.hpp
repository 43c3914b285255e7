#pragma once

#include <functional>

#include "kernels/set_cover/matrix.hpp"

namespace fairfront::cover {

/// A cover of at most `most` columns, by id, or the solver's word that there is none. It prints
/// nothing and obeys `watch`. `gives_up` is asked after each step of the simplex method, and true
/// leaves the question undecided.
Answer solve_milp(const Matrix& matrix, std::size_t most, Watch& watch,
                  const std::function<bool()>& gives_up);

}  // namespace fairfront::cover
