#pragma once

#include <cstdint>
#include <vector>

#include "io/osm/extract.hpp"

namespace fairfront::io {

/// An arc: one step of a way, in one direction.
struct RoadStep {
  const Extract::Way<Road>* road;
  double metres;
  double speed;
  SizeLimits limits;
};

/// A row for each step.
Table arc_columns(const std::vector<RoadStep>& steps, const Extract& extract,
                  const Profile& profile, Input& input);

}  // namespace fairfront::io
