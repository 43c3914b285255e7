#include "report/output_file.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <filesystem>
#include <system_error>
#include <utility>

#include "core/text.hpp"
#include "fairfront/error.hpp"
#include "io/bytes/file_name.hpp"

namespace fairfront {

namespace {

namespace fs = std::filesystem;

constexpr const char* own_descriptors = "/proc/self/fd";

[[noreturn]] void cannot_write(const std::string& name, int code = errno) {
  throw Error({.file = name}, "cannot write it: " + std::generic_category().message(code));
}

fs::path resolved(const fs::path& path) {
  std::error_code ignored;
  const fs::path absolute = fs::absolute(path, ignored);
  const fs::path canonical = fs::weakly_canonical(absolute, ignored);
  return canonical.empty() ? absolute : canonical;
}

}  // namespace

DescriptorOutput::DescriptorOutput(std::string name, std::function<int()> descriptor)
    : name_(std::move(name)), descriptor_(std::move(descriptor)), buffer_(std::size_t{1} << 16U) {
  setp(buffer_.data(), buffer_.data() + buffer_.size());
  stream_.exceptions(std::ios::badbit);  // lets the `Error` of `sync` through
}

int DescriptorOutput::overflow(int letter) {
  sync();
  return letter == EOF ? 0 : sputc(static_cast<char>(letter));
}

int DescriptorOutput::sync() {
  for (const char* next = pbase(); next < pptr();) {
    const ssize_t written = ::write(descriptor_(), next, static_cast<std::size_t>(pptr() - next));
    if (written < 0 && errno != EINTR) cannot_write(name_);
    if (written > 0) next += written;
  }
  setp(pbase(), epptr());
  return 0;
}

OutputFile::OutputFile(const std::string& file)
    : name_(file), target_(resolved(file)), output_(file, [this] { return descriptor(); }) {
  const fs::path folder = fs::path(target_).parent_path();
  std::error_code ignored;
  if (!fs::is_directory(folder, ignored)) {
    throw Error({.file = name_}, "its folder does not exist; create that first");
  }
  if (access(folder.c_str(), W_OK | X_OK) != 0) cannot_write(name_);
  struct stat old {};
  if (stat(target_.c_str(), &old) != 0) {
    if (errno != ENOENT) cannot_write(name_);
  } else if (!S_ISREG(old.st_mode)) {
    throw Error({.file = name_}, "it is a folder or a device; name an ordinary file");
  } else if (access(target_.c_str(), W_OK) != 0) {
    cannot_write(name_);
  }
}

OutputFile::~OutputFile() {
  if (descriptor_ >= 0) close(descriptor_);
  if (!temporary_.empty()) unlink(temporary_.c_str());
}

void OutputFile::name_temporary(const std::function<bool(const char*)>& create) {
  for (int attempt = 0; temporary_.empty(); ++attempt) {
    const std::string name =
        fs::path(target_).replace_filename(fmt::format(".fairfront-{}-{}.tmp", getpid(), attempt));
    if (create(name.c_str())) {
      temporary_ = name;
    } else if (errno != EEXIST) {
      cannot_write(name_);
    }
  }
}

int OutputFile::descriptor() {
  if (descriptor_ >= 0) return descriptor_;
#ifdef O_TMPFILE
  // A file without a name vanishes with a killed process. Naming it later takes /proc.
  if (access(own_descriptors, X_OK) == 0) {
    descriptor_ =
        open(fs::path(target_).parent_path().c_str(), O_WRONLY | O_TMPFILE | O_CLOEXEC, 0666);
  }
#endif
  if (descriptor_ < 0) {
    name_temporary([&](const char* name) {
      descriptor_ = open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
      return descriptor_ >= 0;
    });
  }
  struct stat old {};
  if (stat(target_.c_str(), &old) == 0) fchmod(descriptor_, old.st_mode & 0777U);
  return descriptor_;
}

std::string OutputFile::path_to(const std::string& file) const {
  if (file == "-") return file;
  // An input that is a link keeps its own name, since that is what moves with the result.
  const fs::path path = fs::path(".") / file;
  return (resolved(path.parent_path()) / path.filename())
      .lexically_normal()
      .lexically_relative(fs::path(target_).parent_path());
}

void OutputFile::commit() {
  stream().flush();
  if (fsync(descriptor()) != 0 && errno != EINVAL) cannot_write(name_);
  const std::string unnamed = fmt::format("{}/{}", own_descriptors, descriptor_);
  name_temporary([&](const char* name) {
    return linkat(AT_FDCWD, unnamed.c_str(), AT_FDCWD, name, AT_SYMLINK_FOLLOW) == 0;
  });
  if (close(std::exchange(descriptor_, -1)) != 0) cannot_write(name_);
  if (rename(temporary_.c_str(), target_.c_str()) != 0) cannot_write(name_);
  temporary_.clear();
}

bool is_same_file(const std::string& one, const std::string& other) {
  return resolved(one) == resolved(other);
}

void refuse_to_overwrite(const std::string& input, const std::string& output) {
  struct stat in {};
  struct stat out {};
  const std::string file = io::stored_file(input);
  if ((file == "-" ? fstat(STDIN_FILENO, &in) : stat(file.c_str(), &in)) != 0 ||
      stat(output.c_str(), &out) != 0) {
    return;
  }
  if (in.st_dev == out.st_dev && in.st_ino == out.st_ino) {
    throw Error({.file = output}, "it is an input, and would be lost; write to another file");
  }
  std::error_code no_folder;
  for (const fs::directory_entry& entry : fs::directory_iterator(file, no_folder)) {
    // The tables of a GMNS network.
    const std::string name = lower_case(entry.path().filename().string());
    if (name == "link.csv" || name == "node.csv" || name == "config.csv") {
      refuse_to_overwrite(entry.path(), output);
    }
  }
}

}  // namespace fairfront
