#include "core/name_index.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <string>

#include "core/reserve.hpp"
#include "core/unicode.hpp"
#include "fairfront/network.hpp"

namespace fairfront {

void NameIndex::expect_integers_below(std::size_t bound) {
  if (size() == 0) integer_bound_ = std::min(bound, Network::max_size);
}

NameIndex::Key NameIndex::key_of(std::string_view name) const {
  // Only an integer's own spelling counts: 007 and 7 are two names.
  constexpr std::size_t most_digits = 9;
  bool is_integer =
      !name.empty() && name.size() <= most_digits && (name[0] != '0' || name.size() == 1);
  std::uint32_t value = 0;
  for (std::size_t at = 0; is_integer && at < name.size(); ++at) {
    const auto digit = static_cast<std::uint32_t>(name[at] - '0');
    is_integer = digit < 10;
    value = 10 * value + digit;
  }
  if (is_integer && value < integer_bound_) return {value, true};
  return {static_cast<std::uint32_t>(std::hash<std::string_view>{}(name)), false};
}

std::size_t NameIndex::probe(std::string_view name, std::uint32_t hash) const {
  const std::size_t mask = slots_.size() - 1;
  for (std::size_t at = hash & mask;; at = (at + 1) & mask) {
    const Slot& slot = slots_[at];
    if (slot.number_plus_one == 0) return at;
    if (slot.hash == hash && names_[slot.number_plus_one - 1] == name) return at;
  }
}

std::uint32_t NameIndex::append(std::string_view name) {
  if (size() == Network::max_size) throw Error("there are more than a billion distinct names");
  names_.push_back(name);
  return static_cast<std::uint32_t>(size() - 1);
}

std::uint32_t NameIndex::add(std::string_view name) { return add(key_of(name), name); }

std::uint32_t NameIndex::add_integer(std::uint32_t value) {
  return value < integer_bound_ ? add({value, true}, "") : add(std::to_string(value));
}

std::uint32_t NameIndex::add_slowly(Key key, std::string_view name) {
  if (key.is_integer) {
    if (key.value >= by_integer_.size()) {
      constexpr std::size_t stride = 1024;
      const std::size_t size = std::min(key.value + stride, integer_bound_);
      grow_large(by_integer_, size - by_integer_.size());
      by_integer_.resize(size);
    }
    const fmt::format_int spelt(key.value);
    const std::uint32_t number = append({spelt.data(), spelt.size()});
    by_integer_[key.value] = number + 1;
    return number;
  }
  Slot& slot = slots_[probe(name, key.value)];
  if (slot.number_plus_one != 0) return slot.number_plus_one - 1;
  const std::uint32_t number = append(name);
  slot = {key.value, number + 1};
  if (2 * ++hashed_count_ > slots_.size()) grow();
  return number;
}

std::optional<std::uint32_t> NameIndex::find(std::string_view name) const {
  const Key key = key_of(name);
  if (key.is_integer && key.value >= by_integer_.size()) return std::nullopt;
  const std::uint32_t number_plus_one =
      key.is_integer ? by_integer_[key.value] : slots_[probe(name, key.value)].number_plus_one;
  if (number_plus_one != 0) return number_plus_one - 1;
  if (is_ascii(name)) return std::nullopt;
  // A keyboard joins accents to their letters, and some programs store them apart.
  for (const std::string& alike : {with_joined_accents(name), with_separate_accents(name)}) {
    const Slot& slot = slots_[probe(alike, key_of(alike).value)];
    if (slot.number_plus_one != 0) return slot.number_plus_one - 1;
  }
  return std::nullopt;
}

void NameIndex::grow() {
  std::vector<Slot> larger;
  reserve_large(larger, 2 * slots_.size());
  larger.resize(2 * slots_.size());
  const std::size_t mask = larger.size() - 1;
  for (const Slot& slot : slots_) {
    if (slot.number_plus_one == 0) continue;
    std::size_t at = slot.hash & mask;
    while (larger[at].number_plus_one != 0) at = (at + 1) & mask;
    larger[at] = slot;
  }
  slots_ = std::move(larger);
}

}  // namespace fairfront
