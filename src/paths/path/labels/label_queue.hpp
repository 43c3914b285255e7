#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "kernels/monotone_queue.hpp"

namespace fairfront::paths {

/// Gives out labels in lexicographic order of their `total`. Only those that tie with the least
/// first cost are ever compared on the other costs.
template <class Cost, class Label>
class LabelQueue {
 public:
  void clear() {
    later_.clear();
    ties_.clear();
    new_ties_.clear();
    least_ = Cost{};
  }

  /// The first cost of the last label taken, which no label left is below.
  [[nodiscard]] const Cost& least() const { return least_; }

  void push(Label label) {
    if (least_ < label.key()) {
      later_.push(std::move(label));
    } else {
      new_ties_.push_back(std::move(label));
      std::push_heap(new_ties_.begin(), new_ties_.end(), After{});
    }
  }

  /// Takes the next label, or returns false. Labels that `is_useless` may be dropped on the way.
  template <class IsUseless>
  bool pop(Label& label, const IsUseless& is_useless) {
    while (ties_.empty() && new_ties_.empty()) {
      if (later_.empty()) return false;
      later_.pop_ties(ties_);
      least_ = ties_.front().key();
      if (ties_.size() > worth_sifting) std::erase_if(ties_, is_useless);
      if (ties_.size() > 1) std::sort(ties_.begin(), ties_.end(), After{});
    }
    const bool is_new =
        ties_.empty() || (!new_ties_.empty() && !After{}(new_ties_[0], ties_.back()));
    if (is_new) std::pop_heap(new_ties_.begin(), new_ties_.end(), After{});
    std::vector<Label>& from = is_new ? new_ties_ : ties_;
    label = std::move(from.back());
    from.pop_back();
    return true;
  }

 private:
  /// Sorting so few ties costs less than testing them first.
  static constexpr std::size_t worth_sifting = 8;

  struct After {
    bool operator()(const Label& left, const Label& right) const {
      return std::lexicographical_compare(right.total.begin() + 1, right.total.end(),
                                          left.total.begin() + 1, left.total.end());
    }
  };

  MonotoneQueue<Cost, Label> later_;
  std::vector<Label> ties_;      // sorted, the next one last
  std::vector<Label> new_ties_;  // a heap of those pushed since
  Cost least_{};
};

}  // namespace fairfront::paths
