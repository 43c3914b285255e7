#include "kernels/set_cover/bits.hpp"

#include <algorithm>
#include <bit>
#include <utility>

namespace fairfront::cover {

namespace {

using Word = std::uint64_t;
using Words = std::vector<Word>;

constexpr std::size_t words_for(std::size_t bits) { return (bits + 63) / 64; }
constexpr Word bit_of(std::size_t position) { return Word{1} << (position % 64); }

class BitSearch {
 public:
  BitSearch(const Matrix& matrix, std::size_t most, std::int64_t work, Watch& watch)
      : matrix_(matrix),
        width_(words_for(matrix.columns.size())),
        height_(words_for(matrix.rows.size())),
        rows_(matrix.rows.size() * width_),
        columns_(matrix.columns.size() * height_),
        used_(width_),
        levels_(most + 1, {Words(height_), Words(width_)}),
        work_left_(work),
        watch_(watch) {
    // Short rows first make the bound stronger.
    std::size_t at = 0;
    for (const Index row : by_length(matrix.rows)) {
      levels_[most].bare[at / 64] |= bit_of(at);
      for (const Index column : matrix.rows[row]) {
        rows_[at * width_ + column / 64] |= bit_of(column);
        columns_[column * height_ + at / 64] |= bit_of(at);
      }
      ++at;
    }
    std::ranges::fill(levels_[most].allowed, ~Word{0});
  }

  /// With `most` columns left to choose, from the state in the level of that number.
  Verdict search(std::size_t most) {
    Level& level = levels_[most];
    if (std::ranges::all_of(level.bare, [](Word word) { return word == 0; }))
      return Verdict::covered;
    if (most == 0) return Verdict::impossible;
    if (most == 1) return finish(level);
    if (work_left_ < 0) return Verdict::undecided;
    watch_.tick();
    const Word* row = tightest_row(level, most);
    if (row == nullptr) return Verdict::impossible;
    list_candidates(level, row);
    Level& next = levels_[most - 1];
    for (std::size_t at = 0; at < level.candidates.size(); ++at) {
      const Index column = level.candidates[at].second;
      level.allowed[column / 64] &= ~bit_of(column);
      if (is_dominated(level, at)) continue;
      for (std::size_t word = 0; word < height_; ++word) {
        next.bare[word] = level.bare[word] & ~columns_[column * height_ + word];
      }
      next.allowed = level.allowed;
      const Verdict verdict = search(most - 1);
      if (verdict == Verdict::covered) chosen.push_back(matrix_.ids[column]);
      if (verdict != Verdict::impossible) return verdict;
    }
    return Verdict::impossible;
  }

  [[nodiscard]] std::int64_t work_left() const { return work_left_; }

  Indices chosen;

 private:
  struct Level {
    Words bare;
    Words allowed;
    /// How many bare rows a column covers, negated, and the column.
    std::vector<std::pair<int, Index>> candidates{};
  };

  /// Calls `visit(its columns)` for each bare row until that returns false, and says if none did.
  template <class Visit>
  bool all_bare(const Level& level, const Visit& visit) {
    for (std::size_t word = 0; word < height_; ++word) {
      for (Word left = level.bare[word]; left != 0; left &= left - 1) {
        work_left_ -= static_cast<std::int64_t>(width_) + 1;
        if (!visit(&rows_[(word * 64 + std::countr_zero(left)) * width_])) return false;
      }
    }
    return true;
  }

  Verdict finish(Level& level) {
    const bool found = all_bare(level, [&](const Word* row) {
      Word any = 0;
      for (std::size_t word = 0; word < width_; ++word) any |= level.allowed[word] &= row[word];
      return any != 0;
    });
    if (!found) return Verdict::impossible;
    std::size_t word = 0;
    while (level.allowed[word] == 0) ++word;
    chosen.push_back(matrix_.ids[word * 64 + std::countr_zero(level.allowed[word])]);
    return Verdict::covered;
  }

  /// Of some rows that share no column, the shortest. Null if there are too many of them.
  const Word* tightest_row(Level& level, std::size_t most) {
    std::ranges::fill(used_, 0);
    std::size_t disjoint = 0;
    const Word* tightest = nullptr;
    int fewest = 0;
    const bool fits = all_bare(level, [&](const Word* row) {
      Word shared = 0;
      for (std::size_t word = 0; word < width_; ++word) shared |= row[word] & used_[word];
      if (shared != 0) return true;
      int count = 0;
      for (std::size_t word = 0; word < width_; ++word) {
        used_[word] |= row[word] & level.allowed[word];
        count += std::popcount(row[word] & level.allowed[word]);
      }
      if (tightest == nullptr || count < fewest) {
        tightest = row;
        fewest = count;
      }
      return count > 0 && ++disjoint <= most;
    });
    // With as many such rows as columns left, each column must cover one of them.
    if (disjoint == most) level.allowed = used_;
    return fits ? tightest : nullptr;
  }

  void list_candidates(Level& level, const Word* row) {
    level.candidates.clear();
    for (std::size_t word = 0; word < width_; ++word) {
      for (Word left = row[word] & level.allowed[word]; left != 0; left &= left - 1) {
        const std::size_t column = word * 64 + std::countr_zero(left);
        int covered = 0;
        for (std::size_t at = 0; at < height_; ++at) {
          covered += std::popcount(columns_[column * height_ + at] & level.bare[at]);
        }
        level.candidates.emplace_back(-covered, static_cast<Index>(column));
      }
    }
    std::ranges::sort(level.candidates);
    const std::size_t count = level.candidates.size();
    work_left_ -= static_cast<std::int64_t>(count * (4 * height_ + count / 2));
  }

  /// Whether an earlier candidate covers all the bare rows that this one does.
  [[nodiscard]] bool is_dominated(const Level& level, std::size_t at) const {
    const Word* own = &columns_[level.candidates[at].second * height_];
    for (std::size_t earlier = 0; earlier < at; ++earlier) {
      const Word* other = &columns_[level.candidates[earlier].second * height_];
      std::size_t word = 0;
      while (word < height_ && (own[word] & level.bare[word] & ~other[word]) == 0) ++word;
      if (word == height_) return true;
    }
    return false;
  }

  const Matrix& matrix_;
  std::size_t width_;   // words in a row
  std::size_t height_;  // words in a column
  Words rows_;
  Words columns_;
  Words used_;
  std::vector<Level> levels_;
  std::int64_t work_left_;
  Watch& watch_;
};

}  // namespace

Answer search_bits(const Matrix& matrix, std::size_t most, std::int64_t work, Watch& watch,
                   std::int64_t* done) {
  watch.expect_memory(matrix.rows.size() * matrix.columns.size() / 4);
  BitSearch search(matrix, most, work, watch);
  const Verdict verdict = search.search(most);
  if (done != nullptr) *done += work - search.work_left();
  return {verdict, std::move(search.chosen)};
}

}  // namespace fairfront::cover
