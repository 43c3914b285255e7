#pragma once

// Can so many columns cover every row? The question is NP-complete.

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "core/watch.hpp"

namespace fairfront::cover {

using Index = std::uint32_t;
using Indices = std::vector<Index>;
using Flags = std::vector<std::uint8_t>;

/// Lists of indices in one flat array.
class Lists {
 public:
  /// Adds to the list that the next `close` ends.
  void push(Index item) { items_.push_back(item); }
  void close() { first_.push_back(items_.size()); }
  void add(std::span<const Index> list);

  std::span<const Index> operator[](std::size_t list) const {
    return {items_.data() + first_[list], items_.data() + first_[list + 1]};
  }
  [[nodiscard]] std::size_t size() const { return first_.size() - 1; }
  [[nodiscard]] std::size_t item_count() const { return items_.size(); }

  /// For each index below `count`, the lists that hold it, in order.
  [[nodiscard]] Lists transposed(std::size_t count) const;
  /// The flagged lists with their flagged items, both numbered anew.
  [[nodiscard]] Lists part(const Flags& keep_list, const Flags& keep_item) const;

 private:
  std::vector<std::size_t> first_ = {0};
  Indices items_;
};

enum class Verdict : std::uint8_t { covered, impossible, undecided };

/// `brief` takes a bounded amount of work and may leave the question undecided.
enum class Effort : std::uint8_t { brief, full };

struct Answer {
  Verdict verdict = Verdict::undecided;
  Indices columns{};
};

struct Question {
  /// For each row, the distinct columns that cover it.
  const Lists& rows;
  std::size_t column_count = 0;
  std::size_t most = 0;
  /// Columns that nearly cover the rows. The answer keeps as many of them as it easily can.
  std::span<const Index> hint{};
  Effort effort = Effort::full;
  std::size_t threads = 1;
};

/// Reduces by dominance, tries a local search and a search with exact bounds, and only then calls
/// the MILP solver. Every cover is checked. The answer does not depend on threads or timing.
Answer find_cover(const Question& question, Watch& watch);

/// Rows of which no two share a column, chosen greedily: a cover needs a column for each.
Indices disjoint_rows(const Lists& rows, std::size_t column_count);

}  // namespace fairfront::cover
