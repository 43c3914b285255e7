#include "planning/tree/minor.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <tuple>

#include "core/network_data.hpp"
#include "kernels/spanning_tree.hpp"

namespace fairfront::planning {

namespace {

/// Never falls as `weight` rises, whatever the rounding.
template <class Int>
float roughly(const Int& weight) {
  if constexpr (std::is_same_v<Int, BigInt>) {
    return static_cast<float>(mpz_sizeinbase(weight.get_mpz_t(), 2));
  } else {
    return static_cast<float>(weight);
  }
}

BigInt sum_over(const detail::ColumnData& column, const std::vector<ArcId>& arcs) {
  const auto add_up = [&]<class Int>(const std::vector<Int>& units) {
    std::conditional_t<std::is_same_v<Int, BigInt>, BigInt, Int128> sum = 0;
    for (const ArcId arc : arcs) sum += units[index(arc)];
    return BigInt(to_big(sum));
  };
  return column.visit_units(add_up);
}

}  // namespace

Minor::Minor(const Network& network, const Column& mean, const Column& variance)
    : mean_(mean.data()),
      variance_(variance.data()),
      tree_size_(std::max<std::size_t>(network.node_count(), 1) - 1),
      node_count_(network.node_count()) {
  const detail::NetworkData& graph = network.data();
  edges_.reserve(network.arc_count());
  for (const ArcId arc : graph.from.ids()) {
    edges_.push_back({arc, static_cast<std::uint32_t>(graph.from[arc]),
                      static_cast<std::uint32_t>(graph.to[arc])});
  }
}

Minor::Minor(std::shared_ptr<const Minor> parent)
    : mean_(parent->mean_),
      variance_(parent->variance_),
      tree_size_(parent->tree_size_),
      taken_totals_(parent->taken_totals_),
      parent_(std::move(parent)) {}

Moments Minor::totals_with(const std::vector<ArcId>& arcs) const {
  return {taken_totals_.mean + sum_over(mean_, arcs),
          taken_totals_.variance + sum_over(variance_, arcs)};
}

/// All trees have as many edges, so each column may be shifted to start at 0.
template <class Int>
std::vector<std::uint32_t> Minor::least_forest(const Moments& weights, Watch& watch) const {
  const Int mean_weight = narrow<Int>(weights.mean);
  const Int variance_weight = narrow<Int>(weights.variance);
  const Int least_mean = narrow<Int>(mean_.least);
  const Int least_variance = narrow<Int>(variance_.least);
  const auto key = [&](std::uint32_t id) {
    const std::size_t row = index(edges_[id].arc);
    const Int mean = mean_.units<Int>(row) - least_mean;
    const Int variance = variance_.units<Int>(row) - least_variance;
    return std::tuple<Int, Int, Int, std::uint32_t>(mean_weight * mean + variance_weight * variance,
                                                    mean, variance, id);
  };
  std::vector<RankedEdge> ranked(edges_.size());
  for (std::uint32_t id = 0; id < edges_.size(); ++id) {
    ranked[id] = {rank_of(roughly(std::get<0>(key(id)))), id, edges_[id].from, edges_[id].to};
  }
  // Ties are common, so their keys are gathered once and not looked up at each comparison.
  std::vector<std::pair<decltype(key(0)), RankedEdge>> keyed;
  const bool is_narrow = !mean_.is_wide() && !variance_.is_wide();
  const auto sort_exactly = [&](std::span<RankedEdge> run) {
    keyed.clear();
    // A run's edges lie all over the network, so what they need is fetched ahead, in two stages.
    constexpr std::size_t ahead = 16;
    for (std::size_t at = 0; at < run.size() + 2 * ahead; ++at) {
      if (at < run.size()) __builtin_prefetch(&edges_[run[at].id]);
      if (at >= ahead && at - ahead < run.size() && is_narrow) {
        const std::size_t row = index(edges_[run[at - ahead].id].arc);
        __builtin_prefetch(&mean_.narrow_units[row]);
        __builtin_prefetch(&variance_.narrow_units[row]);
      }
      if (at >= 2 * ahead) keyed.emplace_back(key(run[at - 2 * ahead].id), run[at - 2 * ahead]);
    }
    std::ranges::sort(keyed,
                      [](const auto& left, const auto& right) { return left.first < right.first; });
    for (std::size_t at = 0; at < run.size(); ++at) run[at] = keyed[at].second;
  };
  return spanning_forest(node_count_, std::move(ranked), sort_exactly, watch);
}

Minor::Choice Minor::least_tree(const Moments& weights, Watch& watch) const {
  watch.tick(10);
  const Moments extent{abs(mean_.least) + abs(mean_.greatest) + 1, variance_.greatest + 1};
  const BigInt most = dot({weights.mean + 1, weights.variance + 1}, extent);
  const auto forest = with_width(width_for(most), [&]<class Int>(std::type_identity<Int>) {
    return least_forest<Int>(weights, watch);
  });
  Choice choice;
  choice.arcs.reserve(forest.size());
  for (const std::uint32_t id : forest) choice.arcs.push_back(edges_[id].arc);
  choice.totals = totals_with(choice.arcs);
  return choice;
}

std::vector<ArcId> Minor::complete(const Choice& choice) const {
  std::vector<ArcId> arcs = choice.arcs;
  for (const Minor* minor = this; minor != nullptr; minor = minor->parent_.get()) {
    arcs.insert(arcs.end(), minor->taken_.begin(), minor->taken_.end());
  }
  return arcs;
}

/// However the two weightings are scaled, any between them is a mix of them, which puts each edge
/// between its two weights. They are closest when both give the typical tree the same total. The
/// sums have no negative terms, so they err by far less than the step of a float that is added.
std::shared_ptr<const Minor> Minor::reduce(std::shared_ptr<const Minor> whole, const Moments& first,
                                           const Moments& second, const Moments& typical,
                                           Watch& watch) {
  const detail::ColumnData& mean = whole->mean_;
  const detail::ColumnData& variance = whole->variance_;
  const std::vector<Edge>& edges = whole->edges_;
  const auto is_vast = [](const detail::ColumnData& column) {
    return column.is_wide() && mpz_sizeinbase(column.magnitude_sum.get_mpz_t(), 2) > 400;
  };
  if (is_vast(mean) || is_vast(variance)) return whole;

  const Moments shifted{typical.mean - mean.least * whole->tree_size_ + 1,
                        typical.variance - variance.least * whole->tree_size_ + 1};
  const auto scaled = [&](const Moments& weights) {
    const double total = dot(weights, shifted).get_d();
    return std::pair(weights.mean.get_d() / total, weights.variance.get_d() / total);
  };
  const auto above_least = [](const detail::ColumnData& column) {
    const auto least = static_cast<std::uint64_t>(column.least.get_si());
    return [&column, least](ArcId arc) {
      if (column.is_wide()) return BigInt(column.wide_units[index(arc)] - column.least).get_d();
      return static_cast<double>(static_cast<std::uint64_t>(column.narrow_units[index(arc)]) -
                                 least);
    };
  };
  const auto [one, other] = std::pair(scaled(first), scaled(second));
  const auto mean_of = above_least(mean);
  const auto variance_of = above_least(variance);
  const auto rank = [](double weight) {
    return rank_of(static_cast<float>(std::min<double>(weight, std::numeric_limits<float>::max())));
  };
  std::vector<RankedEdge> least(edges.size());
  std::vector<RankedEdge> greatest(edges.size());
  for (std::uint32_t id = 0; id < edges.size(); ++id) {
    const auto [arc, from, to] = edges[id];
    const std::uint32_t at_one = rank(one.first * mean_of(arc) + one.second * variance_of(arc));
    const std::uint32_t at_other =
        rank(other.first * mean_of(arc) + other.second * variance_of(arc));
    least[id] = {std::min(at_one, at_other), id, from, to};
    greatest[id] = {std::max(at_one, at_other) + 2, id, from, to};
  }
  const std::size_t node_count = whole->node_count_;
  const auto fates = edge_fates(node_count, std::move(least), std::move(greatest), watch);

  Minor minor(whole);
  DisjointSets merged(node_count);
  for (std::size_t id = 0; id < edges.size(); ++id) {
    if (fates[id] != EdgeFate::always) continue;
    merged.unite(edges[id].from, edges[id].to);
    minor.taken_.push_back(edges[id].arc);
  }
  minor.taken_totals_ = minor.totals_with(minor.taken_);
  std::vector<std::uint32_t> renumbered(node_count, no_id<std::uint32_t>);
  const auto number_of = [&](std::uint32_t node) {
    std::uint32_t& number = renumbered[merged.find(node)];
    if (number == no_id<std::uint32_t>) number = static_cast<std::uint32_t>(minor.node_count_++);
    return number;
  };
  for (std::size_t id = 0; id < edges.size(); ++id) {
    if (fates[id] != EdgeFate::open) continue;
    minor.edges_.push_back({edges[id].arc, number_of(edges[id].from), number_of(edges[id].to)});
  }
  // Keeping only minors that are much smaller keeps a chain of them linear in size.
  if (4 * minor.edges_.size() > 3 * edges.size()) return whole;
  return std::make_shared<const Minor>(std::move(minor));
}

}  // namespace fairfront::planning
