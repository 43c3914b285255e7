#pragma once

#include <cstdint>
#include <string>

namespace fairfront {

/// `units / 10^decimals` without trailing zeros, for up to 18 decimals.
void append_decimal(std::string& text, std::int64_t units, int decimals);

}  // namespace fairfront
