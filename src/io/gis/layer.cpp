#include "io/gis/layer.hpp"

#include <fmt/core.h>

#include <cmath>

#include "core/text.hpp"

namespace fairfront::io {

GisLayer::GisLayer(const GisDataset& dataset, Shape wanted, Input& input)
    : dataset_(dataset), gdal_(dataset.gdal()), input_(input) {
  choose(wanted);
  void* const fields = gdal_.call<void*>("OGR_L_GetLayerDefn", layer_);
  for (int at = 0; at < gdal_.call<int>("OGR_FD_GetFieldCount", fields); ++at) {
    constexpr int real = 2;
    void* const field = gdal_.call<void*>("OGR_FD_GetFieldDefn", fields, at);
    names_.emplace_back(gdal_.call<const char*>("OGR_Fld_GetNameRef", field));
    is_double_.push_back(gdal_.call<int>("OGR_Fld_GetType", field) == real &&
                         gdal_.call<int>("OGR_Fld_GetSubType", field) == 0);
  }
  void* const own = gdal_.call<void*>("OGR_L_GetSpatialRef", layer_);
  dataset.require_no_fault();
  if (own == nullptr || gdal_.call<int>("OSRIsLocal", own) != 0) return;
  // This is how a GeoPackage says that it has none.
  const auto* name = gdal_.call<const char*>("OSRGetName", own);
  if (name != nullptr && lower_case(name).starts_with("undefined")) return;
  const Owned earth(gdal_.call<void*>("OSRNewSpatialReference", ""),
                    gdal_.function<void, void*>("OSRRelease"));
  gdal_.call<int>("OSRSetWellKnownGeogCS", earth.get(), "CRS84");
  to_earth_ = Owned(gdal_.call<void*>("OCTNewCoordinateTransformation", own, earth.get()),
                    gdal_.function<void, void*>("OCTDestroyCoordinateTransformation"));
  dataset.require_no_fault();
}

Shape GisLayer::shape_of(unsigned type) const {
  // Of each, there is a single kind and one in parts.
  const auto flat = gdal_.call<unsigned>("OGR_GT_Flatten", type);
  if (flat == 1 || flat == 4) return Shape::point;
  return flat == 2 || flat == 5 ? Shape::line : Shape::other;
}

void GisLayer::choose(Shape wanted) {
  const std::vector<void*> layers = dataset_.layers();
  std::vector<std::string> names;
  std::vector<void*> fitting;
  const std::string& named = input_.options.sheet;
  for (void* const layer : layers) {
    names.emplace_back(gdal_.call<const char*>("OGR_L_GetName", layer));
    if (named.empty() ? shape_of(gdal_.call<unsigned>("OGR_L_GetGeomType", layer)) == wanted
                      : names.back() == named)
      fitting.push_back(layer);
  }
  dataset_.require_no_fault();
  if (layers.empty())
    input_.fail(0, "it is no GeoPackage, shapefile, GeoJSON or FlatGeobuf with a layer");
  if (fitting.empty() && named.empty()) fitting = layers;
  if (fitting.size() != 1) {
    input_.fail(0, fmt::format("its layers are {}; name one, as in '{}#{}'", list_names(names),
                               input_.source.path, names.front()));
  }
  layer_ = fitting.front();
  if (layers.size() > 1)
    input_.source.notes.push_back("layer " +
                                  quote(gdal_.call<const char*>("OGR_L_GetName", layer_)));
}

void GisLayer::for_each(const std::function<void(const GisFeature&)>& take) {
  // Looking a function up takes longer than calling it.
  const auto next = gdal_.function<void*, void*>("OGR_L_GetNextFeature");
  const auto destroy = gdal_.function<void, void*>("OGR_F_Destroy");
  const auto is_set = gdal_.function<int, void*, int>("OGR_F_IsFieldSetAndNotNull");
  const auto as_text = gdal_.function<const char*, void*, int>("OGR_F_GetFieldAsString");
  const auto as_double = gdal_.function<double, void*, int>("OGR_F_GetFieldAsDouble");
  const auto geometry_of = gdal_.function<void*, void*>("OGR_F_GetGeometryRef");
  const auto type_of = gdal_.function<unsigned, void*>("OGR_G_GetGeometryType");
  const auto part_count = gdal_.function<int, void*>("OGR_G_GetGeometryCount");
  const auto part_of = gdal_.function<void*, void*, int>("OGR_G_GetGeometryRef");
  const auto vertex_count = gdal_.function<int, void*>("OGR_G_GetPointCount");
  const auto vertex_of =
      gdal_.function<void, void*, int, double*, double*, double*>("OGR_G_GetPoint");
  const auto transform = gdal_.function<int, void*, int, double*, double*, double*>("OCTTransform");

  GisFeature found{.cells = std::vector<std::string>(names_.size())};
  std::map<unsigned, Shape> shapes;
  const auto add_vertices = [&](void* part) {
    for (int at = 0; at < vertex_count(part); ++at) {
      Position place;
      double height = 0;
      vertex_of(part, at, &place.x, &place.y, &height);
      if (to_earth_ && transform(to_earth_.get(), 1, &place.x, &place.y, nullptr) == 0)
        return false;
      if (!std::isfinite(place.x + place.y)) return false;
      if (at > 0 || found.vertices.empty()) {
        found.vertices.push_back(place);
      } else if (place.x != found.vertices.back().x || place.y != found.vertices.back().y) {
        return false;
      }
    }
    return true;
  };
  while (const Owned feature{next(layer_), destroy}) {
    for (int at = 0; at < std::ssize(names_); ++at) {
      std::string& cell = found.cells[at];
      cell.clear();
      if (is_set(feature.get(), at) == 0) continue;
      cell = is_double_[at] ? fmt::format("{}", as_double(feature.get(), at))
                            : as_text(feature.get(), at);
    }
    found.vertices.clear();
    found.shape = Shape::other;
    if (void* const geometry = geometry_of(feature.get())) {
      const unsigned type = type_of(geometry);
      if (!shapes.contains(type)) shapes[type] = shape_of(type);
      found.shape = shapes[type];
      const int parts = found.shape == Shape::other ? 0 : part_count(geometry);
      bool is_whole = parts > 0 || (found.shape != Shape::other && add_vertices(geometry));
      for (int at = 0; at < parts; ++at) is_whole = is_whole && add_vertices(part_of(geometry, at));
      if (!is_whole) found.vertices.clear();
    }
    input_.watch.tick(names_.size() + found.vertices.size() + 1);
    take(found);
  }
  dataset_.require_no_fault();
}

}  // namespace fairfront::io
