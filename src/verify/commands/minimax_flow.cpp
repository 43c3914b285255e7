// No flow is larger than what a cut can carry. One cut bounds the amount, and one the peak.

#include <algorithm>

#include "verify/commands/fair_flow.hpp"

namespace fairfront::checker {

namespace {

class MinimaxChecker {
 public:
  explicit MinimaxChecker(const Audit& audit)
      : audit_(audit),
        from_(node_named(audit.inputs.network(), audit.options["from"])),
        to_(node_named(audit.inputs.network(), audit.options["to"])),
        piping_(audit, {from_}, {to_}),
        integer_(audit.options["integer"].flag()) {
    require(from_ != to_, "the source is also the sink");
    piping_.read_bounds(integer_);
    const Claim weight = audit.options["weight"];
    if (!weight.is_null()) weights_ = &piping_.network.arcs().column(weight.text());
    if (!audit.options["amount"].is_null()) amount_ = audit.options["amount"].number();
  }

  void check() {
    if (audit_.has_values()) {
      check_solution();
    } else if (audit_.status == Status::infeasible && audit_.result.has("lower_cut")) {
      piping_.require_unmet_bounds([&](const std::vector<bool>& inside, bool gives) {
        const bool holds_one_end = inside[index(from_)] == gives && inside[index(to_)] != gives;
        return holds_one_end ? amount_.value_or(Number::infinity()) : 0;
      });
    } else if (audit_.status == Status::infeasible) {
      require(amount_ && most_flow() < *amount_, "the cut can carry the amount");
      audit_.checked("a cut cannot carry the amount");
    } else if (audit_.status == Status::unbounded) {
      require(!amount_ && piping_.reach_on({from_}, piping_.unlimited_arcs())[index(to_)],
              "the flow has a limit");
      audit_.checked("a way with no limit leads from the source to the sink");
    }
  }

 private:
  [[nodiscard]] Number weight(ArcId arc) const {
    Number cell = weights_ ? weights_->number(index(arc)) : 1;
    require(cell.sign() >= 0 && cell.is_finite(), "row ", index(arc) + 1, " has no valid weight");
    return cell;
  }

  /// Its arcs must carry `forced`, and the flow so many `times`.
  struct Cut {
    std::vector<ArcId> arcs;
    Number forced = 0;
    int times = 1;
  };

  [[nodiscard]] Cut cut(const std::string& name) const {
    std::vector<ArcId> arcs = piping_.arcs(name);
    if (!audit_.result[name].has("nodes")) {
      require(!piping_.reach_without({from_}, arcs)[index(to_)], "flow can pass by ", name);
      return {arcs};
    }
    const std::vector<bool> inside = piping_.marks(audit_.result[name]["nodes"]);
    require(piping_.crossing(inside, true).arcs == arcs, "other arcs leave the nodes of ", name);
    return {arcs, piping_.crossing(inside, false).least,
            int{inside[index(from_)]} - int{inside[index(to_)]}};
  }

  [[nodiscard]] Number most_flow() const {
    const auto [arcs, forced, times] = cut("flow_cut");
    require(times == 1, "flow can pass by flow_cut");
    Number sum = -forced;
    for (const ArcId arc : arcs) sum += piping_.capacity(arc);
    return sum;
  }

  void check_solution() {
    const SignedFlows flows = piping_.flows("flow");
    const Number sent = piping_.gains(flows)[to_];
    piping_.require_sent(flows, from_, to_, sent);
    require(sent >= 0, "the flow runs from the sink to the source");
    Number peak;
    Number forced_peak;
    for (const ArcId arc : flows.ids()) {
      audit_.watch.tick();
      const Number amount = magnitude(flows[arc]);
      piping_.require_fit(arc, amount);
      require(!integer_ || amount.is_integer(), "the flow on row ", index(arc) + 1,
              " is not whole");
      peak = std::max(peak, weight(arc) * amount);
      forced_peak = std::max(forced_peak, weight(arc) * piping_.lower(arc));
    }
    require_values(audit_.result, {{"flow", sent}, {"peak", peak}});
    audit_.checked(
        "the flow balances, fits the arcs, has no needless circulation and has the values given");
    if (amount_) {
      require(sent == *amount_, "the flow is not the amount that was asked for");
    } else {
      require(sent == most_flow(), "flow_cut can carry more than the flow");
      audit_.checked("no flow is larger");
    }
    if (peak > forced_peak) require_least(peak, sent);
    audit_.checked("no such flow has a lower peak");
  }

  /// Below the peak, a real flow is strictly less than `peak / weight` on each arc.
  void require_least(const Number& peak, const Number& sent) const {
    Number carried;
    bool strictly_less = false;
    const auto [arcs, forced, times] = cut("peak_cut");
    const Number need = forced + times * sent;
    for (const ArcId arc : arcs) {
      audit_.watch.tick();
      Number room = weight(arc).sign() > 0 ? peak / weight(arc) : Number::infinity();
      if (integer_) room = room.ceil() - 1;
      strictly_less |= !integer_ && room.is_finite() && room <= piping_.capacity(arc);
      carried += std::min(room, piping_.capacity(arc));
    }
    require(carried < need || (carried == need && strictly_less),
            "peak_cut can carry the flow at a lower peak");
  }

  const Audit& audit_;
  NodeId from_;
  NodeId to_;
  Piping piping_;
  bool integer_;
  const Column* weights_ = nullptr;
  std::optional<Number> amount_;
};

}  // namespace

void check_minimax_flow(const Audit& audit) { MinimaxChecker(audit).check(); }

}  // namespace fairfront::checker
