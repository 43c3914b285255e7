#include "io/bytes/archive.hpp"

#include <archive.h>
#include <archive_entry.h>
#include <fmt/core.h>

#include <algorithm>
#include <clocale>
#include <filesystem>
#include <fstream>
#include <memory>
#include <new>

#include "core/reserve.hpp"
#include "core/text.hpp"

namespace fairfront::io {

namespace {

using Take = std::function<void(std::string_view)>;

/// libarchive turns names into the thread's character set, and loses those that do not fit it.
class Utf8Locale {
 public:
  Utf8Locale() = default;
  Utf8Locale(const Utf8Locale&) = delete;
  Utf8Locale& operator=(const Utf8Locale&) = delete;
  ~Utf8Locale() { uselocale(previous_); }

 private:
  static locale_t utf8() {
    static auto* const locale = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
    return locale;
  }

  locale_t previous_ = uselocale(utf8());
};

class ZipReader {
 public:
  explicit ZipReader(Input& input) : input_(input) {
    if (!zip_) throw std::bad_alloc();
    archive_read_support_format_zip_seekable(zip_.get());
    const std::string& bytes = input.content;
    if (archive_read_open_memory(zip_.get(), bytes.data(), bytes.size()) != ARCHIVE_OK) {
      input.fail(0, "the zip is cut short or damaged; copy or pack the file again");
    }
  }

  /// Moves to the next member that is a plain file.
  bool next() {
    const Utf8Locale locale;
    while (true) {
      input_.watch.tick();
      const int status = archive_read_next_header(zip_.get(), &entry_);
      if (status == ARCHIVE_EOF) return false;
      if (status < ARCHIVE_WARN) fail_damaged();
      const char* path = archive_entry_pathname(entry_);
      if (path == nullptr || archive_entry_filetype(entry_) != AE_IFREG) continue;
      name_ = path;
      std::ranges::replace(name_, '\\', '/');
      return true;
    }
  }

  [[nodiscard]] const std::string& name() const { return name_; }

  [[nodiscard]] std::size_t declared_size() const {
    const auto size = static_cast<std::size_t>(archive_entry_size(entry_));
    require_within_limit(size);
    return size;
  }

  void unpack(const Take& take) {
    if (archive_entry_is_encrypted(entry_) != 0) {
      input_.fail(0, "the zip is encrypted; save it without a password");
    }
    require_within_limit(static_cast<std::size_t>(archive_entry_size(entry_)));
    for (std::size_t total = 0;;) {
      input_.watch.check();
      const void* block = nullptr;
      std::size_t size = 0;
      la_int64_t offset = 0;
      const int status = archive_read_data_block(zip_.get(), &block, &size, &offset);
      if (status == ARCHIVE_EOF) return;
      // A wrong checksum is only a warning to libarchive.
      if (status != ARCHIVE_OK) fail_damaged();
      total += size;
      require_within_limit(total);
      // A member that was stored unpacked comes in one piece.
      constexpr std::size_t most = 1 << 18;
      for (std::size_t at = 0; at < size; at += most) {
        take({static_cast<const char*>(block) + at, std::min(most, size - at)});
      }
    }
  }

 private:
  void require_within_limit(std::size_t bytes) const {
    const std::size_t limit = std::clamp(input_.content.size() * max_unpack_ratio,
                                         always_unpacked_bytes, max_content_bytes);
    if (bytes <= limit) return;
    input_.fail(0, fmt::format("{} unpacks to more than {} MiB, which is the limit for a zip of "
                               "this size; if you trust it, unpack it first",
                               quote(name_), limit >> 20U));
  }

  [[noreturn]] void fail_damaged() const {
    const char* cause = archive_error_string(zip_.get());
    input_.fail(0, fmt::format("the zip is damaged ({}); copy or pack the file again",
                               trim(cause == nullptr ? "cut short" : cause)));
  }

  Input& input_;
  std::unique_ptr<archive, decltype(&archive_read_free)> zip_{archive_read_new(),
                                                              archive_read_free};
  archive_entry* entry_ = nullptr;
  std::string name_;
};

/// As the zip declares it, within the limit; 0 if there is no such member.
std::size_t size_in_zip(Input& input, std::string_view name) {
  for (ZipReader zip(input); zip.next();) {
    if (zip.name() == name) return zip.declared_size();
  }
  return 0;
}

void stream_file(Input& folder, std::string_view name, const Take& take) {
  std::ifstream file(std::filesystem::path(folder.source.path) / name, std::ios::binary);
  std::string block(std::size_t{1} << 18U, '\0');
  while (file) {
    folder.watch.check();
    file.read(block.data(), static_cast<std::streamsize>(block.size()));
    if (file.gcount() > 0) take({block.data(), static_cast<std::size_t>(file.gcount())});
  }
  if (!file.eof()) folder.fail(0, fmt::format("{} cannot be read", quote(name)));
}

}  // namespace

bool is_zip(std::string_view content) {
  return content.starts_with("PK\3\4") || content.starts_with("PK\5\6");
}

Archive Archive::of_zip(Input& input) {
  Archive archive(input, true);
  if (input.content.starts_with("PK\5\6")) return archive;  // empty, which libarchive calls damaged
  for (ZipReader zip(input); zip.next();) archive.names_.push_back(zip.name());
  return archive;
}

Archive Archive::of_folder(Input& input) {
  Archive archive(input, false);
  try {
    for (const auto& entry : std::filesystem::directory_iterator(input.source.path)) {
      std::error_code ignored;
      if (entry.is_regular_file(ignored)) archive.names_.push_back(entry.path().filename());
    }
  } catch (const std::filesystem::filesystem_error& fault) {
    input.fail(0, "cannot be read: " + fault.code().message());
  }
  std::ranges::sort(archive.names_);
  return archive;
}

bool Archive::contains(std::string_view name) const {
  return std::ranges::find(names_, name) != names_.end();
}

void Archive::stream(std::string_view name, const Take& take) const {
  const auto count = std::ranges::count(names_, name);
  if (count == 0) input_->fail(0, fmt::format("it holds no {}", quote(name)));
  if (count > 1) input_->fail(0, fmt::format("it holds {} twice; pack it again", quote(name)));
  if (!zipped_) {
    stream_file(*input_, name, take);
    return;
  }
  for (ZipReader zip(*input_); zip.next();) {
    if (zip.name() != name) continue;
    zip.unpack(take);
    return;
  }
}

std::string Archive::read(std::string_view name) const {
  Input member{.source = {.path = input_->source.path}, .watch = input_->watch};
  const std::size_t size = zipped_ ? size_in_zip(*input_, name) : 0;
  member.watch.expect_memory(size);
  reserve_large(member.content, size);
  stream(name, [&](std::string_view block) { member.append(block); });
  return std::move(member.content);
}

}  // namespace fairfront::io
