#include "fairfront/convexify.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/columns/column_data.hpp"
#include "core/text.hpp"
#include "location/centers/cost_map.hpp"
#include "search/doubts.hpp"

namespace fairfront {

namespace location {

namespace {

/// The transform of one criterion.
class Ladder {
 public:
  /// Only a client's `kept` cheapest sites can be its nearest open one.
  Ladder(const Column& column, const Lists& rows_by_client, std::size_t kept, Watch& watch)
      : column_(column), rung_of_(column.size(), no_index) {
    require_costs(column);
    const auto by_cost = [&](Index left, Index right) {
      watch.tick();
      const auto is_less = [&](const auto& units) { return units[left] < units[right]; };
      return column.data().visit_units(is_less);
    };
    Indices order;
    for (std::size_t client = 0; client < rows_by_client.size(); ++client) {
      Indices rows;
      for (const Index row : rows_by_client[client]) {
        if (column.data().is_finite(row)) rows.push_back(row);
      }
      std::ranges::stable_sort(rows, by_cost);
      rows.resize(std::min(rows.size(), kept));
      order.insert(order.end(), rows.begin(), rows.end());
    }
    std::ranges::stable_sort(order, by_cost);
    for (std::size_t at = 0; at < order.size(); ++at) {
      if (at == 0 || by_cost(order[at - 1], order[at])) old_.push_back(column.number(order[at]));
      rung_of_[order[at]] = static_cast<Index>(old_.size() - 1);
    }
    // The formula leaves the first two entries alone, whether or not they are equal.
    unchanged_ = order.size() > 1 ? rung_of_[order[1]] + 1 : 1;
  }

  [[nodiscard]] std::size_t height() const { return old_.size(); }

  /// About how many bytes the new costs take.
  [[nodiscard]] double size(std::size_t criteria) const {
    const detail::ColumnData& data = column_.data();
    const BigInt span = abs(data.least) + abs(data.greatest) + data.denominator;
    const auto digits = static_cast<double>(mpz_sizeinbase(span.get_mpz_t(), 10) + 1);
    double rungs = 0;
    for (std::size_t row = 0; row < rung_of_.size(); ++row) {
      if (data.is_finite(row))
        rungs += static_cast<double>(std::min<std::size_t>(rung_of_[row], height()));
    }
    return digits * static_cast<double>(rung_of_.size()) +
           rungs * std::log10(static_cast<double>(criteria));
  }

  Column transform(std::size_t criteria, Watch& watch) {
    if (old_.empty()) return column_;
    // The formula would break the order of negative costs.
    const Number shift = std::min(old_.front(), Number(0));
    for (const Number& cost : old_) {
      watch.tick(1 + new_.size() / 256);
      Number next = cost - shift;
      if (new_.size() >= unchanged_) next += criteria * (new_.back() - new_.front()) + new_.front();
      new_.push_back(std::move(next));
    }
    const Number never_nearest = new_.back() + 1;
    std::vector<Number> cells;
    cells.reserve(rung_of_.size());
    for (std::size_t row = 0; row < rung_of_.size(); ++row) {
      if (rung_of_[row] != no_index) {
        cells.push_back(new_[rung_of_[row]]);
      } else {
        cells.push_back(column_.data().is_finite(row) ? never_nearest : Number::infinity());
      }
    }
    return {column_.name(), cells};
  }

  [[nodiscard]] const Number& new_cost(const Number& old_cost) const {
    return new_[static_cast<std::size_t>(std::ranges::lower_bound(old_, old_cost) - old_.begin())];
  }

  /// With it `cost` adds at most 1 to a sum, counted from the least cost, and any higher one at
  /// least `criteria`.
  [[nodiscard]] Number weight(const Number& cost, std::size_t criteria) const {
    if (cost > new_.front()) return 1 / (cost - new_.front());
    return criteria * to_number(column_.data().denominator, 1);
  }

 private:
  Column column_;
  Indices rung_of_;          // by row
  std::vector<Number> old_;  // the distinct costs that are kept, in order
  std::vector<Number> new_;
  std::size_t unchanged_ = 1;
};

std::vector<std::size_t> cost_positions(const Table& table, const ConvexifyOptions& options) {
  if (options.by.size() < 2) throw Error("--by must name two or more columns of costs");
  std::vector<std::size_t> positions;
  for (const std::string& name : options.by) {
    const Column* column = &table.column(name);
    const auto position = static_cast<std::size_t>(column - table.columns().data());
    if (std::ranges::count(positions, position) > 0) {
      throw Error("--by names a criterion twice; give each once");
    }
    if (column == table.find(options.site_column) || column == table.find(options.client_column)) {
      throw Error(fmt::format("{} holds names; --by takes columns of costs", quote(name)));
    }
    positions.push_back(position);
  }
  return positions;
}

void require_small(const std::vector<Ladder>& ladders, const Table& table, Watch& watch) {
  double size = 0;
  std::size_t height = 0;
  for (const Ladder& ladder : ladders) {
    size += ladder.size(ladders.size());
    height = std::max(height, ladder.height());
  }
  if (size > ConvexifyOptions::max_size) {
    throw Error({.file = table.source().path},
                fmt::format("the result would take about {:.0f} MB, past the limit of {} MB, since "
                            "a criterion has {} distinct costs; make them fewer with --round, or "
                            "find the front with centers --pareto",
                            std::ceil(size / 1e6), ConvexifyOptions::max_size / 1'000'000, height));
  }
  watch.expect_memory(static_cast<std::size_t>(size));
}

std::vector<Ladder> transform(const Table& table, const ConvexifyOptions& options, Table& result,
                              Watch& watch) {
  const std::vector<std::size_t> positions = cost_positions(table, options);
  const Pairs pairs = read_pairs(table, options.site_column, options.client_column, watch);
  require_p(options.p, pairs.sites.size());
  std::vector<Ladder> ladders;
  ladders.reserve(positions.size());
  for (const std::size_t position : positions) {
    ladders.emplace_back(table.columns()[position], pairs.rows_by_client,
                         pairs.sites.size() - options.p + 1, watch);
  }
  require_small(ladders, table, watch);
  std::vector<Column> columns = table.columns();
  for (std::size_t at = 0; at < ladders.size(); ++at) {
    columns[positions[at]] = ladders[at].transform(ladders.size(), watch);
  }
  result = Table(std::move(columns));
  return ladders;
}

CentersOptions question_of(const ConvexifyOptions& options) {
  return {.p = options.p,
          .by = options.by,
          .pareto = true,
          .choices = options.choices,
          .sites = options.sites,
          .clients = options.clients,
          .site_column = options.site_column,
          .client_column = options.client_column,
          .metric = options.metric};
}

/// A row for each site and client. Only the order of costs matters, so a square stands for its
/// root.
Table pairs_of(const Instance& instance, const ConvexifyOptions& options, Watch& watch) {
  if (instance.maps.size() < 2)
    throw Error("give two or more criteria: a file for each, or their columns with --by");
  const std::size_t rows = instance.sites.size() * instance.clients.size();
  if (2 * rows * (instance.maps.size() + 2) > ConvexifyOptions::max_size) {
    throw Error(
        fmt::format("the result would have {} rows, past the limit of {} MB; narrow it with "
                    "--sites and --clients",
                    rows, ConvexifyOptions::max_size / 1'000'000));
  }
  watch.expect_memory(rows * (2 * sizeof(std::string) + sizeof(Number)));
  std::vector<std::string> sites;
  std::vector<std::string> clients;
  for (std::size_t site = 0; site < instance.sites.size(); ++site) {
    sites.insert(sites.end(), instance.clients.size(), std::string(instance.sites[site]));
    clients.insert(clients.end(), instance.clients.begin(), instance.clients.end());
  }
  std::vector columns = {Column::from_text(options.site_column, sites),
                         Column::from_text(options.client_column, clients)};
  for (std::size_t by = 0; by < instance.maps.size(); ++by) {
    CostMap& map = *instance.maps[by];
    std::vector<Number> costs;
    for (Index site = 0; site < instance.sites.size(); ++site) {
      for (const Nearest& one : map.nearest({site}, watch)) {
        costs.push_back(one.cost == unreachable ? Number::infinity() : map.exact(one.cost));
      }
    }
    columns.emplace_back(instance.criteria[by], costs);
  }
  return Table(std::move(columns));
}

/// Puts the radii of the inputs in place of those of their table.
void restore_originals(const Instance& instance, ConvexifyResult& result) {
  Watch unlimited({.memory_limit = SIZE_MAX});  // what was found is reported even after a stop
  for (auto& [values, siting] : result.front) {
    Indices open;
    for (const std::string& site : siting->sites) open.push_back(*instance.sites.find(site));
    siting->original = {};
    for (std::size_t by = 0; by < instance.maps.size(); ++by) {
      CostMap& map = *instance.maps[by];
      const Key radius = std::ranges::max(map.nearest(open, unlimited), {}, &Nearest::cost).cost;
      siting->original.add(instance.criteria[by], map.value(radius));
    }
  }
}

void add_front(const CentersResult& found, const std::vector<Ladder>& ladders,
               ConvexifyResult& result) {
  result.status = found.status;
  result.reason = found.reason;
  for (const auto& [original, siting] : found.front) {
    Point<SelectedSiting>& point = result.front.emplace_back();
    if (siting) point.solution = {siting->sites, siting->choice, original};
    std::vector<Number> weights;
    Number sum;
    for (std::size_t at = 0; at < ladders.size(); ++at) {
      const Number& cost = ladders[at].new_cost(original[at].exact());
      point.values.add(original.name(at), cost);
      sum += weights.emplace_back(ladders[at].weight(cost, ladders.size()));
    }
    for (Number& weight : weights) weight /= sum;
    if (found.status == Status::optimal) result.weights.push_back(std::move(weights));
  }
}

void convexify_pairs(const Table& table, const ConvexifyOptions& options, const RunOptions& run,
                     Watch& watch, ConvexifyResult& result) {
  const auto ladders = transform(table, options, result.table, watch);
  if (!options.pareto) return;
  add_front(solve_centers({Costs::from_pairs(table)}, question_of(options), run, watch), ladders,
            result);
}

}  // namespace

}  // namespace location

ConvexifyResult convexify(const std::vector<Costs>& costs, const ConvexifyOptions& options,
                          const RunOptions& run) {
  Watch watch(run);
  ConvexifyResult result;
  const auto stop = run_until_stopped([&] {
    watch.check();
    if (costs.size() == 1 && costs[0].layout == Costs::Layout::pairs && options.sites.empty() &&
        options.clients.empty() && options.metric.empty()) {
      doubt_pairs(costs[0].table, options.site_column, options.client_column, watch);
      location::convexify_pairs(costs[0].table, options, run, watch, result);
      return;
    }
    const location::Instance instance =
        location::make_instance(costs, location::question_of(options), watch);
    ConvexifyOptions plain = options;
    plain.by = instance.criteria;
    plain.metric.clear();
    location::convexify_pairs(location::pairs_of(instance, options, watch), plain, run, watch,
                              result);
    location::restore_originals(instance, result);
  });
  conclude(result, stop, watch);
  return result;
}

ConvexifyResult convexify(const Table& table, const ConvexifyOptions& options,
                          const RunOptions& run) {
  return convexify(std::vector{Costs::from_pairs(table)}, options, run);
}

}  // namespace fairfront
