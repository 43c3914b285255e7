#include "search/criterion.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "core/text.hpp"

namespace fairfront {

namespace {

constexpr std::array<std::pair<std::string_view, CriterionKind>, 4> prefixes{{
    {"sum", CriterionKind::sum},
    {"worst", CriterionKind::worst},
    {"widest", CriterionKind::widest},
    {"reliable", CriterionKind::reliable},
}};

}  // namespace

bool Limit::is_met_by(const Value& value) const {
  if (value.is_null()) return true;
  return criterion.larger_is_better() ? value.exact() >= bound : value.exact() <= bound;
}

Criterion parse_criterion(std::string_view text) {
  const std::string name(trim(text));
  if (equal_ignoring_case(name, "hops")) return {name, CriterionKind::hops};
  Criterion criterion{name, CriterionKind::sum, name};
  const std::size_t colon = name.find(':');
  for (const auto& [prefix, kind] : prefixes) {
    if (colon != std::string::npos && equal_ignoring_case(trim(name.substr(0, colon)), prefix)) {
      criterion = {name, kind, std::string(trim(name.substr(colon + 1)))};
    }
  }
  if (criterion.column.empty()) {
    throw Error(fmt::format("the criterion {} names no column; write one like time or worst:slope",
                            quote(name)));
  }
  return criterion;
}

std::vector<Criterion> parse_criteria(const std::vector<std::string>& texts) {
  if (texts.empty()) throw Error("give at least one criterion to go by, such as a column's name");
  std::vector<Criterion> criteria;
  for (const std::string& text : texts) {
    Criterion criterion = parse_criterion(text);
    if (std::ranges::count(criteria, criterion.name, &Criterion::name) > 0) {
      throw Error(fmt::format("the criterion {} is given twice; drop one", quote(criterion.name)));
    }
    criteria.push_back(std::move(criterion));
  }
  return criteria;
}

Number parse_bound(const Criterion& criterion, std::string_view text) {
  const bool percent = text.ends_with('%');
  if (const auto number = Number::try_parse(text.substr(0, text.size() - (percent ? 1 : 0)))) {
    return percent ? *number / 100 : *number;
  }
  throw Error(fmt::format("the limit on {} is {}, which is not a number; write one like 12 or 0.5",
                          quote(criterion.name), quote(text)));
}

std::string limited_criterion(std::string_view limit) {
  return std::string(limit.substr(0, limit.find_last_of("<>")));
}

Limit parse_limit(std::string_view text, Number (*bound_of)(const Criterion&, std::string_view)) {
  text = trim(text);
  const std::size_t sign = limited_criterion(text).size();
  if (sign == text.size() || sign == 0 || !text.substr(sign + 1).starts_with('=')) {
    throw Error(fmt::format(
        "cannot read the limit {}; write it like 'time<=90' or 'widest:width>=2', in a shell with "
        "the quotes",
        quote(text)));
  }
  Criterion criterion = parse_criterion(text.substr(0, sign));
  const bool larger = criterion.larger_is_better();
  if ((text[sign] == '>') != larger) {
    throw Error(fmt::format(
        "the limit {} points the wrong way: {} is better for {}, so it takes {}", quote(text),
        larger ? "larger" : "smaller", quote(criterion.name), larger ? ">=" : "<="));
  }
  Number bound = bound_of(criterion, trim(text.substr(sign + 2)));
  return {std::string(text), std::move(criterion), std::move(bound)};
}

}  // namespace fairfront
