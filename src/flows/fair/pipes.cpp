#include "flows/fair/pipes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>

#include "core/columns/column_data.hpp"
#include "core/network_data.hpp"
#include "core/text.hpp"

namespace fairfront::fair {

namespace {

std::vector<bool> zones_except(const Network& network, const std::vector<NodeId>& open) {
  std::vector<bool> closed = network.data().zones;
  if (!closed.empty()) {
    for (const NodeId node : open) closed[index(node)] = false;
  }
  return closed;
}

}  // namespace

Pipes::Pipes(const Network& network, const Column& capacity, PipeOptions options, Watch& watch)
    : network_(network),
      column_(capacity),
      added_(std::move(options.added)),
      whole_(options.whole) {
  const detail::NetworkData& data = network.data();
  const std::vector<bool> no_start = zones_except(network, options.starts);
  const std::vector<bool> no_end = zones_except(network, options.ends);
  const std::size_t most = network.arc_count() * (data.two_way.empty() ? 1 : 2) + added_.size();
  watch.expect_memory(20 * most);
  std::vector<MaxFlowGraph::Arc> ends;
  ends.reserve(most);
  arcs_.reserve(most);
  const auto add = [&](ArcId arc, NodeId from, NodeId to) {
    if (from == to || (!no_start.empty() && (no_start[index(from)] || no_end[index(to)]))) return;
    ends.push_back({node_of(from), node_of(to)});
    arcs_.push_back(arc);
  };
  for (const ArcId arc : data.from.ids()) {
    watch.tick();
    add(arc, data.from[arc], data.to[arc]);
    if (data.is_two_way(arc)) add(arc, data.to[arc], data.from[arc]);
  }
  std::size_t node_count = network.node_count();
  for (const AddedPipe& pipe : added_) {
    ends.push_back({pipe.from, pipe.to});
    node_count = std::max<std::size_t>(node_count, std::max(pipe.from, pipe.to) + 1);
  }
  graph_ = MaxFlowGraph(node_count, ends, edges_, watch);
  if (options.lower != nullptr) find_floors(*options.lower, watch);
  measure_units(options.measurable, watch);
}

void Pipes::find_floors(const Column& lower, Watch& watch) {
  Pipe pipe = 0;
  for (const ArcId arc : IdRange<ArcId>(lower.size())) {
    watch.tick();
    if (!lower.data().is_finite(index(arc))) continue;
    const Number amount = lower.number(index(arc));
    if (amount.sign() == 0) continue;
    while (pipe < first_added() && arcs_[pipe] < arc) ++pipe;
    const bool has_pipe = pipe < first_added() && arcs_[pipe] == arc;
    const NodeId tail = network_.from(arc);
    if (!has_pipe && (tail != network_.to(arc) || !network_.is_passable(tail))) {
      throw Error(lower.locate(index(arc)),
                  "this lower bound forces flow through a zone; make it 0");
    }
    floors_.push_back({arc, has_pipe ? pipe : MaxFlowGraph::none, whole_ ? amount.ceil() : amount});
  }
  if (!whole_) unit_ = lower.data().denominator;
}

void Pipes::measure_units(const Number& measurable, Watch& watch) {
  const detail::ColumnData& cells = column_.data();
  if (!whole_) unit_ = lcm(unit_, cells.denominator);
  const auto include = [&](const Number& number) {
    if (number.is_finite() && !number.is_integer()) {
      unit_ = lcm(unit_, to_rational(number).get_den());
    }
  };
  include(measurable);
  for (const AddedPipe& pipe : added_) include(pipe.capacity);
  for (Floor& floor : floors_) floor_units_ += floor.units = to_units(floor.amount);

  const bool is_narrow =
      !cells.is_wide() && cells.denominator.fits_slong_p() && unit_.fits_slong_p();
  const std::int64_t divisor = whole_ ? cells.denominator.get_si() : 1;
  const std::int64_t factor = whole_ ? 1 : BigInt(unit_ / cells.denominator).get_si();
  units_.resize(size());
  const BigInt most(huge);
  for (Pipe pipe = 0; pipe < size(); ++pipe) {
    watch.tick();
    if (!is_narrow || pipe >= first_added()) {
      units_[pipe] = huge_units(pipe, most).get_si();
      continue;
    }
    const std::size_t row = index(arcs_[pipe]);
    const std::int64_t cell = cells.narrow_units[row];
    const Int128 units = divisor == 1 ? Int128{cell} * factor : cell / divisor;
    units_[pipe] = cells.is_finite(row) && units < huge ? static_cast<std::int64_t>(units) : huge;
  }
}

BigInt Pipes::to_units(const Number& number) const {
  if (const std::optional<std::int64_t> whole = number.to_int64()) return *whole * unit_;
  return floor_of(to_rational(number) * unit_);
}

Number Pipes::capacity(Pipe pipe) const {
  if (pipe >= first_added()) return added_[pipe - first_added()].capacity;
  const Number cell = column_.number(index(arcs_[pipe]));
  return whole_ ? cell.floor() : cell;
}

BigInt Pipes::huge_units(Pipe pipe, const BigInt& most) const {
  const Number number = capacity(pipe);
  return number.is_finite() ? std::min(to_units(number), most) : most;
}

BigInt Pipes::total_units(const BigInt& most) const {
  const std::int64_t narrow_most = most < huge ? most.get_si() : huge;
  Int128 sum = 0;
  BigInt huge_sum;
  for (Pipe pipe = 0; pipe < size(); ++pipe) {
    if (units_[pipe] == huge && narrow_most == huge) {
      huge_sum += huge_units(pipe, most);
    } else {
      sum += std::min(units_[pipe], narrow_most);
    }
  }
  return huge_sum + to_big(sum);
}

std::vector<std::uint8_t> Pipes::marks_of(std::span<const Node> side) const {
  std::vector<std::uint8_t> inside(graph_.node_count());
  for (const Node node : side) inside[node] = 1;
  return inside;
}

BigInt Pipes::forced_into(std::span<const Node> side) const {
  BigInt sum;
  if (floors_.empty()) return sum;
  const std::vector<std::uint8_t> inside = marks_of(side);
  for (const Floor& floor : floors_) {
    if (floor.pipe != MaxFlowGraph::none && inside[from(floor.pipe)] < inside[to(floor.pipe)]) {
      sum += floor.units;
    }
  }
  return sum;
}

std::vector<Pipe> Pipes::leaving(std::span<const Node> side) const {
  const std::vector<std::uint8_t> inside = marks_of(side);
  std::vector<Pipe> cut;
  for (Pipe pipe = 0; pipe < size(); ++pipe) {
    if (inside[from(pipe)] > inside[to(pipe)]) cut.push_back(pipe);
  }
  return cut;
}

std::vector<ArcId> Pipes::arcs_of(const std::vector<Pipe>& pipes) const {
  std::vector<ArcId> arcs;
  for (const Pipe pipe : pipes) {
    if (pipe < first_added()) arcs.push_back(arcs_[pipe]);
  }
  return arcs;
}

std::string Pipes::names_of(const std::vector<Pipe>& pipes, const std::string& joint) const {
  const std::size_t shown = pipes.size() <= 6 ? pipes.size() : 4;
  std::string text;
  for (std::size_t at = 0; at < shown; ++at) {
    if (at > 0) text += at + 1 == pipes.size() ? " and " : ", ";
    text += quote(network_.name(NodeId{from(pipes[at])})) + ' ' + joint + ' ' +
            quote(network_.name(NodeId{to(pipes[at])}));
  }
  return shown == pipes.size() ? text : fmt::format("{} and {} more", text, pipes.size() - shown);
}

FlowOnArcs Pipes::deal(const std::function<Number(Edge)>& flow_on,
                       const std::function<Number(Pipe)>& room, Watch& watch) const {
  std::vector<std::uint8_t> pipes_on(graph_.edge_count());  // 2 stands for several
  for (const Edge edge : edges_) pipes_on[edge] = pipes_on[edge] == 0 ? 1 : 2;
  std::unordered_map<Edge, Number> left_on_shared;
  FlowOnArcs flows;
  flows.reserve(first_added() / 2);
  auto floor = floors_.begin();
  const auto add_floors_before = [&](ArcId arc) {
    for (; floor != floors_.end() && floor->arc < arc; ++floor) {
      flows.push_back({floor->arc, floor->amount});
    }
  };
  for (Pipe pipe = 0; pipe < first_added(); ++pipe) {
    watch.tick();
    const Edge edge = edges_[pipe];
    Number amount = flow_on(edge);
    if (amount.sign() <= 0) continue;
    const ArcId arc = arcs_[pipe];
    add_floors_before(arc);
    const Number least = floor != floors_.end() && floor->arc == arc ? (floor++)->amount : Number();
    if (pipes_on[edge] > 1) {
      Number& left = left_on_shared.try_emplace(edge, amount).first->second;
      amount = std::min(left, room(pipe) - least);
      left -= amount;
    }
    if (least.sign() > 0) amount += least;
    if (amount.sign() == 0) continue;
    const bool forward = node_of(network_.data().to[arc]) == graph_.head(edge);
    flows.push_back({arc, forward ? std::move(amount) : -amount});
  }
  add_floors_before(no_arc);
  return flows;
}

const Column& capacity_column(const Network& network, const std::string& name) {
  const Column& column = network.arcs().column(name);
  require_within(column, 0, Number::infinity(), "a capacity cannot be negative");
  return column;
}

NodeId terminal(const Network& network, std::string_view name, const std::string& role) {
  if (!name.empty()) return network.node(name);
  const std::string option = role == "source" ? "--from" : "--to";
  const auto named = network.properties().find(role);
  if (named == network.properties().end()) {
    throw Error(fmt::format("the network names no {}; give one with {}", role, option));
  }
  if (const std::optional<NodeId> node = network.find_node(named->second)) return *node;
  throw Error(fmt::format("the network names several {}s, {}; choose one with {}", role,
                          quote(named->second), option));
}

}  // namespace fairfront::fair
