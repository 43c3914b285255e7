#include "flows/cost_flow/model.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "core/columns/column_data.hpp"
#include "core/columns/supply_column.hpp"
#include "core/network_data.hpp"
#include "core/text.hpp"
#include "flows/cost_flow/partial.hpp"

namespace fairfront::min_cost {

namespace {

void refuse(const Column& column, CellKind kind, const std::string& message) {
  if (const auto row = column.data().first_of(kind)) throw Error(column.locate(*row), message);
}

/// The supplies, and by node the row that holds its own, or `none`.
struct Supplies : SupplyColumn {
  std::vector<Index> row_of;
};

Supplies find_supplies(const Network& network, const Table& table) {
  Supplies found{find_supply_column(table.columns().empty() ? network.nodes() : table),
                 std::vector<Index>(network.node_count(), none)};
  if (table.columns().empty()) {
    for (Index node = 0; found.column != nullptr && node < found.row_of.size(); ++node) {
      if (found.column->data().kind(node) == CellKind::empty) continue;
      if (!found.column->data().is_finite(node) && !found.column->number(node).is_finite()) {
        throw Error(found.column->locate(node), "a supply must be finite");
      }
      found.row_of[node] = node;
    }
    return found;
  }
  const Column& names = table.column("node");
  if (found.column == nullptr) (void)table.column("supply");  // to say what is missing
  require_finite(*found.column, "a supply must be finite");
  for (Index row = 0; row < names.size(); ++row) {
    NodeId node{};
    try {
      node = network.node(names.text(row));
    } catch (const Error& unknown) {
      throw Error(names.locate(row), unknown.what());
    }
    if (const Index earlier = std::exchange(found.row_of[index(node)], row); earlier != none) {
      throw Error(names.locate(row),
                  fmt::format("the node {} is on line {} too; give each node one supply",
                              quote(names.text(row)), names.locate(earlier).line));
    }
  }
  return found;
}

/// Fills a model whose units are set.
template <class Int>
class LaneBuilder {
 public:
  LaneBuilder(Model& model, const Column* lower, const Supplies& supplies)
      : model_(model),
        network_(model.network.data()),
        lower_(lower),
        capacity_(model.capacity ? &*model.capacity : nullptr),
        lower_scale_(scale_of(lower_)),
        capacity_scale_(scale_of(capacity_)),
        supply_(model.network.node_count()) {
    const Int scale = scale_of(supplies.column.get()) * (supplies.is_demand ? -1 : 1);
    for (std::size_t node = 0; node < supply_.size(); ++node) {
      if (supplies.row_of[node] == none) continue;
      supply_[node] = scale * supplies.column->data().units<Int>(supplies.row_of[node]);
      if (supply_[node] > 0) model.total_supply += supply_[node];
      if (supply_[node] < 0) model.total_demand -= supply_[node];
    }
    model.supply = Integers(supply_);
  }

  void build(Watch& watch) {
    Transshipment& problem = model_.problem;
    const std::size_t arcs = model_.network.arc_count();
    for (auto* list : {&problem.tail, &problem.head}) list->reserve(arcs);
    for (auto* list : {&room_, &cost_.front(), &cost_.back()}) list->reserve(arcs);
    model_.arc_of.reserve(arcs);
    model_.is_backward.resize(2 * arcs);
    std::vector<Int> bases(arcs);
    std::array<BigInt, 2> base_cost;
    for (const ArcId arc : network_.from.ids()) {
      if (index(arc) % 1024 == 0) watch.tick(64);
      std::array<Int, 2> cost{};
      for (std::size_t at = 0; at < model_.costs.size(); ++at) {
        cost[at] = model_.costs[at].data().template units<Int>(index(arc));
      }
      const Range range = range_of(arc);
      Int& base = bases[index(arc)];
      if (range.low && *range.low > 0) base = *range.low;
      if (range.high && *range.high < 0) base = *range.high;
      if (base != 0) {
        supply_[index(network_.from[arc])] -= base;
        supply_[index(network_.to[arc])] += base;
        for (std::size_t at = 0; at < 2; ++at) base_cost[at] += to_big(base) * to_big(cost[at]);
      }
      if (range.high != base)
        add_lane(arc, false, range.high ? Int(*range.high - base) : Int(-1), cost);
      if (range.low == base) continue;
      if (!network_.is_two_way(arc)) cost = {-cost[0], -cost[1]};
      add_lane(arc, true, range.low ? Int(base - *range.low) : Int(-1), cost);
    }
    for (const Int& amount : supply_) {
      if (amount > 0) flow_bound_ += amount;
    }
    model_.is_backward.resize(room_.size());
    model_.base = Integers(std::move(bases));
    model_.base_totals = model_.amount_of(base_cost);
    problem.flow_bound = to_big(flow_bound_);
    problem.room = Integers(std::move(room_));
    problem.cost = {Integers(std::move(cost_[0])), Integers(std::move(cost_[1]))};
    problem.supply = Integers(std::move(supply_));
  }

 private:
  /// An infinite end is empty.
  struct Range {
    std::optional<Int> low;
    std::optional<Int> high;
  };

  [[nodiscard]] Int scale_of(const Column* column) const {
    return column == nullptr ? Int(1) : narrow<Int>(model_.flow_unit / column->data().denominator);
  }

  Range range_of(ArcId arc) {
    const std::size_t row = index(arc);
    Range range{Int(0), std::nullopt};
    if (lower_ != nullptr) range.low = bound_at(*lower_, row, lower_scale_);
    if (capacity_ != nullptr) range.high = bound_at(*capacity_, row, capacity_scale_);
    if (range.low && range.high && *range.low > *range.high) [[unlikely]] {
      refuse_bounds(row);
    }
    if (network_.is_two_way(arc)) open_backwards(arc, range);
    for (const Column& cost : model_.costs) {
      if (cost.data().is_finite(row)) continue;
      require_no_lower(row, "an arc that an infinite cost closes");
      range = {Int(0), Int(0)};
    }
    if (!network_.zones.empty()) keep_out_of_zones(arc, range);
    return range;
  }

  static std::optional<Int> bound_at(const Column& column, std::size_t row, const Int& scale) {
    if (!column.data().is_finite(row)) return std::nullopt;
    return Int(scale * column.data().units<Int>(row));
  }

  [[noreturn]] void refuse_bounds(std::size_t row) const {
    throw Error((lower_ != nullptr ? lower_ : capacity_)->locate(row),
                fmt::format("the lower bound {} is above the capacity {}; {}",
                            lower_ != nullptr ? lower_->text(row) : "0", capacity_->text(row),
                            lower_ != nullptr ? "lower the one or raise the other"
                                              : "a negative capacity needs a column 'lower'"));
  }

  void require_no_lower(std::size_t row, std::string_view kind_of_arc) const {
    if (lower_ == nullptr || lower_->number(row) == 0) return;
    throw Error(lower_->locate(row), fmt::format("{} must have the lower bound 0, not {}",
                                                 kind_of_arc, lower_->text(row)));
  }

  void open_backwards(ArcId arc, Range& range) {
    require_no_lower(index(arc), "a two-way arc");
    for (const Column& cost : model_.costs) {
      const Int units = cost.data().units<Int>(index(arc));
      if (units < 0) {
        throw Error(cost.locate(index(arc)),
                    "a two-way arc cannot have a negative cost; give each direction its own row");
      }
      model_.has_two_way_cost |= units > 0;
    }
    range.low = range.high ? std::optional<Int>(-*range.high) : std::nullopt;
  }

  /// Flow may leave a zone only if that supplies it, and enter only if that demands it.
  void keep_out_of_zones(ArcId arc, Range& range) const {
    const auto is_barred = [&](NodeId start, NodeId end) {
      return (network_.is_zone(start) && model_.supply.sign(index(start)) <= 0) ||
             (network_.is_zone(end) && model_.supply.sign(index(end)) >= 0);
    };
    const NodeId from = network_.from[arc];
    const NodeId to = network_.to[arc];
    if (is_barred(from, to) && (!range.high || *range.high > 0)) range.high = 0;
    if (is_barred(to, from) && (!range.low || *range.low < 0)) range.low = 0;
    if (range.low && range.high && *range.low > *range.high) {
      throw Error(lower_->locate(index(arc)),
                  "the bounds of this arc force flow through a zone; let them include 0");
    }
  }

  void add_lane(ArcId arc, bool backward, const Int& room, const std::array<Int, 2>& cost) {
    const auto from = static_cast<Index>(network_.from[arc]);
    const auto to = static_cast<Index>(network_.to[arc]);
    model_.problem.tail.push_back(backward ? to : from);
    model_.problem.head.push_back(backward ? from : to);
    model_.arc_of.push_back(arc);
    if (backward) model_.is_backward[room_.size()] = true;
    model_.has_negative_cost |= cost[0] < 0 || cost[1] < 0;
    if (room > 0) flow_bound_ += room;
    room_.push_back(room);
    cost_[0].push_back(cost[0]);
    cost_[1].push_back(cost[1]);
  }

  Model& model_;
  const detail::NetworkData& network_;
  const Column* lower_;
  const Column* capacity_;
  Int lower_scale_;
  Int capacity_scale_;
  std::vector<Int> supply_;
  std::vector<Int> room_;
  std::array<std::vector<Int>, 2> cost_;
  Int flow_bound_ = 0;
};

}  // namespace

Model::Model(Network source, const Table& supplies, const Question& question, Watch& watch)
    : network(std::move(source)),
      costs(question.costs),
      capacity(question.capacity),
      is_partial(question.partial) {
  const Column* const lower = network.arcs().find("lower");
  if (lower != nullptr) {
    require_numbers(*lower);
    refuse(*lower, CellKind::infinite, "a lower bound cannot be inf; for no bound write -inf");
  }
  if (capacity) {
    require_numbers(*capacity);
    refuse(*capacity, CellKind::minus_infinite,
           "a capacity cannot be -inf; for no bound write inf");
  }
  BigInt bound;
  for (std::size_t at = 0; at < costs.size(); ++at) {
    require_numbers(costs[at]);
    refuse(costs[at], CellKind::minus_infinite, "a cost cannot be -inf; give a finite one");
    const detail::ColumnData& column = costs[at].data();
    cost_unit[at] = column.denominator;
    problem.cost_bound[at] = std::max<BigInt>(abs(column.least), abs(column.greatest));
    bound += problem.cost_bound[at];
  }
  const Supplies found = find_supplies(network, supplies);

  const std::array amounts{lower, capacity ? &std::as_const(*capacity) : nullptr,
                           found.column.get()};
  for (const Column* column : amounts) {
    if (column != nullptr) flow_unit = lcm(flow_unit, column->data().denominator);
  }
  for (const Column* column : amounts) {
    if (column == nullptr) continue;
    bound += 2 * (column->data().magnitude_sum + 1) * (flow_unit / column->data().denominator);
  }
  watch.expect_memory(80 * network.arc_count());
  if (width_for(bound) == Width::bits64) {
    LaneBuilder<std::int64_t>(*this, lower, found).build(watch);
  } else {
    LaneBuilder<BigInt>(*this, lower, found).build(watch);
  }
  if (is_partial) ship_the_most(*this, watch);
}

bool Model::serves(const Question& question) const {
  const auto same = [](const Column& left, const Column& right) {
    return &left.data() == &right.data();
  };
  return is_partial == question.partial && std::ranges::equal(costs, question.costs, same) &&
         capacity.has_value() == question.capacity.has_value() &&
         (!capacity || same(*capacity, *question.capacity));
}

Pair Model::amount_of(const std::array<BigInt, 2>& units) const {
  Pair amount{Rational(units[0], flow_unit * cost_unit[0]),
              Rational(units[1], flow_unit * cost_unit[1])};
  for (Rational& part : amount) part.canonicalize();
  return amount;
}

Pair Model::totals_of(const Integers& flow) const {
  const Pair amount = amount_of({flow.dot(problem.cost[0]), flow.dot(problem.cost[1])});
  return {base_totals[0] + amount[0], base_totals[1] + amount[1]};
}

}  // namespace fairfront::min_cost
