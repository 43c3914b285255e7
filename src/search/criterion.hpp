#pragma once

// Criteria and limits as users type them.

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "fairfront/result.hpp"

namespace fairfront {

enum class CriterionKind : std::uint8_t { sum, hops, worst, widest, reliable };

struct Criterion {
  std::string name;  ///< As typed.
  CriterionKind kind = CriterionKind::sum;
  std::string column{};

  [[nodiscard]] bool is_sum() const {
    return kind == CriterionKind::sum || kind == CriterionKind::hops;
  }
  [[nodiscard]] bool is_bottleneck() const {
    return kind == CriterionKind::worst || kind == CriterionKind::widest;
  }
  [[nodiscard]] bool larger_is_better() const {
    return kind == CriterionKind::widest || kind == CriterionKind::reliable;
  }
};

struct Limit {
  std::string text;  ///< As typed.
  Criterion criterion;
  Number bound;

  /// The null value of an empty route meets any limit.
  [[nodiscard]] bool is_met_by(const Value& value) const;
};

/// `COL`, `hops` or `KIND:COL`. `sum:COL` names a column that would be taken for something else.
Criterion parse_criterion(std::string_view text);

/// An `Error` if there is none, or one is given twice.
std::vector<Criterion> parse_criteria(const std::vector<std::string>& texts);

/// A decimal, a fraction or a percentage.
Number parse_bound(const Criterion& criterion, std::string_view text);

/// The part of a limit before its sign, as typed.
std::string limited_criterion(std::string_view limit);

/// `CRITERION<=N`, or `>=` where larger is better.
Limit parse_limit(std::string_view text,
                  Number (*bound_of)(const Criterion&, std::string_view) = parse_bound);

}  // namespace fairfront
