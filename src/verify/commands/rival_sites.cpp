// That no other sites do better has no short proof, so the checker looks for some.

#include <algorithm>
#include <iterator>

#include "core/text.hpp"
#include "verify/commands/centers.hpp"

namespace fairfront::checker {

namespace {

bool admits_all(const Ceilings& ceilings, const Scores& keys) {
  return std::equal(keys.begin(), keys.end(), ceilings.begin(),
                    [](const Number& key, const Ceiling& ceiling) { return ceiling.admits(key); });
}

bool is_inside(const Ceilings& inner, const Ceilings& outer) {
  return std::ranges::equal(inner, outer, [](const Ceiling& one, const Ceiling& other) {
    return one.key < other.key || (one.key == other.key && (one.is_strict || !other.is_strict));
  });
}

/// Takes out of the boxes all that `point` is as good as: what is left is better by some criterion.
void exclude(std::vector<Ceilings>& boxes, const Scores& point) {
  std::vector<Ceilings> pieces;
  std::erase_if(boxes, [&](const Ceilings& box) {
    if (!admits_all(box, point)) return false;
    for (std::size_t by = 0; by < point.size(); ++by)
      pieces.emplace_back(box)[by] = {point[by], true};
    return true;
  });
  for (const Ceilings& piece : pieces) {
    if (std::ranges::any_of(boxes, [&](const Ceilings& box) { return is_inside(piece, box); }))
      continue;
    std::erase_if(boxes, [&](const Ceilings& box) { return is_inside(box, piece); });
    boxes.push_back(piece);
  }
}

/// The weights times the factors come to 0 or more, or if strict to more.
struct Condition {
  std::vector<Number> factors;
  bool is_strict = false;
};

/// Where two weights are left, only the tightest bound on their ratio from each side matters.
void keep_tightest(std::vector<Condition>& side) {
  if (side.empty()) return;
  side = {std::ranges::min(
      side, {}, [](const Condition& one) { return std::pair(one.factors[0], !one.is_strict); })};
}

}  // namespace

Rivals::Rivals(const Audit& audit, const CenterProblem& problem)
    : audit_(audit),
      problem_(problem),
      search_(problem.costs, problem.sites, problem.clients, audit.watch) {}

void Rivals::settle(const std::string& claim, const std::function<void()>& work) {
  try {
    work();
    if (std::ranges::count(audit_.verdict.unchecked, claim) == 0) audit_.checked(claim);
  } catch (const SiteSearch::Spent&) {
    std::erase(audit_.verdict.checked, claim);
    audit_.unchecked(claim);
  }
}

std::optional<Rivals::Rival> Rivals::find(const Ceilings& ceilings, std::size_t most,
                                          const NameSet& forced, const NameSet& barred) {
  if (most < forced.size() || most + barred.size() > problem_.sites.size()) return std::nullopt;
  if (problem_.choices.empty()) {
    const std::optional<NameSet> sites = search_.find(ceilings, most, forced, barred);
    if (!sites) return std::nullopt;
    return Rival{*sites, "a set with " + list_names({sites->begin(), sites->end()})};
  }
  for (const auto& [name, sites] : problem_.choices) {
    const NameSet& own = sites;
    if (!std::ranges::includes(own, forced) ||
        std::ranges::any_of(barred, [&](const std::string& site) { return own.contains(site); }))
      continue;
    const auto [known, is_new] = radii_of_choices_.try_emplace(own);
    if (is_new) known->second = problem_.radii(own);
    audit_.watch.tick();
    if (known->second && admits_all(ceilings, *known->second))
      return Rival{own, "choice '" + name + "'"};
  }
  return std::nullopt;
}

void Rivals::check_none(std::size_t count, const std::string& claim) {
  settle(claim, [&] {
    if (const auto rival = find(problem_.limits, count, problem_.existing)) {
      refute(rival->name, " serves every client, with no more than ", count_of(count, "site"));
    }
  });
}

void Rivals::check_first(const Scores& point) {
  settle("no other sites are better", [&] {
    Ceilings ceilings = problem_.limits;
    for (std::size_t by = 0; by < point.size(); ceilings[by++].is_strict = false) {
      ceilings[by] = {point[by], true};
      if (const auto rival = find(ceilings, problem_.p, problem_.existing))
        refute(rival->name, " is better");
    }
  });
}

void Rivals::exhaust(const std::vector<Scores>& points,
                     const std::function<void(const Rival&, const Scores&)>& judge) {
  std::vector<Ceilings> boxes = {problem_.limits};
  for (const Scores& point : points) {
    audit_.watch.tick(boxes.size());
    exclude(boxes, point);
  }
  while (!boxes.empty()) {
    const std::optional<Rival> rival = find(boxes.back(), problem_.p, problem_.existing);
    if (!rival) {
      boxes.pop_back();
      continue;
    }
    const Scores keys = problem_.radii(rival->sites).value();
    judge(*rival, keys);
    exclude(boxes, keys);
  }
}

void Rivals::check_least_sum(const Scores& point, const std::vector<Value>& weights) {
  const auto sum = [&](const Scores& keys) { return weighted_sum(weights, problem_.values(keys)); };
  settle("no other sites are better", [&] {
    exhaust({point}, [&](const Rival& rival, const Scores& keys) {
      require(!is_below(sum(keys), sum(point)), rival.name, " is better");
    });
  });
}

void Rivals::check_front(const std::vector<Scores>& points) {
  require_front(points, audit_.watch);
  audit_.checked("no point of the front beats another");
  if (audit_.status != Status::optimal) return;
  require(!points.empty(), "the result is optimal, but has no sites");
  settle("the front is whole", [&] {
    exhaust(points,
            [](const Rival& rival, const Scores&) { refute("the front lacks ", rival.name); });
  });
  check_weights(points);
}

void Rivals::check_weights(const std::vector<Scores>& points) {
  std::vector<NamedValues> named;
  named.reserve(points.size());
  for (const Scores& point : points) named.push_back(problem_.values(point));
  for (std::size_t at = 0; at < points.size(); ++at) {
    const Claim point = audit_.result["front"].at(at);
    std::vector<Value> weights;
    for (const Claim& weight : point["weights"].items()) weights.push_back(value_of(weight));
    const bool is_supported = !point.has("supported") || point["supported"].flag();
    require(weights.size() == (is_supported ? points[at].size() : 0), point,
            " has the wrong number of weights");
    if (!is_supported) {
      settle("no weights select the points that are marked so", [&] {
        require(!has_weights(named, at), point, " is marked as unsupported, but weights select it");
      });
      continue;
    }
    for (const Value& weight : weights)
      require(is_below(Number(0), weight), point, " has a weight that is not positive");
    const Value own = weighted_sum(weights, named[at]);
    audit_.watch.tick(named.size());
    for (const NamedValues& other : named) {
      require(!is_below(weighted_sum(weights, other), own), point["weights"],
              " selects another point");
    }
  }
  audit_.checked("the weights of a point select it");
}

/// By Fourier and Motzkin's elimination. A root is rounded against the chosen point.
bool Rivals::has_weights(const std::vector<NamedValues>& points, std::size_t chosen) {
  const std::size_t count = points[chosen].size();
  const auto rounded = [](const Value& value, double factor) {
    return value.is_exact() ? value.exact() : Number(value.to_double() * factor);
  };
  std::vector<Condition> conditions(count, {std::vector<Number>(count), true});
  for (std::size_t by = 0; by < count; ++by) conditions[by].factors[by] = 1;
  for (std::size_t other = 0; other < points.size(); ++other) {
    if (other == chosen) continue;
    search_.spend(20 * count);
    Condition& condition = conditions.emplace_back();
    for (std::size_t by = 0; by < count; ++by) {
      condition.factors.push_back(rounded(points[other][by].second, 1 - 1e-12) -
                                  rounded(points[chosen][by].second, 1 + 1e-12));
    }
  }
  for (std::size_t left = count; left > 1; --left) {
    std::map<int, std::vector<Condition>> by_sign;
    for (Condition& condition : conditions) {
      const Number last = condition.factors.back();
      condition.factors.pop_back();
      for (Number& factor : condition.factors) factor /= last == 0 ? 1 : magnitude(last);
      by_sign[last.sign()].push_back(std::move(condition));
    }
    for (const int sign : {-1, 1}) {
      if (left == 2) keep_tightest(by_sign[sign]);
    }
    conditions = by_sign[0];
    search_.spend(100 * by_sign[1].size() * by_sign[-1].size());
    for (const Condition& above : by_sign[1]) {
      for (const Condition& below : by_sign[-1]) {
        Condition& both =
            conditions.emplace_back(Condition{{}, above.is_strict || below.is_strict});
        std::ranges::transform(above.factors, below.factors, std::back_inserter(both.factors),
                               std::plus());
      }
    }
  }
  return std::ranges::all_of(conditions, [](const Condition& one) {
    return one.is_strict ? one.factors[0] > 0 : one.factors[0] >= 0;
  });
}

void Rivals::check_ties(const Claim& holder, const Scores& point) {
  std::set<NameSet> listed;
  for (const Claim& tie : holder["all_sites"].items()) {
    const std::vector<std::string> names = tie.texts();
    require(problem_.check_set(tie) == point, tie, " has other radii");
    require(listed.emplace(names.begin(), names.end()).second, tie, " repeats a set");
  }
  audit_.checked("each set that is listed has the same radii");
  if (!holder["lists_all"].flag()) {
    require(audit_.status == Status::stopped || listed.size() == audit_.options["max_sets"].count(),
            holder["all_sites"], " ends too soon");
    return;
  }
  Ceilings ceilings = problem_.limits;
  for (std::size_t by = 0; by < point.size(); ++by) ceilings[by] = {point[by]};
  // Each part has the listed sets with its forced sites and without its barred ones. It is split
  // until it has none, or only one set could be in it.
  struct Part {
    std::vector<const NameSet*> sets;
    NameSet forced;
    NameSet barred{};
  };
  std::vector<Part> parts = {{{}, problem_.existing}};
  for (const NameSet& set : listed) parts[0].sets.push_back(&set);
  settle("no set that is as good is missing", [&] {
    while (!parts.empty()) {
      const Part part = std::move(parts.back());
      parts.pop_back();
      if (part.sets.empty()) {
        if (const auto rival = find(ceilings, problem_.p, part.forced, part.barred))
          refute(holder["all_sites"], " lacks ", rival->name);
      }
      if (part.sets.empty() || part.forced.size() == problem_.p) continue;
      const std::string site = *std::ranges::find_if(
          *part.sets[0], [&](const std::string& one) { return !part.forced.contains(one); });
      Part with{{}, part.forced, part.barred};
      Part without = with;
      with.forced.insert(site);
      without.barred.insert(site);
      for (const NameSet* set : part.sets)
        (set->contains(site) ? with : without).sets.push_back(set);
      parts.insert(parts.end(), {with, without});
    }
  });
}

}  // namespace fairfront::checker
