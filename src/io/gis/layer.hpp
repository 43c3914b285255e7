#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "fairfront/coordinates.hpp"
#include "io/gis/gdal.hpp"

namespace fairfront::io {

enum class Shape : std::uint8_t { other, point, line };

struct GisFeature {
  std::vector<std::string> cells;
  Shape shape = Shape::other;
  /// In WGS 84 if the layer `is_on_earth`. A line in parts that do not follow on has none.
  std::vector<Position> vertices;
};

/// One layer of a data set, which must outlive it.
class GisLayer {
 public:
  /// The layer that the option `sheet` names, else the only one of that shape, else the only one.
  GisLayer(const GisDataset& dataset, Shape wanted, Input& input);

  [[nodiscard]] const std::vector<std::string>& field_names() const { return names_; }
  /// False if it does not say where its coordinates lie.
  [[nodiscard]] bool is_on_earth() const { return to_earth_ != nullptr; }
  void for_each(const std::function<void(const GisFeature&)>& take);

 private:
  using Owned = std::unique_ptr<void, void (*)(void*)>;

  [[nodiscard]] Shape shape_of(unsigned type) const;
  void choose(Shape wanted);

  const GisDataset& dataset_;
  const Gdal& gdal_;
  Input& input_;
  void* layer_ = nullptr;
  std::vector<std::string> names_;
  std::vector<bool> is_double_;
  Owned to_earth_{nullptr, nullptr};
};

}  // namespace fairfront::io
