#include "io/gis/gdal.hpp"

#include <dlfcn.h>
#include <fmt/core.h>

#include <array>
#include <cstdint>

namespace fairfront::io {

namespace {

void* open_gdal() {
  // The names that GDAL 3.2 and its successors have.
  constexpr int oldest = 28;
  constexpr int newest = 45;
  void* library = nullptr;
  for (int version = newest; library == nullptr && version >= oldest; --version) {
    library = ::dlopen(fmt::format("libgdal.so.{}", version).c_str(), RTLD_LAZY | RTLD_LOCAL);
  }
  if (library != nullptr) reinterpret_cast<void (*)()>(::dlsym(library, "GDALAllRegister"))();
  return library;
}

/// Answers each of GDAL's requests to the web with a `CPLHTTPResult` whose status is a failure.
void* refuse_request(const char* /*url*/, void* /*options*/, void* /*progress*/,
                     void* /*progress_data*/, void* /*write*/, void* /*write_data*/, void* gdal) {
  constexpr std::size_t ample_bytes = 256;
  void* result =
      static_cast<const Gdal*>(gdal)->call<void*>("CPLCalloc", std::size_t{1}, ample_bytes);
  *static_cast<int*>(result) = 1;
  return result;
}

void stay_silent(int /*level*/, int /*number*/, const char* /*message*/) {}

}  // namespace

Gdal::Gdal(const Input& input) {
  static void* const library = open_gdal();
  library_ = library;
  if (library_ != nullptr) return;
  input.fail(0,
             "reading a GIS file needs the library GDAL 3.2 or later; on Debian or Ubuntu, install "
             "it with: sudo apt-get install gdal-bin");
}

void* Gdal::symbol(const char* name) const {
  void* found = ::dlsym(library_, name);
  if (found == nullptr)
    throw Error(fmt::format("this GDAL lacks {}; install version 3.2 or later", name));
  return found;
}

GisDataset::GisDataset(const Input& input, std::map<std::string, std::string> files,
                       const std::string& main)
    : input_(input),
      gdal_(input),
      files_(std::move(files)),
      stem_(fmt::format("/vsimem/fairfront{}/layer.", reinterpret_cast<std::uintptr_t>(this))) {
  gdal_.call("CPLPushErrorHandler", stay_silent);
  gdal_.call<int>("CPLHTTPPushFetchCallback", refuse_request, static_cast<void*>(&gdal_));
  // Its virtual tables would let a GeoPackage name other files.
  gdal_.call("CPLSetThreadLocalConfigOption", "SPATIALITE_LOAD", "NO");
  for (auto& [extension, bytes] : files_) {
    void* file = gdal_.call<void*>("VSIFileFromMemBuffer", (stem_ + extension).c_str(),
                                   bytes.data(), std::uint64_t{bytes.size()}, 0);
    gdal_.call<int>("VSIFCloseL", file);
  }
  constexpr std::array<const char*, 5> drivers = {"GPKG", "ESRI Shapefile", "GeoJSON", "FlatGeobuf",
                                                  nullptr};
  constexpr unsigned vector_and_read_only = 4;
  void* const none = nullptr;
  gdal_.call("CPLErrorReset");
  handle_ = gdal_.call<void*>("GDALOpenEx", (stem_ + main).c_str(), vector_and_read_only,
                              drivers.data(), none, none);
}

GisDataset::~GisDataset() {
  if (handle_ != nullptr) gdal_.call("GDALClose", handle_);
  for (const auto& [extension, bytes] : files_)
    gdal_.call<int>("VSIUnlink", (stem_ + extension).c_str());
  gdal_.call("CPLSetThreadLocalConfigOption", "SPATIALITE_LOAD", static_cast<const char*>(nullptr));
  gdal_.call<int>("CPLHTTPPopFetchCallback");
  gdal_.call("CPLPopErrorHandler");
}

std::vector<void*> GisDataset::layers() const {
  std::vector<void*> layers(
      handle_ == nullptr ? 0 : gdal_.call<int>("GDALDatasetGetLayerCount", handle_));
  for (std::size_t at = 0; at < layers.size(); ++at) {
    layers[at] = gdal_.call<void*>("GDALDatasetGetLayer", handle_, static_cast<int>(at));
  }
  return layers;
}

void GisDataset::require_no_fault() const {
  constexpr int failure = 3;
  if (gdal_.call<int>("CPLGetLastErrorType") < failure) return;
  std::string message = gdal_.call<const char*>("CPLGetLastErrorMsg");
  if (const std::size_t at = message.find(stem_); at != std::string::npos)
    message.replace(at, stem_.size(), ".");
  input_.fail(0, "GDAL cannot read it: " + message);
}

}  // namespace fairfront::io
