// A frontier is whole if its ends have the least of each total, and no flow lies below any edge.

#include <algorithm>
#include <cstdint>

#include "core/columns/column_data.hpp"
#include "verify/commands/flow_with_costs.hpp"

namespace fairfront::checker {

namespace {

/// The proof of an edge. It works on the columns' integer units, since it reads every arc for every
/// edge. The forest only suggests potentials, so it needs no check of its own.
class Forest {
 public:
  Forest(const FlowWithCosts& flow, const std::vector<Column>& costs)
      : flow_(flow),
        first_(costs.front().data()),
        second_(costs.back().data()),
        links_(flow.supplies().size()) {
    for (std::size_t row = 0; row < flow.arcs().size(); ++row) moves_.push_back(moves_of(row));
  }

  void note_flow(std::size_t row) { moves_[row] = moves_of(row); }

  void change(const Claim& changes) {
    for (const bool reversed : {false, true}) {
      for (const Claim& named : changes[reversed ? "reversed_rows" : "arc_rows"].items()) {
        toggle_arc(index(arc_in_row(flow_.network(), named)), reversed);
      }
    }
    for (const Claim& name : changes["roots"].items()) {
      toggle(roots_, index(node_named(flow_.network(), name)));
    }
    if (!changes.has("hub_links")) return;
    for (const Claim& name : changes["hub_links"].items()) toggle_arc(flow_.hub_link(name), false);
    for (const Claim& hub : changes["hub_roots"].items()) {
      require(flow_.shipped() && hub.count() < 2, hub, " is no hub");
      toggle(roots_, flow_.network().node_count() + hub.count());
    }
  }

  /// No flow has less of first + price × second than the present one.
  void require_cheapest(const Number& price, const Claim& corner) const {
    const Rational ratio = to_rational(price) * first_.denominator / second_.denominator;
    const BigInt bound = ratio.get_den() * (first_.magnitude_sum + 1) +
                         ratio.get_num() * (second_.magnitude_sum + 1);
    with_width(width_for(2 * bound), [&]<class Int>(std::type_identity<Int>) {
      require_cheapest(narrow<Int>(ratio.get_den()), narrow<Int>(ratio.get_num()), corner);
    });
  }

 private:
  struct Link {
    std::size_t other;
    std::size_t row;
    bool rises;
    bool operator==(const Link&) const = default;
  };
  /// For more flow and for less: 1 if it adds the cost, -1 if it saves it, 0 if a bound forbids it.
  struct Moves {
    std::uint32_t from;
    std::uint32_t to;
    int up;
    int down;
  };

  template <class Entry>
  static void toggle(std::vector<Entry>& entries, const Entry& entry) {
    if (std::erase(entries, entry) == 0) entries.push_back(entry);
  }

  void toggle_arc(std::size_t row, bool reversed) {
    const FlowWithCosts::Arc& arc = flow_.arcs()[row];
    toggle(links_[arc.from], {arc.to, row, !reversed});
    toggle(links_[arc.to], {arc.from, row, reversed});
  }

  [[nodiscard]] Moves moves_of(std::size_t row) const {
    const FlowWithCosts::Arc& arc = flow_.arcs()[row];
    const auto sign = [&](bool up) {
      if (!arc.can_move(up)) return 0;
      return arc.pays(up) ? 1 : -1;
    };
    return {static_cast<std::uint32_t>(arc.from), static_cast<std::uint32_t>(arc.to), sign(true),
            sign(false)};
  }

  template <class Int>
  void require_cheapest(const Int& first, const Int& second, const Claim& corner) const {
    const auto cost_of = [&](std::size_t row) -> Int {
      if (row >= first_.size) return 0;  // the link to a hub
      return first * first_.units<Int>(row) + second * second_.units<Int>(row);
    };
    std::vector<Int> potential(links_.size());
    std::vector<bool> is_reached(links_.size());
    std::vector<std::size_t> reached = roots_;
    for (const std::size_t root : roots_) is_reached[root] = true;
    for (std::size_t at = 0; at < reached.size(); ++at) {
      for (const Link& link : links_[reached[at]]) {
        if (is_reached[link.other]) continue;
        is_reached[link.other] = true;
        potential[link.other] = potential[reached[at]] + (link.rises ? 1 : -1) * cost_of(link.row);
        reached.push_back(link.other);
      }
    }
    for (std::size_t row = 0; row < moves_.size(); ++row) {
      const auto [from, to, up, down] = moves_[row];
      const Int cost = cost_of(row);
      const Int drop = potential[from] - potential[to];
      if ((up != 0 && up * cost + drop < 0) || (down != 0 && down * cost - drop < 0)) {
        refute("a corner may be missing before ", corner, ": its proof fails at row ", row + 1);
      }
    }
  }

  const FlowWithCosts& flow_;
  const detail::ColumnData& first_;
  const detail::ColumnData& second_;
  std::vector<Moves> moves_;
  std::vector<std::vector<Link>> links_;
  std::vector<std::size_t> roots_;
};

}  // namespace

std::vector<Totals> check_cost_frontier(const Audit& audit, const Claim& holder, bool is_whole,
                                        FlowWithCosts flow, const std::vector<Column>& costs,
                                        const std::vector<std::string>& names) {
  const std::vector<Claim> corners = holder["front"].items();
  require(!corners.empty() || audit.status == Status::stopped,
          "the result is optimal, but has no corner");
  std::vector<Totals> totals;
  const auto require_end = [&](std::size_t end, const Totals& weights) {
    const Claim proof = holder["proof"];
    require(flow.require_cheapest(proof["nodes"], {proof["objectives"].at(end)})[0] == weights,
            proof["objectives"].at(end), " does not weigh ", names[end], " alone");
  };
  Forest forest(flow, costs);
  Number last_price = 0;
  for (const Claim& corner : corners) {
    audit.watch.tick(flow.arcs().size() / 64);
    const Totals before = flow.totals();
    const Claim changes = corner["changes"];
    const std::vector<Claim> rows = changes["arc_rows"].items();
    const std::vector<Number> amounts = changes["amounts"].numbers();
    require(rows.size() == amounts.size(), changes, " needs one amount for each row");
    for (std::size_t at = 0; at < rows.size(); ++at) {
      flow.add(arc_in_row(flow.network(), rows[at]), amounts[at]);
    }
    for (const std::size_t row : flow.require_feasible(corner)) forest.note_flow(row);
    totals.push_back(flow.totals());
    NamedValues values;
    for (std::size_t at = 0; at < names.size(); ++at)
      values.emplace_back(names[at], flow.totals()[at]);
    require_values(corner, values);
    forest.change(corner["tree_changes"]);
    if (&corner == corners.data()) {
      require_end(0, {1, 0});
      continue;
    }
    require(flow.totals()[1] < before[1], corner, " does not lower the second total");
    const Number price = (flow.totals()[0] - before[0]) / (before[1] - flow.totals()[1]);
    require(price > last_price, "the frontier does not bend before ", corner);
    forest.require_cheapest(last_price = price, corner);
  }
  if (is_whole && costs.size() > 1) require_end(1, {0, 1});
  return totals;
}

}  // namespace fairfront::checker
