#pragma once

// Lines and words of the formats that have no quoting.

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

#include "io/bytes/input.hpp"

namespace fairfront::io {

constexpr bool is_blank(char letter) { return letter == ' ' || letter == '\t'; }
constexpr bool is_line_end(char letter) { return letter == '\n' || letter == '\r'; }
constexpr bool is_digit(char letter) { return '0' <= letter && letter <= '9'; }

/// Takes the first line off `text`, with its LF, CRLF or CR.
inline std::string_view take_line(std::string_view& text) {
  std::size_t end = 0;
  while (end < text.size() && !is_line_end(text[end])) ++end;
  const std::string_view line = text.substr(0, end);
  if (end + 1 < text.size() && text[end] == '\r' && text[end + 1] == '\n') ++end;
  text.remove_prefix(end < text.size() ? end + 1 : end);
  return line;
}

/// Takes the first word off `line`; empty if there is none.
inline std::string_view take_word(std::string_view& line) {
  std::size_t start = 0;
  while (start < line.size() && is_blank(line[start])) ++start;
  std::size_t end = start;
  while (end < line.size() && !is_blank(line[end])) ++end;
  const std::string_view word(line.data() + start, end - start);
  line.remove_prefix(end);
  return word;
}

/// The value of 1 to 18 digits.
inline std::optional<std::size_t> whole_number(std::string_view word) {
  if (word.empty() || word.size() > 18) return std::nullopt;
  std::size_t value = 0;
  for (const char letter : word) {
    if (!is_digit(letter)) return std::nullopt;
    value = 10 * value + static_cast<std::size_t>(letter - '0');
  }
  return value;
}

/// About how many lines `text` has, from a sample; never more than fit at `least_bytes` each.
std::size_t estimate_lines(std::string_view text, std::size_t least_bytes);

/// The lines of an input that are not blank.
class Lines {
 public:
  explicit Lines(Input& input) : input_(&input), rest_(input.content) {}

  bool next(std::string_view& line) {
    while (!rest_.empty()) {
      line = take_line(rest_);
      ++number_;
      input_->watch.tick(1 + line.size() / 256);
      while (!line.empty() && is_blank(line.front())) line.remove_prefix(1);
      if (!line.empty()) return true;
    }
    return false;
  }

  /// For a reader that finds the ends of lines by itself: what is left, and a way past some lines.
  [[nodiscard]] std::string_view rest() const { return rest_; }
  void pass_lines(std::size_t count, const char* next_line) {
    rest_ = {next_line, rest_.data() + rest_.size()};
    number_ += count;
    input_->watch.tick(count);
  }

  /// Of the line last given, from 1.
  [[nodiscard]] std::size_t number() const { return number_; }
  [[noreturn]] void fail(const std::string& message) const { input_->fail(number_, message); }

 private:
  Input* input_;
  std::string_view rest_;
  std::size_t number_ = 0;
};

}  // namespace fairfront::io
