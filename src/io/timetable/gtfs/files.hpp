#pragma once

// The files of a feed, row by row.

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/name_index.hpp"
#include "io/bytes/archive.hpp"
#include "io/bytes/sha256.hpp"
#include "io/table/delimited_rows.hpp"

namespace fairfront::io::gtfs {

class Files;

class File {
 public:
  /// The place of a column; one that the file lacks has empty cells.
  using Field = std::size_t;
  static constexpr Field absent = SIZE_MAX;

  File(Files& files, Input input);

  [[nodiscard]] Field optional(std::string_view name) const;
  /// An `Error` if a file that has a header lacks the column.
  [[nodiscard]] Field required(std::string_view name) const;
  [[nodiscard]] std::size_t estimate_rows() const { return rows_.estimate_count(names_.size()); }

  bool next();
  std::string_view operator[](Field field) const {
    return field < row_.cells.size() ? row_.cells[field] : std::string_view();
  }
  /// The cell as a whole number, also as data frames write one in a column with gaps: `60.0`.
  [[nodiscard]] std::optional<std::size_t> count_in(Field field) const;
  /// Whether an earlier row for which this was asked has the same cells.
  bool repeats_a_row();
  [[nodiscard]] std::size_t line() const { return row_.line; }
  [[nodiscard]] const std::string& path() const { return input_.source.path; }

  /// About a cell of the current row: its text in quotes, then `complaint`.
  [[nodiscard]] Error fault(Field field, std::string_view complaint) const;

 private:
  Files& files_;
  Input input_;
  DelimitedRows rows_;
  std::vector<std::string> names_;
  Row row_;
  NameIndex rows_seen_;
};

class Files {
 public:
  /// `folder` lies inside the archive. An `Error` if a file that every feed needs is missing.
  Files(Input& input, const Archive& archive, std::string folder);

  [[nodiscard]] bool has(std::string_view name) const {
    return archive_.contains(folder_ + std::string(name));
  }
  /// A missing file has no rows.
  File open(std::string_view name);
  /// The same for a file that the checksum of a folder does not cover, since saved results fix
  /// which it does. In a folder it is added to `further`, with a checksum of its own.
  File open_further(std::string_view name, std::vector<Source>& further);
  /// Reports a fault that does not end the reading.
  void warn(const Error& fault);
  /// The feed's source, with its checksum and its warnings.
  Source finish();

 private:
  [[nodiscard]] Input member(std::string_view name) const;
  File decode(std::string_view name, Input input);

  Input& input_;
  const Archive& archive_;
  std::string folder_;  // inside the zip
  Sha256 checksum_;     // for a folder, of the files that were read
  std::size_t fault_count_ = 0;
};

/// `H:MM:SS` or `H:MM`, with up to three digits of hours, as seconds.
std::optional<std::int32_t> parse_time(std::string_view text);

}  // namespace fairfront::io::gtfs
