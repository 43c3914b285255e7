#pragma once

// Criteria and limits as the manual defines them, read afresh from the question.

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "verify/audit.hpp"

namespace fairfront::checker {

/// It works on scores, of which less is always better: where more is better, the value negated.
struct Criterion {
  enum class Kind : std::uint8_t { sum, hops, worst, widest, reliable };

  explicit Criterion(std::string_view text);

  std::string name;
  Kind kind = Kind::sum;
  std::string column;

  [[nodiscard]] bool is_sum() const { return kind == Kind::sum || kind == Kind::hops; }
  [[nodiscard]] bool is_bottleneck() const { return kind == Kind::worst || kind == Kind::widest; }
  /// The score of no arcs, and of one more arc with that entry.
  [[nodiscard]] Number start() const;
  [[nodiscard]] Number extend(const Number& score, const Number& entry) const;
  /// From a score to its value, or back.
  [[nodiscard]] Number turn(const Number& number) const;
};

/// `time<=90`, taken apart.
struct Limit {
  explicit Limit(std::string_view whole);

  std::string text;
  Criterion criterion;
  std::string bound;

  /// The greatest score that is allowed, if the bound is a number or a percentage.
  [[nodiscard]] Number most() const;
};

using Scores = std::vector<Number>;

/// The points are sorted, and none is at least as good as another by every criterion.
void require_front(const std::vector<Scores>& points, Watch& watch);

}  // namespace fairfront::checker
