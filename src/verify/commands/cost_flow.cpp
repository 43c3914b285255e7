// Potentials show that a flow has the least weighted total. What is left for each mode is to see
// that those weights fit the question.

#include <algorithm>
#include <cmath>

#include "verify/commands/flow_with_costs.hpp"
#include "verify/criteria.hpp"

namespace fairfront::checker {

namespace {

Totals totals_in(const Claim& list, std::size_t first = 0, std::size_t second = 1) {
  Totals totals{list.at(first).number(), list.at(second).number()};
  require(totals[0].is_finite() && totals[1].is_finite(), list, " is not finite");
  return totals;
}

/// The distance of `--near`, for the gap from the goal to the totals.
struct Norm {
  Number order;
  Totals weights;

  /// Whether powers can be taken exactly.
  [[nodiscard]] bool is_whole() const {
    return order.is_finite() && order.is_integer() && order <= 64;
  }

  /// `weights × |gap|^exponent`, with the sign of the gap.
  [[nodiscard]] Totals powers(const Totals& gap, const Number& exponent) const {
    Totals terms{weights[0] * gap[0].sign(), weights[1] * gap[1].sign()};
    for (Number done = 0; done < exponent; done += 1) {
      terms = {terms[0] * magnitude(gap[0]), terms[1] * magnitude(gap[1])};
    }
    return terms;
  }

  /// The norm of `vector` over its greatest magnitude; or the dual norm, which bounds w·gap.
  [[nodiscard]] long double relative(const Totals& vector, bool dual) const {
    const long double root = (1 / order).to_double();
    const long double exponent = (dual ? order / (order - 1) : order).to_double();
    std::array<long double, 2> parts{};
    for (std::size_t at = 0; at < 2; ++at) {
      parts[at] = (magnitude(vector[at]) / greatest(vector)).to_double() *
                  std::pow(static_cast<long double>(weights[at].to_double()), dual ? -root : root);
    }
    const auto [less, more] = std::minmax(parts[0], parts[1]);
    return more * std::pow(1 + std::pow(less / more, exponent), 1 / exponent);
  }

  static Number greatest(const Totals& vector) {
    return std::max(magnitude(vector[0]), magnitude(vector[1]));
  }

  /// Exact only for the orders 1 and infinity, and at the goal.
  [[nodiscard]] Value length(const Totals& gap) const {
    const Totals terms = powers(gap, 1);
    if (!order.is_finite() || greatest(gap) == 0) return greatest(terms);
    if (order == 1) return magnitude(terms[0]) + magnitude(terms[1]);
    return Value::approximately(greatest(gap).to_double() *
                                static_cast<double>(relative(gap, false)));
  }

  /// Whether the distance grows from `gap` on wherever the total weighted by `normal` does.
  [[nodiscard]] bool is_supported(const Totals& gap, const Totals& normal) const {
    const Number level = normal[0] * gap[0] + normal[1] * gap[1];
    const Totals scaled{magnitude(normal[0]) / weights[0], magnitude(normal[1]) / weights[1]};
    if (level <= 0) return false;
    if (!order.is_finite()) return level == length(gap).exact() * (scaled[0] + scaled[1]);
    if (order == 1) return level == length(gap).exact() * greatest(scaled);
    if (!is_whole()) return false;
    const Totals slope = powers(gap, order - 1);
    return slope[0] * normal[1] == slope[1] * normal[0];
  }

  [[nodiscard]] bool is_nearly_supported(const Totals& gap, const Totals& normal) const {
    const Number level = normal[0] * gap[0] + normal[1] * gap[1];
    return level > 0 && (level / greatest(gap) / greatest(normal)).to_double() >=
                            relative(gap, false) * relative(normal, true) * (1 - 1e-9L);
  }

  /// With rational data these have a rational optimum.
  [[nodiscard]] bool is_plain() const { return order == 1 || order == 2 || !order.is_finite(); }
};

class CostFlowChecker {
 public:
  explicit CostFlowChecker(const Audit& audit) : audit_(audit), options_(audit.options) {
    const Network network = audit.inputs.network();
    const auto add_cost = [&](const Criterion& criterion) {
      const Column& column = network.arcs().column(
          criterion.kind == Criterion::Kind::sum ? criterion.column : criterion.name);
      for (std::size_t at = 0; at < costs_.size(); ++at) {
        if (costs_[at].name() == column.name()) return at;
      }
      costs_.push_back(column);
      names_.push_back(criterion.name);
      return costs_.size() - 1;
    };
    for (const std::string& text : options_["by"].texts()) add_cost(Criterion(text));
    if (const std::string& text = options_["limit"].text(); !text.empty()) {
      const Limit limit(text);
      limited_ = add_cost(limit.criterion);
      budget_ = limit.most();
    }
    require(costs_.size() == 1 || costs_.size() == 2, "the question must have one or two costs");
    const std::array modes{options_["pareto"].flag(), !options_["limit"].text().empty(),
                           asks("minimax"), asks("aspire"), asks("near")};
    require(std::ranges::count(modes, true) <= 1, "the result has several questions");
  }

  void check() {
    FlowWithCosts flow(audit_, costs_);
    const bool lacks_flow = audit_.status == Status::stopped
                                ? !audit_.has_values() && (!audit_.result.has("front") ||
                                                           audit_.result["front"].size() == 0)
                                : audit_.result.has("cut");
    require(
        flow.shipped() ? is_partial() && !audit_.result.has("cut") : !is_partial() || lacks_flow,
        "just an answer to --partial that has a flow has a shipment");
    if (flow.shipped() && !lacks_flow) audit_.checked("no flow ships more");
    const bool has_values = audit_.has_values();
    const bool is_front = options_["pareto"].flag() && options_["corner"].is_null();
    require(is_front == audit_.result.has("front"), "only a question for a front has one");
    if (audit_.status == Status::infeasible || audit_.status == Status::unbounded) {
      require(!is_front || audit_.result["front"].size() == 0, "the result has corners after all");
      audit_.status == Status::infeasible ? check_infeasible(flow) : check_unbounded(flow);
    } else if (is_front) {
      check_front(flow);
    } else if (has_values) {
      flow.add_all(audit_.result["flows"]);
      require(flow.totals()[limited_] <= budget_, "the flow breaks the budget");
      check_values(flow.totals(), flow.shipped());
      audit_.checked("the flow is feasible and has the values given");
      if (audit_.status == Status::optimal) check_optimal(flow);
    }
  }

 private:
  [[nodiscard]] bool asks(std::string_view option) const { return options_[option].size() > 0; }

  [[nodiscard]] bool is_partial() const {
    return options_.has("partial") && options_["partial"].flag();
  }

  void check_front(const FlowWithCosts& flow) const {
    const bool is_whole = audit_.status == Status::optimal;
    if (check_cost_frontier(audit_, audit_.result, is_whole, flow, costs_, names_).empty()) return;
    audit_.checked("each corner is a feasible flow with the values given");
    audit_.checked(is_whole ? "no flow beats a corner, and no corner is missing"
                            : "no corner is missing before the last");
  }

  /// A point is a corner only if the frontier bends or ends there, so the proof goes one further.
  void check_place(const Totals& totals) const {
    if (!audit_.result.has("place")) {
      audit_.unchecked("its place among the corners");
      return;
    }
    const Claim way = audit_.result["place"];
    const Number place = options_["corner"].number();
    require(place >= 1 && place <= way["front"].size(), way, " does not reach that corner");
    const std::vector<Totals> corners =
        check_cost_frontier(audit_, way, place.ceil() == way["front"].size(),
                            FlowWithCosts(audit_, costs_), costs_, names_);
    const Totals& before = corners[static_cast<std::size_t>(*place.floor().to_int64() - 1)];
    const Totals& after = corners[static_cast<std::size_t>(*place.ceil().to_int64() - 1)];
    for (std::size_t at = 0; at < 2; ++at) {
      require(totals[at] == before[at] + (after[at] - before[at]) * (place - place.floor()),
              "the flow is not at corner ", place);
    }
    audit_.checked("it has the place among the corners that was asked for");
  }

  [[nodiscard]] std::vector<Totals> proved_weights(const FlowWithCosts& flow) const {
    const Claim proof = audit_.result["proof"];
    return flow.require_cheapest(proof["nodes"], proof["objectives"].items());
  }

  /// The two scores whose greater is minimised.
  [[nodiscard]] Totals scores(const Totals& totals) const {
    Totals slope;
    Totals offset;
    if (asks("minimax")) {
      slope = totals_in(options_["minimax"], 0, 2);
      offset = totals_in(options_["minimax"], 1, 3);
    }
    for (std::size_t at = 0; at < 2 && asks("aspire"); ++at) {
      const Number reserve = totals_in(options_["reserve"])[at];
      const Number range = reserve - totals_in(options_["aspire"])[at];
      slope[at] = range > 0 ? 1 / range : 0;
      offset[at] = -reserve * slope[at];
    }
    require(slope[0] > 0 && slope[1] > 0, "the question does not favour lower totals");
    return {slope[0] * totals[0] + offset[0], slope[1] * totals[1] + offset[1]};
  }

  [[nodiscard]] Norm norm() const {
    Norm norm{options_["norm"].is_null() ? 2 : options_["norm"].number(),
              asks("weights") ? totals_in(options_["weights"]) : Totals{1, 1}};
    require(norm.order >= 1 && norm.weights[0] > 0 && norm.weights[1] > 0, "the norm is not valid");
    return norm;
  }

  [[nodiscard]] Totals gap_of(const Totals& totals) const {
    const Totals goal = totals_in(options_["near"]);
    return {totals[0] - goal[0], totals[1] - goal[1]};
  }

  [[nodiscard]] std::string free_name(std::string name) const {
    while (std::ranges::count(names_, name) > 0) name.insert(0, "goal_");
    return name;
  }

  [[nodiscard]] Value distance(const Totals& gap, const std::string& name) const {
    const Norm measure = norm();
    Value length = measure.length(gap);
    if (length.is_exact() || !audit_.result["exact"].has(name)) return length;
    const Number claimed = audit_.result["exact"][name].number();
    bool agrees = claimed.is_finite() && claimed > 0;
    if (agrees && measure.is_whole()) {
      const Totals terms = measure.powers({gap[0] / claimed, gap[1] / claimed}, measure.order);
      agrees = magnitude(terms[0]) + magnitude(terms[1]) == 1;
    } else if (agrees) {
      agrees = std::abs(claimed.to_double() / length.to_double() - 1) < 1e-9;
      audit_.unchecked("the distance beyond nine digits");
    }
    return agrees ? claimed : length;
  }

  void check_values(const Totals& totals, const std::optional<Number>& shipped) const {
    NamedValues values;
    for (std::size_t at = 0; at < names_.size(); ++at) values.emplace_back(names_[at], totals[at]);
    if (asks("minimax")) values.emplace_back(free_name("score"), std::ranges::max(scores(totals)));
    if (asks("aspire")) {
      values.emplace_back(free_name("achievement"), -std::ranges::max(scores(totals)));
    }
    if (asks("near")) {
      const std::string name = free_name("distance");
      values.emplace_back(name, distance(gap_of(totals), name));
      if (!norm().is_plain() && !audit_.result["exact"].has(names_[0])) {
        for (auto& entry : values) entry.second = Value::approximately(entry.second.to_double());
      }
    }
    if (shipped) values.emplace_back(free_name("shipped"), *shipped);
    require_values(audit_.result, values);
  }

  void check_nearest(const FlowWithCosts& flow) const {
    const Totals gap = gap_of(flow.totals());
    if (gap == Totals{} || norm().is_supported(gap, proved_weights(flow)[0])) {
      audit_.checked("no flow is nearer to the goal");
      return;
    }
    require(!norm().is_plain() && norm().is_nearly_supported(gap, proved_weights(flow)[0]),
            "the weights of the proof do not rule out a nearer flow");
    audit_.checked("no flow is nearer to the goal, to nine digits");
    audit_.unchecked("the distance beyond nine digits");
  }

  void check_optimal(const FlowWithCosts& flow) const {
    if (asks("near")) {
      check_nearest(flow);
      return;
    }
    const std::vector<Totals> weights = proved_weights(flow);
    for (std::size_t at = 0; at < costs_.size(); ++at) {
      const auto [least, most] =
          std::ranges::minmax(weights, {}, [at](const Totals& each) { return each[at]; });
      require(least[at] >= 0 && most[at] > 0, "the proof does not favour less of ", names_[at]);
    }
    const Totals& first = weights[0];
    if (options_["pareto"].flag()) {
      audit_.checked("no flow beats it");
      check_place(flow.totals());
      return;
    }
    if (asks("minimax") || asks("aspire")) {
      const Totals score = scores(flow.totals());
      require(first != Totals{} && (first[0] == 0 || score[0] >= score[1]) &&
                  (first[1] == 0 || score[1] >= score[0]),
              "the proof weighs a total whose score is not the worse one");
    } else {
      require(first[0] > 0 && (first[1] == 0 || (limited_ == 1 && flow.totals()[1] == budget_)),
              "the proof does not show that ", names_[0], " is least");
    }
    audit_.checked("no flow is better");
    if (!budget_.is_finite()) return;
    require(audit_.result["price"].number() == first[1] / first[0],
            "/price is not the multiplier of the proof");
    audit_.checked("a greater budget saves no more than the price for each unit");
  }

  void check_infeasible(FlowWithCosts& flow) const {
    Number sum;
    for (const Number& supply : flow.supplies()) sum += supply;
    if (sum != 0 && !is_partial()) {
      audit_.checked("the supplies do not balance");
    } else if (audit_.result.has("cut")) {
      check_cut(flow, audit_.result["cut"]);
    } else {
      flow.add_all(audit_.result["feasible_flow"]);
      require(proved_weights(flow)[0] == Totals{1 - limited_, limited_} &&
                  flow.totals()[limited_] > budget_,
              "the result is infeasible, but nothing shows that the budget cannot be met");
      audit_.checked("no flow meets the budget");
    }
  }

  void check_cut(const FlowWithCosts& flow, const Claim& cut) const {
    const auto [inside, rows, capacity] = flow.cut_of(cut["nodes"]);
    Number supply;
    Number demand_inside;
    Number supply_outside;
    for (std::size_t node = 0; node < inside.size(); ++node) {
      const Number& own = flow.supplies()[node];
      if (inside[node]) supply += own;
      if (inside[node] == (own < 0))
        (inside[node] ? demand_inside : supply_outside) += magnitude(own);
    }
    if (is_partial()) supply = -std::min(demand_inside, supply_outside);
    require(supply > capacity, cut, " is no proof: its supply of ", supply, " can leave it");
    require(cut["supply"].number() == supply && cut["capacity"].number() == capacity &&
                cut["arc_rows"].numbers() == rows,
            cut, " has other arcs or amounts than its nodes give");
    audit_.checked("the nodes of the cut cannot ship their supply");
  }

  /// What one unit around the cycle adds to the totals.
  static Totals check_cycle(const FlowWithCosts& flow, const Claim& cycle) {
    const Claim nodes = cycle["nodes"];
    require(nodes.size() == cycle["arc_rows"].size(), cycle, " must have as many nodes as arcs");
    Totals change;
    for (std::size_t step = 0; step < nodes.size(); ++step) {
      const auto& arc = flow.arcs()[index(arc_in_row(flow.network(), cycle["arc_rows"].at(step)))];
      const bool backward = cycle["backward"].at(step).flag();
      const auto node_at = [&](std::size_t at) {
        return index(node_named(flow.network(), nodes.at(at % nodes.size())));
      };
      require(node_at(step) == (backward ? arc.to : arc.from) &&
                  node_at(step + 1) == (backward ? arc.from : arc.to),
              cycle, " is no cycle");
      require(!(backward ? arc.low : arc.high).is_finite(), cycle, " has an arc with a bound");
      for (std::size_t at = 0; at < 2; ++at) {
        change[at] += backward && !arc.two_way ? -arc.cost[at] : arc.cost[at];
      }
    }
    return change;
  }

  void check_unbounded(FlowWithCosts& flow) const {
    flow.add_all(audit_.result["feasible_flow"]);
    require(flow.totals()[limited_] <= budget_, "the feasible flow breaks the budget");
    Totals change;
    for (const Claim& cycle : audit_.result["cycles"].items()) {
      const Number amount = cycle["amount"].number();
      require(amount > 0 && amount.is_finite(), cycle, " must carry a positive amount");
      const Totals each = check_cycle(flow, cycle);
      change = {change[0] + amount * each[0], change[1] + amount * each[1]};
    }
    bool gains = change < Totals{};  // by the first total, then the second
    if (options_["pareto"].flag()) gains |= change[1] < 0;
    if (asks("minimax") || asks("aspire") || (limited_ == 1 && budget_.is_finite())) {
      gains &= change[1] <= 0;
    }
    require(gains && !asks("near"), "the cycles do not improve the flow without end");
    audit_.checked("there is a flow, and the cycles can be added to it without end");
  }

  const Audit& audit_;
  const Claim& options_;
  std::vector<Column> costs_;
  std::vector<std::string> names_;
  std::size_t limited_ = 0;
  Number budget_ = Number::infinity();
};

}  // namespace

void check_cost_flow(const Audit& audit) { CostFlowChecker(audit).check(); }

}  // namespace fairfront::checker
