#include "io/bytes/byte_size.hpp"

#include <algorithm>
#include <limits>
#include <optional>

#include "core/text.hpp"
#include "fairfront/error.hpp"
#include "fairfront/number.hpp"

namespace fairfront::io {

namespace {

std::optional<Number> bytes_in(const std::string& unit) {
  if (unit.empty() || unit == "b") return 1;
  const std::size_t letter = std::string_view("kmgt").find(unit[0]);
  const std::string rest = unit.substr(1);
  if (letter == std::string_view::npos ||
      (!rest.empty() && rest != "b" && rest != "i" && rest != "ib")) {
    return std::nullopt;
  }
  Number bytes = 1;
  for (std::size_t power = 0; power <= letter; ++power) bytes *= rest == "b" ? 1000 : 1024;
  return bytes;
}

}  // namespace

std::size_t parse_size(const std::string& text) {
  const std::size_t end = std::min(text.find_first_not_of("0123456789."), text.size());
  const std::optional<Number> count = Number::try_parse(text.substr(0, end));
  const std::optional<Number> unit = bytes_in(lower_case(trim(text.substr(end))));
  if (!count || !unit) throw Error(quote(text) + " is not a size; write one like 500M or 2GiB");
  return static_cast<std::size_t>(
      (*count * *unit).floor().to_int64().value_or(std::numeric_limits<std::int64_t>::max()));
}

}  // namespace fairfront::io
