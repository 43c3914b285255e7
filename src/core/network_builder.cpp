#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "core/columns/column_builder.hpp"
#include "core/network_data.hpp"
#include "core/text.hpp"

namespace fairfront {

namespace {

void raise_flag(std::vector<bool>& flags, std::size_t position, std::size_t count) {
  if (position >= count) throw Error(fmt::format("id {} is not from this builder", position));
  flags.resize(std::max(flags.size(), position + 1));
  flags[position] = true;
}

}  // namespace

struct NetworkBuilder::State {
  detail::NetworkData data;
  std::vector<ColumnBuilder> values;
  std::vector<Column> arc_columns;
  std::vector<Column> node_columns;

  [[nodiscard]] Location next_row() const { return {.line = data.from.size() + 1}; }

  void require_values(std::size_t count) const {
    if (count == values.size()) return;
    throw Error(next_row(), fmt::format("the arc has {} for {}", count_of(count, "value"),
                                        count_of(values.size(), "column")));
  }
};

NetworkBuilder::NetworkBuilder(const std::vector<std::string>& columns)
    : state_(std::make_unique<State>()) {
  for (const std::string& name : columns) state_->values.emplace_back(name);
}

NetworkBuilder::NetworkBuilder(NetworkBuilder&& other) noexcept = default;
NetworkBuilder& NetworkBuilder::operator=(NetworkBuilder&& other) noexcept = default;
NetworkBuilder::~NetworkBuilder() = default;

NodeId NetworkBuilder::add_node(std::string_view name) {
  return make_id<NodeId>(state_->data.names.add(name));
}

ArcId NetworkBuilder::add_arc(std::string_view from, std::string_view to,
                              const std::vector<Number>& values) {
  state_->require_values(values.size());  // before the nodes, so that a refusal adds none
  const NodeId tail = add_node(from);
  return add_arc(tail, add_node(to), values);
}

ArcId NetworkBuilder::add_arc(NodeId from, NodeId to, const std::vector<Number>& values) {
  detail::NetworkData& data = state_->data;
  if (std::max(index(from), index(to)) >= data.names.size()) {
    throw Error(state_->next_row(), "an end of the arc is not a node from this builder");
  }
  state_->require_values(values.size());
  for (std::size_t at = 0; at < values.size(); ++at) state_->values[at].add_number(values[at]);
  data.from.push_back(from);
  data.to.push_back(to);
  return make_id<ArcId>(data.from.size() - 1);
}

void NetworkBuilder::make_two_way(ArcId arc) {
  raise_flag(state_->data.two_way, index(arc), state_->data.from.size());
}

void NetworkBuilder::make_zone(NodeId node) {
  raise_flag(state_->data.zones, index(node), state_->data.names.size());
}

void NetworkBuilder::add_arc_column(Column column) {
  state_->arc_columns.push_back(std::move(column));
}

void NetworkBuilder::add_node_column(Column column) {
  state_->node_columns.push_back(std::move(column));
}

Network NetworkBuilder::build() {
  const std::unique_ptr<State> state = std::exchange(state_, std::make_unique<State>());
  std::vector<Column> columns;
  columns.reserve(state->values.size() + state->arc_columns.size());
  for (ColumnBuilder& values : state->values) columns.push_back(values.build());
  columns.insert(columns.end(), state->arc_columns.begin(), state->arc_columns.end());
  state->data.arcs = Table(std::move(columns));
  state->data.nodes = Table(std::move(state->node_columns));
  return make_network(std::move(state->data));
}

}  // namespace fairfront
