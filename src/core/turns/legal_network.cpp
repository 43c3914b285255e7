#include "core/turns/legal_network.hpp"

#include "core/columns/column_data.hpp"
#include "core/turns/expansion.hpp"

namespace fairfront {

namespace {

std::shared_ptr<const detail::Expansion> expansion_with(const detail::NetworkData& network,
                                                        const TurnStops& stops, Watch& watch) {
  const bool is_the_same = !network.turns.limits_u_turns && stops.afresh.empty();
  return !network.expansion || is_the_same ? network.expansion
                                           : detail::expand(network, &stops, watch);
}

template <class Cell>
std::vector<Cell> with_copied_cells(const std::vector<Cell>& cells,
                                    const std::vector<ArcId>& copied) {
  std::vector<Cell> all;
  if (cells.empty()) return all;
  reserve_large(all, cells.size() + copied.size());
  all.assign(cells.begin(), cells.end());
  for (const ArcId arc : copied) all.push_back(cells[index(arc)]);
  return all;
}

Column with_copied_rows(const detail::ColumnData& own, const std::vector<ArcId>& copied) {
  auto data = std::make_shared<detail::ColumnData>(own);
  data->size += copied.size();
  data->narrow_units = with_copied_cells(own.narrow_units, copied);
  data->kinds = with_copied_cells(own.kinds, copied);
  if (own.is_wide()) {
    for (const ArcId arc : copied) data->wide_units.push_back(own.wide_units[index(arc)]);
  }
  if (!own.text.empty()) {
    for (const ArcId arc : copied) data->text.push_back(own.text[index(arc)]);
  }
  data->summarise();
  return Column(std::move(data));
}

}  // namespace

LegalNetwork::LegalNetwork(const Network& users)
    : users_(users),
      expansion_(users.data().expansion),
      searched_(expansion_ ? *expansion_->network : users) {}

LegalNetwork::LegalNetwork(const Network& users, const TurnStops& stops, Watch& watch)
    : users_(users),
      expansion_(expansion_with(users.data(), stops, watch)),
      searched_(expansion_ ? *expansion_->network : users) {}

const Column& LegalNetwork::column(const Column& users_column) const {
  // NOLINTNEXTLINE(bugprone-return-const-ref-from-parameter): the network holds its columns.
  if (!expansion_) return users_column;
  const detail::ColumnData& own = users_column.data();
  const std::scoped_lock lock(expansion_->mutex);
  auto& made = expansion_->columns;
  if (!made.contains(&own)) {
    made.try_emplace(&own, users_column, with_copied_rows(own, expansion_->copied_arcs));
  }
  return made.at(&own).second;
}

Table LegalNetwork::arcs_with(std::string_view column_name) const {
  const Column* own = expansion_ ? users_.arcs().find(column_name) : nullptr;
  return own == nullptr ? users_.arcs() : Table({column(*own)});
}

IdRange<NodeId> LegalNetwork::copies(NodeId node) const {
  if (!expansion_) return IdRange<NodeId>(0);
  return {expansion_->first_copy[index(node)], expansion_->first_copy[index(node) + 1]};
}

NodeId LegalNetwork::original(NodeId node) const {
  const std::size_t own = users_.data().names.size();
  return index(node) < own ? node : expansion_->copied_nodes[index(node) - own];
}

ArcId LegalNetwork::original(ArcId arc) const {
  const std::size_t own = users_.data().from.size();
  return index(arc) < own ? arc : expansion_->copied_arcs[index(arc) - own];
}

// Where costs tie, a search may come back to its start, pass its end, or turn round for nothing.
void LegalNetwork::restore(std::vector<NodeId>& nodes, std::vector<ArcId>& arcs) const {
  if (!expansion_) return;
  const std::vector<bool>& is_lax = expansion_->is_lax;
  const NodeId end = nodes.back();
  std::size_t last = 0;
  for (std::size_t at = 1; nodes[last] != end; ++at) {
    const NodeId node = original(nodes[at]);
    if (node == nodes[0]) {
      last = 0;
    } else if (last > 0 && node == nodes[last - 1] && !is_lax.empty() &&
               is_lax[index(nodes[last])]) {
      --last;
    } else {
      arcs[last] = original(arcs[at - 1]);
      nodes[++last] = node;
    }
  }
  nodes.resize(last + 1);
  arcs.resize(last);
}

}  // namespace fairfront
