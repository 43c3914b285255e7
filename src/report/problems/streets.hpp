#pragma once

// A route on a map as people read it: street by street.

#include <functional>
#include <vector>

#include "fairfront/path.hpp"
#include "fairfront/report_model.hpp"

namespace fairfront {

/// For `Details::reword`; empty unless the network came from OpenStreetMap. Of `columns`, the
/// lengths and the limits on size are shown too. The route must outlive it.
std::function<void(Details&)> by_streets(const Network& network, const Route& route,
                                         const std::vector<Column>& columns);

}  // namespace fairfront
