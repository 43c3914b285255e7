#pragma once

#include <memory>
#include <string_view>

#include "io/bytes/input.hpp"

namespace fairfront::io {

/// Takes a compressed stream block by block, and appends what it holds to an `Input`.
class Unpacker {
 public:
  Unpacker() = default;
  Unpacker(const Unpacker&) = delete;
  Unpacker& operator=(const Unpacker&) = delete;
  virtual ~Unpacker() = default;

  virtual void add(std::string_view block) = 0;
  /// An `Error` if the stream is cut short.
  virtual void finish() = 0;
};

/// Null unless `start` opens a gz, xz or bz2 stream. `size` is that of the stream, or 0 if unknown.
std::unique_ptr<Unpacker> unpacker_for(std::string_view start, Input& input, std::size_t size);

}  // namespace fairfront::io
