#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/reserve.hpp"

namespace fairfront {

/// Many short strings in one block of memory.
class TextList {
 public:
  void push_back(std::string_view text) {
    grow_large(ends_, 1);
    if (text.size() > letters_.capacity() - letters_.size()) {
      // `text` may be one of ours, so the old letters must outlive it.
      std::string larger;
      reserve_large(larger, 2 * letters_.size() + text.size());
      letters_ = std::move(larger.append(letters_).append(text));
    } else {
      letters_.append(text);
    }
    ends_.push_back(letters_.size());
  }

  void add_empty(std::size_t count) { ends_.resize(ends_.size() + count, letters_.size()); }

  std::string_view operator[](std::size_t position) const {
    const std::size_t start = position == 0 ? 0 : ends_[position - 1];
    return {letters_.data() + start, ends_[position] - start};
  }

  [[nodiscard]] std::size_t size() const { return ends_.size(); }
  [[nodiscard]] bool empty() const { return ends_.empty(); }

 private:
  std::string letters_;
  std::vector<std::size_t> ends_;
};

}  // namespace fairfront
