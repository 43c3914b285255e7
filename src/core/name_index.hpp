#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "core/text_list.hpp"

namespace fairfront {

/// Numbers distinct names from 0, in order of first mention.
class NameIndex {
 public:
  /// Names that spell a whole number below `bound` are then found by position, not by hashing, at
  /// up to 4 bytes for each number below the largest. It has no effect once there are names.
  void expect_integers_below(std::size_t bound);

  /// The name's number; a new name gets the next one.
  std::uint32_t add(std::string_view name);
  /// The same for the name that spells `value`.
  std::uint32_t add_integer(std::uint32_t value);
  /// Takes so many more numbers, which no name leads to.
  void add_unnamed(std::size_t count) { names_.add_empty(count); }
  [[nodiscard]] std::optional<std::uint32_t> find(std::string_view name) const;

  /// `add` in two steps, so that the cache misses of a batch of names overlap.
  struct Key {
    std::uint32_t value;  ///< The integer, or else the hash.
    bool is_integer;
  };
  [[nodiscard]] Key key_of(std::string_view name) const;
  [[gnu::always_inline]] void prefetch(Key key) const {
    if (!key.is_integer) {
      __builtin_prefetch(&slots_[key.value & (slots_.size() - 1)]);
    } else if (key.value < by_integer_.size()) {
      __builtin_prefetch(&by_integer_[key.value]);
    }
  }
  /// `name` is not needed with an integer's key.
  std::uint32_t add(Key key, std::string_view name) {
    const bool known =
        key.is_integer && key.value < by_integer_.size() && by_integer_[key.value] != 0;
    return known ? by_integer_[key.value] - 1 : add_slowly(key, name);
  }

  std::string_view operator[](std::size_t number) const { return names_[number]; }
  [[nodiscard]] std::size_t size() const { return names_.size(); }
  /// True only if every name is digits; it may miss that.
  [[nodiscard]] bool has_only_integers() const { return hashed_count_ == 0; }

 private:
  struct Slot {
    std::uint32_t hash = 0;
    std::uint32_t number_plus_one = 0;
  };

  /// The slot that holds `name`, or the free one where it belongs.
  [[nodiscard]] std::size_t probe(std::string_view name, std::uint32_t hash) const;
  std::uint32_t add_slowly(Key key, std::string_view name);
  std::uint32_t append(std::string_view name);
  void grow();

  TextList names_;
  std::vector<Slot> slots_ = std::vector<Slot>(16);
  std::size_t hashed_count_ = 0;
  std::size_t integer_bound_ = 0;
  std::vector<std::uint32_t> by_integer_;  // the number plus one
};

}  // namespace fairfront
