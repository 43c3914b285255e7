#pragma once

#include <vector>

#include "verify/audit.hpp"

namespace fairfront::checker {

/// If the answers come from one batch, they must ask one question, and match the rows of its
/// `queries`, or its `origins` and `destinations`, one for one. `audit` is that of the first.
void check_batch(const std::vector<Claim>& answers, const Audit& audit);

}  // namespace fairfront::checker
