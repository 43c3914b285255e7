#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "io/bytes/input.hpp"

namespace fairfront::io {

/// A member of a zip may unpack to `max_unpack_ratio` times the zip's size, or to
/// `always_unpacked_bytes` if that is more, and never to more than `max_content_bytes`.
inline constexpr std::size_t max_unpack_ratio = 200;
inline constexpr std::size_t always_unpacked_bytes = std::size_t{64} << 20U;

[[nodiscard]] bool is_zip(std::string_view content);

/// The members of a zip or the files of a folder. Nothing is written to disk.
class Archive {
 public:
  /// The zip in `input.content`. The input must outlive the archive and keep its content.
  static Archive of_zip(Input& input);
  /// The files directly in the folder `input.source.path`. The input must outlive the archive.
  static Archive of_folder(Input& input);

  /// Paths such as `xl/workbook.xml`, without folders: in a zip's order, or sorted.
  [[nodiscard]] const std::vector<std::string>& names() const { return names_; }
  [[nodiscard]] bool contains(std::string_view name) const;

  /// Hands over a member block by block. An `Error` if it is missing, doubled, damaged, encrypted
  /// or too large; damage may show only after the last block.
  void stream(std::string_view name, const std::function<void(std::string_view)>& take) const;
  /// A whole member.
  [[nodiscard]] std::string read(std::string_view name) const;

 private:
  Archive(Input& input, bool zipped) : input_(&input), zipped_(zipped) {}

  Input* input_;
  std::vector<std::string> names_;
  bool zipped_;
};

}  // namespace fairfront::io
