// Costs that a table spells out. A key is a cost's rank, so numbers of any size are alike.

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "core/adjacency.hpp"
#include "core/columns/column_data.hpp"
#include "core/text.hpp"
#include "location/centers/cost_map.hpp"

namespace fairfront {

namespace location {

namespace {

class ListedCosts : public CostMap {
 public:
  ListedCosts(const std::vector<ListedCost>& costs, std::size_t sites, std::size_t clients,
              Watch& watch) {
    // Rounding keeps the order, so only equal doubles need the exact comparison.
    std::vector<std::pair<double, std::size_t>> order;
    order.reserve(costs.size());
    for (const ListedCost& listed : costs)
      order.emplace_back(listed.cost.to_double(), order.size());
    std::ranges::sort(order, [&](const auto& left, const auto& right) {
      watch.tick();
      if (left.first != right.first) return left.first < right.first;
      return costs[left.second].cost < costs[right.second].cost;
    });
    Indices ranks;
    for (const auto& [rounded, at] : order) {
      if (values_.empty() || values_.back() != costs[at].cost) values_.push_back(costs[at].cost);
      ranks.push_back(static_cast<Index>(values_.size() - 1));
    }
    const auto lists = [&](std::size_t count, Index ListedCost::*own, Index ListedCost::*other) {
      return NodeLists<Entry>(count, [&](const auto& add) {
        for (std::size_t at = 0; at < order.size(); ++at) {
          const ListedCost& listed = costs[order[at].second];
          add(make_id<NodeId>(listed.*own), Entry{listed.*other, ranks[at]});
        }
      });
    };
    by_site_ = lists(sites, &ListedCost::site, &ListedCost::client);
    by_client_ = lists(clients, &ListedCost::client, &ListedCost::site);
  }

  Key sites_within(Index client, Key radius, Lists& sites, Watch& watch) override {
    const auto entries = by_client_[make_id<NodeId>(client)];
    watch.tick(1 + entries.size() / 256);
    for (const Entry& entry : entries) {
      if (Key{entry.rank} > radius) return entry.rank;
      sites.push(entry.other);
    }
    return unreachable;
  }

  std::vector<Nearest> nearest(const Indices& open, Watch& watch) override {
    std::vector<Nearest> found(by_client_.node_count());
    for (Index at = 0; at < open.size(); ++at) {
      const auto entries = by_site_[make_id<NodeId>(open[at])];
      watch.tick(1 + entries.size() / 256);
      for (const Entry& entry : entries) {
        if (Key{entry.rank} < found[entry.other].cost) found[entry.other] = {entry.rank, at};
      }
    }
    return found;
  }

  Value value(Key key) const override { return values_.at(static_cast<std::size_t>(key)); }
  Key key_within(const Number& limit) const override {
    return std::ranges::upper_bound(values_, limit) - values_.begin() - 1;
  }

 private:
  struct Entry {
    Index other;
    Index rank;
  };

  std::vector<Number> values_;
  NodeLists<Entry> by_site_;  // both cheapest first
  NodeLists<Entry> by_client_;
};

}  // namespace

Key floor_key(const Rational& amount) {
  return to_int128(std::clamp<BigInt>(floor_of(amount), -1, to_big(any_cost)));
}

void require_costs(const Column& column) {
  require_numbers(column);
  if (const auto row = column.data().first_of(CellKind::minus_infinite)) {
    throw Error(column.locate(*row), "a cost cannot be -inf; give a number, or inf for no service");
  }
}

Indices positions_in(const Indices& selected, std::size_t count) {
  Indices positions(count, no_index);
  for (Index at = 0; at < selected.size(); ++at) positions[selected[at]] = at;
  return positions;
}

Pairs read_pairs(const Table& table, const std::string& site_column,
                 const std::string& client_column, Watch& watch) {
  const Column& sites = table.column(site_column);
  const Column& clients = table.column(client_column);
  Pairs pairs;
  Lists client_of_row;
  for (std::size_t row = 0; row < table.row_count(); ++row) {
    watch.tick();
    pairs.site_of.push_back(pairs.sites.add(name_at(sites, row)));
    pairs.client_of.push_back(pairs.clients.add(name_at(clients, row)));
    client_of_row.add({&pairs.client_of.back(), 1});
  }
  pairs.rows_by_client = client_of_row.transposed(pairs.clients.size());
  const Lists& rows = pairs.rows_by_client;
  Indices last_client(pairs.sites.size(), no_index);
  for (Index client = 0; client < rows.size(); ++client) {
    for (const Index row : rows[client]) {
      if (std::exchange(last_client[pairs.site_of[row]], client) != client) continue;
      throw Error(clients.locate(row),
                  fmt::format("site {} and client {} have a row already; keep one",
                              quote(sites.text(row)), quote(clients.text(row))));
    }
  }
  return pairs;
}

std::unique_ptr<CostMap> listed_costs(const std::vector<ListedCost>& costs, std::size_t sites,
                                      std::size_t clients, Watch& watch) {
  return std::make_unique<ListedCosts>(costs, sites, clients, watch);
}

std::unique_ptr<CostMap> pair_costs(const Pairs& pairs, const Column& cost,
                                    const Selection& selection, Watch& watch) {
  require_costs(cost);
  const Indices sites = positions_in(selection.sites, pairs.sites.size());
  const Indices clients = positions_in(selection.clients, pairs.clients.size());
  watch.expect_memory(2 * cost.size() * sizeof(ListedCost));
  std::vector<ListedCost> costs;
  costs.reserve(cost.size());
  for (std::size_t row = 0; row < cost.size(); ++row) {
    watch.tick();
    const Index site = sites[pairs.site_of[row]];
    const Index client = clients[pairs.client_of[row]];
    if (site == no_index || client == no_index || !cost.data().is_finite(row)) continue;
    costs.push_back({site, client, cost.number(row)});
  }
  return listed_costs(costs, selection.sites.size(), selection.clients.size(), watch);
}

std::unique_ptr<CostMap> matrix_costs(const Table& matrix, const Selection& selection,
                                      Watch& watch) {
  const std::size_t cells = selection.sites.size() * selection.clients.size();
  watch.expect_memory(2 * cells * sizeof(ListedCost));
  std::vector<ListedCost> costs;
  costs.reserve(cells);
  for (Index client = 0; client < selection.clients.size(); ++client) {
    const Column& column = matrix.columns()[selection.clients[client] + 1];
    require_costs(column);
    for (Index site = 0; site < selection.sites.size(); ++site) {
      watch.tick();
      const Index row = selection.sites[site];
      if (column.data().is_finite(row)) costs.push_back({site, client, column.number(row)});
    }
  }
  return listed_costs(costs, selection.sites.size(), selection.clients.size(), watch);
}

}  // namespace location

std::vector<Choice> to_choices(const Table& table) {
  const Column& choice = table.column("choice");
  const Column& site = table.column("site");
  if (table.row_count() == 0) throw Error({.file = table.source().path}, "it lists no choice");
  NameIndex names;
  std::vector<Choice> choices;
  for (std::size_t row = 0; row < table.row_count(); ++row) {
    const std::size_t at = names.add(location::name_at(choice, row));
    if (at == choices.size()) choices.push_back({choice.text(row), {}});
    choices[at].sites.push_back(location::name_at(site, row));
  }
  return choices;
}

}  // namespace fairfront
