#include "io/bytes/lines.hpp"

#include <algorithm>

namespace fairfront::io {

std::size_t estimate_lines(std::string_view text, std::size_t least_bytes) {
  constexpr std::size_t sample_bytes = 1 << 10;
  constexpr std::size_t one_in = 64;
  std::size_t ends = 0;
  for (std::size_t at = 0; at < text.size(); at += one_in * sample_bytes) {
    const std::string_view sample = text.substr(at, sample_bytes);
    ends += static_cast<std::size_t>(
        std::max(std::ranges::count(sample, '\n'), std::ranges::count(sample, '\r')));
  }
  // Too much costs only address space, but too little costs a copy of every column.
  return std::min(ends * (one_in + one_in / 4), text.size() / least_bytes + 1);
}

}  // namespace fairfront::io
