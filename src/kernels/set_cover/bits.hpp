#pragma once

#include <cstdint>

#include "kernels/set_cover/matrix.hpp"

namespace fairfront::cover {

/// A depth-first search on bitsets, whose steps are cheap and whose bound is weak: it suits a few
/// columns. After about `work` operations on words it leaves the question undecided. It adds those
/// that it took to `done`, if that is given.
Answer search_bits(const Matrix& matrix, std::size_t most, std::int64_t work, Watch& watch,
                   std::int64_t* done = nullptr);

}  // namespace fairfront::cover
