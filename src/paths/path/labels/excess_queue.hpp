#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "kernels/radix_heap.hpp"

namespace fairfront::paths {

/// Gives out labels in lexicographic order of their `excess`, an array of `Size` integers, without
/// comparing any two: those that tie at one level go into the queue of the next. No label pushed
/// may come before the last one taken.
template <class Label, std::size_t Size, std::size_t Level = 0>
class ExcessQueue {
 public:
  void clear() {
    later_.clear();
    ties_.clear();
    least_ = idle;
    is_holding_ = false;
  }

  /// No label left has less at this level.
  [[nodiscard]] std::int64_t least() const { return std::max<std::int64_t>(least_, 0); }

  [[gnu::always_inline]] void push(const Label& label) {
    if (label.excess[Level] == least_) {
      ties_.push(label);
    } else if (Level > 0 && least_ == idle && !is_holding_ && later_.empty()) {
      held_ = label;
      is_holding_ = true;
    } else {
      later_.push({label});
    }
  }

  /// Takes the next label, or returns false. Labels that `is_useless` may be dropped on the way.
  template <class IsUseless>
  [[gnu::always_inline]] bool pop(Label& label, const IsUseless& is_useless) {
    if (Level > 0 && is_holding_) {
      is_holding_ = false;
      if (later_.empty()) {
        label = held_;
        return true;
      }
      later_.push({held_});
    }
    while (!ties_.pop(label, is_useless)) {
      if (later_.empty()) {
        later_.clear();
        if (Level > 0) least_ = idle;
        return false;
      }
      later_.pop_ties(batch_);
      least_ = batch_.front().key();
      if (batch_.size() == 1) {
        label = batch_.front().label;
        batch_.clear();
        return true;
      }
      std::size_t kept = 0;
      for (const Entry& entry : batch_) {
        batch_[kept] = entry;
        kept += is_useless(entry.label) ? 0 : 1;
      }
      for (std::size_t at = 0; at < kept; ++at) ties_.push(batch_[at].label);
      batch_.clear();
    }
    return true;
  }

 private:
  static constexpr std::int64_t idle = -1;

  struct Entry {
    Label label;
    [[nodiscard]] std::int64_t key() const { return label.excess[Level]; }
  };

  RadixHeap<Entry> later_;
  ExcessQueue<Label, Size, Level + 1> ties_;
  std::vector<Entry> batch_;
  std::int64_t least_ = idle;
  // On roads a tie is mostly alone, the next step of a shortest path, and needs no heap.
  Label held_{};
  bool is_holding_ = false;
};

/// Labels that tie at every level.
template <class Label, std::size_t Size>
class ExcessQueue<Label, Size, Size> {
 public:
  void clear() { labels_.clear(); }
  void push(const Label& label) { labels_.push_back(label); }

  template <class IsUseless>
  bool pop(Label& label, const IsUseless& /*is_useless*/) {
    if (labels_.empty()) return false;
    label = labels_.back();
    labels_.pop_back();
    return true;
  }

 private:
  std::vector<Label> labels_;
};

}  // namespace fairfront::paths
