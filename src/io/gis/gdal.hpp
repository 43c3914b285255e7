#pragma once

// GDAL takes longer to load than most commands run, so it is opened only when a GIS file is named.
// These are the few functions of its C interface that are needed, which is the same since 3.2.

#include <map>
#include <string>
#include <vector>

#include "io/bytes/input.hpp"

namespace fairfront::io {

class Gdal {
 public:
  /// An `Error` that says what to install, if the library is missing.
  explicit Gdal(const Input& input);

  /// The caller vouches for the signature. Every handle is a `void*`.
  template <class Result, class... Arguments>
  auto function(const char* name) const {
    return reinterpret_cast<Result (*)(Arguments...)>(symbol(name));
  }
  template <class Result = void, class... Arguments>
  Result call(const char* name, Arguments... arguments) const {
    return function<Result, Arguments...>(name)(arguments...);
  }

 private:
  [[nodiscard]] void* symbol(const char* name) const;

  void* library_;
};

/// Files in memory, opened as one data set. GDAL sees no other file, and cannot reach the network.
class GisDataset {
 public:
  /// The content by extension. `main` is the one to open.
  GisDataset(const Input& input, std::map<std::string, std::string> files, const std::string& main);
  GisDataset(const GisDataset&) = delete;
  GisDataset& operator=(const GisDataset&) = delete;
  ~GisDataset();

  [[nodiscard]] const Gdal& gdal() const { return gdal_; }
  /// None if it could not be opened.
  [[nodiscard]] std::vector<void*> layers() const;
  /// An `Error` if GDAL has failed since it was opened.
  void require_no_fault() const;

 private:
  const Input& input_;
  Gdal gdal_;
  std::map<std::string, std::string> files_;
  std::string stem_;
  void* handle_ = nullptr;
};

}  // namespace fairfront::io
