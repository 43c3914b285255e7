// Prices on the periods bound a weighted sum of any roster's cost and workers from below. The
// answer is the best if no better pair of cost and workers keeps all those bounds.

#include "verify/commands/shifts.hpp"

#include <algorithm>

#include "core/exact.hpp"
#include "core/text.hpp"

namespace fairfront::checker {

namespace {

class ShiftChecker {
 public:
  ShiftChecker(const Audit& audit, const std::vector<Number>& need) : audit_(audit), need_(need) {
    const Table table = audit.inputs.table("shifts", {"duty", "cost"});
    const Column* caps = table.find("most");
    // More on one shift than any period needs are idle, and a roster is no worse without them.
    const Number peak = std::ranges::max(need).ceil();
    for (std::size_t row = 0; row < table.row_count(); ++row) {
      const bool has_cap = caps != nullptr && caps->kind(row) != CellKind::empty;
      const Number most = has_cap ? caps->number(row).floor() : Number::infinity();
      const Shift& shift =
          shifts_.emplace_back(Shift{std::string(trim(table.column("duty").text(row))),
                                     table.column("cost").number(row), most, std::min(most, peak)});
      require(shift.duty.size() == need.size() && shift.cost >= 0 && shift.cost.is_finite() &&
                  most >= 0,
              "shift ", row + 1, " is not valid");
    }
  }

  void check() const {
    if (audit_.status == Status::infeasible) {
      std::vector<Number> all(need_.size());
      for (const Shift& shift : shifts_) put_on_duty(shift, shift.useful, all);
      require(!std::ranges::equal(all, need_, std::greater_equal()),
              "the result is infeasible, but a roster exists");
      audit_.checked("there is no roster");
    }
    if (!audit_.has_values()) return;
    const auto [cost, workers] = check_roster();
    if (audit_.status == Status::optimal) check_best(cost, workers);
  }

 private:
  struct Shift {
    std::string duty;
    Number cost;
    Number most;
    Number useful;
  };
  struct Bound {
    Number cost_weight;
    Number worker_weight;
    Number least;
  };

  void put_on_duty(const Shift& shift, const Number& workers, std::vector<Number>& on_duty) const {
    audit_.watch.tick(on_duty.size());
    for (std::size_t at = 0; at < on_duty.size(); ++at) {
      if (shift.duty[at] == '#') on_duty[at] += workers;
    }
  }

  [[nodiscard]] std::pair<Number, Number> check_roster() const {
    std::vector<Number> on_duty(need_.size());
    Number cost;
    Number workers;
    std::size_t last_row = 0;
    for (const Claim& crew : audit_.result["roster"].items()) {
      const std::size_t row = crew["shift_row"].count();
      require(row > std::exchange(last_row, row) && row <= shifts_.size(), crew,
              " is no further shift");
      const Shift& shift = shifts_[row - 1];
      const Number count = crew["workers"].number();
      require(count.is_integer() && count > 0 && count <= shift.most, crew,
              " has a number of workers that it cannot have");
      require(crew["duty"].text() == shift.duty && crew["cost"].number() == count * shift.cost,
              crew, " has another duty or cost than its shift");
      put_on_duty(shift, count, on_duty);
      cost += count * shift.cost;
      workers += count;
    }
    const Claim cover = audit_.result["cover"];
    require(cover.size() == need_.size(), "the cover must have a row for each period");
    for (std::size_t at = 0; at < need_.size(); ++at) {
      require(on_duty[at] >= need_[at] && cover.at(at)["on_duty"].number() == on_duty[at] &&
                  cover.at(at)["need"].number() == need_[at],
              "period ", at + 1, " needs ", need_[at], " and has ", on_duty[at]);
    }
    require_values(audit_.result, {{"cost", cost}, {"workers", workers}});
    audit_.checked("the roster covers every need, with the cost and the workers given");
    return {cost, workers};
  }

  [[nodiscard]] Bound bound_of(const Claim& claim) const {
    Bound bound{claim["cost_weight"].number(), claim["worker_weight"].number(), 0};
    const std::vector<Number> prices = claim["prices"].numbers();
    const auto is_price = [](const Number& price) { return price >= 0 && price.is_finite(); };
    require(prices.size() == need_.size() && std::ranges::all_of(prices, is_price) &&
                is_price(bound.cost_weight) && bound.worker_weight.is_finite(),
            claim, " needs finite weights, and a price of 0 or more for each period");
    for (std::size_t at = 0; at < prices.size(); ++at) bound.least += prices[at] * need_[at].ceil();
    for (const Shift& shift : shifts_) {
      audit_.watch.tick(prices.size());
      Number gain = -bound.cost_weight * shift.cost - bound.worker_weight;
      for (std::size_t at = 0; at < prices.size(); ++at) {
        if (shift.duty[at] == '#') gain += prices[at];
      }
      if (gain > 0) bound.least -= gain * shift.useful;
    }
    return bound;
  }

  /// Whether the bounds rule out every roster with no more than these.
  static bool rules_out(const std::vector<Bound>& bounds, const Number& cost, Number most) {
    Number fewest = 0;
    for (const auto& [cost_weight, worker_weight, least] : bounds) {
      const Number rest = least - cost_weight * cost;
      if (worker_weight == 0 && rest > 0) return true;
      if (worker_weight > 0) fewest = std::max(fewest, (rest / worker_weight).ceil());
      if (worker_weight < 0) most = std::min(most, (rest / worker_weight).floor());
    }
    return cost < 0 || fewest > most;
  }

  void check_best(const Number& cost, const Number& workers) const {
    std::vector<Bound> bounds;
    for (const Claim& claim : audit_.result["proof"]["bounds"].items())
      bounds.push_back(bound_of(claim));
    Rational step;  // every roster's cost is a multiple
    for (const Shift& shift : shifts_) {
      if (shift.most == 0 || shift.duty.find('#') == std::string::npos) continue;
      const Rational own = to_rational(shift.cost);
      step = Rational(gcd(step.get_num(), own.get_num()), lcm(step.get_den(), own.get_den()));
    }
    Number total_need;  // a roster with more workers has an idle one
    for (const Number& need : need_) total_need += need.ceil();
    const auto note = [&](bool is_proved, const std::string& claim) {
      require(is_proved || audit_.result["rests_on_milp"].flag(), "the prices do not show that ",
              claim);
      is_proved ? audit_.checked(claim) : audit_.unchecked(claim);
    };
    note(step == 0 || rules_out(bounds, cost - to_number(step), total_need),
         "no roster costs less");
    note(rules_out(bounds, cost, workers - 1), "no roster as cheap has fewer workers");
  }

  const Audit& audit_;
  const std::vector<Number>& need_;
  std::vector<Shift> shifts_;
};

}  // namespace

void check_shifts(const Audit& audit, const std::vector<Number>& need) {
  ShiftChecker(audit, need).check();
}

}  // namespace fairfront::checker
