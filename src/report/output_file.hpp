#pragma once

#include <functional>
#include <ostream>
#include <streambuf>
#include <string>
#include <vector>

namespace fairfront {

/// The buffer of a stream on a file descriptor. A failed write is an `Error`; a signal does not
/// fail one.
class DescriptorOutput : public std::streambuf {
 public:
  /// `descriptor` is asked whenever there is something to write.
  DescriptorOutput(std::string name, std::function<int()> descriptor);

  std::ostream& stream() { return stream_; }

 protected:
  int overflow(int letter) override;
  int sync() override;

 private:
  std::string name_;
  std::function<int()> descriptor_;
  std::vector<char> buffer_;
  std::ostream stream_{this};
};

/// A file that is written whole or not at all: it takes the place of any old one in `commit`.
class OutputFile {
 public:
  /// An `Error` if no file can be written there.
  explicit OutputFile(const std::string& file);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile();

  std::ostream& stream() { return output_.stream(); }
  /// The path that leads to `file` from this one's folder.
  [[nodiscard]] std::string path_to(const std::string& file) const;
  void commit();

 private:
  int descriptor();
  /// Unless it has a name already. `create` sets `errno` if it fails.
  void name_temporary(const std::function<bool(const char*)>& create);

  std::string name_;
  std::string target_;     // absolute, with links followed
  std::string temporary_;  // named late, so that a killed run leaves nothing behind
  int descriptor_ = -1;
  DescriptorOutput output_;
};

/// Whether the two names lead to one place, where there need be no file yet.
bool is_same_file(const std::string& one, const std::string& other);

/// An `Error` if the two are one file, under whatever names. `-` is standard input.
void refuse_to_overwrite(const std::string& input, const std::string& output);

}  // namespace fairfront
