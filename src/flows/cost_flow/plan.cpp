#include "flows/cost_flow/plan.hpp"

#include <algorithm>
#include <span>
#include <utility>

namespace fairfront::min_cost {

namespace {

/// A lane that carries flow.
struct Load {
  Index lane;
  BigInt amount;
};

bool costs_nothing(const Transshipment& problem, std::span<Load* const> cycle) {
  return std::ranges::all_of(problem.cost, [&](const Integers& cost) {
    BigInt total;
    for (const Load* load : cycle) total += cost.get(load->lane);
    return total == 0;
  });
}

/// Depth first. It finds every cycle if all those of the chosen lanes cost nothing.
void remove_idle_cycles(const Transshipment& problem, std::vector<Load>& loads,
                        const std::function<bool(Index)>& is_chosen) {
  std::vector<Index> first(problem.node_count(), none);
  std::vector<Index> next(loads.size());
  for (Index at = 0; at < loads.size(); ++at) {
    if (!is_chosen || is_chosen(loads[at].lane))
      next[at] = std::exchange(first[problem.tail[loads[at].lane]], at);
  }
  std::vector<Index> depth(problem.node_count(), none);
  std::vector<Load*> path;
  for (Index start = 0; start < problem.node_count(); ++start) {
    for (Index node = start; node != start || first[start] != none;) {
      Index& untried = first[node];
      if (untried == none) {
        depth[node] = none;
        node = problem.tail[path.back()->lane];
        first[node] = next[first[node]];
        path.pop_back();
        continue;
      }
      if (loads[untried].amount == 0) {
        untried = next[untried];
        continue;
      }
      depth[node] = static_cast<Index>(path.size());
      path.push_back(&loads[untried]);
      const Index head = problem.head[path.back()->lane];
      if (depth[head] == none) {
        node = head;
        continue;
      }
      const auto cycle = std::span(path).subspan(depth[head]);
      if (!costs_nothing(problem, cycle)) {
        untried = next[untried];
        path.pop_back();
        continue;
      }
      const BigInt least = (*std::ranges::min_element(cycle, {}, &Load::amount))->amount;
      for (Load* load : cycle) {
        load->amount -= least;
        depth[problem.head[load->lane]] = none;
      }
      path.resize(path.size() - cycle.size());
      node = head;
    }
    depth[start] = none;
  }
}

/// The amounts are in flow units over `denominator`.
std::vector<Load> loads_of(const Model& model, const Plan& plan, const BigInt& denominator) {
  std::vector<Load> loads;
  std::vector<Index> place(model.problem.lane_count(), none);
  const auto amount_on = [&](Index lane) -> BigInt& {
    if (place[lane] == none) {
      place[lane] = static_cast<Index>(loads.size());
      loads.push_back({lane, BigInt()});
    }
    return loads[place[lane]].amount;
  };
  BigInt units;
  for (const Plan::Part& part : plan.parts) {
    const BigInt factor = part.share.get_num() * (denominator / part.share.get_den());
    for (const Index lane : part.cycle) amount_on(lane) += factor * model.flow_unit;
    for (Index lane = 0; part.flow && lane < place.size(); ++lane) {
      if (part.flow->sign(lane) == 0) continue;
      part.flow->copy_to(lane, units);
      mpz_addmul(amount_on(lane).get_mpz_t(), factor.get_mpz_t(), units.get_mpz_t());
    }
  }
  return loads;
}

}  // namespace

Plan Plan::of_flow(const Model& model, Integers flow) {
  Plan plan{.totals = model.totals_of(flow)};
  plan.parts.push_back({1, std::make_shared<const Integers>(std::move(flow)), {}});
  return plan;
}

Plan Plan::of_cycle(const Model& model, std::vector<Index> cycle) {
  std::array<BigInt, 2> units;
  for (std::size_t at = 0; at < 2; ++at) {
    for (const Index lane : cycle) units[at] += model.problem.cost[at].get(lane) * model.flow_unit;
  }
  return {model.amount_of(units), {{1, nullptr, std::move(cycle)}}};
}

bool Plan::is_ray() const {
  return std::ranges::all_of(parts, [](const Part& part) { return !part.flow; });
}

Plan Plan::times(const Rational& factor) const {
  if (factor == 0) return {};
  Plan product = *this;
  for (Rational& total : product.totals) total *= factor;
  for (Part& part : product.parts) part.share *= factor;
  return product;
}

Plan Plan::plus(const Plan& other) const {
  Plan sum{{totals[0] + other.totals[0], totals[1] + other.totals[1]}, parts};
  sum.parts.insert(sum.parts.end(), other.parts.begin(), other.parts.end());
  return sum;
}

Plan Plan::toward(const Plan& other, const Rational& fraction) const {
  return times(1 - fraction).plus(other.times(fraction));
}

CostFlow arc_flows(const Model& model, const Plan& plan, const std::function<bool(Index)>& tight) {
  const Transshipment& problem = model.problem;
  BigInt denominator = 1;
  for (const Plan::Part& part : plan.parts) denominator = lcm(denominator, part.share.get_den());
  std::vector<Load> loads = loads_of(model, plan, denominator);
  remove_idle_cycles(problem, loads, [&](Index lane) {
    return problem.cost[0].sign(lane) == 0 && problem.cost[1].sign(lane) == 0;
  });
  if (model.has_negative_cost) remove_idle_cycles(problem, loads, tight);

  CostFlow result{std::vector<Number>(model.network.arc_count())};
  for (std::size_t arc = 0; arc < result.flows.size(); ++arc) {
    if (model.base.sign(arc) != 0) result.flows[arc] = model.base.over(arc, model.flow_unit);
  }
  denominator *= model.flow_unit;
  for (const auto& [lane, units] : loads) {
    if (model.is_hub_lane(lane)) continue;
    Number amount = units.fits_slong_p() ? to_number(units.get_si(), denominator)
                                         : to_number(units, denominator);
    if (model.is_backward[lane]) amount = -amount;
    Number& flow = result.flows[index(model.arc_of[lane])];
    flow = flow.sign() == 0 ? std::move(amount) : flow + amount;
  }
  return result;
}

}  // namespace fairfront::min_cost
