#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "core/civil_time.hpp"

namespace fairfront::io {

/// A zone of the system's data, such as `Europe/Sofia`, or a fixed offset such as `UTC+2`.
std::optional<Zone> find_zone(std::string_view name);

/// The message for a name that `find_zone` does not know.
std::string unknown_zone_message(std::string_view name);

}  // namespace fairfront::io
