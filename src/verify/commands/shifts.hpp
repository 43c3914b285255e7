#pragma once

#include <vector>

#include "verify/audit.hpp"

namespace fairfront::checker {

/// `staff` with a table of shifts.
void check_shifts(const Audit& audit, const std::vector<Number>& need);

}  // namespace fairfront::checker
